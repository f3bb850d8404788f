package cordon.analysis.inference;

import cordon.analysis.inference.mcmc.Chains;
import cordon.engine.common.parallel.ParallelInOrder;
import cordon.engine.results.Metrics;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What a sampler drew.
 *
 * @param marginals one for each unknown
 * @param judged those that must converge: all but a whole number that the data leave one value for
 * @param warmup the iterations of each chain before its draws
 */
public record PosteriorSample(
        List<Marginal> marginals,
        Optional<Marginal> r0,
        Marginal logPosterior,
        List<Marginal> judged,
        int warmup,
        int thin,
        int divergences,
        double seconds) {
    static final double MOST_RHAT = 1.01;
    static final double LEAST_ESS = 400;

    static PosteriorSample of(
            Chains chains, UnconstrainedPosterior scale, Posterior posterior, double seconds, int threads) {
        int n = posterior.parameters.size();
        List<double[][]> coordinates =
                IntStream.rangeClosed(0, n).mapToObj(chains::draws).toList();
        boolean hasR0 = posterior
                .variation
                .at(posterior.space.values(posterior.space.start()))
                .r0()
                .isPresent();
        // By chain and draw: the unknowns, the log posterior on their own scale, and R0.
        List<double[][]> rows = ParallelInOrder.list(coordinates.get(0).length, threads, chain -> {
            double[][] draws = new double[coordinates.get(0)[chain].length][];
            Arrays.setAll(draws, draw -> {
                double[] point = posterior.space.each(u -> coordinates.get(u)[chain][draw]);
                double[] values = scale.values(point);
                double[] row = Arrays.copyOf(values, n + 2);
                row[n] = coordinates.get(n)[chain][draw] - scale.logJacobian(point);
                row[n + 1] = hasR0 ? posterior.variation.at(values).r0().orElse(Double.NaN) : Double.NaN;
                return row;
            });
            return draws;
        });
        List<Marginal> all = ParallelInOrder.list(
                n + 2,
                threads,
                column -> new Marginal(
                        column < n
                                ? posterior.parameters.get(column).address().text()
                                : column == n ? "log_posterior" : Metrics.R0,
                        rows.stream()
                                .map(chain -> Arrays.stream(chain)
                                        .mapToDouble(row -> row[column])
                                        .toArray())
                                .toArray(double[][]::new)));
        return new PosteriorSample(
                all.subList(0, n),
                Optional.of(all.get(n + 1)).filter(r0 -> hasR0),
                all.get(n),
                IntStream.range(0, n)
                        .filter(u -> !posterior.parameters.get(u).whole()
                                || !all.get(u).isConstant())
                        .mapToObj(all::get)
                        .toList(),
                chains.warmup(),
                chains.thin(),
                chains.divergences(),
                seconds);
    }

    /** Returns the names of the unknowns whose R-hat, bulk ESS or tail ESS falls short. */
    public List<String> unconverged() {
        return judged.stream()
                .filter(marginal -> marginal.runsAway()
                        || marginal.convergence().tail() < LEAST_ESS
                        || !(marginal.convergence().rhat() < MOST_RHAT
                                && marginal.convergence().bulk() >= LEAST_ESS))
                .map(Marginal::name)
                .toList();
    }

    public boolean converged() {
        return unconverged().isEmpty() && divergences() == 0;
    }

    public double maxRhat() {
        return judged.stream()
                .mapToDouble(marginal -> marginal.convergence().rhat())
                .max()
                .orElse(Double.NaN);
    }

    public double minEss() {
        return judged.stream()
                .mapToDouble(marginal -> marginal.convergence().bulk())
                .min()
                .orElse(Double.NaN);
    }

    /** Returns the smallest tail ESS, which vouches for the ends of the intervals. A few whole values may have none. */
    public double minTailEss() {
        return judged.stream()
                .mapToDouble(marginal -> marginal.convergence().tail())
                .filter(Double::isFinite)
                .min()
                .orElse(Double.NaN);
    }

    /** Returns a row of values for each draw, chain after chain. */
    double[][] rows() {
        List<double[]> columns = marginals.stream().map(Marginal::all).toList();
        return IntStream.range(0, columns.get(0).length)
                .mapToObj(draw ->
                        columns.stream().mapToDouble(column -> column[draw]).toArray())
                .toArray(double[][]::new);
    }
}
