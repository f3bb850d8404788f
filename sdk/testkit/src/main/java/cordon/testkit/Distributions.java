package cordon.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;

/** Holds random counts to an exact distribution. */
public final class Distributions {
    private Distributions() {}

    /**
     * Fails unless draws fit some probabilities, by Pearson's test. A right sampler fails for one seed in 100,000.
     *
     * @param exact the probability of each outcome from 0 on; an outcome whose probability is 0 must never be drawn
     * @param draws how many to take
     * @param draw gives the outcome of the draw with a number, counted from 1
     */
    public static void assertFits(double[] exact, int draws, java.util.function.IntUnaryOperator draw) {
        assertEquals(1, Arrays.stream(exact).sum(), 1e-6, "the sum of the probabilities");
        int[] seen = new int[exact.length];
        IntStream.rangeClosed(1, draws).map(draw).forEach(outcome -> {
            assertTrue(
                    outcome >= 0 && outcome < exact.length && exact[outcome] > 0,
                    "the outcome " + outcome + " is impossible");
            seen[outcome]++;
        });
        double statistic = 0;
        int bins = 0;
        double expected = 0;
        double observed = 0;
        double remaining = draws;
        for (int outcome = 0; outcome < exact.length; outcome++) {
            expected += exact[outcome] * draws;
            observed += seen[outcome];
            remaining -= exact[outcome] * draws;
            // Rare outcomes are pooled, since the test needs about ten expected in each bin.
            if ((expected >= 10 && remaining >= 10) || outcome == exact.length - 1) {
                statistic += (observed - expected) * (observed - expected) / expected;
                bins++;
                expected = 0;
                observed = 0;
            }
        }
        assertTrue(bins > 1, "there are too few draws, or outcomes, to test anything");
        double limit = new ChiSquaredDistribution(bins - 1).inverseCumulativeProbability(1 - 1e-5);
        assertTrue(
                statistic < limit,
                "chi-squared is " + statistic + " over " + bins + " bins, and should be below " + limit);
    }
}
