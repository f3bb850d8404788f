package cordon.engine.io.table;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Chooses among bands of ages that lie within each other. */
public final class AgeTiling {
    private AgeTiling() {}

    /** Returns the most bands that hold each age once, in rising order. Where no choice does, the bands that overlap all stay. */
    public static List<AgeBand> finest(Collection<AgeBand> bands) {
        List<AgeBand> sorted = bands.stream()
                .sorted(Comparator.comparingInt(AgeBand::from).thenComparingInt(AgeBand::to))
                .toList();
        List<AgeBand> chosen = new ArrayList<>();
        for (int first = 0, next = 0; first < sorted.size(); first = next) {
            int last = sorted.get(first).to();
            for (; next < sorted.size() && sorted.get(next).from() <= last; next++) {
                last = Math.max(last, sorted.get(next).to());
            }
            chosen.addAll(tile(sorted.subList(first, next), last));
        }
        return chosen;
    }

    private static List<AgeBand> tile(List<AgeBand> joined, int last) {
        Map<Integer, List<AgeBand>> upTo = new HashMap<>(Map.of(joined.get(0).from(), List.of()));
        for (AgeBand band : joined) {
            List<AgeBand> before = upTo.get(band.from());
            if (before != null) {
                upTo.merge(
                        band.to() + 1,
                        Stream.concat(before.stream(), Stream.of(band)).toList(),
                        (a, b) -> b.size() > a.size() ? b : a);
            }
        }
        return upTo.getOrDefault(last + 1, joined);
    }
}
