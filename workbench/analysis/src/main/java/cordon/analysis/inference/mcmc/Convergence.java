package cordon.analysis.inference.mcmc;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.descriptive.rank.Percentile;

/**
 * The rank-normalised split R-hat and effective sample sizes of one quantity (Vehtari, Gelman, Simpson, Carpenter and
 * Bürkner 2021). They are NaN for a quantity that never changes.
 */
public record Convergence(double rhat, double bulk, double tail) {
    /** Takes the draws by chain. */
    public static Convergence of(double[][] chains) {
        double[] all = Arrays.stream(chains).flatMapToDouble(Arrays::stream).toArray();
        if (chains[0].length < 6
                || Arrays.stream(all).allMatch(x -> x == all[0])
                || !Arrays.stream(all).allMatch(Double::isFinite)) {
            return new Convergence(Double.NaN, Double.NaN, Double.NaN);
        }
        Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
        double median = percentile.evaluate(all, 50);
        double[][] scores = normalScores(split(chains));
        double folded = rhat(normalScores(split(map(chains, x -> Math.abs(x - median)))));
        double tail = DoubleStream.of(5, 95)
                .map(percent -> percentile.evaluate(all, percent))
                .map(quantile -> effectiveSize(split(map(chains, x -> x <= quantile ? 1 : 0))))
                .filter(Double::isFinite)
                .min()
                .orElse(Double.NaN);
        return new Convergence(
                Double.isNaN(folded) ? rhat(scores) : Math.max(rhat(scores), folded), effectiveSize(scores), tail);
    }

    private static double[][] map(double[][] chains, DoubleUnaryOperator function) {
        return Arrays.stream(chains)
                .map(chain -> Arrays.stream(chain).map(function).toArray())
                .toArray(double[][]::new);
    }

    private static double[][] split(double[][] chains) {
        int n = chains[0].length;
        return Arrays.stream(chains)
                .flatMap(chain -> Stream.of(Arrays.copyOf(chain, n / 2), Arrays.copyOfRange(chain, n - n / 2, n)))
                .toArray(double[][]::new);
    }

    private static double[][] normalScores(double[][] chains) {
        double[] sorted =
                Arrays.stream(chains).flatMapToDouble(Arrays::stream).sorted().toArray();
        double[] scores = new double[sorted.length];
        NormalDistribution normal = new NormalDistribution();
        for (int from = 0, until = 1; from < sorted.length; until++) {
            if (until == sorted.length || sorted[until] != sorted[from]) {
                // Equal draws share the mean of their ranks.
                double rank = (from + 1 + until) / 2.0;
                Arrays.fill(
                        scores,
                        from,
                        until,
                        normal.inverseCumulativeProbability((rank - 0.375) / (sorted.length + 0.25)));
                from = until;
            }
        }
        return map(chains, x -> scores[Arrays.binarySearch(sorted, x)]);
    }

    private static double rhat(double[][] chains) {
        int n = chains[0].length;
        double within =
                Arrays.stream(chains).mapToDouble(StatUtils::variance).average().orElseThrow();
        return Math.sqrt((between(chains) / within * n + n - 1) / n);
    }

    private static double between(double[][] chains) {
        return StatUtils.variance(
                Arrays.stream(chains).mapToDouble(StatUtils::mean).toArray());
    }

    /** Sums the autocorrelations in pairs, for as long as those are positive and fall (Geyer 1992). */
    private static double effectiveSize(double[][] chains) {
        int n = chains[0].length;
        double[][] centred = Arrays.stream(chains)
                .map(chain -> {
                    double mean = StatUtils.mean(chain);
                    return Arrays.stream(chain).map(x -> x - mean).toArray();
                })
                .toArray(double[][]::new);
        double within = autocovariance(centred, 0) * n / (n - 1);
        double total = autocovariance(centred, 0) + between(chains);
        IntToDoubleFunction correlation = lag -> 1 - (within - autocovariance(centred, lag)) / total;
        double sum = 0;
        double even = 1;
        double pair = 1 + correlation.applyAsDouble(1);
        double least = pair;
        for (int lag = 0; lag < n - 5 && pair > 0; lag += 2) {
            least = Math.min(least, pair);
            sum += least;
            even = correlation.applyAsDouble(lag + 2);
            pair = even + correlation.applyAsDouble(lag + 3);
        }
        double size = (double) n * chains.length;
        return total == 0
                ? Double.NaN
                : size / Math.max(2 * sum - 1 + (pair >= 0 ? even : Math.max(0, even)), 1 / Math.log10(size));
    }

    private static double autocovariance(double[][] centred, int lag) {
        double sum = 0;
        for (double[] chain : centred) {
            for (int i = lag; i < chain.length; i++) {
                sum += chain[i] * chain[i - lag];
            }
        }
        return sum / centred[0].length / centred.length;
    }
}
