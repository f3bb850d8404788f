package cordon.engine.results;

import cordon.engine.scenario.Scenario;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Every metric of every replicate of one variant. */
public final class MetricTable {
    private final List<String> groups;
    private final List<String> names;
    private final double[][][] values;

    public MetricTable(Scenario scenario, List<String> names) {
        this.groups = Arrays.stream(scenario.groups().reported())
                .mapToObj(scenario.groups()::name)
                .toList();
        this.names = names;
        this.values = new double[groups.size()][names.size()][scenario.replicates()];
    }

    /** Keeps what {@link Metrics#of} gives for a replicate, counted from 1. */
    public void put(int replicate, double[][] byGroup) {
        for (int g = 0; g < byGroup.length; g++) {
            for (int m = 0; m < names.size(); m++) {
                values[g][m][replicate - 1] = byGroup[g][m];
            }
        }
    }

    public List<String> groups() {
        return groups;
    }

    public List<String> names() {
        return names;
    }

    /** Returns a metric by replicate, if this variant has it and the group. The array must not be changed. */
    public Optional<double[]> get(String group, String metric) {
        return groups.contains(group) && names.contains(metric)
                ? Optional.of(values[groups.indexOf(group)][names.indexOf(metric)])
                : Optional.empty();
    }
}
