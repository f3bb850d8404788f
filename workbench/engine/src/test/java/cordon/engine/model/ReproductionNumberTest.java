package cordon.engine.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import cordon.engine.TestScenario;
import cordon.engine.plan.Plan;
import cordon.engine.results.Run;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReproductionNumberTest {
    private static double r0(String infected, String... flows) {
        return TestScenario.ofFlows("S, E, I, J, R", "S: 990, I: 10", flows)
                .set("model.infected=[" + infected + "]")
                .plan()
                .r0()
                .orElseThrow();
    }

    @Test
    void deathsDuringLatencyLowerR0() {
        assertThat(r0(
                        "E, I",
                        "from: S, to: E, rate: 0.6 * force(I)",
                        "from: E, to: I, rate: 0.25",
                        "from: I, to: R, rate: 0.2",
                        "from: E, rate: 0.05",
                        "from: I, rate: 0.05"))
                .isCloseTo(0.6 * 0.25 / (0.3 * 0.25), within(1e-12));
    }

    @Test
    void infectionsCanEnterSeveralCompartments() {
        assertThat(r0(
                        "I, J",
                        "from: S, to: I, rate: 0.3 * force(I + 0.5 * J)",
                        "from: S, to: J, rate: 0.7 * force(I + 0.5 * J)",
                        "from: I, to: R, rate: 0.1",
                        "from: J, to: R, rate: 0.25"))
                .isCloseTo(0.3 / 0.1 + 0.7 * 0.5 / 0.25, within(1e-10));
    }

    @Test
    void ofTwoStrainsTheFitterSetsR0() {
        assertThat(r0(
                        "I, J",
                        "from: S, to: I, rate: 0.3 * force(I)",
                        "from: S, to: J, rate: 0.301 * force(J)",
                        "from: I, to: R, rate: 0.1",
                        "from: J, to: R, rate: 0.1"))
                .isCloseTo(3.01, within(1e-9));
    }

    @Test
    void infectionWrittenWithoutAForceStillCounts() {
        assertThat(r0("I", "from: S, to: I, total: 0.3 * S * I / N", "from: I, to: R, rate: 0.1"))
                .isCloseTo(3, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"I, lacks E", "E, lacks I", "'E, I', lacks J"})
    void anIncompleteListOfTheInfectedIsRefused(String infected, String says) {
        assertThatThrownBy(() -> r0(
                        infected,
                        "from: S, to: E, rate: force(I)",
                        "from: E, to: I, rate: 1",
                        "from: I, to: J, rate: 1",
                        "from: J, to: I, rate: 1"))
                .hasMessageContaining(says);
    }

    @Test
    void aHarmlessCompartmentNeedsNoExit() {
        assertThat(r0("I, J", "from: S, to: I, rate: 0.3 * force(I)", "from: I, to: J, rate: 0.1"))
                .isCloseTo(3, within(1e-12));
    }

    @Test
    void casesThatNeverRecoverGiveNoValue() {
        TestScenario study = new TestScenario(TestScenario.SIR).set("gamma=0");
        assertThat(study.plan().r0().orElseThrow()).isNaN();
        assertThat(study.warnings()).contains("R0 has no finite value");
    }

    @Test
    void withGroupsItIsTheLargestEigenvalue() {
        // The matrix is similar to beta / gamma times the contacts, whose eigenvalues solve a quadratic.
        assertThat(new TestScenario(TestScenario.TWO_GROUPS).plan().r0().orElseThrow())
                .isCloseTo(0.04 / 0.15 * (13 + Math.sqrt(25 + 12)) / 2, within(1e-10));
        assertThat(new TestScenario(TestScenario.TWO_GROUPS)
                        .set("contacts=[[0, 2], [8, 0]]")
                        .plan()
                        .r0()
                        .orElseThrow())
                .isCloseTo(0.04 / 0.15 * 4, within(1e-10));
    }

    @Test
    void rtFollowsTheSusceptiblesAndTheLockdownButR0DoesNot() {
        Plan plan = new TestScenario(TestScenario.SIR)
                .set("initial.R=20000")
                .script("lockdown until: 30, reduce: 0.5")
                .plan();
        Run run = plan.run(1);
        double[] s = TestScenario.series(run, "S", Groups.ALL);
        double[] expected = IntStream.rangeClosed(0, 120)
                .mapToDouble(day -> (day < 30 ? 1.5 : 3) * s[day] / 100_000)
                .toArray();
        assertThat(run.trajectory().series(Series.RT, Groups.ALL)).containsExactly(expected, within(1e-9));
        assertThat(plan.r0().orElseThrow()).isCloseTo(3, within(1e-12));
    }

    @Test
    void noEpidemicRunsWithANote() {
        assertThat(new TestScenario(TestScenario.SIR).set("beta=0.05").warnings())
                .contains("note: R0 is 0.5");
    }
}
