package cordon.engine.model.expression;

import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;

/** Bounds on a value. Evaluating an expression over intervals bounds it for every choice within them. */
public record Interval(double low, double high) {
    private static final Interval ANYTHING = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    public static Interval of(double value) {
        return new Interval(value, value);
    }

    /** Evaluates an expression of whole counts, given bounds on its parameters, counts, size, time and forces. */
    public static Interval evaluate(Expression expression, Function<Expression, Interval> variables) {
        if (expression instanceof Expression.Constant constant) {
            return of(constant.value());
        }
        if (!(expression instanceof Expression.Call call)) {
            return variables.apply(expression);
        }
        Interval a = evaluate(call.operands().get(0), variables);
        if (call.operator() == Operator.IF) {
            Interval fails = a.apply(Operator.EQUAL, of(0));
            Interval one = evaluate(call.operands().get(fails.low == 1 ? 2 : 1), variables);
            Interval other = fails.isExact() ? one : evaluate(call.operands().get(2), variables);
            return one.including(other.low).including(other.high);
        }
        return a.apply(
                call.operator(),
                call.operator().arity() == 2 ? evaluate(call.operands().get(1), variables) : a);
    }

    /** Returns bounds on an operator's result, with this as its first operand. */
    public Interval apply(Operator operator, Interval b) {
        Interval result = switch (operator) {
            case ADD, MIN, MAX, EXP -> new Interval(operator.apply(low, b.low), operator.apply(high, b.high));
            case SUBTRACT -> new Interval(low - b.high, high - b.low);
            case NEGATE -> new Interval(-high, -low);
            case LOG, SQRT -> new Interval(operator.apply(Math.max(0, low), 0), operator.apply(high, 0));
            case MULTIPLY, PEOPLE_AT_RATE -> corners((x, y) -> x == 0 || y == 0 ? 0 : x * y, b);
            case DIVIDE -> b.low <= 0 && b.high >= 0 ? ANYTHING : corners((x, y) -> x / y, b);
            case SHARE ->
                b.high == 0
                        ? of(0)
                        : corners((x, y) -> x / y, new Interval(Math.max(1, b.low), b.high))
                                .including(b.low == 0 ? 0 : Double.NaN);
            case POWER -> power(b);
            case SIN -> new Interval(low - Math.PI / 2, high - Math.PI / 2).cosine();
            case COS -> cosine();
            case FLOOR -> new Interval(Math.floor(low), Math.floor(high));
            case ABS -> new Interval(Math.max(0, Math.max(low, -high)), Math.max(-low, high));
            case LESS, AT_MOST -> new Interval(operator.apply(high, b.low), operator.apply(low, b.high));
            case EQUAL ->
                new Interval(isExact() && b.isExact() && low == b.low ? 1 : 0, low <= b.high && b.low <= high ? 1 : 0);
            case IF -> throw new IllegalArgumentException("a choice has three operands");
        };
        return Double.isNaN(result.low) || Double.isNaN(result.high) ? ANYTHING : result;
    }

    public boolean isExact() {
        return low == high;
    }

    private Interval power(Interval exponent) {
        boolean whole = exponent.low == exponent.high && exponent.low == Math.rint(exponent.low);
        if (low >= 0 || (whole && high < 0)) {
            return corners(Math::pow, exponent);
        }
        if (exponent.low < 0) {
            return ANYTHING;
        }
        // Under a fractional power a negative base has no value, and the run stops if it meets one.
        return whole
                ? corners(Math::pow, exponent).including(0)
                : exponent.low == exponent.high ? new Interval(0, high).corners(Math::pow, exponent) : ANYTHING;
    }

    private Interval cosine() {
        double turn = 2 * Math.PI;
        boolean crest = Math.ceil(low / turn) * turn <= high;
        boolean trough = Math.ceil(low / turn - 0.5) * turn + Math.PI <= high;
        // The margin covers the rounding in a shifted argument.
        double margin = 4 * Math.ulp(Math.abs(low) + Math.abs(high) + 1);
        return new Interval(
                trough ? -1 : Math.min(Math.cos(low), Math.cos(high)) - margin,
                crest ? 1 : Math.max(Math.cos(low), Math.cos(high)) + margin);
    }

    private Interval corners(DoubleBinaryOperator f, Interval b) {
        double p = f.applyAsDouble(low, b.low);
        double q = f.applyAsDouble(low, b.high);
        double r = f.applyAsDouble(high, b.low);
        double s = f.applyAsDouble(high, b.high);
        return new Interval(Math.min(Math.min(p, q), Math.min(r, s)), Math.max(Math.max(p, q), Math.max(r, s)));
    }

    /** Returns this widened to hold a value, or as it is for NaN. */
    private Interval including(double value) {
        return Double.isNaN(value) ? this : new Interval(Math.min(low, value), Math.max(high, value));
    }
}
