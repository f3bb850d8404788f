package cordon.benchmarks;

import cordon.analysis.inference.Fit;
import cordon.analysis.inference.state.FitState;
import cordon.engine.plan.Experiment;
import cordon.engine.plan.PosteriorDraws;
import cordon.engine.plugin.PluginRegistry;
import cordon.engine.scenario.read.ScenarioFile;
import cordon.engine.scenario.read.ValueChange;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;

/** Fits California's influenza admissions by {@code laplace} and by {@code nuts}, and compares their times and their quantiles. */
public final class QuickPosterior {
    private static final double[] PERCENTS = {2.5, 25, 50, 75, 97.5};

    private QuickPosterior() {}

    public static void main(String[] arguments) {
        // The first date warms Java up.
        for (String date : List.of("2024-01-06", "2023-11-04", "2024-01-06", "2024-04-13")) {
            long began = System.nanoTime();
            PosteriorDraws quick = draws(date, "laplace", 500);
            long between = System.nanoTime();
            PosteriorDraws exact = draws(date, "nuts", 500);
            long ended = System.nanoTime();
            PosteriorDraws reference = draws(date, "nuts", 4000);
            System.out.printf(
                    Locale.ROOT,
                    "%s, %d values: laplace %.2f s, %s; nuts %.1f s, %s; %.0f times as fast%n",
                    date,
                    quick.row(0).length,
                    (between - began) / 1e9,
                    distance(quick, reference),
                    (ended - between) / 1e9,
                    distance(exact, reference),
                    (double) (ended - between) / (double) (between - began));
        }
    }

    private static PosteriorDraws draws(String date, String sampler, int draws) {
        ScenarioFile file = ScenarioFile.read(
                Path.of("scenarios/flu-forecast.yaml"),
                PluginRegistry.bundled(),
                Stream.of(
                                "start=2023-09-02",
                                "end=" + date,
                                "as_of=" + date,
                                "fit.sampler=" + sampler,
                                "fit.draws=" + draws,
                                "seed=" + draws)
                        .map(ValueChange::parse)
                        .toList(),
                List.of(BenchmarkDefaults.DATA.resolve("flusight")));
        return new Fit(Experiment.prepare(file), new FitState(), 1).estimate().draws();
    }

    /** Returns how far the quantiles of each value are from those of a long run of NUTS, in its standard deviations. */
    private static String distance(PosteriorDraws drawn, PosteriorDraws reference) {
        DoubleSummaryStatistics gaps = IntStream.range(0, drawn.row(0).length)
                .boxed()
                .flatMapToDouble(value -> {
                    double[] own = column(drawn, value);
                    double[] right = column(reference, value);
                    return Arrays.stream(PERCENTS)
                            .map(percent ->
                                    Math.abs(StatUtils.percentile(own, percent) - StatUtils.percentile(right, percent))
                                            / Math.sqrt(StatUtils.variance(right)));
                })
                .summaryStatistics();
        return String.format(
                Locale.ROOT, "off by %.3f sd on average and %.2f at most", gaps.getAverage(), gaps.getMax());
    }

    private static double[] column(PosteriorDraws draws, int value) {
        return IntStream.range(0, draws.size())
                .mapToDouble(draw -> draws.row(draw)[value])
                .toArray();
    }
}
