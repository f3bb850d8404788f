package cordon.analysis.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each posterior here is known exactly, or by a sum over a fine grid. Tolerances are four standard errors of 1,000 draws. */
class WeightedDrawsTest {
    private static final String ARRIVALS = """
            model: {compartments: [S, X], not_counted: [X], flows: [{to: X, total: a + b}]}
            days: 3
            population: 10
            parameters: {a: 3, b: 0}
            """;

    @TempDir
    Path folder;

    private static void assertMoments(Marginal drawn, double mean, double sd) {
        assertThat(drawn.spread().mean()).as(drawn.name()).isCloseTo(mean, within(4 * sd / Math.sqrt(1000)));
        assertThat(drawn.spread().sd()).as(drawn.name()).isCloseTo(sd, withinPercentage(15));
    }

    /** Takes pairs of a value and its log density. */
    private static void assertMoments(Marginal drawn, Stream<double[]> grid) {
        double[] sums = new double[3];
        grid.forEach(point ->
                Arrays.setAll(sums, power -> sums[power] + Math.pow(point[0], power) * Math.exp(point[1])));
        assertMoments(drawn, sums[1] / sums[0], Math.sqrt(sums[2] / sums[0] - Math.pow(sums[1] / sums[0], 2)));
    }

    private static Stream<Double> grid(double from, double until, int steps) {
        return IntStream.range(0, steps).mapToObj(step -> from + (step + 0.5) * (until - from) / steps);
    }

    @ParameterizedTest
    @CsvSource({
        "'1: 1, 2: 0, 3: 2', 'gamma(2, 1)', 5, 4",
        "'1: 0, 2: 0, 3: 0', 'exponential(1)', 1, 4",
        "'1: 90, 2: 110', 'gamma(1, 0.01)', 201, 2.01"
    })
    void aPoissonRateHasItsGammaPosteriorThoughSkewedOrOnItsBound(
            String values, String prior, double shape, double rate) {
        FitResults fit = Cases.fit(
                folder,
                ARRIVALS,
                "observations={series: new_X, values: {" + values + "}}",
                "fit={parameters: {a: {prior: '" + prior + "'}}, sampler: laplace}");
        assertMoments(fit.sampling().orElseThrow().marginals().get(0), shape / rate, Math.sqrt(shape) / rate);
        assertThat(fit.verdict()).startsWith("The fit has converged: its weighted draws are worth");
    }

    @Test
    void drawsFollowACurvedRidge() {
        FitResults fit = Cases.fit(
                folder,
                ARRIVALS,
                "b=3",
                "observations={series: new_X, values: {1: 10}, noise: normal, sd: 0.02}",
                "fit={parameters: {a: {prior: 'lognormal(1.2, 0.2)'}, b: {prior: 'lognormal(1.8, 0.2)'}}, sampler: laplace}");
        // The data pin b to 10 - a, so the posterior of a is the product of the two priors.
        assertMoments(
                fit.sampling().orElseThrow().marginals().get(0),
                grid(0, 10, 2000).map(a -> new double[] {
                    a,
                    -Math.pow(Math.log(a) - 1.2, 2) / 0.08
                            - Math.pow(Math.log(10 - a) - 1.8, 2) / 0.08
                            - Math.log(a * (10 - a))
                }));
        assertThat(fit.evaluations())
                .as("plain draws are worth a quarter of their number, or less")
                .isLessThan(4000);
    }

    @ParameterizedTest
    @ValueSource(strings = {"laplace", "nuts", "metropolis"})
    void aWalkIsThePriorOfItsValues(String sampler) {
        FitResults fit = Cases.fit(
                folder,
                ARRIVALS,
                "walks={a: {every: 1, sd: 0.5, memory: 0.6, values: [0, 0, 7]}}",
                "observations={series: new_X, values: {1: 9, 2: 2}}",
                "fit={sampler: " + sampler + "}");
        assertThat(fit.bestByAddress()).containsOnlyKeys("walks.a.values.1", "walks.a.values.2");
        assertMoments(
                fit.sampling().orElseThrow().marginals().get(1),
                grid(-3, 3, 200)
                        .flatMap(first -> grid(-3, 3, 200).map(second -> new double[] {
                            second,
                            9 * first
                                    - 3 * Math.exp(first)
                                    + 2 * second
                                    - 3 * Math.exp(second)
                                    - (first * first + Math.pow(second - 0.6 * first, 2)) / 0.5
                        })));
        assertThat(Cases.read(folder, fit.fittedText())
                        .baseline()
                        .numbers()
                        .walks()
                        .get(0)
                        .values())
                .containsExactly(fit.best().get(0), fit.best().get(1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"nuts", "metropolis"})
    void theSdOfAWalkCanBeFitted(String sampler) {
        FitResults fit = Cases.fit(
                folder,
                ARRIVALS,
                "inputs={s: 0.5}",
                "walks={a: {every: 5, sd: inputs.s}}",
                "observations={series: new_X, values: {1: 12}}",
                "fit={parameters: {inputs.s: {prior: 'gamma(4, 8)'}}, sampler: " + sampler + "}");
        assertMoments(
                fit.sampling().orElseThrow().marginals().get(0),
                grid(0, 3, 300)
                        .flatMap(sd -> grid(-2, 4, 300).map(z -> new double[] {
                            sd,
                            3 * Math.log(sd) - 8 * sd - Math.log(sd) - z * z / (2 * sd * sd) + 12 * z - 3 * Math.exp(z)
                        })));
    }

    @Test
    void drawsThatAreWorthTooLittleAreSaidToBe() {
        FitResults fit = Cases.fit(folder, Cases.SCHOOL, "fit.sampler=laplace", "fit.draws=50");
        assertThat(fit.verdict()).startsWith("The fit has NOT converged");
        assertThat(Cases.warnings(fit)).contains("fewer than 400", "Raise fit.draws");
    }
}
