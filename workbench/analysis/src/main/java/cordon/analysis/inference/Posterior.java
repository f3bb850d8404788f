package cordon.analysis.inference;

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
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The likelihood times the prior, as a function of the unknowns' values. Threads may share it. */
final class Posterior {
    /** Stands in for a noise of 0 where its logarithm is taken. */
    static final double LEAST_NOISE = 1e-6;

    /** Some values, and what the model expects under them: an array for each observed series. */
    static final class Trial {
        final double[] values;
        final Plan plan;
        final double[][] expected;
        final double logLikelihood;
        final double logPosterior;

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

    Posterior(Experiment experiment, List<FittedParameter> parameters, FitState state) {
        Plan plan = experiment.baseline();
        this.scenario = plan.scenario();
        this.hasExactGradient = RunGradient.isPossible(plan);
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
