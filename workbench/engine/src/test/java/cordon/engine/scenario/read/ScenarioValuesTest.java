package cordon.engine.scenario.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import cordon.engine.TestScenario;
import cordon.engine.model.Groups;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.Schedule;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScenarioValuesTest {
    private static Schedule beta(TestScenario study) {
        return study.scenario().numbers().parameters().get(0);
    }

    @Test
    void namesAndNumbersAreReadAsTyped() {
        Scenario scenario = new TestScenario(TestScenario.TWO_GROUPS
                        .replace("young: 60000, old: 20000", "NO: 60_000, 1.10: 2e4")
                        .replace("days: 100", "days: 010"))
                .set("beta.\"1.10\"=.5")
                .scenario();
        assertThat(scenario.groups().names()).containsExactly("NO", "1.10");
        assertThat(scenario.calendar().lastDay()).isEqualTo(10);
        assertThat(scenario.numbers().parameters().get(0).on(0)).containsExactly(0.04, 0.5);
    }

    @Test
    void oneInitialNumberIsSpreadByGroupSize() {
        assertThat(new TestScenario(TestScenario.TWO_GROUPS)
                        .scenario()
                        .initial()
                        .counts())
                .containsExactly(59_970, 19_990, 30, 10, 0, 0);
    }

    @Test
    void withoutAPopulationItIsTheSumOfInitial() {
        assertThat(new TestScenario("model: sir\ndays: 1\ninitial: {S: 762, I: 1}")
                        .scenario()
                        .initial()
                        .size(Groups.ALL))
                .isEqualTo(763);
    }

    @Test
    void valuesByNameMayComeInAnyOrder() {
        assertThat(beta(new TestScenario(TestScenario.TWO_GROUPS).set("beta={old: 2, young: 1}"))
                        .on(0))
                .containsExactly(1, 2);
    }

    @Test
    void anAddressNeedNotBeWrittenInTheFile() {
        Schedule beta = beta(new TestScenario(TestScenario.TWO_GROUPS)
                .set(
                        "start=2020-03-01",
                        "parameters={}",
                        "beta.2020-03-14=0.1",
                        "parameters.beta.13.old=0.2",
                        "beta.start=[1, 2]"));
        assertThat(beta.on(12)).containsExactly(1, 2);
        assertThat(beta.on(13)).containsExactly(0.1, 0.2);
    }

    @Test
    void theLastChangeWins() {
        assertThat(beta(new TestScenario(TestScenario.TWO_GROUPS).set("beta.old=5", "beta=1"))
                        .on(0))
                .containsExactly(1, 1);
        assertThat(beta(new TestScenario(TestScenario.TWO_GROUPS).set("beta=1", "beta.old=5"))
                        .on(0))
                .containsExactly(1, 5);
        assertThat(new TestScenario(TestScenario.SIR)
                        .set("start=2020-02-01", "end=2020-03-01")
                        .scenario()
                        .calendar()
                        .lastDay())
                .isEqualTo(29);
    }

    @Test
    void variantsBuildOnTheCommandLineAndNotOnEachOther() {
        List<Scenario> variants = new TestScenario(TestScenario.SIR + "variants: {a: {beta: 1}, b: {days: 5}}")
                .set("beta=2", "days=9")
                .read()
                .variants();
        assertThat(variants)
                .extracting(
                        Scenario::variant,
                        v -> v.numbers().parameters().get(0).on(0)[0],
                        v -> v.calendar().lastDay())
                .containsExactly(tuple("baseline", 2.0, 9), tuple("a", 1.0, 9), tuple("b", 2.0, 5));
    }

    @Test
    void settingsAddUp() {
        assertThat(new TestScenario(TestScenario.TWO_GROUPS)
                        .file("school.csv", "6,0\n0,1\n")
                        .set("contacts={home: [[3, 1], [3, 3]], school: school.csv}")
                        .scenario()
                        .contacts()
                        .total())
                .containsExactly(9, 1, 3, 4);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "9.5,1\n3,4",
                "9,5;1\r\n3;4\r\n",
                "Contacts\n\n,Old,young\nold,4,3\n young ,1,9.5\nSource: a survey",
                "old\tyoung\n4\t3\n1\t9.5",
                "old,4,3\nyoung,1,9.5",
                "age,young,old\nold,3,4\nyoung,9.5,1"
            })
    void aMatrixFileIsPutInTheOrderOfTheGroups(String text) {
        assertThat(new TestScenario(TestScenario.TWO_GROUPS)
                        .file("m.csv", text)
                        .set("contacts=m.csv")
                        .scenario()
                        .contacts()
                        .total())
                .containsExactly(9.5, 1, 3, 4);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "9,1/3,|m.csv:2|missing",
                "9,1/3,-4|m.csv:2|negative",
                "9,1/3,x|m.csv:2|not a number",
                "9,1,1/3,4,1/1,1,1|contacts|3 rows",
                ",young,olde/young,9,1/old,3,4|m.csv:1|Did you mean"
            })
    void aFaultyMatrixFileIsRefused(String rows, String where, String says) {
        assertThat(new TestScenario(TestScenario.TWO_GROUPS)
                        .file("m.csv", rows.replace('/', '\n'))
                        .set("contacts=m.csv")
                        .error())
                .contains(where, says);
    }

    @Test
    void aModelCanStandInAFileOfItsOwn() {
        TestScenario study = new TestScenario(
                        "model: models/decay.yaml\ndays: 2\ninitial: {X: 8}\nparameters: {half_life: 1}")
                .file("models/decay.yaml", "compartments: [X]\nflows:\n  - {from: X, rate: log(2) / half_life}");
        assertThat(study.series("X")).containsExactly(new double[] {8, 4, 2}, within(1e-4));
    }
}
