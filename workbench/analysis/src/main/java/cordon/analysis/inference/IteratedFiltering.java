package cordon.analysis.inference;

import cordon.analysis.inference.optimize.Optimizer;
import cordon.analysis.inference.optimize.SearchDimension;
import cordon.analysis.inference.state.FitState;
import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Wording;
import cordon.engine.observation.Observation;
import cordon.engine.simulation.particles.ParameterSet;
import cordon.engine.simulation.particles.ParticleFilter;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/**
 * IF2 (Ionides, Nguyen, Atchade, Stoev and King 2015), from several starts. Each particle has its own values, which take random steps and are
 * resampled with it. The steps shrink from one pass over the data to the next, and the swarm settles on the best values.
 */
final class IteratedFiltering extends Optimizer {
    private static final int STARTS = 4;
    private static final int USUAL_PASSES = 60;
    private static final int FEWEST_PARTICLES = 500;

    // Each step makes a plan for each particle, so a long series takes one only now and then.
    private static final int MOST_STEPS_IN_A_PASS = 10;

    // The sd of a whole pass's steps, on the scale of the search.
    private static final double FIRST_SD = 0.4;
    private static final double LAST_SD = 0.03;
    private static final double AVERAGED_SHARE = 0.25;

    private final Posterior posterior;
    private final int particles;
    private final int passes;
    private final int weighings;

    IteratedFiltering(Setup setup, Posterior posterior) {
        super(setup);
        this.posterior = posterior;
        this.particles = Math.max(FEWEST_PARTICLES, posterior.particles());
        this.passes = setup.iterations() > 0 ? setup.iterations() : USUAL_PASSES;
        this.weighings = (int) posterior.observations.stream()
                .map(Observation::data)
                .flatMapToInt(data -> data.usedPoints().map(data::day))
                .distinct()
                .count();
    }

    @Override
    public int members() {
        return STARTS;
    }

    @Override
    public boolean step() {
        int pass = round.asInt();
        return each((start, random) -> {
            FitState.SavedArray swarm = state.array("if2.swarm." + start, 0);
            if (pass == 0) {
                begin(start, (double) start / STARTS, random);
                swarm.set(IntStream.range(0, particles * space.size())
                        .mapToDouble(place -> point(start)[place % space.size()])
                        .toArray());
            } else if (value(start) > Double.NEGATIVE_INFINITY && pass <= passes) {
                filter(start, swarm, pass, random);
            } else if (value(start) > Double.NEGATIVE_INFINITY) {
                keep(start, point(start), posterior.carefulLogDensity(space.values(point(start))));
            }
            return pass <= passes;
        });
    }

    /** Returns why its best values may not be the optimum: another start has not come near them. */
    Optional<String> disagreement() {
        double[] values =
                IntStream.range(0, STARTS).mapToDouble(this::value).sorted().toArray();
        double gap = values[STARTS - 1] - values[STARTS - 2];
        return gap > 2
                ? Optional.of("the best of the starts of if2 is " + Wording.figure(gap)
                        + " log-likelihood units above the next, so there may be better values still")
                : Optional.empty();
    }

    private void filter(int start, FitState.SavedArray swarm, int pass, Random random) {
        int size = space.size();
        int every = (weighings + MOST_STEPS_IN_A_PASS - 1) / MOST_STEPS_IN_A_PASS;
        double sd = FIRST_SD * Math.pow(LAST_SD / FIRST_SD, (pass - 1.0) / Math.max(1, passes - 1));
        double stepSd = sd * Math.sqrt((double) every / weighings);
        AtomicInteger weighed = new AtomicInteger();
        ParticleFilter.Perturbation steps = (values, first) -> {
            if (first || weighed.incrementAndGet() % every == 0) {
                Arrays.setAll(values, p -> {
                    double[] from =
                            first ? Arrays.copyOfRange(swarm.get(), p * size, (p + 1) * size) : values[p].point();
                    return at(space.each(u -> moved(u, from[u], isInitial(u) ? (first ? sd : 0) : stepSd, random)))
                            .orElse(values[p]);
                });
            }
        };
        posterior.counts.countEvaluation();
        try {
            ParticleFilter filter = new ParticleFilter(
                            at(point(start)).orElseThrow(), new ParticleFilter.Size(particles, 1, random.nextLong(), 1))
                    .perturbedBy(steps)
                    .run();
            swarm.set(byPrior(filter.values(), random));
            double[] mean = space.each(u -> IntStream.range(0, particles)
                    .mapToDouble(p -> swarm.get()[p * size + u])
                    .average()
                    .orElseThrow());
            // The mean over the last passes has less of the swarm's own noise.
            double weight = 1 / Math.max(1, Math.ceil(pass - (1 - AVERAGED_SHARE) * passes));
            double[] next = space.each(u -> space.get(u).clamp(point(start)[u] + weight * (mean[u] - point(start)[u])));
            keep(
                    start,
                    at(next).isPresent() ? next : point(start),
                    filter.logLikelihoods()[0] + posterior.logPrior(space.values(next)));
        } catch (InputException everyParticleFailed) {
            posterior.counts.countFailure(space.values(point(start)));
        }
    }

    /** Resamples the swarm by the prior, so that it seeks the posterior's mode as the other optimizers do. */
    private double[] byPrior(List<ParameterSet> swarm, Random random) {
        double[] weights = swarm.stream()
                .mapToDouble(values -> posterior.logPrior(space.values(values.point())))
                .map(log -> Double.isFinite(log) ? log : -Double.MAX_VALUE)
                .toArray();
        double highest = Arrays.stream(weights).max().orElseThrow();
        Arrays.setAll(weights, p -> (p == 0 ? 0 : weights[p - 1]) + Math.exp(weights[p] - highest));
        double offset = random.nextDouble();
        return IntStream.range(0, particles)
                .map(p -> Arrays.binarySearch(weights, (p + offset) / particles * weights[particles - 1]))
                .mapToObj(found -> swarm.get(Math.min(particles - 1, found < 0 ? -found - 1 : found))
                        .point())
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    /** A step beyond a bound is reflected. */
    private double moved(int u, double place, double sd, Random random) {
        SearchDimension scale = space.get(u);
        double next = place + Math.min(1, scale.high() - scale.low()) * sd * random.nextGaussian();
        return scale.clamp(
                next < scale.low() ? 2 * scale.low() - next : next > scale.high() ? 2 * scale.high() - next : next);
    }

    /** An initial count matters on the first day alone, so later steps in it would be noise. */
    private boolean isInitial(int u) {
        return posterior.parameters.get(u).address().withoutRegion().section().equals("initial");
    }

    private Optional<ParameterSet> at(double[] point) {
        try {
            return Optional.of(
                    posterior.variation.at(space.values(point)).withFreeWalks().forParticles(point));
        } catch (InputException impossible) {
            return Optional.empty();
        }
    }
}
