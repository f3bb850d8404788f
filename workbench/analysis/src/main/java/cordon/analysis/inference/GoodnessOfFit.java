package cordon.analysis.inference;

import cordon.engine.common.parallel.ParallelInOrder;
import cordon.engine.common.random.SeededStream;
import cordon.engine.model.Series;
import cordon.engine.observation.Noise;
import cordon.engine.observation.Observation;
import cordon.engine.observation.Reporting;
import cordon.engine.scenario.Method;
import cordon.engine.scenario.Scenario;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Whether a fitted model could have given its data, which a sampler's convergence does not say.
 *
 * @param residuals of each observed series that is in the likelihood, at the best values
 * @param findings where it could not, the worst first
 * @param suggestions what to try, if there are findings
 */
public record GoodnessOfFit(List<Residuals> residuals, List<String> findings, List<String> suggestions) {
    private static final int MOST_NAMED = 3;
    private static final int REPLICATES = 59;

    static GoodnessOfFit of(Posterior posterior, Posterior.Trial best, int threads) {
        SeededStream random = new SeededStream(posterior.scenario.seed(), 0, "residuals");
        List<Residuals> residuals = residuals(
                posterior, best, random, o -> posterior.observations.get(o).data()::value);
        List<Misfit> found = Misfit.candidates(residuals).stream()
                .filter(Misfit::isBeyondChance)
                .sorted(Comparator.comparingDouble(Misfit::rank))
                .toList();
        double bar = found.isEmpty() || posterior.particles() > 0 || posterior.scenario.method() instanceof Method.Ode
                ? 1
                : worstOfOwnRuns(posterior, best, threads);
        List<Misfit> misfits =
                found.stream().filter(misfit -> misfit.rank() < bar).toList();
        Set<List<Object>> named = new HashSet<>();
        return new GoodnessOfFit(
                residuals,
                misfits.stream()
                        .filter(misfit -> named.add(List.of(misfit.series(), misfit.isOneSided())))
                        .map(misfit -> misfit.describe(posterior.scenario))
                        .toList(),
                misfits.stream()
                        .flatMap(misfit -> suggestions(misfit, posterior))
                        .distinct()
                        .toList());
    }

    public boolean fitsData() {
        return findings.isEmpty();
    }

    /** Returns the second part of a fit's verdict. */
    String verdict() {
        return fitsData()
                ? "The model fits the data."
                : "The model does NOT fit the data: "
                        + String.join("; ", findings.subList(0, Math.min(MOST_NAMED, findings.size())))
                        + (findings.size() > MOST_NAMED ? "; and " + (findings.size() - MOST_NAMED) + " more" : "")
                        + ". Try "
                        + String.join(", or ", suggestions.subList(0, Math.min(MOST_NAMED, suggestions.size()))) + ".";
    }

    private static List<Residuals> residuals(
            Posterior posterior, Posterior.Trial best, SeededStream random, IntFunction<IntToDoubleFunction> values) {
        return IntStream.range(0, best.expected.length)
                .mapToObj(o -> new Residuals(
                        posterior.observations.get(o),
                        values.apply(o),
                        best.expected[o],
                        point -> best.predicted.length == 0
                                ? new double[] {best.expected[o][point]}
                                : best.predicted[o][point],
                        best.inputs(),
                        random))
                .filter(series -> series.size() > 0)
                .toList();
    }

    /** A random model's own runs stray from their mean, so the data must look worse than all of some that it has not been fitted on. */
    private static double worstOfOwnRuns(Posterior posterior, Posterior.Trial best, int threads) {
        return Collections.min(ParallelInOrder.list(REPLICATES, threads, r -> {
            double[][] run =
                    posterior.expected(best.plan.run(posterior.scenario.replicates() + 1 + r, posterior.tracked));
            SeededStream random = new SeededStream(posterior.scenario.seed(), 1 + r, "residuals");
            List<Residuals> simulated = residuals(posterior, best, random, o -> {
                Noise noise = posterior.observations.get(o).noise();
                return point -> noise.draw(run[o][point], noise.size(best.inputs()), random);
            });
            return Misfit.candidates(simulated).stream()
                    .mapToDouble(Misfit::rank)
                    .reduce(1, Math::min);
        }));
    }

    /** Returns what may mend a misfit, among what is not in use. */
    private static Stream<String> suggestions(Misfit misfit, Posterior posterior) {
        Observation observed = misfit.series().observed();
        Scenario scenario = posterior.scenario;
        Noise noise = observed.noise();
        Optional<Reporting> reporting = scenario.reportings().stream()
                .filter(any -> any.counted().equals(observed.model().series()))
                .findFirst();
        boolean noiseIsFitted = posterior.parameters.stream()
                .anyMatch(unknown ->
                        noise.input() != null && unknown.address().segments().equals(List.of("inputs", noise.input())));
        boolean counts = observed.data().survey().isEmpty();
        List<String> ideas = new ArrayList<>();
        if (observed.series().kind() == Series.Kind.NEW
                && scenario.calendar().start() != null
                && reporting.filter(any -> !any.weekdays().isEmpty()).isEmpty()
                && misfit.series().differsByWeekday()) {
            ideas.add("weekdays: fit");
        }
        if (misfit.kind() == Misfit.Kind.TOO_NARROW && noise.kind() == Noise.Kind.POISSON) {
            ideas.add("noise: negative-binomial");
        }
        if (!misfit.isOneSided() && noise.kind() != Noise.Kind.POISSON && !noiseIsFitted && counts) {
            ideas.add("fitting the noise's " + (noise.kind() == Noise.Kind.NORMAL ? "sd" : "overdispersion")
                    + " as an input");
        }
        if (misfit.kind() == Misfit.Kind.TOO_WIDE && ideas.isEmpty()) {
            ideas.add("counts that have not been smoothed or simulated");
        }
        if (misfit.isOneSided()
                && counts
                && reporting.filter(any -> !any.delay().amounts().isEmpty()).isEmpty()) {
            ideas.add("a delay");
        }
        if (misfit.isOneSided() || ideas.isEmpty()) {
            ideas.add("one more period in a rate's schedule, fitted, a little before those dates");
        }
        if (misfit.isOneSided()
                && counts
                && reporting.filter(any -> !any.shares().isEmpty()).isEmpty()) {
            ideas.add("a share for reporting");
        }
        return ideas.stream();
    }
}
