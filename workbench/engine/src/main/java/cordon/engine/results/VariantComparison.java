package cordon.engine.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A variant less the baseline, paired over replicates, for the groups and metrics that both have.
 *
 * @param coversBaseline whether the pairs stand for all of the baseline's replicates
 * @param leftOut the baseline's scripts that the variant does not have
 */
public record VariantComparison(
        String variant,
        int pairs,
        boolean coversBaseline,
        boolean coversVariant,
        List<String> leftOut,
        List<Difference> differences) {
    /** One metric in one group. A pair in which either value is missing is left out. */
    public record Difference(String group, String metric, DistributionSummary spread) {}

    /** Pairs the replicates in order. A side that has too few must have no chance in it, and gives its last again. */
    public static List<Difference> differences(MetricTable changed, MetricTable baseline, int pairs) {
        List<Difference> differences = new ArrayList<>();

        for (String group : changed.groups()) {
            for (String metric : changed.names()) {
                double[] after = changed.get(group, metric).orElseThrow();
                double[] before = baseline.get(group, metric).orElse(null);
                if (before != null) {

                    double[] paired = new double[pairs];
                    Arrays.setAll(
                            paired, r -> after[Math.min(r, after.length - 1)] - before[Math.min(r, before.length - 1)]);
                    differences.add(new Difference(group, metric, DistributionSummary.of(paired)));
                }
            }
        }
        return List.copyOf(differences);
    }

    /** Returns the difference in a metric for all groups together, if both have it. */
    public Optional<DistributionSummary> overall(String metric) {
        return in("all", metric);
    }

    /** Returns the difference in a metric for one group, if both have them. */
    public Optional<DistributionSummary> in(String group, String metric) {
        return differences.stream()
                .filter(difference -> difference.group.equals(group) && difference.metric.equals(metric))
                .map(Difference::spread)
                .findFirst();
    }

    /** Returns a sentence that names the scripts which are left out, if any are. */
    Optional<String> remark() {
        return leftOut.isEmpty()
                ? Optional.empty()
                : Optional.of(variant + " runs without the baseline's " + String.join(", ", leftOut) + ".");
    }
}
