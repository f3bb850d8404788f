package cordon.engine.data;

import cordon.engine.problem.InputException;
import cordon.engine.problem.Location;
import cordon.engine.problem.Words;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the dates of one column. Whether the day or the month comes first is decided from the whole column. */
public final class DateStyle {
    private static final String TIME = "(?:[T ]\\d{1,2}:\\d\\d.*)?";
    private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})([-/.])(\\d{1,2})\\2(\\d{1,2})" + TIME);
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d{1,2})([-/.])(\\d{1,2})\\2(\\d{4}|\\d\\d)" + TIME);
    private static final Pattern DAY_AND_NAME =
            Pattern.compile("(\\d{1,2})[-/. ]+(\\p{L}{3,9})[-/., ]+(\\d{4}|\\d\\d)" + TIME);
    private static final Pattern NAME_AND_DAY = Pattern.compile("(\\p{L}{3,9})[. ]+(\\d{1,2})[, ]+(\\d{4})" + TIME);
    private static final Pattern AS_NUMBER =
            Pattern.compile("([2-6]\\d{4})(?:[.,]\\d+)?|((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)");
    private static final LocalDate EXCEL_DAY_ZERO = LocalDate.of(1899, 12, 30);
    private static final String ASK =
            "Say how the dates are written, with date_format: d/M/yyyy or the like beside \"file\".";

    private DateStyle() {}

    /** Returns a reader for a {@code java.time} pattern that refuses dates such as 30 February. */
    public static DateTimeFormatter format(String pattern, Location at) {
        if (pattern.matches(".*[YD].*") || !pattern.contains("M")) {
            throw new InputException(
                    at,
                    Words.quote(pattern) + " does not mean what it seems to",
                    "In a pattern, d is the day, M the month and y the year, as in dd/MM/yyyy.");
        }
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
                || YEAR_LAST.matcher(cell).matches()
                || withMonthName(cell) != null;
    }

    /** Returns whether a cell could be Excel's number for a date, or one written as 20200314. */
    static boolean looksLikeDateNumber(String cell) {
        return AS_NUMBER.matcher(cell).matches();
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
        if (other.matches()) {
            return date(other.group(4), other.group(dayFirst ? 3 : 1), other.group(dayFirst ? 1 : 3));
        }
        Matcher number = AS_NUMBER.matcher(cell);
        if (number.matches()) {
            return number.group(1) != null
                    ? EXCEL_DAY_ZERO.plusDays(Integer.parseInt(number.group(1)))
                    : date(number.group(2), number.group(3), number.group(4));
        }
        return withMonthName(cell);
    }

    private static @Nullable LocalDate withMonthName(String cell) {
        Matcher dayFirst = DAY_AND_NAME.matcher(cell);
        Matcher found = dayFirst.matches() ? dayFirst : NAME_AND_DAY.matcher(cell);
        if (!found.matches()) {
            return null;
        }
        int nameAt = dayFirst.matches() ? 2 : 1;
        String name = found.group(nameAt).toUpperCase(Locale.ROOT);
        return Stream.of(Month.values())
                .filter(month -> month.name().startsWith(name))
                .findFirst()
                .map(month -> date(found.group(3), Integer.toString(month.getValue()), found.group(3 - nameAt)))
                .orElse(null);
    }

    private static @Nullable LocalDate date(String year, String month, String day) {
        // Two-digit years turn at 1969, as in POSIX.
        int century = year.length() == 4 ? 0 : Integer.parseInt(year) >= 69 ? 1900 : 2000;
        try {
            return LocalDate.of(century + Integer.parseInt(year), Integer.parseInt(month), Integer.parseInt(day));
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
