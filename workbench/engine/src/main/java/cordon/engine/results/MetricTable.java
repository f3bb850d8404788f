package cordon.engine.results;

import cordon.engine.model.Strata;
import cordon.engine.scenario.Scenario;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Every metric of every replicate of one variant. */
public final class MetricTable {
    private final Map<Strata.Label, Integer> rows = new LinkedHashMap<>();
    private final Map<String, Integer> columns = new HashMap<>();
    private final List<String> names;
    private final double[][][] values;

    public MetricTable(Scenario scenario, List<String> names) {
        Arrays.stream(scenario.strata().reported())
                .forEach(part -> rows.put(scenario.strata().label(part), rows.size()));
        for (int m = 0; m < names.size(); m++) {
            columns.putIfAbsent(names.get(m), m);
        }
        this.names = names;
        this.values = new double[rows.size()][names.size()][scenario.replicates()];
    }

    /** Keeps what {@link Metrics#of} gives for a replicate, counted from 1. */
    public void put(int replicate, double[][] byPart) {
        for (int g = 0; g < byPart.length; g++) {
            for (int m = 0; m < names.size(); m++) {
                values[g][m][replicate - 1] = byPart[g][m];
            }
        }
    }

    public Set<Strata.Label> parts() {
        return Collections.unmodifiableSet(rows.keySet());
    }

    public List<String> names() {
        return names;
    }

    /** Returns a metric of a group in all regions, as {@link #get(Strata.Label, String)} does. */
    public Optional<double[]> get(String group, String metric) {
        return get(new Strata.Label("all", group), metric);
    }

    /** Returns a metric by replicate, if this variant has it and the part. The array must not be changed. */
    public Optional<double[]> get(Strata.Label part, String metric) {
        Integer row = rows.get(part);
        Integer column = columns.get(metric);
        return row == null || column == null ? Optional.empty() : Optional.of(values[row][column]);
    }
}
