package cordon.engine.io.table;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Wording;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rows of a table as numbers, dates and text. A column is read when it is first asked for, so a fault in another does no harm. */
public final class TypedTable {
    private final DataTable table;
    private final List<RawTable.Row> rows;
    private final @Nullable DateTimeFormatter dateFormat;
    private final Problems problems = new Problems();
    private final Map<Integer, DateParser> dateColumns = new TreeMap<>();
    private final Map<Integer, List<@Nullable Object>> columns = new HashMap<>();

    public TypedTable(DataTable table, List<RawTable.Row> rows, @Nullable DateTimeFormatter dateFormat) {
        this.table = table;
        this.rows = rows;
        this.dateFormat = dateFormat;
    }

    /** Returns where a row is in its file. */
    public Location at(int row) {
        return table.cells().source().at(rows.get(row).line());
    }

    public int size() {
        return rows.size();
    }

    public List<String> columns() {
        return table.columns();
    }

    public boolean has(String column) {
        return !table.named(column).isEmpty();
    }

    /** Returns a {@link Double}, a {@link LocalDate} or a text, or null for a missing value. A missing column is reported where it was asked for. */
    public synchronized @Nullable Object cell(int row, String column, Supplier<Location> askedAt) {
        List<Integer> found = table.named(column);
        return columns.computeIfAbsent(
                        found.size() == 1 ? found.get(0) : table.column(column, askedAt.get()), this::read)
                .get(row);
    }

    /** Returns the rows that were known on a day: by their {@code as_of}, or else by the earliest of their dates and their {@code day}. */
    public TypedTable knownOn(int day, ToIntFunction<LocalDate> days, Location askedAt) {
        List<Integer> timed = IntStream.range(0, columns().size())
                .filter(column ->
                        table.named("day").contains(column) || rows.stream().anyMatch(row -> isDate(row.cell(column))))
                .boxed()
                .toList();
        return new TypedTable(
                table,
                IntStream.range(0, size())
                        .filter(row -> {
                            Object stated = has(TimeColumn.AS_OF) ? cell(row, TimeColumn.AS_OF, () -> askedAt) : null;
                            if (stated instanceof String text) {
                                throw new InputException(
                                        at(row),
                                        Wording.quote(text) + " under as_of is not a date or a day",
                                        "Write when the row became known.");
                            }
                            return (stated == null
                                                    ? timed.stream()
                                                            .map(column -> columns.computeIfAbsent(column, this::read)
                                                                    .get(row))
                                                    : Stream.of(stated))
                                            .mapToDouble(time -> time instanceof LocalDate date
                                                    ? days.applyAsInt(date)
                                                    : time instanceof Double number ? number : Double.NaN)
                                            .filter(Double::isFinite)
                                            .min()
                                            .orElse(day)
                                    <= day;
                        })
                        .mapToObj(rows::get)
                        .toList(),
                dateFormat);
    }

    /** Returns the doubts about the columns that have been read. */
    public synchronized List<Problem> warnings() {
        return problems.warnings();
    }

    private List<@Nullable Object> read(int column) {
        List<String> present = table.body().stream()
                .map(row -> row.cell(column))
                .filter(cell -> !NumberParser.isMissing(cell))
                .toList();
        // Codes such as 001 are names, and "none" or "NA" among names is a name too.
        boolean names = present.stream().anyMatch(cell -> cell.matches("0\\d+") && !isDate(cell))
                || (!present.isEmpty() && present.stream().noneMatch(cell -> isDate(cell) || isNumber(cell)));
        DateParser dates = present.stream().anyMatch(this::isDate) ? dates(column) : null;
        if (dates != null) {
            dateColumns.forEach((earlier, others) ->
                    dates.requireOrderOf(others, columns().get(earlier), places(IntStream.of(column))));
            dateColumns.put(column, dates);
        }
        List<@Nullable Object> values = new ArrayList<>();
        for (RawTable.Row row : rows) {
            String cell = row.cell(column);
            values.add(
                    cell.isEmpty()
                            ? null
                            : names
                                    ? cell
                                    : NumberParser.isMissing(cell)
                                            ? null
                                            : dates != null && isDate(cell)
                                                    ? dates.read(new DateParser.Place(row, column))
                                                    : isNumber(cell) ? (Object) number(row, column) : cell);
        }
        table.describe(rows, problems);
        return values;
    }

    private double number(RawTable.Row row, int column) {
        String cell = row.cell(column);
        return cell.endsWith("%")
                ? new BigDecimal(cell.replace("%", "").replace(',', '.').strip())
                        .movePointLeft(2)
                        .doubleValue()
                : table.number(row, column).orElseThrow();
    }

    /** The rows that are left out, and then the other columns, may tell whether the day or the month comes first. */
    private DateParser dates(int column) {
        try {
            return new DateParser(table.cells(), places(IntStream.of(column)), dateFormat, problems);
        } catch (InputException inDoubt) {
            return new DateParser(
                    table.cells(), places(IntStream.range(0, columns().size())), dateFormat, problems);
        }
    }

    private List<DateParser.Place> places(IntStream among) {
        return among.boxed()
                .flatMap(column -> table.body().stream().map(row -> new DateParser.Place(row, column)))
                .filter(place -> isDate(place.text()))
                .toList();
    }

    private boolean isDate(String cell) {
        return DateParser.looksLikeDate(cell, dateFormat);
    }

    private static boolean isNumber(String cell) {
        return NumberParser.looksNumeric(cell.replace('\u2212', '-')) || cell.matches("[+-]?\\d+([.,]\\d+)?\\s?%");
    }
}
