package cordon.engine.scenario.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cordon.engine.TestScenario;
import cordon.engine.common.problem.Problem;
import cordon.engine.plan.Plan;
import cordon.engine.plan.PosteriorDraws;
import cordon.engine.scenario.Address;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.write.ScenarioRewriter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Values that are given by an R0 or by a table, and inputs that change by day. */
class ComputedValuesTest {
    private static TestScenario sir() {
        return new TestScenario(TestScenario.SIR).file("m.csv", "day,a,b\n10,1,5\n15,,5\n20,2,5\n");
    }

    private static double beta(Scenario scenario, int day) {
        return scenario.parametersOn(day)[0];
    }

    @Test
    void anR0IsWorkedOutAnewWhenAnotherNumberChanges() {
        Plan plan = sir().set("beta={schedule: {start: {R0: 2}, 30: {R0: 0.5}}}")
                .plan()
                .with(Address.of("gamma"), 0.4);
        assertThat(beta(plan.scenario(), 0)).isCloseTo(0.8, within(1e-12));
        assertThat(beta(plan.scenario(), 30)).isCloseTo(0.2, within(1e-12));
        assertThat(beta(plan.with(Address.of("beta.30.R0"), 1).scenario(), 30)).isCloseTo(0.4, within(1e-12));
    }

    @Test
    void anR0CanSettleAParameterThatItFallsWith() {
        assertThat(sir().set("gamma.R0=1.5").scenario().parametersOn(0)[1]).isCloseTo(0.2, within(1e-12));
    }

    @Test
    void anR0ThatSettlesNothingIsRefused() {
        assertThat(sir().set("beta.R0=2", "gamma.R0=2").error()).contains("both ask for an R0");
        assertThat(sir().set("beta=0", "gamma.R0=2").error()).contains("cannot be reached");
        assertThat(new TestScenario(TestScenario.TWO_GROUPS)
                        .set("beta={R0: 2}", "beta.old=0.1")
                        .error())
                .contains("one value for all groups");
    }

    @ParameterizedTest
    @CsvSource({
        "seed=1, 0, 0.1",
        "seed=1, 19, 0.1",
        "seed=1, 99, 0.2",
        "beta.interpolate=true, 14, 0.14",
        "beta.times=0.3, 20, 0.6",
        "beta.column=b, 0, 0.5"
    })
    void aTableGivesEachDayItsValue(String change, int day, double value) {
        assertThat(beta(
                        sir().set("beta={schedule: {file: m.csv, column: a, times: 0.1}}", change)
                                .scenario(),
                        day))
                .isCloseTo(value, within(1e-15));
    }

    @Test
    void aParameterThatHasTheNameOfANewerKeyKeepsItsAddress() {
        TestScenario scenario = TestScenario.ofFlows("A, B", "A: 9", "from: A, to: B, rate: stages / 10")
                .set("parameters={stages: 2}", "stages=3");
        assertThat(scenario.scenario().parametersOn(0)).containsExactly(3);
        assertThat(scenario.plan().with(Address.of("stages"), 4).scenario().parametersOn(0))
                .containsExactly(4);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "vaccinate dosesPerDay: inputs.d",
                "at(0) { vaccinate dosesPerDay: inputs.d }",
                "daily { vaccinate dosesPerDay: inputs.d * 2 / 2 }",
                "def d = inputs.d\nvaccinate dosesPerDay: d"
            })
    void anEffectFollowsAnInputByDay(String script) {
        assertThat(sir().set("inputs={d: {schedule: {file: m.csv, column: a}}}")
                        .script(script)
                        .series("cum_doses")[24])
                .isCloseTo(20 + 2 * 5, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "inputs.d * 2",
                "-inputs.d",
                "inputs.d ** 2",
                "Math.min(inputs.d, 1)",
                "inputs.d > 1 ? 1 : 2",
                "inputs.d ? 1 : 2",
                "[inputs.d, 1].max()"
            })
    void arithmeticOnSuchAnInputNeedsADay(String amount) {
        assertThat(sir().set("inputs={d: {schedule: {start: 1, 9: 2}}}")
                        .script("vaccinate dosesPerDay: " + amount)
                        .error())
                .contains("policy.groovy:1", "changes by day");
    }

    @Test
    void everyValueOfSuchAnInputMustSuitItsOption() {
        assertThat(sir().set("inputs={d: {schedule: {start: 1, 9: 2}}}")
                        .script("lockdown reduce: inputs.d")
                        .error())
                .contains("policy.groovy:1", "inputs.d");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "beta: {R0: 2} | beta.R0=3 | beta: {R0: 3}",
                "beta: 0.3 | beta.R0=3 | beta: {R0: 3}",
                "beta: {schedule: {start: {R0: 2}, 9: 0.1}} | beta.9=0.2 | beta: {schedule: {start: {R0: 2}, 9: 0.2}}",
                "beta: {schedule: {file: m.csv, column: a, times: 0.1}} | beta.times=0.2 | beta: {schedule: {file: m.csv, column: a, times: 0.2}}"
            })
    void aChangeIsWrittenInTheFormThatItWasGivenIn(String before, String change, String after) {
        TestScenario scenario = sir().file("scenario.yaml", TestScenario.SIR.replace("beta: 0.3", before));
        assertThat(ScenarioRewriter.of(scenario.read(), List.of(ValueChange.parse(change))))
                .isEqualTo(TestScenario.SIR.replace("beta: 0.3", after));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {schedule: {start: 0.05, 40: 0.02}}           | beta.start | 0.08
            {schedule: {start: 0.05, 40: 0.02}}           | beta.10    | 0.08
            {schedule: {file: m.csv, column: a}}          | beta.times | 0.08
            {schedule: {file: m.csv, column: b}}          | beta.times | 0.16
            """)
    void aPeriodForOneGroupLetsTheOthersFollowWhatIsVaried(String beta, String varied, double young) {
        Plan plan = new TestScenario(TestScenario.TWO_GROUPS)
                .file("m.csv", "day,a,b\n0,1,1\n20,1,2\n")
                .set("beta=" + beta, "variants={shield: {beta.20.old: 0.005}}")
                .experiment()
                .plans()
                .get(1)
                .with(Address.of(varied), 0.08);
        assertThat(plan.scenario().parametersOn(25)).startsWith(young, 0.005);
    }

    @Test
    void aChangeThatATableSoonEndsIsNoted() {
        String table = "beta={schedule: {file: m.csv, column: a, interpolate: true}}";
        assertThat(sir().set(table, "beta.12=0.5").warnings()).contains("beta.12 holds only until day 13");
        assertThat(sir().set(table, "beta.20=0.5").warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            gamma: 0.2             | true
            gamma: 0.2, beta: 0.3  | false
            gamma: 0.2, beta.R0: 2 | false
            beta.R0: 3             | false
            initial.I: 50          | false
            """)
    void aVariantThatItsR0UndoesIsWarnedOf(String changes, boolean warned) {
        String warnings =
                sir().set("beta={R0: 2}", "variants={v: {" + changes + "}}").warnings();
        if (warned) {
            assertThat(warnings).contains("undoes what the variant does to R0", "give the variant beta: 0.2,");
        } else {
            assertThat(warnings).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({"beta, 0.3, false", "beta.R0, 3, true"})
    void aVariantIsUndoneByADrawnR0ButNotByADrawnRate(String drawn, double value, boolean warned) {
        List<Problem> warnings = sir().set("beta={R0: 2}", "variants={v: {gamma: 0.2}}")
                .experiment()
                .over(new PosteriorDraws(List.of(Address.of(drawn)), new double[][] {{value}}))
                .warnings();
        assertThat(warnings.stream().anyMatch(warning -> warning.message().contains("undoes what the variant does")))
                .isEqualTo(warned);
    }

    @Test
    void aDateAsAnInputIsRefusedWithItsDay() {
        assertThat(sir().set("start=2020-03-01", "inputs={shut: 2020-04-01}").error())
                .contains("its day, which is 31");
    }

    @ParameterizedTest
    @CsvSource({"I / N, true", "1e5 * I / (S + I), true", "S * I / N, false", "I / 80000, false"})
    void aShareThatIsAddedUpOverGroupsIsNoted(String series, boolean noted) {
        TestScenario scenario = TestScenario.ofFlows("S, I", "I: 5", "from: I, to: S, rate: 0.1")
                .set("population=100", "model.series={x: " + series + "}");
        assertThat(scenario.warnings()).doesNotContain("is a share");
        assertThat(scenario.set("population={a: 50, b: 50}", "contacts=[[1, 0], [0, 1]]")
                        .warnings()
                        .contains("x is a share"))
                .isEqualTo(noted);
    }
}
