package cordon.analysis.policy;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Problem;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * One set of values that a search has tried.
 *
 * @param means those of the goal's quantities over the replicates; NaN if the run failed
 * @param excess how far they lie outside the limits
 */
public record SearchTrial(
        List<Double> values,
        List<Double> means,
        double excess,
        List<Problem> remarks,
        Optional<InputException> failure) {
    /** Returns the mean of the goal's aim. */
    public double value() {
        return means.get(0);
    }

    public boolean meetsLimits() {
        return excess == 0 && Double.isFinite(value());
    }

    /** Returns an order in which the better come first: within the limits by their aim, and then by their excess. */
    static Comparator<SearchTrial> order(SearchGoal goal) {
        return Comparator.<SearchTrial, Boolean>comparing(trial -> !Double.isFinite(trial.value()))
                .thenComparingDouble(SearchTrial::excess)
                .thenComparingDouble(trial -> goal.maximize() ? -trial.value() : trial.value());
    }

    double[] point() {
        return values.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
