package cordon.engine.results;

import cordon.engine.common.problem.Wording;
import cordon.engine.model.Groups;
import cordon.engine.model.Series;
import cordon.sdk.Description;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a variant averts of one harm, in words. A negative figure means more of the harm.
 *
 * @param harm such as "Deaths"
 * @param share of the baseline's total; empty if that is 0
 * @param interval that of 95% of the paired runs; empty for a single pair
 */
public record AvertedHarm(String variant, String harm, String figure, String share, String interval) {
    /** Returns the infections and each of the model's outcomes, for each variant. */
    public static List<AvertedHarm> of(ExperimentResults results) {
        return of(results, Groups.ALL);
    }

    /** Returns the same for a part of the baseline's people. */
    public static List<AvertedHarm> of(ExperimentResults results, int part) {
        VariantResult baseline = results.baseline();
        Description model = baseline.scenario().description();
        Map<String, String> harms = new LinkedHashMap<>(Map.of("infections", "Infections"));
        harms.putAll(model.outcomes());
        List<AvertedHarm> rows = new ArrayList<>();
        for (VariantComparison comparison : results.comparisons()) {
            harms.forEach((name, label) -> comparison
                    .in(baseline.scenario().strata().label(part), "total_" + name)
                    .ifPresent(change -> {
                        double[] totals = baseline.mean().series(Series.named("cum_" + name, model), part);
                        double total = totals[totals.length - 1];

                        rows.add(new AvertedHarm(
                                comparison.variant(),
                                label,
                                Wording.figure(-change.mean()),
                                total == 0 || !comparison.coversBaseline()
                                        ? ""
                                        : Wording.percent(-change.mean() / total),
                                comparison.pairs() == 1
                                        ? ""
                                        : Wording.figure(-change.q975()) + " to " + Wording.figure(-change.q025())));
                    }));
        }
        return rows;
    }
}
