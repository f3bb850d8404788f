package cordon.engine.io.table;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Wording;
import java.time.format.DateTimeFormatter;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The column of a table that says when each row is: by date, by the number of a day, or by week or month. */
public final class TimeColumn {
    private static final Pattern DAY = Pattern.compile("[+-]?\\d{1,7}([.,]0{1,2})?");

    private static final Pattern DATE_HEADER = Pattern.compile("(?i)date.*|.*[ _]date|.*datum|fecha.*|data");

    /** The name of the column that says when each row became known. */
    public static final String AS_OF = "as_of";

    private final DataTable table;
    private final int column;
    private final @Nullable DateTimeFormatter format;
    private final boolean dated;

    private final @Nullable PeriodColumn periods;

    private TimeColumn(
            DataTable table, int column, @Nullable DateTimeFormatter format, @Nullable PeriodColumn periods) {
        this.table = table;
        this.column = column;
        this.format = format;
        this.periods = periods;
        this.dated =
                periods != null || format != null || holdsDates(table, column, null) || holdsDateNumbers(table, column);
    }

    /** Returns the column that the scenario names, or else the one of dates, that named "day", or that of weeks or months. {@code values} are none of those. */
    public static TimeColumn of(DataTable table, TimeKeys keys, Collection<Integer> values) {
        List<Integer> named = keys.columns().stream().map(table::column).toList();
        if (named.size() > 2) {
            throw new InputException(
                    keys.columns().get(2).location(),
                    "\"date\" names one column, or a year and a week or a month",
                    "Write date: NAME, or date: [YEAR, WEEK].");
        }
        if (named.size() == 2) {
            return new TimeColumn(
                    table, named.get(1), null, PeriodColumn.ofPair(table, named.get(0), named.get(1), keys));
        }
        int column = named.isEmpty() ? find(table, keys, values) : named.get(0);
        boolean asDates = keys.format() != null
                || (keys.weeks().isEmpty() && holdsDates(table, column, null))
                || (holdsDates(table, column, null) && !holdsIsoWeeks(table, column))
                || holdsDateNumbers(table, column)
                || table.named("day").contains(column);
        return new TimeColumn(
                table,
                column,
                keys.format(),
                asDates
                        ? null
                        : PeriodColumn.at(table, column, keys, true)
                                .filter(found -> !found.countsDays())
                                .orElse(null));
    }

    /** Returns the column that says when each row became known, if the table has one beside its {@code time}. */
    public static Optional<TimeColumn> asOf(DataTable table, TimeKeys keys, String time) {
        return table.named(AS_OF).stream()
                .filter(column -> !RawTable.sameName(time, AS_OF))
                .findFirst()
                .map(column -> {
                    boolean formatted = table.body().stream()
                            .limit(9)
                            .anyMatch(row -> DateParser.fits(row.cell(column), keys.format()));
                    return new TimeColumn(table, column, formatted ? keys.format() : null, null);
                });
    }

    /** Returns whether its cells are dates or days, as far as the first ones show. */
    public boolean holdsTimes() {
        return dated || holdsDays(table, column);
    }

    public String header() {
        return table.header().cell(column);
    }

    public String cell(RawTable.Row row) {
        return row.cell(column);
    }

    public boolean isMissingIn(RawTable.Row row) {
        return NumberParser.isMissing(cell(row)) || cell(row).equalsIgnoreCase("unknown");
    }

    /** Returns the rows of a line list, with those that lack a date, and without the notes under them. */
    public List<RawTable.Row> cases() {
        return table.body().subList(0, table.rows());
    }

    private static int find(DataTable table, TimeKeys keys, Collection<Integer> valueColumns) {
        Location at = keys.file();
        DateTimeFormatter format = keys.format();
        String file = table.cells().source().name();
        if (table.body().isEmpty()) {
            throw new InputException(
                    table.cells().source().at(table.header().line()),
                    "there are no rows under this header",
                    "The table needs a row for each day.");
        }
        List<Integer> found = IntStream.range(0, table.columns().size())
                .filter(c -> holdsDates(table, c, format)
                        || (DATE_HEADER.matcher(table.columns().get(c)).matches() && holdsDateNumbers(table, c)))
                .boxed()
                .toList();
        List<Integer> asOf = table.named(AS_OF);
        List<Integer> values =
                Stream.concat(valueColumns.stream(), asOf.stream()).toList();
        if (!asOf.isEmpty()
                && (!asOf.containsAll(found)
                        || table.named("day").stream().anyMatch(c -> holdsDays(table, c))
                        || PeriodColumn.find(table, values, keys).isPresent())) {
            found = found.stream().filter(c -> !asOf.contains(c)).toList();
        }
        List<Integer> days =
                found.stream().filter(c -> !holdsIsoWeeks(table, c)).toList();
        found = days.isEmpty() ? found : days;
        if (found.size() > 1) {
            String names = found.stream().map(table.columns()::get).collect(Collectors.joining(", "));
            throw new InputException(
                    at, file + " has several columns of dates: " + names, "Name one with \"date\", beside \"file\".");
        }
        if (found.isEmpty() && table.named("day").isEmpty()) {
            found = PeriodColumn.find(table, values, keys).stream()
                    .map(periods -> periods.column)
                    .toList();
        }
        Optional<String> rival = table.columns().stream()
                .filter(name -> DATE_HEADER.matcher(name).matches() || name.equalsIgnoreCase("month"))
                .findFirst();
        if (found.isEmpty() && rival.isPresent()) {
            throw new InputException(
                    at,
                    "the column " + Wording.quote(rival.get()) + " of " + file
                            + " does not hold dates that Cordon can read",
                    "Say how they are written with date_format. If a column counts the days of the run, name it, as in date: day.");
        }
        found = found.isEmpty() ? table.named("day") : found;
        if (found.size() != 1) {
            throw new InputException(
                    at,
                    file + " has no column of dates, weeks or months, and none named \"day\"",
                    "Name the time column with \"date\", and say how its dates are written with date_format: d MMM yyyy or the like.");
        }
        return found.get(0);
    }

    /**
     * Returns the rows above any notes. A row is a note if no time follows it and it does not begin like one, so a
     * damaged date stays an error. A note that holds a number in one of the value columns is reported.
     */
    public List<RawTable.Row> rows(Collection<Integer> valueColumns, Problems problems) {
        List<RawTable.Row> body = table.body();
        int end = body.size();
        while (end > 0 && isNote(body.get(end - 1))) {
            RawTable.Row note = body.get(--end);
            if (valueColumns.stream().anyMatch(c -> NumberParser.looksNumeric(note.cell(c)))) {
                problems.warn(
                        table.cells().source().at(note.line()),
                        "this row under the table has no " + (dated ? "date" : "day") + ", and is left out",
                        "");
            }
        }
        return body.subList(0, end);
    }

    /** Returns what reads the times. The form of dates is decided from all the rows. */
    public RowTimes times(List<RawTable.Row> all, Problems problems) {
        if (periods != null) {
            return periods.times(all, problems);
        }
        problems.read(
                table.cells().source().name(), (dated ? "time" : "days") + " in the column " + Wording.quote(header()));
        if (!dated) {
            return new EachRow(row -> new RowTime(row, column, null, day(row)), RowTimes.Implied.NOTHING);
        }
        Set<String> seen = new HashSet<>();
        DateParser style = new DateParser(
                table.cells(),
                all.stream()
                        .filter(row -> seen.add(row.cell(column)))
                        .map(row -> new DateParser.Place(row, column))
                        .toList(),
                format,
                problems);
        return new EachRow(
                row -> new RowTime(row, column, style.read(new DateParser.Place(row, column)), 0),
                !all.isEmpty() && DateSyntax.isoWeekShape(cell(all.get(0)))
                        ? RowTimes.Implied.WEEK_OR_ITS_END
                        : RowTimes.Implied.NOTHING);
    }

    private int day(RawTable.Row row) {
        if (!DAY.matcher(row.cell(column)).matches()) {
            throw new InputException(
                    table.cells().at(row, column),
                    Wording.quote(row.cell(column)) + " is not a whole day or a date",
                    "Correct the cell, or say how dates are written with date_format beside \"file\".");
        }
        return Integer.parseInt(row.cell(column).replaceFirst("[.,].*", ""));
    }

    private boolean isNote(RawTable.Row row) {
        String time = row.cell(column);
        boolean beginsLikeTime = time.matches("[+-]?\\d.*")
                && (!time.matches(".*\\p{L}{3}.*") || (row.width() > 1 && time.length() < 20));
        return !beginsLikeTime
                && !DateParser.looksLikeDate(time, format)
                && !PeriodSyntax.hasShape(time)
                && (periods == null || PeriodSyntax.number(time) == 0);
    }

    /** Such numbers could be counts, so they are dates only in a column that is named as the time, or like a date. */
    private static boolean holdsDateNumbers(DataTable table, int column) {
        return !table.body().isEmpty()
                && DateParser.looksLikeDateNumber(table.body().get(0).cell(column));
    }

    private static boolean holdsDates(DataTable table, int column, @Nullable DateTimeFormatter format) {
        // A lone date in a column of remarks does not make it a column of dates.
        List<RawTable.Row> first = table.body().stream()
                .limit(1000)
                .filter(row ->
                        (row.width() > 1 || table.columns().size() == 1) && !NumberParser.isMissing(row.cell(column)))
                .limit(9)
                .toList();
        long dates = first.stream()
                .filter(row -> DateParser.looksLikeDate(row.cell(column), format))
                .count();
        return dates > 0
                && 3 * dates
                        >= Math.min(
                                9,
                                table.body().stream()
                                        .limit(9)
                                        .filter(row -> row.width() > 1)
                                        .count());
    }

    private static boolean holdsDays(DataTable table, int column) {
        return table.body().stream()
                .map(row -> row.cell(column))
                .filter(cell -> !NumberParser.isMissing(cell))
                .limit(9)
                .anyMatch(cell -> DAY.matcher(cell).matches());
    }

    private static boolean holdsIsoWeeks(DataTable table, int column) {
        return table.body().stream().limit(9).anyMatch(row -> DateSyntax.isoWeekShape(row.cell(column)));
    }
}
