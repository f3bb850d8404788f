package cordon.analysis.fit;

import cordon.analysis.search.Memory;
import cordon.analysis.search.Space;
import cordon.engine.Experiment;
import cordon.engine.Gradient;
import cordon.engine.Plan;
import cordon.engine.Variation;
import cordon.engine.problem.InputException;
import cordon.engine.problem.Problem;
import cordon.engine.results.Run;
import cordon.engine.results.Tracked;
import cordon.engine.scenario.Observed;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The likelihood times the prior, as a function of the unknowns' values. Threads may share it. */
final class Posterior {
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

    final List<Unknown> unknowns;
    final List<Observed> observations;
    final Space space;
    final Variation variation;
    final Tracked tracked;
    private final int replicates;
    private final Memory memory;

    Posterior(Experiment experiment, List<Unknown> unknowns, Memory memory) {
        Plan plan = experiment.baseline();
        this.unknowns = unknowns;
        this.observations = plan.scenario().observations();
        this.space = new Space(unknowns.stream().map(Unknown::dimension).toList());
        this.variation = new Variation(
                experiment.file(), plan, unknowns.stream().map(Unknown::address).toList());
        this.tracked = Tracked.of(observations.stream().map(Observed::series).toList());
        this.replicates = Gradient.isPossible(plan) ? 1 : plan.scenario().replicates();
        this.memory = memory;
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
            keepFailure(values);
        }
        synchronized (memory) {
            memory.add("fit.evaluations", 1);
        }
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
                    .logLikelihood(expected[o], plan.scenario().inputs());
        }
        double logPosterior = logLikelihood;
        for (int u = 0; u < values.length; u++) {
            logPosterior += unknowns.get(u).prior().logDensity(values[u]);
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
        List<String> path = unknowns.get(unknown).address().segments();
        for (int o = 0; o < observations.size() && path.get(0).equals("inputs"); o++) {
            for (int side = -1;
                    side <= 1 && path.get(1).equals(observations.get(o).noise().input());
                    side++) {
                double size = Math.max(trial.values[unknown], Fit.LEAST_NOISE) * Math.exp(side * step);
                sums[side + 1] += observations.get(o).logLikelihood(trial.expected[o], Map.of(path.get(1), size));
            }
        }
        return new double[] {(sums[2] - sums[0]) / (2 * step), (2 * sums[1] - sums[0] - sums[2]) / (step * step)};
    }

    /** Forgets the trials so far, which another shard has counted too. */
    void forgetTrials() {
        memory.put("fit.evaluations", 0);
        memory.put("fit.failures", 0);
    }

    /** Adds the trials that one memory has counted to those of another. */
    static void addTrials(Memory from, Memory into) {
        if (from.get("fit.failures") > 0
                && (into.get("fit.failures") == 0
                        || Arrays.compare(from.array("fit.failure", 0), into.array("fit.failure", 0)) < 0)) {
            into.put("fit.failure", from.array("fit.failure", 0));
        }
        into.add("fit.evaluations", from.get("fit.evaluations"));
        into.add("fit.failures", from.get("fit.failures"));
    }

    long evaluations() {
        return (long) memory.get("fit.evaluations");
    }

    long failures() {
        return (long) memory.get("fit.failures");
    }

    /** Returns why one of the trials that failed did. */
    Optional<Problem> failure() {
        try {
            if (failures() > 0) {
                evaluate(memory.array("fit.failure", unknowns.size()));
            }
            return Optional.empty();
        } catch (InputException e) {
            return Optional.of(e.problems().get(0));
        }
    }

    /** Keeps the failure that is first in an order of its own, so that the threads' timing does not decide. */
    private void keepFailure(double[] values) {
        synchronized (memory) {
            if (failures() == 0 || Arrays.compare(values, memory.array("fit.failure", values.length)) < 0) {
                memory.put("fit.failure", values.clone());
            }
            memory.add("fit.failures", 1);
        }
    }
}
