package cordon.engine.scenario.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cordon.engine.TestScenario;
import cordon.engine.common.problem.Location;
import cordon.engine.plan.Experiment;
import cordon.engine.plan.VariedPlan;
import cordon.engine.scenario.Address;
import cordon.engine.scenario.write.ScenarioRewriter;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FirstDayAndRatesTest {
    private static final String ALL_WRITTEN = TestScenario.SIR.replace("{I: 10}", "{S: 99990, I: 10}");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rate: g * I                   | true
            rate: I / g                   | true
            rate: g * I / N               | true
            rate: (g + 1) * I             | true
            rate: g * I + 0.1 * I         | true
            rate: g * I ^ 2               | true
            rate: g * I * force(R)        | true
            rate: g / (1 + I / N)         | false
            rate: g + 0.1 * I             | false
            rate: g * force(I)            | false
            rate: g * R                   | false
            rate: g * exp(-I)             | false
            total: g * I                  | false
            total: g * I * I              | false
            """)
    void aRateThatHasItsOwnPeopleAsAFactorIsWarnedOf(String flow, boolean warned) {
        String warnings = TestScenario.ofFlows(
                        "S, I, R", "S: 9, I: 1", "from: I, to: R, " + flow, "from: R, to: S, rate: 1")
                .set("g=0.1")
                .warnings();
        if (warned) {
            assertThat(warnings).contains("scenario.yaml:4: warning", "total");
        } else {
            assertThat(warnings).isEmpty();
        }
    }

    @Test
    void aShareInInitialIsGivenInPeople() {
        assertThat(new TestScenario(TestScenario.SIR).set("initial.R=0.3").warnings())
                .contains("initial", "R: 30000");
        assertThat(new TestScenario(TestScenario.TWO_GROUPS)
                        .set("initial.R={young: 0.1, old: 0.4}")
                        .warnings())
                .contains("initial gives R 0.5 of one person");
    }

    @ParameterizedTest
    @ValueSource(strings = {"initial.I=0.001", "initial.R=0", "initial.R=1.5", "initial.R=0.3 population=999"})
    void ordinaryInitialCountsGetNoWarning(String changes) {
        assertThat(new TestScenario(TestScenario.SIR)
                        .set(changes.split(" ", -1))
                        .warnings())
                .isEmpty();
    }

    @Test
    void aModelThatNamesNoInfectedMayStillBeginWithLessThanOneOfThem() {
        assertThat(TestScenario.ofFlows(
                                "S, E, I",
                                "S: 5000, E: 0.5, I: 0.5",
                                "from: S, to: E, rate: force(I)",
                                "from: E, to: I, rate: 1")
                        .warnings())
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"gamma", "run_up"})
    void theSusceptibleTakeTheRestWhenAnotherCountIsVaried(String alsoVaried) {
        Experiment experiment = new TestScenario(ALL_WRITTEN).experiment();
        List<Address> addresses = Stream.of("initial.I", alsoVaried)
                .map(text -> Address.parse(text, Location.of("")))
                .toList();
        assertThat(new VariedPlan(experiment.file(), experiment.baseline(), addresses)
                        .at(25, 1)
                        .scenario()
                        .initial()
                        .counts())
                .containsExactly(99975, 25, 0);
    }

    @Test
    void aRewrittenScenarioAddsUpAndSoDoItsVariants() {
        ScenarioFile file =
                new TestScenario(ALL_WRITTEN + "variants:\n  v: {initial.R: 90, initial.S: 99900}\n").read();
        String text = ScenarioRewriter.of(file, List.of(ValueChange.parse("initial.I=2.5")));
        assertThat(text).contains("{S: 99997.5, I: 2.5}", "initial.S: 99907.5");
    }

    @Test
    void aRewrittenScenarioAddsUpInEachGroup() {
        ScenarioFile file = new TestScenario(TestScenario.TWO_GROUPS.replace("{I: 40}", "{S: 79960, I: 40}")).read();
        String text = ScenarioRewriter.of(file, List.of(ValueChange.parse("initial.I.old=100")));
        assertThat(new TestScenario(text).scenario().initial().counts())
                .containsExactly(new double[] {59970, 19900, 30, 100, 0, 0}, within(1e-9));
    }

    @Test
    void countsThatTheUserWritesMustStillAddUp() {
        assertThat(new TestScenario(ALL_WRITTEN).set("initial.I=5").error()).contains("Leave S out");
    }
}
