package cordon.engine.io.table;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Wording;
import java.time.format.DateTimeFormatter;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The column of a table that says when each row is: by date, or by the number of a day. */
public final class TimeColumn {
    private static final Pattern DAY = Pattern.compile("[+-]?\\d{1,7}([.,]0{1,2})?");

    private static final Pattern DATE_HEADER = Pattern.compile("(?i)date.*|.*[ _]date|.*datum|fecha.*|data");

    private final DataTable table;
    private final int column;
    private final @Nullable DateTimeFormatter format;
    private final boolean dated;

    private TimeColumn(DataTable table, int column, @Nullable DateTimeFormatter format) {
        this.table = table;
        this.column = column;
        this.format = format;
        this.dated = format != null || holdsDates(table, column, null) || holdsDateNumbers(table, column);
    }

    /** Returns the column that the scenario names. */
    public static TimeColumn named(DataTable table, String name, Location at, @Nullable DateTimeFormatter format) {
        return new TimeColumn(table, table.column(name, at), format);
    }

    /** Returns the one column of dates, or failing that the one named "day". */
    public static TimeColumn find(DataTable table, Location at, @Nullable DateTimeFormatter format) {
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
        if (found.size() > 1) {
            String names = found.stream().map(table.columns()::get).collect(Collectors.joining(", "));
            throw new InputException(
                    at, file + " has several columns of dates: " + names, "Name one with \"date\", beside \"file\".");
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
                    file + " has no column of dates, and none named \"day\"",
                    "Name the time column with \"date\", and say how its dates are written with date_format: d MMM yyyy or the like.");
        }
        return new TimeColumn(table, found.get(0), format);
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

    /** Returns the time of each row that was picked. The form of dates is decided from all the rows. */
    public List<RowTime> moments(List<RawTable.Row> all, List<RawTable.Row> picked, Problems problems) {
        problems.read(
                table.cells().source().name(),
                (dated ? "time" : "days") + " in the column "
                        + Wording.quote(table.header().cell(column)));
        if (!dated) {
            return picked.stream()
                    .map(row -> new RowTime(row, column, null, day(row)))
                    .toList();
        }
        DateParser style = new DateParser(
                table.cells(),
                all.stream().map(row -> new DateParser.Place(row, column)).toList(),
                format,
                problems);
        return picked.stream()
                .map(row -> new RowTime(row, column, style.read(new DateParser.Place(row, column)), 0))
                .toList();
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
        return !beginsLikeTime && !DateParser.looksLikeDate(time, format);
    }

    /** Such numbers could be counts, so they are dates only in a column that is named as the time, or like a date. */
    private static boolean holdsDateNumbers(DataTable table, int column) {
        return !table.body().isEmpty()
                && DateParser.looksLikeDateNumber(table.body().get(0).cell(column));
    }

    private static boolean holdsDates(DataTable table, int column, @Nullable DateTimeFormatter format) {
        // A lone date in a column of remarks does not make it a column of dates.
        List<RawTable.Row> first =
                table.body().stream().filter(row -> row.width() > 1).limit(9).toList();
        long dates = first.stream()
                .filter(row -> DateParser.looksLikeDate(row.cell(column), format))
                .count();
        return dates > 0 && 3 * dates >= first.size();
    }
}
