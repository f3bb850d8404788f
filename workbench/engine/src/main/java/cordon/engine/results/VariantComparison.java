package cordon.engine.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A variant less the baseline, paired over the replicates, groups and metrics that both have.
 *
 * @param pairs how many replicates both have
 */
public record VariantComparison(String variant, int pairs, List<Difference> differences) {
    /** One metric in one group. A pair in which either value is missing is left out. */
    public record Difference(String group, String metric, DistributionSummary spread) {}

    public static VariantComparison of(String variant, MetricTable changed, MetricTable baseline) {
        List<Difference> differences = new ArrayList<>();
        int pairs = 0;
        for (String group : changed.groups()) {
            for (String metric : changed.names()) {
                double[] after = changed.get(group, metric).orElseThrow();
                double[] before = baseline.get(group, metric).orElse(null);
                if (before != null) {
                    pairs = Math.min(after.length, before.length);
                    double[] paired = new double[pairs];
                    Arrays.setAll(paired, r -> after[r] - before[r]);
                    differences.add(new Difference(group, metric, DistributionSummary.of(paired)));
                }
            }
        }
        return new VariantComparison(variant, pairs, List.copyOf(differences));
    }

    /** Returns the difference in a metric for all groups together, if both have it. */
    public Optional<DistributionSummary> overall(String metric) {
        return differences.stream()
                .filter(difference -> difference.group.equals("all") && difference.metric.equals(metric))
                .map(Difference::spread)
                .findFirst();
    }
}
