package cordon.engine.results;

import cordon.engine.model.Series;
import cordon.sdk.Description;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a run keeps. Keeping less is faster, and changes none of the numbers that are kept.
 *
 * @param compartments those whose counts are kept, in rising order
 * @param counters those whose entries are kept, numbered as in {@link Series}
 * @param derived whether the model's derived series are computed for each day
 * @param rt whether Rt is computed for each day
 * @param details whether a stepped model's logs and snapshots are kept, in the replicates that its options ask for
 * @param conditions whether the first replicate keeps what the scripts' conditions compare
 */
public record TrackedSeries(
        List<Integer> compartments,
        List<Integer> counters,
        boolean derived,
        boolean rt,
        boolean details,
        boolean conditions) {
    public TrackedSeries withConditions() {
        return new TrackedSeries(compartments, counters, derived, rt, details, true);
    }

    public static TrackedSeries everything(Description model) {
        return counts(model, true, true);
    }

    /** Returns all of a model's own series, with or without the rest. */
    public static TrackedSeries counts(Description model, boolean rt, boolean details) {
        List<Integer> counters =
                IntStream.rangeClosed(0, model.compartments().size()).boxed().toList();
        return new TrackedSeries(counters.subList(0, counters.size() - 1), counters, true, rt, details, false);
    }

    public static TrackedSeries of(Collection<Series> series) {
        return new TrackedSeries(
                indices(series, true),
                indices(series, false),
                series.stream().anyMatch(one -> one.kind() == Series.Kind.DERIVED),
                series.contains(Series.RT),
                false,
                false);
    }

    private static List<Integer> indices(Collection<Series> series, boolean counts) {
        return series.stream()
                .filter(one -> one.index() != Series.NO_INDEX
                        && one.kind() != Series.Kind.DERIVED
                        && one.kind() != Series.Kind.REPORTED
                        && (one.kind() == Series.Kind.COUNT) == counts)
                .map(Series::index)
                .distinct()
                .sorted()
                .toList();
    }
}
