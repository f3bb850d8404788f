package cordon.analysis.inference;

import cordon.analysis.inference.state.FitState;
import java.util.Arrays;
import java.util.Optional;

/** How many sets of values a fit has tried, and how many of those failed. Threads may share it. */
final class EvaluationCounts {
    private final FitState.SavedNumber evaluations;
    private final FitState.SavedNumber failures;
    private final FitState.SavedArray failedValues;

    EvaluationCounts(FitState state) {
        evaluations = state.number("fit.evaluations");
        failures = state.number("fit.failures");
        failedValues = state.array("fit.failure", 0);
    }

    synchronized void countEvaluation() {
        evaluations.add(1);
    }

    void countFailure(double[] values) {
        countFailures(1, values);
    }

    long evaluations() {
        return (long) evaluations.get();
    }

    long failures() {
        return (long) failures.get();
    }

    /** Returns the values of one of the trials that failed. */
    Optional<double[]> failedValues() {
        return failures() == 0 ? Optional.empty() : Optional.of(failedValues.get());
    }

    void add(EvaluationCounts other) {
        evaluations.add(other.evaluations.get());
        other.failedValues().ifPresent(values -> countFailures(other.failures.get(), values));
    }

    void reset() {
        evaluations.set(0);
        failures.set(0);
    }

    /** Keeps the values that are first in an order of their own, so that the threads' timing does not decide. */
    private synchronized void countFailures(double count, double[] values) {
        if (failures() == 0 || Arrays.compare(values, failedValues.get()) < 0) {
            failedValues.set(values.clone());
        }
        failures.add(count);
    }
}
