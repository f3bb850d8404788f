package cordon.api;

import cordon.app.TaskOutput;
import cordon.engine.common.problem.Problem;
import java.util.List;
import java.util.Map;

/** What a fit found. Values go by their addresses, as written under {@code fit.parameters}. */
public final class FitResults {
    private final cordon.analysis.inference.FitResults results;
    private final List<String> warnings;

    FitResults(TaskOutput<cordon.analysis.inference.FitResults> output) {
        this.results = output.results();
        this.warnings = Problem.lines(output.warnings());
    }

    /** Returns the warnings that the command line would print, each on one line. Show them to your user. */
    public List<String> warnings() {
        return warnings;
    }

    /** Returns whether the verdict is good. Check this before you use any figure. */
    public boolean isSound() {
        return results.isSound();
    }

    /** Returns what a reader must know before any figure, in a sentence or two. */
    public String verdict() {
        return results.verdict();
    }

    /** Returns the values with the highest posterior density, in the order written. */
    public Map<String, Double> best() {
        return results.bestByAddress();
    }

    /** Returns the log density of the observations under the best values. */
    public double logLikelihood() {
        return results.logLikelihood();
    }

    /**
     * Returns the posterior's draws of a value, chain after chain. There are none if the fit had no sampler.
     *
     * @throws IllegalArgumentException if the value was not fitted
     */
    public double[] draws(String address) {
        int index = Variant.indexOf("fitted value", address, List.copyOf(best().keySet()));
        return results.sampling()
                .map(sample -> sample.marginals().get(index).all())
                .orElse(new double[0]);
    }
}
