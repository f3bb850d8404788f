package cordon.engine.script;

import cordon.engine.problem.InputException;
import cordon.engine.problem.Location;
import cordon.engine.problem.Words;
import cordon.engine.yaml.Scalar;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import org.codehaus.groovy.runtime.ScriptBytecodeAdapter;
import org.codehaus.groovy.runtime.typehandling.DefaultTypeTransformation;
import org.jspecify.annotations.Nullable;

/**
 * The comparisons of scripts, which compiled scripts call by name. A date compares with text, and an undefined number
 * is neither less nor greater than any other. Left to Groovy, 0 / 0 would exceed every threshold.
 */
public final class Comparisons {
    private Comparisons() {}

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

    public static boolean isIn(@Nullable Object item, @Nullable Object items) throws Throwable {
        return ((item instanceof LocalDate || item instanceof Number) && items instanceof Collection<?> listed)
                ? listed.stream().anyMatch(other -> equal(item, other))
                : ScriptBytecodeAdapter.isCase(item, items);
    }

    /** Computes {@code item in ends[0]..ends[1]}, also for fractions and dates. */
    public static boolean isBetween(@Nullable Object item, List<?> ends) {
        return order(item, ends.get(0)) * order(item, ends.get(1)) <= 0;
    }

    /** Computes {@code item in ends[0]..<ends[1]}. */
    public static boolean isFromUntil(@Nullable Object item, List<?> ends) {
        return isBetween(item, ends) && order(item, ends.get(1)) != 0;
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
            throw new ScriptFault(
                    Words.quote(String.valueOf(value)) + " is not a date",
                    value instanceof Number ? "For the number of the day, use day." : "Write one as '2020-03-14'.");
        }
    }

    static boolean isDate(@Nullable Object value) {
        return value instanceof LocalDate
                || (value instanceof CharSequence text && new Scalar(text.toString(), true, Location.of("")).isDate());
    }

    private static boolean isOrdered(@Nullable Object a, @Nullable Object b) {
        return (a instanceof LocalDate && b != null) || (a instanceof Number && (b instanceof Number || isDate(b)));
    }

    /** Returns a number whose sign says which is greater, or NaN. */
    private static double order(@Nullable Object a, @Nullable Object b) {
        if (a instanceof Number x && b instanceof Number y) {
            return x.doubleValue() == y.doubleValue() ? 0 : x.doubleValue() - y.doubleValue();
        }
        if (a instanceof LocalDate || b instanceof LocalDate) {
            return date(a).compareTo(date(b));
        }
        if (a instanceof Number || b instanceof Number) {
            Object other = a instanceof Number ? b : a;
            throw new ScriptFault(
                    "a number cannot be compared with "
                            + (other instanceof CharSequence ? "the text '" + other + "'" : other),
                    isDate(other) ? "Use date in place of day." : "");
        }
        return DefaultTypeTransformation.compareTo(a, b);
    }
}
