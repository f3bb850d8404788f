package cordon.engine.results;

import cordon.engine.model.Strata;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A variant less the baseline, paired over replicates, for the parts and metrics that both have.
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
    /** One metric in one part. A pair in which either value is missing is left out. */
    public record Difference(Strata.Label part, String metric, DistributionSummary spread) {}

    /** Pairs the replicates in order. A side that has too few must have no chance in it, and gives its last again. */
    public static List<Difference> differences(MetricTable changed, MetricTable baseline, int pairs) {
        List<Difference> differences = new ArrayList<>();

        for (Strata.Label part : changed.parts()) {
            for (String metric : changed.names()) {
                double[] after = changed.get(part, metric).orElseThrow();
                double[] before = baseline.get(part, metric).orElse(null);
                if (before != null) {

                    double[] paired = new double[pairs];
                    Arrays.setAll(
                            paired, r -> after[Math.min(r, after.length - 1)] - before[Math.min(r, before.length - 1)]);
                    differences.add(new Difference(part, metric, DistributionSummary.of(paired)));
                }
            }
        }
        return List.copyOf(differences);
    }

    /** Returns the difference in a metric for everyone, if both have it. */
    public Optional<DistributionSummary> overall(String metric) {
        return in(Strata.Label.ALL, metric);
    }

    /** Returns the difference in a metric for one part, if both have them. */
    public Optional<DistributionSummary> in(Strata.Label part, String metric) {
        return differences.stream()
                .filter(difference -> difference.part.equals(part) && difference.metric.equals(metric))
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
