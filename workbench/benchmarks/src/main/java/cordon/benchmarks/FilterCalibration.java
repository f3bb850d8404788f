package cordon.benchmarks;

import cordon.analysis.inference.Fit;
import cordon.analysis.inference.state.FitState;
import cordon.engine.model.Groups;
import cordon.engine.model.Series;
import cordon.engine.plan.Experiment;
import cordon.engine.plan.Plan;
import cordon.engine.plan.PosteriorDraws;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.RandomDataGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.stat.inference.ChiSquareTest;

/**
 * Simulation-based calibration (Talts and others 2018) of a fit with particles. Each data set is made from values that are drawn from the prior.
 * If the posterior is right, the rank of the true value among its draws is uniform.
 */
public final class FilterCalibration {
    private static final int DATA_SETS = 200;
    private static final int BINS = 10;
    private static final List<String> FITTED = List.of("beta", "gamma");
    private static final double[][] BOUNDS = {{0.3, 1.5}, {0.1, 0.5}};

    private FilterCalibration() {}

    public static void main(String[] arguments) {
        RandomDataGenerator random = new RandomDataGenerator(new Well19937c(1));
        long[][] ranks = new long[FITTED.size()][BINS];
        int[] covered = new int[FITTED.size()];
        for (int set = 1; set <= DATA_SETS; set++) {
            double[] truth = Stream.of(BOUNDS)
                    .mapToDouble(bounds -> random.nextUniform(bounds[0], bounds[1]))
                    .toArray();
            PosteriorDraws draws = new Fit(simulated(truth, set, random), new FitState(), 2)
                    .estimate()
                    .draws();
            for (int u = 0; u < truth.length; u++) {
                int value = u;
                double below = (double) IntStream.range(0, draws.size())
                                .filter(draw -> draws.row(draw)[value] < truth[value])
                                .count()
                        / (draws.size() + 1);
                ranks[u][(int) (below * BINS)]++;
                covered[u] += below >= 0.025 && below < 0.975 ? 1 : 0;
            }
        }
        double[] even = DoubleStream.generate(() -> (double) DATA_SETS / BINS)
                .limit(BINS)
                .toArray();
        for (int u = 0; u < ranks.length; u++) {
            System.out.printf(
                    Locale.ROOT,
                    "%s: ranks %s, p = %.2f; the 95%% interval holds %d of %d%n",
                    FITTED.get(u),
                    Arrays.toString(ranks[u]),
                    new ChiSquareTest().chiSquareTest(even, ranks[u]),
                    covered[u],
                    DATA_SETS);
        }
    }

    private static Experiment simulated(double[] truth, int set, RandomDataGenerator random) {
        Plan plan = BenchmarkDefaults.own("village", "beta=" + truth[0], "gamma=" + truth[1])
                .baseline();
        double[] infections = plan.run(set)
                .trajectory()
                .series(Series.named("new_infections", plan.scenario().description()), Groups.ALL);
        String values = IntStream.range(1, infections.length)
                .mapToObj(day -> day + ": " + (infections[day] == 0 ? 0 : random.nextPoisson(0.8 * infections[day])))
                .collect(Collectors.joining(", ", "{", "}"));
        return BenchmarkDefaults.own(
                "village",
                "seed=" + (1 + set),
                "observations={series: new_infections, reporting: 0.8, values: " + values + "}",
                "fit.parameters={beta: " + Arrays.toString(BOUNDS[0]) + ", gamma: " + Arrays.toString(BOUNDS[1]) + "}");
    }
}
