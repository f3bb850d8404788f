package cordon.engine.simulation.stochastic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import cordon.engine.TestScenario;
import cordon.engine.model.Groups;
import cordon.engine.plan.Plan;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.IntegerDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each comparison with a distribution fails by chance for fewer than one seed in 100,000. */
@Timeout(120)
class RandomMethodsTest {
    private static final int REPLICATES = 20_000;

    /** Compares a count on day 2 with its distribution function, by the bound of Dvoretzky, Kiefer and Wolfowitz. */
    private static void assertFollows(TestScenario study, String series, IntegerDistribution exact) {
        Plan plan = study.set("days=2").plan();
        int[] counts = IntStream.rangeClosed(1, REPLICATES)
                .map(replicate -> (int) TestScenario.series(plan.run(replicate), series, Groups.ALL)[2])
                .toArray();
        Arrays.stream(counts)
                .distinct()
                .forEach(k -> assertThat((double) Arrays.stream(counts)
                                        .filter(count -> count <= k)
                                        .count()
                                / REPLICATES)
                        .isCloseTo(
                                exact.cumulativeProbability(k), within(Math.sqrt(Math.log(2e5) / (2 * REPLICATES)))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"method=gillespie", "method=binomial", "solver={step: 0.3}"})
    void competingExitsAreBinomialAcrossAScheduledChange(String change) {
        TestScenario study = TestScenario.ofFlows("X, Y", "X: 60", "from: X, to: Y, rate: k", "from: X, rate: 0.3")
                .set("method=binomial", change, "k={schedule: {start: 0.1, 1: 0.9}}");
        assertFollows(
                study,
                "Y",
                new BinomialDistribution(
                        60, 0.25 * (1 - Math.exp(-0.4)) + Math.exp(-0.4) * 0.75 * (1 - Math.exp(-1.2))));
    }

    @Test
    void arrivalsWhoDepartArePoisson() {
        assertFollows(
                TestScenario.ofFlows("X", "X: 0", "to: X, total: 10", "from: X, rate: 0.5")
                        .set("method=gillespie"),
                "X",
                new PoissonDistribution(20 * (1 - Math.exp(-1))));
        assertFollows(
                TestScenario.ofFlows("X", "X: 0", "to: X, total: 10").set("method=binomial"),
                "X",
                new PoissonDistribution(20));
    }

    @Test
    void gillespieIsExactForARateThatVariesWithinTheDay() {
        assertFollows(
                TestScenario.ofFlows("X", "X: 80", "from: X, rate: 0.5 * (1 + sin(9 * t))")
                        .set("method=gillespie"),
                "X",
                new BinomialDistribution(80, Math.exp(-0.5 * (2 + (1 - Math.cos(18)) / 9))));
    }

    @Test
    void gillespieFindsAPulseThatLastsMinutes() {
        assertFollows(
                TestScenario.ofFlows("X", "X: 0", "to: X, total: 2000 * exp(-((t - 1.37) / 0.002)^2)")
                        .set("method=gillespie"),
                "X",
                new PoissonDistribution(4 * Math.sqrt(Math.PI)));
    }

    @Test
    void theBinomialChainUsesTheTimeAtEachStepsBeginning() {
        assertFollows(
                TestScenario.ofFlows("X", "X: 0", "to: X, total: 4 * t").set("method=binomial", "solver.step=0.5"),
                "X",
                new PoissonDistribution(0.5 * 4 * (0 + 0.5 + 1 + 1.5)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1", "(1 + 0 * t)"})
    void aForceFollowsTheRowsOfTheContactsInEveryVersionOfGillespie(String factor) {
        // Only row 0 has contacts, and only with the last group, whose infectious share stays at one half.
        int groups = factor.equals("1") ? 45 : 3;
        String contacts = IntStream.range(0, groups)
                .mapToObj(i -> IntStream.range(0, groups)
                        .mapToObj(j -> i == 0 && j == groups - 1 ? 2 : 0)
                        .toList())
                .toList()
                .toString();
        TestScenario study = TestScenario.ofFlows(
                        "S, I",
                        "I: {g" + (groups - 1) + ": 15}",
                        "from: S, to: I, rate: 0.3 * " + factor + " * force(I)")
                .set(
                        "method=gillespie",
                        "population={"
                                + IntStream.range(0, groups)
                                        .mapToObj(g -> "g" + g + ": 30")
                                        .collect(Collectors.joining(", "))
                                + "}",
                        "contacts=" + contacts);
        assertFollows(study, "cum_infections", new BinomialDistribution(30, 1 - Math.exp(-0.6)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gillespie", "binomial"})
    void aTotalTakesNoOneFromAnEmptyCompartment(String method) {
        assertThat(TestScenario.ofFlows("X, Y", "X: 5", "from: X, to: Y, total: 50")
                        .set("method=" + method)
                        .series("Y")[10])
                .isEqualTo(5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            gillespie | from: X, rate: -1              | negative
            gillespie | to: X, total: 1 / 0            | not finite
            gillespie | to: X, total: 50 * (2.2 - t)   | day 2
            gillespie | to: X, total: 1 / (t - 2.3)^2  | day 2
            gillespie | to: X, total: 1e12             | too many to simulate
            binomial  | to: X, total: sqrt(2 - t)      | day 2
            binomial  | to: X, total: 1000 * X         | can no longer be whole
            """)
    void saysWhyItCannotGoOn(String method, String flow, String says) {
        assertThat(TestScenario.ofFlows("X", "X: 5", flow)
                        .set("method=" + method)
                        .error())
                .contains("scenario.yaml:", says);
    }

    @Test
    void wholePeopleAreSpreadByLargestRemainder() {
        assertThat(new TestScenario(TestScenario.TWO_GROUPS)
                        .set("method=binomial", "initial.I=7")
                        .scenario()
                        .initial()
                        .counts())
                .containsExactly(59_995, 19_998, 5, 2, 0, 0);
    }

    @Test
    void eightBillionPeopleFollowTheEquations() {
        TestScenario study = new TestScenario(TestScenario.SIR).set("population=8e9", "initial.I=1e7", "days=30");
        double exact = study.series("R")[30];
        assertThat(study.set("method=binomial", "solver.step=0.001").series("R")[30])
                .isCloseTo(exact, withinPercentage(0.3));
    }
}
