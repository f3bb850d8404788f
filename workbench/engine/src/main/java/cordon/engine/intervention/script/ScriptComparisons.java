package cordon.engine.intervention.script;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Suggestion;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.yaml.Scalar;
import groovy.lang.Closure;
import groovy.lang.IntRange;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.codehaus.groovy.runtime.InvokerHelper;
import org.codehaus.groovy.runtime.ScriptBytecodeAdapter;
import org.codehaus.groovy.runtime.typehandling.DefaultTypeTransformation;
import org.jspecify.annotations.Nullable;

/**
 * The comparisons of scripts, which compiled scripts call by name. A date compares with text, and an undefined number
 * is neither less nor greater than any other. Left to Groovy, 0 / 0 would exceed every threshold.
 */
public final class ScriptComparisons {
    private ScriptComparisons() {}

    public static boolean less(@Nullable Object a, @Nullable Object b) {
        return order(a, b) < 0;
    }

    public static boolean lessOrEqual(@Nullable Object a, @Nullable Object b) {
        return order(a, b) <= 0;
    }

    public static boolean greater(@Nullable Object a, @Nullable Object b) {
        return order(a, b) > 0;
    }

    public static boolean greaterOrEqual(@Nullable Object a, @Nullable Object b) {
        return order(a, b) >= 0;
    }

    public static boolean equal(@Nullable Object a, @Nullable Object b) {
        return (isOrdered(a, b) || isOrdered(b, a)) ? order(a, b) == 0 : DefaultTypeTransformation.compareEqual(a, b);
    }

    public static boolean unequal(@Nullable Object a, @Nullable Object b) {
        return !equal(a, b);
    }

    /** Returns what is to equal the day, unless it lies between two days. */
    public static @Nullable Object wholeDay(@Nullable Object value) {
        if (value instanceof Number number && Math.abs(number.doubleValue() % 1) > 0) {
            throw ScriptException.notWholeDays("what equals day", number.doubleValue());
        }
        return value;
    }

    public static boolean isIn(@Nullable Object item, @Nullable Object items) throws Throwable {
        if (items instanceof Case span) {
            return span.isCase(item);
        }
        if (item instanceof Number && items instanceof groovy.lang.Range<?> range && !range.isEmpty()) {
            boolean open = range instanceof IntRange whole && Boolean.FALSE.equals(whole.getInclusiveRight());
            return greaterOrEqual(item, range.getFrom())
                    && (open ? less(item, ScriptArithmetic.plus(range.getTo(), 1)) : lessOrEqual(item, range.getTo()));
        }
        if ((item instanceof LocalDate || item instanceof Number || item instanceof Enum)
                && items instanceof Collection<?> listed) {
            return listed.stream().anyMatch(other -> equal(item, other));
        }
        return (isOrdered(item, items) && !(items instanceof Closure || items instanceof Class || items instanceof Map))
                ? equal(item, items)
                : ScriptBytecodeAdapter.isCase(item, items);
    }

    public static Object contains(Object items, @Nullable Object item) throws Throwable {
        return items instanceof Collection
                ? isIn(item, items)
                : InvokerHelper.invokeMethod(items, "contains", new Object[] {item});
    }

    /** What can follow {@code case}. */
    public interface Case {
        boolean isCase(@Nullable Object value) throws Throwable;
    }

    public static Case asCase(@Nullable Object label) {
        return value -> isIn(value, label);
    }

    /** Returns all that lies between two numbers or dates. */
    public static Case span(@Nullable Object from, @Nullable Object to, boolean openFrom, boolean openTo) {
        return value -> order(value, from) * order(value, to) <= 0
                && !(openFrom && equal(value, from))
                && !(openTo && equal(value, to));
    }

    /** Returns a date as the key that a map has for it, which may be its text. */
    public static @Nullable Object key(@Nullable Object table, @Nullable Object date) {
        return date instanceof LocalDate && table instanceof Map<?, ?> map
                ? map.keySet().stream()
                        .filter(key -> isDate(key) && equal(date, key))
                        .<Object>map(key -> key)
                        .findFirst()
                        .orElse(date)
                : date;
    }

    public static boolean isNotIn(@Nullable Object item, @Nullable Object items) throws Throwable {
        return !isIn(item, items);
    }

    /** Returns a date, or the one that a text spells. */
    static LocalDate date(@Nullable Object value) {
        if (value instanceof LocalDate date) {
            return date;
        }
        try {
            return new Scalar(String.valueOf(value), true, Location.of("")).date("this");
        } catch (InputException e) {
            throw new ScriptException(
                    Wording.quote(String.valueOf(value)) + " is not a date",
                    value instanceof Number ? "For the number of the day, use day." : "Write one as '2020-03-14'.");
        }
    }

    static boolean isDate(@Nullable Object value) {
        return value instanceof LocalDate
                || (value instanceof CharSequence text && new Scalar(text.toString(), true, Location.of("")).isDate());
    }

    private static boolean isOrdered(@Nullable Object a, @Nullable Object b) {
        return (a instanceof LocalDate && b != null)
                || (isOfCalendar(a) && (b instanceof Number || b instanceof CharSequence))
                || (a instanceof Number && (b instanceof Number || isDate(b)));
    }

    private static boolean isOfCalendar(@Nullable Object value) {
        return value instanceof java.time.Month || value instanceof java.time.DayOfWeek;
    }

    /** Returns a month or a day of the week, given as one, by name or by number, counted from 1. */
    private static double number(@Nullable Object value, Enum<?> like) {
        if (value instanceof Number number) {
            return number.doubleValue();
        }
        List<String> names = Stream.of(like.getDeclaringClass().getEnumConstants())
                .map(Enum::name)
                .toList();
        String name = String.valueOf(value).toUpperCase(Locale.ROOT);
        if (!names.contains(name)) {
            throw new ScriptException(
                    "the calendar has no " + Wording.quote(String.valueOf(value)), Suggestion.among(name, names));
        }
        return names.indexOf(name) + 1;
    }

    /** Returns a number whose sign says which is greater, or NaN. */
    private static double order(@Nullable Object a, @Nullable Object b) {
        if (a instanceof Number x && b instanceof Number y) {
            return x.doubleValue() == y.doubleValue() ? 0 : x.doubleValue() - y.doubleValue();
        }
        if (a instanceof LocalDate || b instanceof LocalDate) {
            return date(a).compareTo(date(b));
        }
        if (isOfCalendar(a) || isOfCalendar(b)) {
            Enum<?> known = (Enum<?>) requireNonNull(isOfCalendar(a) ? a : b);
            return number(a, known) - number(b, known);
        }
        if (a instanceof Number || b instanceof Number) {
            Object other = a instanceof Number ? b : a;
            throw new ScriptException(
                    "a number cannot be compared with "
                            + (other instanceof CharSequence ? "the text '" + other + "'" : other),
                    isDate(other) ? "Use date in place of day." : "");
        }
        return DefaultTypeTransformation.compareTo(a, b);
    }
}
