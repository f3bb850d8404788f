package cordon.engine.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cordon.engine.TestScenario;
import cordon.engine.results.Run;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OwnModelsTest {
    private static TestScenario sir(String infection, String... more) {
        return TestScenario.ofFlows(
                        "S, I, R",
                        "S: 9990, I: 10",
                        Stream.concat(
                                        Stream.of("from: S, to: I, " + infection, "from: I, to: R, rate: 0.2"),
                                        Stream.of(more))
                                .toArray(String[]::new))
                .set("model.infected=[I]");
    }

    @Test
    void theDeadAreNoPartOfN() {
        Run run = TestScenario.ofFlows("S, D", "S: 1000, D: 500", "from: S, to: D, rate: 0.1")
                .set("model.not_counted=[D]", "population=1000", "model.series={size: N}")
                .script("daily { record 'seen', N }")
                .plan()
                .run(1);
        assertThat(TestScenario.series(run, "size", Groups.ALL)[10]).isCloseTo(1000 / Math.E, within(1e-3));
        assertThat(TestScenario.series(run, "seen", Groups.ALL))
                .containsExactly(TestScenario.series(run, "S", Groups.ALL));
    }

    @Test
    void withSaturationRtIsTheFlowInOverTheFlowOut() {
        Run run = sir("rate: 0.6 * force(I) / (1 + I / 500)")
                .set("days=60")
                .plan()
                .run(1);
        for (int day : new int[] {0, 20, 60}) {
            double s = TestScenario.series(run, "S", Groups.ALL)[day];
            double i = TestScenario.series(run, "I", Groups.ALL)[day];
            assertThat(TestScenario.series(run, "Rt", Groups.ALL)[day])
                    .isCloseTo(0.6 * s / 10_000 / (1 + i / 500) / 0.2, within(1e-9));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {"lockdown reduce: 0.5 | 1.5", "lockdown reduce: 0.5, setting: 'home' | 3"})
    void aLockdownScalesAMarkedFlowUnlessItNamesASetting(String script, double ratio) {
        assertThat(sir("rate: 0.6 * I / N, transmission: true")
                        .set("contacts={home: [[1]]}")
                        .script(script)
                        .series("Rt")[0])
                .isCloseTo(ratio * 0.999, within(1e-9));
    }

    @Test
    void tracingAHealthyContactIsNoInfection() {
        TestScenario tracing = sir(
                        "rate: 0.6 * force(I)", "from: S, to: Q, rate: 3 * force(I)", "from: Q, to: S, rate: 0.1")
                .set("model.compartments=[S, I, R, Q]");
        assertThat(tracing.series("cum_infections")).containsExactly(tracing.series("cum_I"));
        assertThat(tracing.warnings()).isEmpty();
    }

    @Test
    void aTransmissionInDoubtIsCountedWithAWarningThatAMarkEnds() {
        assertThat(sir("rate: 0.6 * force(I)", "from: S, to: R, rate: force(I)").warnings())
                .contains("infected", "transmission: false");
        assertThat(sir("rate: 0.6 * force(I)", "from: S, to: R, rate: force(I), transmission: false")
                        .warnings())
                .isEmpty();
    }

    @Test
    void r0SharesThePeopleAmongTheSusceptibleCompartments() {
        TestScenario two = sir("rate: 0.6 * force(I)", "from: T, to: I, rate: 0.2 * force(I)")
                .set(
                        "model.compartments=[T, S, I, R]",
                        "model.susceptible=S",
                        "initial={S: 300, T: 100, I: 10, R: 590}");
        assertThat(two.warnings()).contains("susceptible: [S, T]");
        assertThat(two.set("model.susceptible=[S, T]").plan().r0().orElseThrow())
                .isCloseTo(0.75 * 3 + 0.25, within(1e-12));
        assertThat(two.scenario().description().susceptible()).isEqualTo("S");
    }

    @ParameterizedTest
    @ValueSource(strings = {"dopri5", "cash-karp", "rk4", "rosenbrock"})
    void aSolverStopsAtEachSwitchInTime(String solver) {
        assertThat(TestScenario.ofFlows(
                                "X",
                                "X: 1",
                                "to: X, total: 'if(t > 3.1234 and t <= 3.1244 or not t < 9.5, 1000, 0) + floor(t / 4)'")
                        .set("solver.name=" + solver)
                        .series("cum_X")[10])
                .isCloseTo(1 + 500 + 4 + 4, within(1e-5));
    }

    @Test
    void aSeriesThatIsNotFiniteHasNoValueAndItsMetricsPassOverThat() {
        TestScenario scenario = sir("rate: 0.6 * force(I)").set("model.series={odds: I / R}");
        assertThat(scenario.series("odds")[0]).isNaN();
        assertThat(scenario.run().baseline().metrics().get("all", "peak_odds").orElseThrow())
                .containsExactly(scenario.series("odds")[1]);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "model.define={a: b, b: 1} | further down",
                "model.define={a: a} | by itself",
                "model.define={I: 1} | twice",
                "model.series={new_x: 1} | reserved",
                "model.not_counted=[S] | must be counted"
            })
    void aFaultOfANameIsRefused(String change, String message) {
        assertThat(sir("rate: 0.6 * force(I)").set(change).error()).contains(message);
    }

    @Test
    void stiffEquationsGoOnWithTheStiffSolverAndANote() {
        TestScenario exchange = TestScenario.ofFlows(
                "A, B", "A: 1000", "from: A, to: B, rate: 3e6", "from: B, to: A, rate: 1e6", "from: B, rate: 0.2");
        assertThat(exchange.series("A")[10]).isCloseTo(250 * Math.exp(-1.5), within(1e-3));
        assertThat(exchange.warningsOfRun()).contains("note", "rosenbrock");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.0004 * A", "0.4 * A / (N + A)"})
    void aMarkedFlowThatReadsAnUnlistedCarrierIsRefused(String rate) {
        assertThat(sir(
                                "rate: 0.4 * force(I)",
                                "from: S, to: I, transmission: true, rate: " + rate,
                                "from: I, to: A, rate: 0.1")
                        .set("model.compartments=[S, I, A, R]")
                        .error())
                .contains("\"infected\" lacks A");
    }

    @Test
    void oneThatOnlyDampsItIsNoCarrier() {
        assertThat(sir("rate: 0.4 * I / (S + I + R) / (1 + R / 50), transmission: true")
                        .warnings())
                .isEmpty();
    }

    @Test
    void r0TakesTheBranchOfTheFirstCases() {
        assertThat(sir("rate: 'if(I > 0, 0.5 * force(I), 0)'").plan().r0().orElseThrow())
                .isCloseTo(2.5, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"3 * (1 - p), 1, 0.9333333333", "4 * p * (1 - p), 4.8, 0.4"})
    void anR0IsFoundAmongTheValuesAtWhichNoFlowIsNegative(String rate, double r0, double value) {
        assertThat(sir("rate: " + rate + " * force(I)")
                        .set("parameters={p: {R0: " + r0 + "}}")
                        .scenario()
                        .parametersOn(0)[0])
                .isCloseTo(value, within(1e-9));
    }

    /** The ward fills on day 10 ln(4/3), and from then on admits as many as it discharges. */
    @ParameterizedTest
    @ValueSource(strings = {"dopri5", "cash-karp", "rosenbrock"})
    void aCountIsHeldAtAThresholdThatBothSidesPushItTo(String solver) {
        Run run = TestScenario.ofFlows(
                        "R, H", "R: 0, H: 0", "to: H, total: 'if(H < 200, 80, 0)'", "from: H, to: R, rate: 0.1")
                .set("solver.name=" + solver)
                .plan()
                .run(1);
        assertThat(TestScenario.series(run, "H", Groups.ALL)[10]).isCloseTo(200, within(0.2));
        assertThat(TestScenario.series(run, "cum_H", Groups.ALL)[10])
                .isCloseTo(20 * 10 + 60 * 10 * Math.log(4.0 / 3), within(0.3));
    }

    @Test
    void aTotalThatAConditionEndsEmptiesItsCompartmentAndMakesNoOne() {
        TestScenario treated = sir("rate: 0", "from: I, to: R, total: 'if(I > 0, 2, 0)'");
        assertThat(treated.series("R")[10]).isCloseTo(10, within(1e-5));
        assertThat(sir("rate: 0.0001", "from: I, to: R, total: 'if(I > 0, 5, 0)'")
                        .set("model.infected=[]")
                        .error())
                .contains("takes people from I", "min(");
    }
}
