package cordon.engine.intervention.script;

import groovy.lang.IntRange;
import groovy.lang.NumberRange;
import groovy.lang.Range;
import java.math.BigDecimal;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** All that lies between two numbers, dates, months or weekdays, with its ends in the order written. */
record Span(@Nullable Object from, @Nullable Object to, boolean openFrom, boolean openTo) {
    /** Returns a span as it is, one of Groovy's ranges as it was written, and null for any other value. */
    static @Nullable Span of(@Nullable Object value) {
        if (!(value instanceof Range<?> range) || range.isEmpty()) {
            return value instanceof Span span ? span : null;
        }
        Object first = range.isReverse() ? range.getTo() : range.getFrom();
        Object last = range.isReverse() ? range.getFrom() : range.getTo();
        if (!(range instanceof IntRange whole)) {
            // Only its text tells which of its ends are open.
            String written = range instanceof NumberRange ? range.inspect() : "";
            return new Span(first, last, written.contains("<.."), written.contains("..<"));
        }
        // Groovy has moved each open end inwards by one.
        int step = range.isReverse() ? -1 : 1;
        boolean openFrom = Boolean.FALSE.equals(whole.getInclusiveLeft());
        boolean openTo = Boolean.FALSE.equals(whole.getInclusiveRight());
        return new Span(
                (Integer) first - (openFrom ? step : 0), (Integer) last + (openTo ? step : 0), openFrom, openTo);
    }

    boolean holds(@Nullable Object value) {
        double afterFrom = ScriptComparisons.order(value, from);
        double afterTo = ScriptComparisons.order(value, to);
        if ((openFrom && afterFrom == 0) || (openTo && afterTo == 0)) {
            return false;
        }
        boolean downwards = afterFrom < afterTo;
        if (downwards && CalendarField.of(value) != null) {
            return afterFrom >= 0 || afterTo <= 0;
        }
        if (value instanceof LocalDate && ScriptComparisons.date(from).isAfter(ScriptComparisons.date(to))) {
            ScriptContext.warnHere(
                    "this range is written downwards, and holds from " + to + " to " + from,
                    "Check the years, and put the earlier date first.");
        }
        return afterFrom * afterTo <= 0;
    }

    /** Returns the numbers from one end to the other in steps. Decimals keep the last step from falling short. */
    NumberRange by(Number step) {
        return new NumberRange(decimal(from), decimal(to), decimal(step), !openFrom, !openTo);
    }

    private static BigDecimal decimal(@Nullable Object number) {
        return new BigDecimal(String.valueOf(number));
    }
}
