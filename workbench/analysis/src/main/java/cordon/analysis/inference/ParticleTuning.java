package cordon.analysis.inference;

import cordon.engine.common.parallel.ParallelInOrder;
import cordon.engine.common.random.SeededStream;
import cordon.engine.results.DistributionSummary;
import cordon.engine.simulation.particles.ParticleFilter;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Readies particle Metropolis at the best values: how many particles it takes, and how wide its first steps are. */
record ParticleTuning(Posterior posterior, int threads) {
    // Doucet, Pitt, Deligiannidis and Kohn (2015) find the sampler most efficient near this sd of the estimate.
    private static final double WANTED_SD = 1.2;
    private static final int FEWEST = 20;
    private static final int MOST = 50_000;
    private static final int FILTERS = 60;

    /** Returns the particles that give the estimate an sd near the wanted one. Its variance is about one over their number. */
    int particles(double[] values) {
        int count = 200;
        for (int round = 0; round < 3; round++) {
            ParticleFilter.Size size = new ParticleFilter.Size(
                    count, 1, new SeededStream(posterior.scenario.seed(), round, "tuning").nextLong(), 1);
            double[] estimates = ParallelInOrder.list(
                            FILTERS,
                            threads,
                            f -> posterior.estimate(
                                    values, new ParticleFilter.Size(size.particles(), 1, size.seed() + f, 1)))
                    .stream()
                    .mapToDouble(Double::doubleValue)
                    .toArray();
            double factor = Math.pow(DistributionSummary.of(estimates).sd() / WANTED_SD, 2);
            count = (int) Math.max(
                    FEWEST, Math.min(MOST, Math.ceil(count * (factor < 8 ? Math.max(factor, 0.25) : 8))));
        }
        return count;
    }

    /** Returns a covariance, row by row, from how far each coordinate alone can go before the density has fallen by about 2. */
    double[] covariance(UnconstrainedPosterior scale, double[] centre) {
        ToDoubleFunction<double[]> density = point -> posterior.estimate(
                        scale.values(point),
                        new ParticleFilter.Size(
                                Math.max(500, 4 * posterior.particles()), 1, posterior.scenario.seed(), 1))
                + scale.logJacobian(point);
        double top = density.applyAsDouble(centre);
        List<Double> reaches = ParallelInOrder.list(centre.length, threads, u -> {
            DoubleUnaryOperator moved =
                    by -> density.applyAsDouble(posterior.space.each(v -> centre[v] + (v == u ? by : 0)));
            double reach = 2 * scale.unit(u);
            while (reach > 1e-3 * scale.unit(u)
                    && !(top - (moved.applyAsDouble(reach) + moved.applyAsDouble(-reach)) / 2 < 4)) {
                reach /= 2;
            }
            return reach;
        });
        return IntStream.range(0, centre.length * centre.length)
                .mapToDouble(entry ->
                        entry % (centre.length + 1) == 0 ? Math.pow(reaches.get(entry / centre.length) / 2, 2) : 0)
                .toArray();
    }
}
