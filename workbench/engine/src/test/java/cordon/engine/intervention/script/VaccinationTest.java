package cordon.engine.intervention.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import cordon.engine.TestScenario;
import cordon.engine.common.random.SeededStream;
import cordon.engine.model.Groups;
import cordon.engine.plan.Plan;
import cordon.engine.results.DistributionSummary;
import cordon.engine.results.Run;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.HypergeometricDistribution;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VaccinationTest {
    private static final String STILL =
            "model: sir\ndays: 10\npopulation: {a: 600, b: 300, c: 100}\ncontacts: [[1, 0, 0], [0, 1, 0], [0, 0, 1]]\n";

    private static double[] lastDoses(Run run) {
        return IntStream.range(0, 3)
                .mapToDouble(g -> TestScenario.series(run, "cum_doses", g)[10])
                .toArray();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            vaccinate dosesPerDay: 10                                                     | 66  | 33  | 11
            vaccinate dosesPerDay: 0.01 * N, days: 2                                      | 12  | 6   | 2
            vaccinate dosesPerDay: 30, priority: ['c', 'b']                               | 0   | 230 | 100
            vaccinate dosesPerDay: 1e9, efficacy: 0, coverage: 0.29                       | 174 | 87  | 29
            2.times { vaccinate dosesPerDay: 100, coverage: 0.5, efficacy: 0.5 }          | 300 | 150 | 50
            vaccinate dosesPerDay: 500, efficacy: 0.3                                     | 600 | 300 | 100
            daily { if (day > 8) vaccinate dosesPerDay: 7, priority: 'b' }                | 0   | 14  | 0
            vaccinate dosesPerDay: 20, priority: 'a', when: { cum_doses < 50 }            | 60  | 0   | 0
            vaccinate dosesPerDay: 0.5, priority: 'a', days: 10                           | 5   | 0   | 0
            vaccinate dosesPerDay: 1000; at(4) { move 10, 'R', 'S', group: 'c' }          | 600 | 300 | 100
            """)
    void dosesGoToThoseWhoCanTakeThem(String script, double a, double b, double c) {
        for (String method : List.of("ode", "gillespie", "binomial")) {
            assertThat(lastDoses(new TestScenario(STILL)
                            .set("method=" + method)
                            .script(script)
                            .plan()
                            .run(1)))
                    .as(method)
                    .containsExactly(new double[] {a, b, c}, within(1e-9));
        }
    }

    /** Half of S is marked on day 0. With S left at rate 0.2 and refilled, the marked are 500 e^-2 on day 10. */
    private static TestScenario turnover(String method) {
        return TestScenario.ofFlows(
                        "S, R, V", "S: 1000, R: 1000", "from: S, to: R, rate: 0.2", "from: R, to: S, rate: 0.3")
                .set("method=" + method)
                .script("vaccinate days: 1, dosesPerDay: 500, efficacy: 0, to: 'V'\n"
                        + "vaccinate from: 10, dosesPerDay: 1e6, to: 'V'");
    }

    @Test
    void theCauseOfAShortfallIsNotPutOnTheCoverageOfOneGroupAlone() {
        TestScenario town =
                new TestScenario(TestScenario.TWO_GROUPS).script("vaccinate dosesPerDay: 5000, coverage: 0.5");
        assertThat(town.run().warnings()).singleElement().asString().contains("it has reached its coverage");
        assertThat(town.set("initial={I: 40, R: {young: 50000, old: 0}}").run().warnings())
                .singleElement()
                .asString()
                .contains("some groups have reached");
    }

    @Test
    void whoeverComesBackToSCountsAsUndosed() {
        assertThat(turnover("ode").series("S")[10]).isCloseTo(500 * Math.exp(-2), withinPercentage(1e-3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gillespie", "binomial"})
    void eachFailedDoseLeavesSLikeAnyoneElse(String method) {
        Plan plan = turnover(method).plan();
        BinomialDistribution exact = new BinomialDistribution(500, Math.exp(-2));
        double[] left = IntStream.rangeClosed(1, 600)
                .mapToDouble(replicate -> TestScenario.series(plan.run(replicate), "S", Groups.ALL)[10])
                .toArray();
        double sd = Math.sqrt(exact.getNumericalVariance());
        // 4.5 standard errors of the mean, and of the standard deviation.
        assertThat(DistributionSummary.of(left).mean())
                .isCloseTo(exact.getNumericalMean(), within(4.5 * sd / Math.sqrt(600)));
        assertThat(DistributionSummary.of(left).sd()).isCloseTo(sd, within(4.5 * sd / Math.sqrt(1200)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ode", "gillespie", "binomial"})
    void aVaccineThatNeverWorksChangesNoInfection(String method) {
        assertThat(new TestScenario(TestScenario.SIR)
                        .set("method=" + method)
                        .script("vaccinate dosesPerDay: 900, efficacy: 0")
                        .series("I"))
                .containsExactly(
                        new TestScenario(TestScenario.SIR)
                                .set("method=" + method)
                                .series("I"),
                        within(method.equals("ode") ? 0.5 : 0));
    }

    @Test
    void drawingWithoutReplacementFitsTheHypergeometric() {
        SeededStream random = new SeededStream(1, 1, "test");
        HypergeometricDistribution exact = new HypergeometricDistribution(50, 20, 17);
        long[] seen = new long[8];
        double[] expected = new double[8];
        IntUnaryOperator bin = k -> Math.max(3, Math.min(10, k)) - 3;
        IntStream.rangeClosed(0, 17).forEach(k -> expected[bin.applyAsInt(k)] += exact.probability(k));
        IntStream.range(0, 50_000).forEach(n -> seen[bin.applyAsInt((int) random.nextHypergeometric(50, 20, 17))]++);
        // A right sampler fails for one seed in 100,000.
        assertThat(new ChiSquareTest().chiSquareTest(expected, seen)).isGreaterThan(1e-5);
    }

    @Property(tries = 40, seed = "4")
    void noPolicyLosesPeopleOrDosesAnyoneTwice(
            @ForAll @IntRange(max = 2) int method,
            @ForAll @IntRange(max = 9000) int doses,
            @ForAll @DoubleRange(max = 1) double efficacy,
            @ForAll @DoubleRange(max = 1) double coverage,
            @ForAll @IntRange(max = 5000) int moved) {
        Run run = new TestScenario(TestScenario.TWO_GROUPS)
                .set(
                        "days=30",
                        "method=" + List.of("ode", "gillespie", "binomial").get(method),
                        "inputs={d: %d, e: %s, c: %s, m: %d}".formatted(doses, efficacy, coverage, moved))
                .script("vaccinate dosesPerDay: inputs.d, efficacy: inputs.e, coverage: inputs.c\n"
                        + "daily { move inputs.m, 'S', 'I' }")
                .plan()
                .run(1);
        for (int g = 0; g < 2; g++) {
            double size = run.scenario().initial().size(g);
            assertThat(TestScenario.series(run, "cum_doses", g)[30]).isLessThanOrEqualTo(coverage * size + 1e-6);
            for (int day = 0; day <= 30; day++) {
                double[] counts = {
                    TestScenario.series(run, "S", g)[day],
                    TestScenario.series(run, "I", g)[day],
                    TestScenario.series(run, "R", g)[day]
                };
                assertThat(Arrays.stream(counts).sum()).isCloseTo(size, within(1e-4));
                assertThat(Arrays.stream(counts)).allMatch(count -> count >= 0 && (method == 0 || count % 1 == 0));
            }
        }
    }
}
