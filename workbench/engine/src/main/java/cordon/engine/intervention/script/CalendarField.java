package cordon.engine.intervention.script;

import cordon.engine.common.problem.Suggestion;
import cordon.engine.common.problem.Wording;
import java.time.DayOfWeek;
import java.time.Month;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A part of a date that is counted from 1 and then begins again. It warns of tests that cannot mean what they say. */
public enum CalendarField {
    MONTH("month", 12, "January is 1, and December is 12.", "date.month in 11..2", Month.values()),
    WEEKDAY("weekday", 7, "Monday is 1, and Sunday is 7.", "date.dayOfWeek in 6..1", DayOfWeek.values()),
    DAY_OF_MONTH("day of the month", 31, "The first is 1.", "date.dayOfMonth >= 25 || date.dayOfMonth <= 5"),
    DAY_OF_YEAR("day of the year", 366, "1 January is 1.", "date.dayOfYear >= 330 || date.dayOfYear <= 60");

    private final String noun;
    private final int last;
    private final String numbering;
    private final String goingRound;

    @SuppressWarnings("ImmutableEnumChecker") // The list cannot be changed.
    private final List<String> names;

    CalendarField(String noun, int last, String numbering, String goingRound, Enum<?>... constants) {
        this.noun = noun;
        this.last = last;
        this.numbering = numbering;
        this.goingRound = goingRound;
        this.names = Stream.of(constants).map(Enum::name).toList();
    }

    /** Returns the field of a month or a weekday, and null for any other value. */
    static @Nullable CalendarField of(@Nullable Object value) {
        return value instanceof Month ? MONTH : value instanceof DayOfWeek ? WEEKDAY : null;
    }

    /** Returns the month or the weekday that has a name, in any case, or null. */
    static @Nullable Enum<?> named(String name) {
        String upper = name.toUpperCase(Locale.ROOT);
        return MONTH.names.contains(upper)
                ? Month.valueOf(upper)
                : WEEKDAY.names.contains(upper) ? DayOfWeek.valueOf(upper) : null;
    }

    /** Returns the field whose plain number some code reads, such as {@code date.monthValue}, or null. */
    static @Nullable CalendarField readBy(String code) {
        String path = code.replace(".get", ".").replace("()", "").toLowerCase(Locale.ROOT);
        if (path.endsWith(".monthvalue") || path.endsWith(".month.value")) {
            return MONTH;
        }
        if (path.endsWith(".dayofweek.value")) {
            return WEEKDAY;
        }
        return path.endsWith(".dayofmonth") ? DAY_OF_MONTH : path.endsWith(".dayofyear") ? DAY_OF_YEAR : null;
    }

    /** Returns what the plain number of a field is tested against, after warning of any slip in it. */
    public static @Nullable Object checked(CalendarField field, @Nullable Object tested) {
        field.check(tested, false);
        return tested;
    }

    /** Returns what the plain number of a field is looked up in. Only a map has keys to check. */
    public static @Nullable Object checkedKeys(CalendarField field, @Nullable Object table) {
        return table instanceof Map ? checked(field, table) : table;
    }

    List<String> names() {
        return names;
    }

    /** Returns the number of a month or a weekday that is given as itself, by name or by number. */
    double number(@Nullable Object value) {
        if (value instanceof Number number) {
            return number.doubleValue();
        }
        String name = String.valueOf(value).toUpperCase(Locale.ROOT);
        if (!names.contains(name)) {
            throw new ScriptException(
                    "the calendar has no " + Wording.quote(String.valueOf(value)), Suggestion.among(name, names));
        }
        return names.indexOf(name) + 1;
    }

    /** Warns of numbers that the field never has, and of a range that is written downwards unless it goes round. */
    void check(@Nullable Object tested, boolean goesRound) {
        Span span = Span.of(tested);
        if (span != null) {
            check(span, goesRound);
        } else if (tested instanceof Number number) {
            double value = number.doubleValue();
            if (value < 1 || value > last || value != Math.rint(value)) {
                ScriptContext.warnHere("no " + noun + " has the number " + Wording.number(value), numbering);
            }
        } else if (tested instanceof Collection<?> listed) {
            listed.forEach(item -> check(item, goesRound));
        } else if (tested instanceof Map<?, ?> table) {
            check(table.keySet(), goesRound);
        }
    }

    private void check(Span span, boolean goesRound) {
        // A range of days may well reach past the month's or the year's end.
        if (!names.isEmpty()) {
            check(span.openFrom() ? null : span.from(), goesRound);
            check(span.openTo() ? null : span.to(), goesRound);
        }
        if (!goesRound
                && span.from() instanceof Number from
                && span.to() instanceof Number to
                && from.doubleValue() > to.doubleValue()) {
            ScriptContext.warnHere(
                    "this range is written downwards, and holds from " + Wording.number(to.doubleValue()) + " to "
                            + Wording.number(from.doubleValue()),
                    "If that is meant, put the smaller number first. To go round, write as in: " + goingRound);
        }
    }
}
