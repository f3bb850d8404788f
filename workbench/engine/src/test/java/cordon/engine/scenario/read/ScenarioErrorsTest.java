package cordon.engine.scenario.read;

import static org.assertj.core.api.Assertions.assertThat;

import cordon.engine.TestScenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScenarioErrorsTest {
    @Test
    void anErrorShowsTheLineAndWhatToDo() {
        assertThat(new TestScenario(TestScenario.SIR.replace("gamma", "gama")).error())
                .isEqualTo("""
                scenario.yaml:7: the model sir has no parameter "gama"
                   7 |   gama: 0.1
                     |   ^^^^
                Did you mean "gamma"? `cordon models sir` lists them all.
                """);
    }

    @Test
    void allTheErrorsOfAFileComeAtOnce() {
        String error = new TestScenario("""
                model: sir
                days: 10.5
                population: 100
                initial: {J: 1}
                parameters: {beta: -1, gama: 1}
                sede: 3
                population: 200
                """).error();
        assertThat(error.lines()
                        .filter(line -> line.startsWith("scenario.yaml"))
                        .map(line -> line.split(":", -1)[1]))
                .containsExactly("2", "4", "5", "5", "6", "7");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            beta: 0.3          | beta: 0,3                                     | 6 | Write 0.3
            beta: 0.3          | beta: 30%                                     | 6 | Write 0.3
            beta: 0.3          | beta:                                         | 6 | has no value
            beta: 0.3          | beta: .nan                                    | 6 | must be a number
            beta: 0.3          | beta: 1e999                                   | 6 | too large
            beta: 0.3          | beta: [0.3, 0.2]                              | 6 | no groups
            beta: 0.3          | beta: {schedule: {10: 0.2}}                   | 6 | "start"
            beta: 0.3          | beta: {schedule: {start: 1, 2.5: 0.2}}        | 6 | whole number
            beta: 0.3          | beta: {schedule: {start: 1, 5: 1, 05: 2}}     | 6 | same day
            beta: 0.3          | beta: {schedule: {start: 1, 2020-03-14: 0.2}} | 6 | no "start"
            beta: 0.3          | beta: {start: 1, 5: 0.2}                      | 6 | schedule
            beta: 0.3          | beta: !include x                              | 6 | tag
            {I: 10}            | {I: 100001}                                   | 4 | more people than exist
            {I: 10}            | {S: 5, I: 10}                                 | 4 | takes the rest
            {I: 10}            | {I: 0,5}                                      | 4 | 0.5
            {I: 10}            | {I:10}                                        | 4 | space after the colon
            {I: 10}            | {I: 10                                        | 4 | bracket
            population: 100000 | population: 100,000                           | 3 | 100_000
            population: 100000 | population: {all: 5}                          | 3 | reserved
            population: 100000 | population: {a: 50, b: 50}                    | 3 | need a matrix
            {I: 10}            | {I: 0.5}~method: gillespie                    | 4 | whole number of people
            {I: 10}            | {}~solver: {name: rk4, step: 2}               | 5 | longer than a day
            days: 120          | days: 2000000000                              | 2 | from 0 to 1000000
            days: 120          | end: 2020-02-30                               | 2 | calendar has no
            days: 120          | name: no days                                 | 1 | how long
            model: sir         | model: sri                                    | 1 | Did you mean "sir"
            model: sir         | format: 2                                     | 1 | newer Cordon
            """)
    void aFaultIsReportedOnItsLine(String good, String bad, int line, String says) {
        assertThat(new TestScenario(TestScenario.SIR.replace(good, bad.replace('~', '\n'))).error())
                .contains("scenario.yaml:" + line + ":", says);
    }

    @Test
    void aTabIsNamed() {
        assertThat(new TestScenario(TestScenario.SIR.replace("  beta", "\tbeta")).error())
                .contains("scenario.yaml:6", "tab");
    }

    @Test
    void aliasesThatNeverEndAreRefused() {
        assertThat(new TestScenario(TestScenario.SIR + "inputs: &a {x: *a}").error())
                .contains("alias");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            gama=1            | Did you mean "gamma"
            dayz=1            | Did you mean "days"
            beta.yuong=1      | Did you mean "young"
            beta.2.5=1        | has no part
            population.olf=1  | Did you mean "old"
            initial.X=1       | no compartment
            solver.rtl=1      | Did you mean "rtol"
            inputs.nothing=1  | no input
            days.x=1          | is one value
            beta=0,3          | Write 0.3
            """)
    void aFaultyChangeIsReportedAtItsFlag(String change, String says) {
        assertThat(new TestScenario(TestScenario.TWO_GROUPS).set(change).error())
                .startsWith("--set " + change + ":")
                .contains(says);
    }

    @Test
    void aValueThatIsNotUsedIsReported() {
        assertThat(new TestScenario(TestScenario.SIR + "inputs: {x: 1}")
                        .set("beta.500=1")
                        .warnings())
                .contains("scenario.yaml:8: warning: no script or noise mentions", "past the last day");
    }

    @Test
    void aVariantThatReplacesASectionIsToldWhatItDrops() {
        assertThat(new TestScenario(TestScenario.SIR + "variants: {x: {parameters: {beta: 1}}}").warnings())
                .contains("scenario.yaml:8", "drops what the scenario gives for gamma");
    }

    @Test
    void aPointThatMayMarkThousandsIsQueried() {
        assertThat(new TestScenario(TestScenario.SIR).set("population=60.000").warnings())
                .contains("read as 60 people");
    }

    @Test
    void aSumOfSettingsBesideThemIsQueried() {
        String parts = "contacts={home: [[3, 0.5], [1.5, 1]], work: [[6, 0.5], [1.5, 3]], ";
        assertThat(new TestScenario(TestScenario.TWO_GROUPS)
                        .set(parts + "total: [[9, 1], [3, 4]]}")
                        .warnings())
                .contains("count twice");
        assertThat(new TestScenario(TestScenario.TWO_GROUPS)
                        .set(parts + "school: [[9, 1], [3, 4]]}")
                        .warnings())
                .isEmpty();
        assertThat(new TestScenario(TestScenario.TWO_GROUPS)
                        .set(parts + "total: [[1, 0], [0, 1]]}")
                        .warnings())
                .isEmpty();
    }

    @Test
    void onlyATransposedMatrixIsCalledOne() {
        assertThat(new TestScenario(TestScenario.TWO_GROUPS).warnings()).isEmpty();
        assertThat(new TestScenario(TestScenario.TWO_GROUPS)
                        .set("contacts=[[9, 3], [1, 4]]")
                        .warnings())
                .contains("transposed");
    }
}
