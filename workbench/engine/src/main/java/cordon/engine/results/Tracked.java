package cordon.engine.results;

import cordon.engine.scenario.Series;
import cordon.sdk.Description;
import java.util.Collection;
import java.util.List;

/**
 * What a run keeps. Keeping less is faster, and changes none of the numbers that are kept.
 *
 * @param compartments those whose counts are kept, in rising order
 * @param counters those whose entries are kept, numbered as in {@link Series}
 * @param rt whether Rt is computed for each day
 * @param details whether a stepped model's logs and snapshots are kept, in the replicates that its options ask for
 */
public record Tracked(List<Integer> compartments, List<Integer> counters, boolean rt, boolean details) {
    public static Tracked everything(Description model) {
        Tracked series = of(Series.of(model));
        return new Tracked(series.compartments, series.counters, true, true);
    }

    public static Tracked of(Collection<Series> series) {
        return new Tracked(indices(series, true), indices(series, false), false, false);
    }

    private static List<Integer> indices(Collection<Series> series, boolean counts) {
        return series.stream()
                .filter(one -> (one.kind() == Series.Kind.COUNT) == counts)
                .map(Series::index)
                .distinct()
                .sorted()
                .toList();
    }
}
