package cordon.engine.intervention.script;

import cordon.engine.common.parallel.WorkerThread;
import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Wording;
import cordon.engine.intervention.Comparison;
import cordon.engine.io.yaml.Scalar;
import groovy.lang.Closure;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Map;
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

    /** Compares by an operator. The other arguments are the {@link Comparison} as a trace shows it. */
    public static boolean compare(
            @Nullable Object a, @Nullable Object b, String operator, String left, String shown, String right) {
        double order = order(a, b);
        if (Thread.currentThread() instanceof WorkerThread worker
                && worker.limit() instanceof ScriptContext context
                && context.listener != null
                && a instanceof Number x
                && b instanceof Number y) {
            context.listener.saw(new Comparison(left, shown, right), x.doubleValue(), y.doubleValue());
        }
        return order == 0 ? operator.length() == 2 : operator.charAt(0) == '<' ? order < 0 : order > 0;
    }

    public static boolean equal(@Nullable Object a, @Nullable Object b) {
        CalendarField field = CalendarField.of(a instanceof Number ? b : b instanceof Number ? a : null);
        if (field != null) {
            field.check(a instanceof Number ? a : b, true);
        }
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

    public static boolean isIn(@Nullable Object item, @Nullable Object among) throws Throwable {
        CalendarField field = CalendarField.of(item);
        if (field != null) {
            field.check(among, true);
        }
        boolean measurable = item instanceof Number || item instanceof LocalDate || field != null;
        Span span = measurable || among instanceof Span ? Span.of(among) : null;
        if (span != null) {
            return span.holds(item);
        }
        if (among instanceof Map<?, ?> map) {
            Object key = ScriptLookups.key(map, item);
            // As in Groovy, a map of true and false holds the keys that are true.
            return map.containsKey(key) ? !Boolean.FALSE.equals(map.get(key)) : ScriptBytecodeAdapter.isCase(key, map);
        }
        Collection<?> listed = items(among);
        if (listed != null && measurable) {
            return listed.stream().anyMatch(other -> isOrHolds(other, item));
        }
        if (listed != null) {
            return ScriptLookups.find(listed, item) != null || ScriptBytecodeAdapter.isCase(item, listed);
        }
        return (isOrdered(item, among) && !(among instanceof Closure || among instanceof Class))
                ? equal(item, among)
                : ScriptBytecodeAdapter.isCase(item, among);
    }

    /** Returns a collection, or an array as one, and null for any other value. */
    static @Nullable Collection<?> items(@Nullable Object value) {
        return value instanceof Collection<?>
                        || (value != null && value.getClass().isArray())
                ? DefaultTypeTransformation.asCollection(value)
                : null;
    }

    /** A range in a list stands for all that it holds, as in {@code date.month in [1..3, 12]}. */
    private static boolean isOrHolds(@Nullable Object listed, @Nullable Object item) {
        Span span = Span.of(listed);
        return span != null ? span.holds(item) : equal(item, listed);
    }

    /** What can follow {@code case}. */
    public interface Case {
        boolean isCase(@Nullable Object value) throws Throwable;
    }

    public static Case asCase(@Nullable Object label) {
        return value -> isIn(value, label);
    }

    /** Returns all that lies between two numbers or dates. */
    public static Object span(@Nullable Object from, @Nullable Object to, boolean openFrom, boolean openTo) {
        return new Span(from, to, openFrom, openTo);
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
        return CalendarField.of(value) != null;
    }

    /** Returns a number whose sign says which is greater, or NaN. */
    static double order(@Nullable Object a, @Nullable Object b) {
        if (a instanceof Number x && b instanceof Number y) {
            return x.doubleValue() == y.doubleValue() ? 0 : x.doubleValue() - y.doubleValue();
        }
        if (a instanceof LocalDate || b instanceof LocalDate) {
            return date(a).compareTo(date(b));
        }
        CalendarField field = CalendarField.of(isOfCalendar(a) ? a : b);
        if (field != null) {
            return field.number(a) - field.number(b);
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
