package cordon.analysis.filter;

import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Wording;
import cordon.engine.plan.Plan;
import cordon.engine.results.DistributionSummary;
import cordon.engine.results.FilteredSeries;
import cordon.engine.scenario.Scenario;
import cordon.engine.simulation.particles.Collapses;
import cordon.engine.simulation.particles.ParticleFilter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What some particle filters have found.
 *
 * @param estimates each filter's log-likelihood
 * @param effective the effective number of particles on each day with an observation
 * @param stepsPerSecond the particles' steps in a second of one thread
 */
public record FilterResults(
        Scenario scenario,
        int particles,
        List<Double> estimates,
        FilteredSeries series,
        NavigableMap<Integer, Double> effective,
        double stepsPerSecond,
        List<Problem> warnings) {
    public static final int USUAL_PARTICLES = 2000;
    public static final int USUAL_FILTERS = 10;

    /** Filters a plan over all its days, and tells how many more of those it has done. */
    public static FilterResults of(Plan plan, ParticleFilter.Size size, IntConsumer daysDone) {
        plan.requireFixedPolicy();
        ParticleFilter filter = new ParticleFilter(plan.forParticles(), size)
                .showing(plan.columns().all(), daysDone)
                .run();
        return new FilterResults(
                plan.scenario(),
                size.particles(),
                Arrays.stream(filter.logLikelihoods()).boxed().toList(),
                filter.series(),
                filter.collapses().effective(),
                filter.stepsPerSecond(),
                filter.collapses().warning().stream().toList());
    }

    /** Returns the log of the mean of some likelihoods, which are given by their logs. Each is unbiased, and so is their mean. */
    public static double logMean(double[] logs) {
        double highest = Arrays.stream(logs).max().orElseThrow();
        return highest
                + Math.log(Arrays.stream(logs)
                        .map(log -> Math.exp(log - highest))
                        .average()
                        .orElseThrow());
    }

    public double logLikelihood() {
        return logMean(without(-1));
    }

    /** Returns the jackknife's standard error of the log-likelihood, of which one filter has none. */
    public OptionalDouble standardError() {
        int filters = estimates.size();
        if (filters < 2) {
            return OptionalDouble.empty();
        }
        double[] leftOut = IntStream.range(0, filters)
                .mapToDouble(filter -> logMean(without(filter)))
                .toArray();
        return OptionalDouble.of((filters - 1) * DistributionSummary.of(leftOut).sd() / Math.sqrt(filters));
    }

    /** Returns the log-likelihood in words, with how it was found. */
    public String describe() {
        return "Log-likelihood " + String.format(Locale.ROOT, "%,.2f", logLikelihood())
                + describeError()
                + ", from " + Wording.count(estimates.size(), "filter") + " of " + Wording.count(particles, "particle");
    }

    /** Returns the standard error as words to follow the log-likelihood, or nothing for one filter. */
    public String describeError() {
        return standardError().stream()
                .mapToObj(error -> ", with a standard error of " + Wording.figure(error))
                .collect(Collectors.joining());
    }

    /** Returns the effective number of particles below which they collapse. */
    public double collapseLevel() {
        return Collapses.LEAST_SHARE * particles;
    }

    private double[] without(int filter) {
        return IntStream.range(0, estimates.size())
                .filter(other -> other != filter)
                .mapToDouble(estimates::get)
                .toArray();
    }
}
