package cordon.engine.intervention.script;

import groovy.lang.Closure;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.LongBinaryOperator;
import org.codehaus.groovy.runtime.InvokerHelper;
import org.jspecify.annotations.Nullable;

/**
 * The operators of scripts, which compiled scripts call by name. Whole numbers stay whole and never overflow, all other
 * numbers are doubles, days can be added to a date or to the text of one, and anything else is left to Groovy.
 */
public final class ScriptArithmetic {
    private ScriptArithmetic() {}

    public static Object plus(Object a, Object b) {
        return a instanceof Number x && b instanceof Number y
                ? number(x, y, x.doubleValue() + y.doubleValue(), Long::sum)
                : groovy(a, "plus", b);
    }

    public static Object minus(Object a, Object b) {
        return a instanceof Number x && b instanceof Number y
                ? number(x, y, x.doubleValue() - y.doubleValue(), (p, q) -> p - q)
                : groovy(a, "minus", b);
    }

    public static Object multiply(Object a, Object b) {
        return a instanceof Number x && b instanceof Number y
                ? number(x, y, x.doubleValue() * y.doubleValue(), (p, q) -> p * q)
                : groovy(a, "multiply", b);
    }

    public static Object div(Object a, Object b) {
        return a instanceof Number x && b instanceof Number y
                ? Double.valueOf(x.doubleValue() / y.doubleValue())
                : groovy(a, "div", b);
    }

    /** Stands for Groovy's {@code sum}, whose arguments may be a first term and a closure, and whose ints wrap around. */
    static @Nullable Object sum(Iterable<?> listed, List<Object> arguments) {
        List<@Nullable Object> terms = new ArrayList<>(arguments);
        if (!terms.isEmpty() && terms.get(terms.size() - 1) instanceof Closure<?> term) {
            terms.remove(terms.size() - 1);
            listed.forEach(item -> terms.add(term.call(new Object[] {item})));
        } else {
            listed.forEach(terms::add);
        }
        return terms.stream().allMatch(Number.class::isInstance)
                ? terms.stream().reduce(ScriptArithmetic::plus).orElse(null)
                : InvokerHelper.invokeMethod(terms, "sum", new Object[0]);
    }

    /** Returns a value that is about to be stored in an int, unless it would wrap around there. */
    public static @Nullable Object fittingInt(@Nullable Object value) {
        if (value instanceof Number number && Math.abs(number.doubleValue()) > Integer.MAX_VALUE) {
            throw new ScriptException(value + " is too large for an int", "Declare the variable with def.");
        }
        return value;
    }

    private static Object number(Number a, Number b, double approximate, LongBinaryOperator exact) {
        if (!isWhole(a) || !isWhole(b) || Math.abs(approximate) > 9e18) {
            return approximate;
        }
        return whole(exact.applyAsLong(a.longValue(), b.longValue()));
    }

    /** Returns a small number as an int, which Java's methods ask for, and a large one as a long. */
    static Object whole(long value) {
        if (Math.abs(value) < 1_000_000) {
            return (int) value;
        }
        return value;
    }

    private static boolean isWhole(Number number) {
        return number instanceof Integer || number instanceof Long;
    }

    private static Object groovy(@Nullable Object a, String operation, Object b) {
        if (a == null) {
            throw new ScriptException(
                    "this does arithmetic on null",
                    "Each pair of braces has an \"it\" of its own. To use an outer one, name it: { n -> ... }");
        }
        int sign = operation.equals("plus") ? 1 : operation.equals("minus") ? -1 : 0;
        if (sign != 0 && ScriptComparisons.isDate(a) && b instanceof Number days) {
            if (!(Math.abs(days.doubleValue() - Math.rint(days.doubleValue())) <= 1e-9)) {
                throw ScriptException.notWholeDays("what is added to a date", days.doubleValue());
            }
            return ScriptComparisons.date(a).plusDays(sign * Math.round(days.doubleValue()));
        }
        if (sign < 0 && ScriptComparisons.isDate(a) && ScriptComparisons.isDate(b)) {
            return whole(ScriptComparisons.date(a).toEpochDay()
                    - ScriptComparisons.date(b).toEpochDay());
        }
        if (sign < 0 && a instanceof Collection<?> items) {
            Object taken = b instanceof Collection<?> several
                    ? ScriptLookups.members(items, several)
                    : ScriptLookups.member(items, b);
            return InvokerHelper.invokeMethod(a, operation, new Object[] {taken});
        }
        return InvokerHelper.invokeMethod(a, operation, new Object[] {b});
    }
}
