package cordon.api;

import cordon.app.TaskOutput;
import cordon.engine.common.problem.Problem;
import java.util.List;
import java.util.OptionalDouble;

/** What some particle filters found. {@code filtered.csv} has the filtered state. */
public final class FilterResults {
    private final cordon.analysis.filter.FilterResults results;
    private final List<String> warnings;

    FilterResults(TaskOutput<cordon.analysis.filter.FilterResults> output) {
        this.results = output.results();
        this.warnings = Problem.lines(output.warnings());
    }

    /** Returns the warnings that the command line would print, each on one line. Show them to your user. */
    public List<String> warnings() {
        return warnings;
    }

    /** Returns the log of the mean of the filters' likelihoods. It is likely too low if a warning tells of a collapse. */
    public double logLikelihood() {
        return results.logLikelihood();
    }

    /** Returns the standard error of the log-likelihood, of which one filter has none. */
    public OptionalDouble standardError() {
        return results.standardError();
    }
}
