package cordon.analysis.inference;

import cordon.analysis.filter.FilterResults;
import cordon.analysis.inference.optimize.SearchSpace;
import cordon.analysis.inference.state.FitState;
import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Problem;
import cordon.engine.observation.Observation;
import cordon.engine.plan.Experiment;
import cordon.engine.plan.Plan;
import cordon.engine.plan.RunGradient;
import cordon.engine.plan.VariedPlan;
import cordon.engine.results.Run;
import cordon.engine.results.TrackedSeries;
import cordon.engine.scenario.Scenario;
import cordon.engine.simulation.particles.ParticleFilter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/** The likelihood times the prior, as a function of the unknowns' values. Threads may share it. */
final class Posterior {
    /** Stands in for a noise of 0 where its logarithm is taken. */
    static final double LEAST_NOISE = 1e-6;

    private static final int PARTICLES_AT_FIRST = 1000;
    private static final int PREDICTING = 200;

    /** Some values, and what the model expects under them: an array for each observed series. */
    static final class Trial {
        final double[] values;
        final Plan plan;
        final double[][] expected;
        final double logLikelihood;
        final double logPosterior;

        /** With particles: what some of them expect of each value before it is seen, by observation, point and particle. */
        double[][][] predicted = {};

        Trial(double[] values, Plan plan, double[][] expected, double logLikelihood, double logPosterior) {
            this.values = values;
            this.plan = plan;
            this.expected = expected;
            this.logLikelihood = logLikelihood;
            this.logPosterior = logPosterior;
        }

        Map<String, Double> inputs() {
            return plan.scenario().inputs();
        }
    }

    final Scenario scenario;
    final boolean hasExactGradient;
    final List<FittedParameter> parameters;
    final List<Observation> observations;
    final SearchSpace space;
    final FittedWalks walks;
    final VariedPlan variation;
    final TrackedSeries tracked;
    private final int replicates;
    final EvaluationCounts counts;
    private final FitState.SavedNumber particles;

    Posterior(Experiment experiment, FitSettings settings, FitState state) {
        List<FittedParameter> parameters = settings.parameters();
        this.particles = state.number(
                "fit.particles", settings.particles() == FitSettings.AUTO ? PARTICLES_AT_FIRST : settings.particles());
        Plan plan = experiment.baseline();
        this.scenario = plan.scenario();
        this.hasExactGradient = settings.particles() == 0 && RunGradient.isPossible(plan);
        this.parameters = parameters;
        this.walks = new FittedWalks(scenario, parameters);
        this.observations = plan.scenario().observations();
        this.space = new SearchSpace(
                parameters.stream().map(FittedParameter::dimension).toList());
        this.variation = new VariedPlan(
                experiment.file(),
                plan,
                parameters.stream().map(FittedParameter::address).toList());
        this.tracked =
                TrackedSeries.of(observations.stream().map(Observation::series).toList());
        this.replicates = hasExactGradient ? 1 : plan.scenario().replicates();
        this.counts = new EvaluationCounts(state);
    }

    /** Returns the log of the likelihood times the prior, which is negative infinity where the run fails. */
    double logDensity(double[] values) {
        Trial trial = attempt(values, () -> evaluate(values));
        return trial == null ? Double.NEGATIVE_INFINITY : trial.logPosterior;
    }

    /** Returns how many particles estimate the likelihood, or 0 if none do. */
    int particles() {
        return particles.asInt();
    }

    /** Returns how many particles give an estimate that can be reported or compared. */
    int particlesToJudgeBy() {
        return Math.max(FilterResults.USUAL_PARTICLES, particles());
    }

    void useParticles(int count) {
        particles.set(count);
    }

    /** Returns an estimate of {@link #logDensity} by a filter with a seed. Its exponential is unbiased. */
    double estimate(double[] values, long seed) {
        return estimate(values, new ParticleFilter.Size(particles(), 1, seed, 1));
    }

    /** Returns an estimate with little noise, for comparing the ends of several searches. */
    double carefulLogDensity(double[] values) {
        return estimate(values, new ParticleFilter.Size(particlesToJudgeBy(), 5, scenario.seed(), 1));
    }

    double estimate(double[] values, ParticleFilter.Size size) {
        Trial trial = attempt(values, () -> {
            Plan plan = variation.at(values).withFreeWalks();
            double logLikelihood = FilterResults.logMean(
                    new ParticleFilter(plan.forParticles(), size).run().logLikelihoods());
            return new Trial(values, plan, new double[0][], logLikelihood, logLikelihood + logPrior(values));
        });
        return trial == null ? Double.NEGATIVE_INFINITY : trial.logPosterior;
    }

    /** Runs one filter, whose expected values are each the mean of the particles given the observations before it. */
    Trial filtered(double[] values, int count, long seed) {
        Plan plan = variation.at(values).withFreeWalks();
        ParticleFilter filter = new ParticleFilter(plan.forParticles(), new ParticleFilter.Size(count, 1, seed, 1))
                .predicting(PREDICTING)
                .run();
        double[][] expected = Stream.of(filter.predicted())
                .map(points -> Stream.of(points).mapToDouble(StatUtils::mean).toArray())
                .toArray(double[][]::new);
        Trial trial = new Trial(
                values, plan, expected, filter.logLikelihoods()[0], filter.logLikelihoods()[0] + logPrior(values));
        trial.predicted = filter.predicted();
        return trial;
    }

    double logPrior(double[] values) {
        return IntStream.range(0, values.length)
                .mapToDouble(u -> parameters.get(u).prior().logDensity(values[u]))
                .sum();
    }

    /** Counts an evaluation, and returns null if it fails. */
    @Nullable
    Trial attempt(double[] values) {
        return attempt(values, () -> evaluate(values));
    }

    /** Counts an evaluation, and returns null if it fails. */
    @Nullable
    Trial attempt(double[] values, Supplier<Trial> evaluation) {
        Trial trial = null;
        try {
            trial = evaluation.get();
        } catch (InputException failure) {
            counts.countFailure(values);
        }
        counts.countEvaluation();
        return trial != null && Double.isFinite(trial.logPosterior) ? trial : null;
    }

    /** Runs the model, the same replicates every time, or throws the reason why it cannot. */
    Trial evaluate(double[] values) {
        if (particles() > 0) {
            return filtered(values, particles(), scenario.seed());
        }
        Plan plan = variation.at(values);
        double[][] mean = expected(plan.run(1, tracked));
        for (int replicate = 2; replicate <= replicates; replicate++) {
            double[][] more = expected(plan.run(replicate, tracked));
            for (int o = 0; o < mean.length; o++) {
                for (int point = 0; point < mean[o].length; point++) {
                    mean[o][point] += (more[o][point] - mean[o][point]) / replicate;
                }
            }
        }
        return trial(values, plan, mean);
    }

    Trial trial(double[] values, Plan plan, double[][] expected) {
        double logLikelihood = 0;
        for (int o = 0; o < expected.length; o++) {
            logLikelihood += observations
                    .get(o)
                    .likelihood()
                    .logDensity(expected[o], plan.scenario().inputs());
        }
        double logPosterior = logLikelihood + walks.logDensity(plan.scenario().numbers());
        for (int u = 0; u < values.length; u++) {
            logPosterior += parameters.get(u).prior().logDensity(values[u]);
        }
        return new Trial(values, plan, expected, logLikelihood, logPosterior);
    }

    double[][] expected(Run run) {
        double[][] expected = new double[observations.size()][];
        Arrays.setAll(
                expected,
                o -> run.trajectory()
                        .expected(observations.get(o), run.scenario().numbers()));
        return expected;
    }

    /**
     * Returns the slope and the curvature of the log likelihood in the logarithm of an unknown, through the noise that it
     * sets and with the expected values as they are. They are 0 for any other unknown.
     */
    double[] throughNoise(Trial trial, int unknown) {
        double step = 1e-3;
        double[] sums = new double[3];
        List<String> path = parameters.get(unknown).address().segments();
        for (int o = 0; o < observations.size() && path.get(0).equals("inputs"); o++) {
            for (int side = -1;
                    side <= 1 && path.get(1).equals(observations.get(o).noise().input());
                    side++) {
                double size = Math.max(trial.values[unknown], LEAST_NOISE) * Math.exp(side * step);
                sums[side + 1] +=
                        observations.get(o).likelihood().logDensity(trial.expected[o], Map.of(path.get(1), size));
            }
        }
        return new double[] {(sums[2] - sums[0]) / (2 * step), (2 * sums[1] - sums[0] - sums[2]) / (step * step)};
    }

    /** Returns why one of the trials that failed did. */
    Optional<Problem> failure() {
        try {
            counts.failedValues().ifPresent(this::evaluate);
            return Optional.empty();
        } catch (InputException e) {
            return Optional.of(e.problems().get(0));
        }
    }
}
