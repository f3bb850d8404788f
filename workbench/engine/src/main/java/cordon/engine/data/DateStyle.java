package cordon.engine.data;

import cordon.engine.problem.InputException;
import cordon.engine.problem.Location;
import cordon.engine.problem.Words;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the dates of one column. Whether the day or the month comes first is decided from the whole column. */
public final class DateStyle {
    private static final String TIME = "(?:[T ]\\d{1,2}:\\d\\d.*)?";
    private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})([-/.])(\\d{1,2})\\2(\\d{1,2})" + TIME);
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d{1,2})([-/.])(\\d{1,2})\\2(\\d{4}|\\d\\d)" + TIME);
    private static final String ASK =
            "Say how the dates are written, with date_format: d/M/yyyy or the like beside \"file\".";

    private DateStyle() {}

    /** Returns a reader for a {@code java.time} pattern that refuses dates such as 30 February. */
    public static DateTimeFormatter format(String pattern, Location at) {
        try {
            return new DateTimeFormatterBuilder()
                    .parseCaseInsensitive()
                    .appendPattern(pattern)
                    .parseDefaulting(ChronoField.ERA, 1)
                    .toFormatter(Locale.ENGLISH)
                    .withResolverStyle(ResolverStyle.STRICT);
        } catch (IllegalArgumentException e) {
            throw new InputException(
                    at,
                    Words.quote(pattern) + " is not a date pattern",
                    "Write one such as d/M/yyyy, where M is the month.");
        }
    }

    static boolean looksLikeDate(String cell, @Nullable DateTimeFormatter format) {
        return (format != null && parse(cell, format) != null)
                || YEAR_FIRST.matcher(cell).matches()
                || YEAR_LAST.matcher(cell).matches();
    }

    /** Returns the date of each row. */
    static List<LocalDate> read(Cells table, List<Cells.Row> rows, int column, @Nullable DateTimeFormatter format) {
        List<@Nullable LocalDate> dates = new ArrayList<>();
        List<@Nullable LocalDate> monthFirst = new ArrayList<>();
        for (Cells.Row row : rows) {
            dates.add(format == null ? guess(row.cell(column), true) : parse(row.cell(column), format));
            monthFirst.add(format == null ? guess(row.cell(column), false) : null);
        }
        int misfits = Collections.frequency(dates, null);
        if (misfits > Collections.frequency(monthFirst, null)) {
            dates = monthFirst;
        } else if (misfits == 0 && !monthFirst.contains(null) && !dates.equals(monthFirst)) {
            throw new InputException(
                    table.at(rows.get(0), column), "these dates could have the day or the month first", ASK);
        }
        if (dates.contains(null)) {
            Cells.Row row = rows.get(dates.indexOf(null));
            throw new InputException(
                    table.at(row, column),
                    Words.quote(row.cell(column)) + " is not a date"
                            + (format == null ? "" : " in the given date_format"),
                    "Correct the cell. " + (format == null ? ASK : "In a pattern, M is the month and m the minute."));
        }
        return dates.stream().map(Objects::requireNonNull).toList();
    }

    private static @Nullable LocalDate guess(String cell, boolean dayFirst) {
        Matcher iso = YEAR_FIRST.matcher(cell);
        if (iso.matches()) {
            return date(iso.group(1), iso.group(3), iso.group(4));
        }
        Matcher other = YEAR_LAST.matcher(cell);
        if (!other.matches()) {
            return null;
        }
        String year = other.group(4);
        // Two-digit years turn at 1969, as in POSIX.
        String century = year.length() == 4 ? "" : Integer.parseInt(year) >= 69 ? "19" : "20";
        return date(century + year, other.group(dayFirst ? 3 : 1), other.group(dayFirst ? 1 : 3));
    }

    private static @Nullable LocalDate date(String year, String month, String day) {
        try {
            return LocalDate.of(Integer.parseInt(year), Integer.parseInt(month), Integer.parseInt(day));
        } catch (DateTimeException noSuchDate) {
            return null;
        }
    }

    private static @Nullable LocalDate parse(String cell, DateTimeFormatter format) {
        try {
            return LocalDate.parse(cell, format);
        } catch (DateTimeParseException misfit) {
            return null;
        }
    }
}
