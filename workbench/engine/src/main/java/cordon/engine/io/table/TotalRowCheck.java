package cordon.engine.io.table;

import cordon.engine.common.problem.Problems;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;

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
     * Warns if a row looks like the total of those that it is added to: by a label that they lack, or since in every sum
     * of three or more rows, one is just what the others add up to.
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
        Optional<Part> found = Optional.empty();
        for (List<Part> parts : sums) {
            if (parts.stream().filter(part -> part.value > 0).count() > 2) {
                double sum = parts.stream().mapToDouble(Part::value).sum();
                Optional<Part> half = parts.stream()
                        .filter(part -> Math.abs(2 * part.value - sum) <= 1e-9 * sum)
                        .findFirst();
                if (half.isEmpty()) {
                    return half;
                }
                found = found.or(() -> half);
            }
        }
        return found;
    }
}
