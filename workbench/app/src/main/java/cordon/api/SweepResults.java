package cordon.api;

import cordon.app.TaskOutput;
import cordon.engine.common.problem.Problem;
import cordon.engine.io.yaml.Node;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** The main metrics of a sweep, for all groups together. {@code sweep.csv} has every metric of every run. */
public final class SweepResults {
    private final cordon.analysis.sweep.SweepResults results;
    private final List<String> warnings;

    SweepResults(TaskOutput<cordon.analysis.sweep.SweepResults> output) {
        this.results = output.results();
        this.warnings = Problem.lines(output.warnings());
    }

    /** Returns the warnings that the command line would print, each on one line. Show them to your user. */
    public List<String> warnings() {
        return warnings;
    }

    /** Returns how many combinations of values there are. */
    public int points() {
        return results.sweep().points();
    }

    /** Returns the values of a point, counted from 0, by their addresses and as they would be written. */
    public Map<String, String> values(int point) {
        List<Node> values = results.sweep().values(Objects.checkIndex(point, points()));
        Map<String, String> byAddress = new LinkedHashMap<>();
        IntStream.range(0, values.size())
                .forEach(a -> byAddress.put(
                        results.sweep().addresses().get(a).text(), values.get(a).inline()));
        return byAddress;
    }

    /** Returns the names of the metrics that {@link #metric} has, such as {@code total_infections}. */
    public List<String> metricNames() {
        return List.copyOf(results.metrics().keySet());
    }

    /**
     * Returns a metric of a variant at each point, as its mean over the replicates.
     *
     * @param variant {@code baseline} for the unchanged scenario
     * @throws IllegalArgumentException if the sweep has no such variant or metric
     */
    public double[] metric(String variant, String name) {
        Variant.indexOf("metric", name, metricNames());
        var curves = results.of(name);
        var curve = curves.get(Variant.indexOf(
                "variant", variant, curves.stream().map(each -> each.variant()).toList()));
        return IntStream.range(0, points()).mapToDouble(curve::mean).toArray();
    }
}
