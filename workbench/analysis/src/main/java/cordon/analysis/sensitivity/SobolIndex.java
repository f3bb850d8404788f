package cordon.analysis.sensitivity;

import cordon.engine.common.parallel.ParallelInOrder;
import cordon.engine.common.random.SeededStream;
import cordon.engine.results.DistributionSummary;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The shares of a quantity's variance that one address explains, alone and with the others. NaN if there is none. */
public record SobolIndex(Estimate first, Estimate total) {
    private static final int RESAMPLES = 500;

    /** A value with its 95% bootstrap interval. */
    public record Estimate(double value, double low, double high) {
        /** Returns this for people, as "0.25 (0.23 to 0.27)". */
        public String describe() {
            return Double.isNaN(value)
                    ? ""
                    : hundredths(value) + " (" + hundredths(low) + " to " + hundredths(high) + ")";
        }

        private static String hundredths(double share) {
            return String.format(Locale.ROOT, "%.2f", Math.round(100 * share) / 100.0);
        }
    }

    /**
     * Estimates each address's indices: the first by Saltelli and others (2010), and the total by Jansen (1999).
     *
     * @param runs for each point, the value at A, that at B, and that at A with each address in turn taken from B
     */
    static List<SobolIndex> of(double[] runs, int addresses, long seed, int threads) {
        int points = runs.length / (addresses + 2);
        double[] all = estimate(runs, addresses, point -> point);
        List<double[]> resampled = ParallelInOrder.list(RESAMPLES, threads, resample -> {
            SeededStream random = new SeededStream(seed, resample, "bootstrap");
            return estimate(runs, addresses, point -> random.nextInt(points));
        });
        IntFunction<Estimate> estimate = i -> {
            DistributionSummary spread = DistributionSummary.of(
                    resampled.stream().mapToDouble(indices -> indices[i]).toArray());
            return new Estimate(all[i], spread.q025(), spread.q975());
        };
        return IntStream.range(0, addresses)
                .mapToObj(a -> new SobolIndex(estimate.apply(a), estimate.apply(addresses + a)))
                .toList();
    }

    /** Returns the first-order indices, and then the total ones, from the points that are picked. */
    private static double[] estimate(double[] runs, int addresses, IntUnaryOperator pick) {
        int width = addresses + 2;
        int points = runs.length / width;
        double[] sums = new double[2 * addresses];
        double[] changes = new double[addresses];
        // Values are taken from the first, and later from their mean, so that a large level costs no precision.
        double origin = points == 0 ? 0 : runs[0];
        double sum = 0;
        double squares = 0;
        for (int point = 0; point < points; point++) {
            int at = pick.applyAsInt(point) * width;
            double a = runs[at] - origin;
            double b = runs[at + 1] - origin;
            sum += a + b;
            squares += a * a + b * b;
            for (int i = 0; i < addresses; i++) {
                double change = runs[at + 2 + i] - runs[at];
                changes[i] += change;
                sums[i] += b * change;
                sums[addresses + i] += change * change / 2;
            }
        }
        double mean = sum / (2 * points);
        double variance = squares / (2 * points) - mean * mean;
        // What varies by less than this is rounding.
        boolean varies = Math.sqrt(variance) > 1e-10 * Math.abs(mean + origin);
        Arrays.setAll(
                sums,
                i -> varies ? (sums[i] - (i < addresses ? mean * changes[i] : 0)) / points / variance : Double.NaN);
        return sums;
    }
}
