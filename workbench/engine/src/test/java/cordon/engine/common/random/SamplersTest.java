package cordon.engine.common.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each test fails by chance for fewer than one seed in 100,000. */
class SamplersTest {
    private static final int DRAWS = 400_000;

    private final SeededStream random = new SeededStream(1, 1, "test");

    /** Compares the distribution functions, by the bound of Dvoretzky, Kiefer and Wolfowitz. */
    private static void assertFollows(DoubleSupplier draw, DoubleUnaryOperator exact) {
        double[] sorted = DoubleStream.generate(draw).limit(DRAWS).sorted().toArray();
        for (int i = 0; i < DRAWS; i += 997) {
            int last = i;
            while (last + 1 < DRAWS && sorted[last + 1] == sorted[i]) {
                last++;
            }
            assertThat((last + 1.0) / DRAWS)
                    .isCloseTo(exact.applyAsDouble(sorted[i]), within(Math.sqrt(Math.log(2e5) / (2 * DRAWS))));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "1, 0.3",
        "2, 0.5",
        "19, 0.5",
        "20, 0.5",
        "21, 0.49",
        "100, 0.099",
        "100, 0.1",
        "100, 0.97",
        "1000, 0.7",
        "2000000000, 1e-8",
        "1000000, 0.25"
    })
    void theBinomialIsExactOnBothSidesOfEachSwitch(int n, double p) {
        BinomialDistribution exact = new BinomialDistribution(n, p);
        assertFollows(() -> (double) random.nextBinomial(n, p), k -> exact.cumulativeProbability((int) k));
    }

    @ParameterizedTest
    @CsvSource({"8000000000, 0.5", "8000000000, 0.001", "9000000000000000, 0.3"})
    void aHugeBinomialIsAsNormalAsTheoryBoundsItToBe(long n, double p) {
        NormalDistribution limit = new NormalDistribution((double) n * p, Math.sqrt((double) n * p * (1 - p)));
        assertFollows(() -> (double) random.nextBinomial(n, p), k -> limit.cumulativeProbability(k + 0.5));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.2, 9.9, 10, 300})
    void aRareEventAmongEightBillionIsPoisson(double mean) {
        PoissonDistribution exact = new PoissonDistribution(mean);
        assertFollows(
                () -> (double) random.nextBinomial(8_000_000_000L, mean / 8e9),
                k -> exact.cumulativeProbability((int) k));
        assertFollows(() -> random.nextPoisson(mean), k -> exact.cumulativeProbability((int) k));
    }

    @Test
    void certainOutcomesAreCertain() {
        assertThat(List.of(
                        random.nextBinomial(0, 0.5), random.nextBinomial(7, 0), random.nextBinomial(8_000_000_000L, 1)))
                .containsExactly(0L, 0L, 8_000_000_000L);
    }

    @Test
    void drawsThatBelongToNeighbouringSubjectsAreUniformAndIndependent() {
        AtomicLong subject = new AtomicLong();
        assertFollows(
                () -> Math.max(
                        random.doubleFor(subject.incrementAndGet(), 3), random.doubleFor(subject.incrementAndGet(), 3)),
                u -> u * u);
        assertFollows(
                () -> Math.max(random.doubleFor(subject.incrementAndGet(), 3), random.doubleFor(subject.get(), 4)),
                u -> u * u);
    }
}
