package cordon.analysis.inference;

import cordon.engine.common.parallel.ParallelInOrder;
import cordon.engine.common.random.SeededStream;
import cordon.engine.observation.Observation;
import cordon.engine.plan.PosteriorDraws;
import cordon.engine.results.DistributionSummary;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Where new observations of one series would fall, by point, with the noise included. With particles, each is predicted from those before it. */
public record PosteriorPredictive(Observation observed, List<DistributionSummary> spreads) {
    private static final int DRAWS = 1000;
    private static final int FILTERS = 100;
    private static final int FEWEST_PARTICLES = 200;

    /** Predicts from some of a posterior's draws, or from one set of values. */
    static List<PosteriorPredictive> of(Posterior posterior, PosteriorDraws draws, long seed, int threads) {
        boolean filtered = posterior.particles() > 0;
        List<Posterior.Trial> trials = ParallelInOrder.list(
                filtered ? FILTERS : Math.min(DRAWS, draws.size()),
                threads,
                draw -> filtered
                        ? posterior.filtered(
                                draws.of(draw + 1), Math.max(FEWEST_PARTICLES, posterior.particles()), seed + 1 + draw)
                        : posterior.evaluate(draws.of(draw + 1)));
        return ParallelInOrder.list(posterior.observations.size(), threads, o -> {
            Observation observed = posterior.observations.get(o);
            SeededStream random = new SeededStream(seed, o, "predictions");
            List<DistributionSummary> spreads = new ArrayList<>();
            double[] sizes = trials.stream()
                    .mapToDouble(trial -> observed.noise().size(trial.inputs()))
                    .toArray();
            for (int p = 0; p < observed.data().size(); p++) {
                double[] values = new double[DRAWS];
                for (int draw = 0; draw < DRAWS; draw++) {
                    Posterior.Trial trial = trials.get(draw % trials.size());
                    double expected = filtered
                            ? trial.predicted[o][p][random.nextInt(trial.predicted[o][p].length)]
                            : trial.expected[o][p];
                    values[draw] = observed.noise().draw(expected, sizes[draw % sizes.length], random);
                }
                spreads.add(DistributionSummary.of(values));
            }
            return new PosteriorPredictive(observed, spreads);
        });
    }

    /** Returns the share of the observations that are used which lie inside their 95% interval. */
    public static double coverage(List<PosteriorPredictive> predictions) {
        return predictions.stream()
                .flatMapToDouble(prediction -> IntStream.range(0, prediction.spreads.size())
                        .filter(prediction.observed.data()::isUsed)
                        .mapToDouble(p -> prediction.covers(p) ? 1 : 0))
                .average()
                .orElse(Double.NaN);
    }

    public boolean covers(int point) {
        return observed.data().value(point) >= spreads.get(point).q025()
                && observed.data().value(point) <= spreads.get(point).q975();
    }
}
