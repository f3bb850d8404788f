package cordon.api;

import static java.util.Objects.requireNonNull;

import cordon.analysis.sensitivity.SobolIndex;
import cordon.app.TaskOutput;
import cordon.engine.common.problem.Problem;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The Sobol indices of some metrics. {@code sensitivity.csv} also has their intervals. */
public final class SensitivityResults {
    private final cordon.analysis.sensitivity.SensitivityResults results;
    private final List<String> warnings;

    SensitivityResults(TaskOutput<cordon.analysis.sensitivity.SensitivityResults> output) {
        this.results = output.results();
        this.warnings = Problem.lines(output.warnings());
    }

    /** Returns the warnings that the command line would print, each on one line. Show them to your user. */
    public List<String> warnings() {
        return warnings;
    }

    /** Returns the names of the metrics that were analysed. */
    public List<String> metricNames() {
        return List.copyOf(results.byMetric().keySet());
    }

    /**
     * Returns, by address, the share of a metric's variance that each value explains alone.
     *
     * @throws IllegalArgumentException if the metric was not analysed
     */
    public Map<String, Double> firstOrder(String metric) {
        return byAddress(metric, index -> index.first().value());
    }

    /**
     * Returns, by address, the share of a metric's variance that each value explains alone and with the others.
     *
     * @throws IllegalArgumentException if the metric was not analysed
     */
    public Map<String, Double> total(String metric) {
        return byAddress(metric, index -> index.total().value());
    }

    private Map<String, Double> byAddress(String metric, ToDoubleFunction<SobolIndex> share) {
        Variant.indexOf("metric", metric, metricNames());
        List<SobolIndex> indices = requireNonNull(results.byMetric().get(metric));
        Map<String, Double> shares = new LinkedHashMap<>();
        IntStream.range(0, indices.size())
                .forEach(f ->
                        shares.put(results.factors().get(f).address().text(), share.applyAsDouble(indices.get(f))));
        return shares;
    }
}
