package cordon.engine.io.table;

import cordon.engine.common.problem.Problems;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Knows a row that sums up others, which would count them twice if it were added to them. */
public final class TotalRowCheck {
    private static final Pattern LABEL = Pattern.compile(
            "(?i)(grand )?(totale?|totaal|sum|summe|gesamt|insgesamt)\\b.*|all( (ages|persons|people|sexes|regions|groups))?|both sexes|ambos sexos|todas las edades");

    private TotalRowCheck() {}

    /** A row, and what it adds to a sum. */
    public record Part(RawTable.Row row, double value) {}

    public static boolean isLabel(String cell) {
        return !cell.isEmpty()
                && Character.isLetter(cell.charAt(0))
                && LABEL.matcher(cell).matches();
    }

    /**
     * Warns if a row looks like the total of those that it is added to: by a label that they lack, or since in most
     * sums it is within 2% of what two or more others add up to.
     */
    public static void review(RawTable table, Collection<List<Part>> sums, Problems problems) {
        sums.stream()
                .flatMap(parts -> byLabel(parts).stream())
                .findFirst()
                .or(() -> byValue(sums))
                .ifPresent(total -> problems.warn(
                        table.source().at(total.row.line()),
                        "this row looks like a total, and is added to the rows that it sums up",
                        "If it is one, pick either it or the others with \"where\"."));
    }

    private static Optional<Part> byLabel(List<Part> parts) {
        ToLongFunction<Part> labels =
                part -> part.row.cells().stream().filter(TotalRowCheck::isLabel).count();
        long least = parts.size() < 2
                ? Long.MAX_VALUE
                : parts.stream().mapToLong(labels).min().orElseThrow();
        return parts.stream()
                .filter(part -> parts.size() > 1 && labels.applyAsLong(part) > least)
                .findFirst();
    }

    private static Optional<Part> byValue(Collection<List<Part>> sums) {
        Map<Object, List<Part>> found = new LinkedHashMap<>();
        int telling = 0;
        for (List<Part> parts : sums) {
            double sum = parts.stream().mapToDouble(Part::value).sum();
            telling += sum > 0 ? 1 : 0;
            for (int p = 0; p < parts.size() && parts.get(p).value < sum; p++) {
                Part part = parts.get(p);
                if (Math.abs(2 * part.value - sum) <= 0.02 * (sum - part.value)
                        && parts.stream().filter(other -> other.value > 0).count() > 2) {
                    found.computeIfAbsent(identity(parts, p), key -> new ArrayList<>())
                            .add(part);
                }
            }
        }
        int all = telling;
        return found.values().stream()
                .filter(times -> 2 * times.size() > all)
                .map(times -> times.get(0))
                .findFirst();
    }

    /** Returns what a row is known by in every sum: the words that tell it from the others, or else its place among them. */
    private static Object identity(List<Part> parts, int place) {
        RawTable.Row row = parts.get(place).row;
        return IntStream.range(0, row.width())
                .filter(c -> !NumberParser.looksNumeric(row.cell(c))
                        && !NumberParser.isMissing(row.cell(c))
                        && parts.stream().anyMatch(other -> !other.row.cell(c).equals(row.cell(c))))
                .<Object>mapToObj(row::cell)
                .findFirst()
                .orElse(place);
    }
}
