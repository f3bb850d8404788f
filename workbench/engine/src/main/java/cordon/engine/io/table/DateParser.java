package cordon.engine.io.table;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Wording;
import java.text.ParsePosition;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the dates of one column, or of one header. Their form is decided once, from all of them. */
public final class DateParser {
    static final LocalDate EXCEL_DAY_ZERO = LocalDate.of(1899, 12, 30);
    private static final String ASK =
            "Say how the dates are written, with date_format: 'd/M/yyyy' or the like after the file's name.";

    private static final String SWAPPED =
            "Write them all in one way. If a spreadsheet has changed some, check that it has not swapped their days and months.";

    private final RawTable table;
    private final @Nullable DateTimeFormatter format;
    private final DateSyntax form;
    private final Map<String, LocalDate> known = new HashMap<>();

    /** A cell that should hold a date. */
    record Place(RawTable.Row row, int column) {
        String text() {
            return row.cell(column);
        }
    }

    /** Takes the form that reads the most of these cells, unless the scenario gives a format. */
    DateParser(RawTable table, List<Place> places, @Nullable DateTimeFormatter format, Problems problems) {
        this.table = table;
        this.format = format;
        List<String> cells = places.stream().map(Place::text).distinct().toList();
        this.form = likeliestForm(cells);
        if (format == null
                && form == DateSyntax.DAY_FIRST
                && cells.stream()
                        .allMatch(cell -> (DateSyntax.DAY_FIRST.read(cell) == null)
                                == (DateSyntax.MONTH_FIRST.read(cell) == null))
                && cells.stream()
                        .anyMatch(cell ->
                                !Objects.equals(DateSyntax.DAY_FIRST.read(cell), DateSyntax.MONTH_FIRST.read(cell)))) {
            throw new InputException(
                    table.at(places.get(0).row(), places.get(0).column()),
                    "these dates could have the day or the month first",
                    ASK);
        }
        if (format == null && fitsYearFirst(cells)) {
            throw new InputException(
                    table.at(places.get(0).row(), places.get(0).column()),
                    "these dates could have the year first or last",
                    ASK.replace("d/M/yyyy", "yy-MM-dd"));
        }
        List<Place> typed = places.stream()
                .filter(place -> place.row().typed().get(place.column()))
                .toList();
        if (format != null
                && !typed.isEmpty()
                && typed.size() < places.size()
                && typed.stream()
                        .map(place -> DateSyntax.ISO.read(place.text()))
                        .allMatch(date -> date != null && date.getDayOfMonth() <= 12)) {
            throw new InputException(
                    table.at(typed.get(0).row(), typed.get(0).column()),
                    "the spreadsheet has made a date of this cell, and left others as text",
                    SWAPPED);
        }
        problems.read(table.source().name(), "dates " + (format == null ? form.words() : "by date_format"));
    }

    /** Returns the first of the forms that read the most cells. */
    private static DateSyntax likeliestForm(List<String> cells) {
        DateSyntax likeliest = DateSyntax.ISO;
        long most = 0;
        for (DateSyntax form : DateSyntax.values()) {
            long read = most == cells.size()
                    ? 0
                    : cells.stream().filter(cell -> form.read(cell) != null).count();
            if (read > most) {
                likeliest = form;
                most = read;
            }
        }
        return likeliest;
    }

    /** Returns a reader for a {@code java.time} pattern that refuses dates such as 30 February. */
    public static DateTimeFormatter format(String pattern, Location at) {
        if (pattern.matches(".*[YD].*") || !pattern.contains("M")) {
            throw new InputException(
                    at,
                    Wording.quote(pattern) + " does not mean what it seems to",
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
                    Wording.quote(pattern) + " is not a date pattern",
                    "Write one such as d/M/yyyy, where M is the month.");
        }
    }

    static boolean looksLikeDate(String cell, @Nullable DateTimeFormatter format) {
        return (format != null && parse(cell, format) != null) || DateSyntax.hasShape(cell);
    }

    static boolean fits(String cell, @Nullable DateTimeFormatter format) {
        return format != null && parse(cell, format) != null;
    }

    /** Returns whether a cell could be Excel's number for a date, or one written as 20200314. */
    static boolean looksLikeDateNumber(String cell) {
        return DateSyntax.SERIAL.read(cell) != null || DateSyntax.COMPACT.read(cell) != null;
    }

    /** Refuses a cell of these dates if they have the day and the month in the other order than those of another column. */
    void requireOrderOf(DateParser other, String otherColumn, List<Place> places) {
        Set<DateSyntax> orders = EnumSet.of(DateSyntax.DAY_FIRST, DateSyntax.MONTH_FIRST);
        if (format == null && form != other.form && orders.contains(form) && orders.contains(other.form)) {
            Place odd = places.stream()
                    .filter(place -> other.form.read(place.text()) == null)
                    .findFirst()
                    .orElse(places.get(0));
            throw new InputException(
                    table.at(odd.row(), odd.column()),
                    Wording.quote(odd.text()) + " is not written like the dates under " + Wording.quote(otherColumn)
                            + ", which are " + other.form.words(),
                    SWAPPED);
        }
    }

    LocalDate read(Place place) {
        return known.computeIfAbsent(place.text(), cell -> {
            LocalDate date = format == null ? form.read(cell) : parse(cell, format);
            date = date != null && format == null && form == DateSyntax.SERIAL
                    ? date.plusDays(table.dateShift())
                    : date;
            // A workbook's own dates have no spelling for a format to describe.
            date = date == null && format != null && place.row().typed().get(place.column())
                    ? DateSyntax.ISO.read(cell)
                    : date;
            if (date == null) {
                throw misfit(cell, table.at(place.row(), place.column()));
            }
            return date;
        });
    }

    /** Returns whether dates such as 20-03-14 all fit with the year first too, and then lie closer together. */
    private boolean fitsYearFirst(List<String> cells) {
        ToLongFunction<Function<String, Optional<LocalDate>>> span = reader -> {
            LongSummaryStatistics days = cells.stream()
                    .flatMap(cell -> reader.apply(cell).stream())
                    .mapToLong(LocalDate::toEpochDay)
                    .summaryStatistics();
            return days.getCount() < cells.size() ? Long.MAX_VALUE : days.getMax() - days.getMin();
        };
        return cells.stream().allMatch(cell -> cell.matches("\\d\\d[-/.]\\d\\d?[-/.]\\d\\d"))
                && span.applyAsLong(cell -> Optional.ofNullable(DateSyntax.ISO.read("20" + cell)))
                        < span.applyAsLong(cell -> Optional.ofNullable(form.read(cell)));
    }

    private InputException misfit(String cell, Location at) {
        if (format != null) {
            return new InputException(
                    at,
                    Wording.quote(cell) + " is not a date in the given date_format",
                    "Correct the cell. In a pattern, M is the month and m the minute.");
        }
        // A spreadsheet that expects the other order turns only some of a column into dates, and swaps their parts.
        return Stream.of(DateSyntax.values()).anyMatch(other -> other.read(cell) != null)
                ? new InputException(
                        at,
                        Wording.quote(cell) + " is not written like the other dates here, which are " + form.words(),
                        SWAPPED)
                : new InputException(at, Wording.quote(cell) + " is not a date", "Correct the cell. " + ASK);
    }

    private static @Nullable LocalDate parse(String cell, DateTimeFormatter format) {
        try {
            ParsePosition end = new ParsePosition(0);
            LocalDate date = LocalDate.from(format.parse(cell, end));
            return cell.substring(end.getIndex()).matches("((T|,? +)\\d{1,2}:\\d\\d.*)?") ? date : null;
        } catch (DateTimeException misfit) {
            return null;
        }
    }
}
