package cordon.api;

import cordon.app.TaskOutput;
import cordon.engine.common.problem.Problem;
import java.util.List;
import java.util.Map;

/** What a search for a policy found. {@code trials.csv} has every trial. */
public final class SearchResults {
    private final cordon.analysis.policy.SearchResults results;
    private final List<String> warnings;

    SearchResults(TaskOutput<cordon.analysis.policy.SearchResults> output) {
        this.results = output.results();
        this.warnings = Problem.lines(output.warnings());
    }

    /** Returns the warnings that the command line would print, each on one line. Show them to your user. */
    public List<String> warnings() {
        return warnings;
    }

    /** Returns whether the best values meet the limits, on fresh seeds too. Check this before you use any figure. */
    public boolean isSound() {
        return results.isSound();
    }

    /** Returns what a reader must know before any figure, in a sentence or two. */
    public String verdict() {
        return results.verdict();
    }

    /** Returns the best values by their addresses. There are none if no trial meets the limits. */
    public Map<String, Double> best() {
        return results.best().meetsLimits() ? results.values() : Map.of();
    }

    /** Returns what was made least or greatest, under the best values. It is NaN if no trial meets the limits. */
    public double value() {
        return results.best().meetsLimits() ? results.best().value() : Double.NaN;
    }
}
