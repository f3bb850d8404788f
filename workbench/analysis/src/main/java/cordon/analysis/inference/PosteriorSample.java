package cordon.analysis.inference;

import cordon.analysis.inference.mcmc.Chains;
import cordon.analysis.inference.mcmc.Convergence;
import cordon.engine.common.parallel.ParallelInOrder;
import cordon.engine.results.Metrics;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * What a sampler drew.
 *
 * @param marginals one for each unknown
 * @param judged those that must converge: all but a whole number that the data leave one value for
 * @param worth how many independent draws they are worth, if they are weighted ones and not those of chains
 * @param warmup the iterations of each chain before its draws
 */
public record PosteriorSample(
        List<Marginal> marginals,
        Optional<Marginal> r0,
        Marginal logPosterior,
        List<Marginal> judged,
        OptionalDouble worth,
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
        List<double[][]> rows = ParallelInOrder.list(coordinates.get(0).length, threads, chain -> {
            double[][] draws = new double[coordinates.get(0)[chain].length][];
            Arrays.setAll(draws, draw -> {
                double[] point = posterior.space.each(u -> coordinates.get(u)[chain][draw]);
                double[] row = Arrays.copyOf(scale.values(point), n + 1);
                row[n] = coordinates.get(n)[chain][draw] - scale.logJacobian(point);
                return row;
            });
            return draws;
        });
        List<Marginal> all = marginals(rows, posterior, Convergence::of, threads);
        return new PosteriorSample(
                all.subList(0, n),
                all.stream().skip(n + 1).findFirst(),
                all.get(n),
                IntStream.range(0, n)
                        .filter(u -> !posterior.parameters.get(u).whole()
                                || !all.get(u).isConstant())
                        .mapToObj(all::get)
                        .toList(),
                OptionalDouble.empty(),
                chains.warmup(),
                chains.thin(),
                chains.divergences(),
                seconds);
    }

    /** Deals weighted draws out to so many chains, as the files have them. */
    static PosteriorSample of(LaplaceSampler sampler, int chains, Posterior posterior, int threads) {
        int n = posterior.parameters.size();
        double[][] rows = sampler.rows();
        int length = rows.length / chains;
        List<Marginal> all = marginals(
                IntStream.range(0, chains)
                        .mapToObj(chain -> Arrays.copyOfRange(rows, chain * length, (chain + 1) * length))
                        .toList(),
                posterior,
                draws -> new Convergence(Double.NaN, sampler.worth(), Double.NaN),
                threads);
        return new PosteriorSample(
                all.subList(0, n),
                all.stream().skip(n + 1).findFirst(),
                all.get(n),
                all.subList(0, n),
                OptionalDouble.of(sampler.worth()),
                0,
                1,
                0,
                sampler.seconds());
    }

    /** Takes the unknowns and the log posterior by chain and draw. Returns the marginal of each, and then that of R0 if there is one. */
    private static List<Marginal> marginals(
            List<double[][]> drawn, Posterior posterior, Function<double[][], Convergence> judge, int threads) {
        WeekdayWeights weekdays = new WeekdayWeights(posterior.parameters);
        List<double[][]> chains = drawn.stream()
                .map(chain -> Arrays.stream(chain).map(weekdays::scaled).toArray(double[][]::new))
                .toList();
        int n = posterior.parameters.size();
        boolean hasR0 = posterior
                .variation
                .at(posterior.space.values(posterior.space.start()))
                .r0()
                .isPresent();
        List<double[]> r0 = ParallelInOrder.list(
                hasR0 ? chains.size() : 0,
                threads,
                chain -> Arrays.stream(chains.get(chain))
                        .mapToDouble(row -> posterior
                                .variation
                                .at(Arrays.copyOf(row, n))
                                .r0()
                                .orElse(Double.NaN))
                        .toArray());
        return ParallelInOrder.list(n + (hasR0 ? 2 : 1), threads, column -> {
            double[][] draws = column > n
                    ? r0.toArray(double[][]::new)
                    : chains.stream()
                            .map(chain -> Arrays.stream(chain)
                                    .mapToDouble(row -> row[column])
                                    .toArray())
                            .toArray(double[][]::new);
            String name = column < n
                    ? posterior.parameters.get(column).address().text()
                    : column == n ? "log_posterior" : Metrics.R0;
            return new Marginal(name, draws, judge.apply(draws));
        });
    }

    /** Returns the names of the unknowns whose R-hat, bulk ESS or tail ESS falls short. */
    public List<String> unconverged() {
        return judged.stream()
                .filter(marginal -> marginal.runsAway()
                        || marginal.convergence().tail() < LEAST_ESS
                        || !((worth.isPresent() || marginal.convergence().rhat() < MOST_RHAT)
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
