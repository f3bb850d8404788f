package cordon.engine.expression;

import java.util.function.Function;

/** A value and its derivative in one direction, for forward-mode differentiation. */
public record Dual(double value, double slope) {
    public static Dual constant(double value) {
        return new Dual(value, 0);
    }

    /** Evaluates an expression, given its parameters, counts, size, time and forces. */
    public static Dual evaluate(Expression expression, Function<Expression, Dual> variables) {
        if (expression instanceof Expression.Constant constant) {
            return constant(constant.value());
        }
        if (!(expression instanceof Expression.Call call)) {
            return variables.apply(expression);
        }
        Dual a = evaluate(call.operands().get(0), variables);
        Dual b = call.operator().arity() == 2 ? evaluate(call.operands().get(1), variables) : a;
        double value = call.operator().apply(a.value, b.value);
        return new Dual(value, a.slope == 0 && b.slope == 0 ? 0 : slope(call.operator(), a, b, value));
    }

    private static double slope(Operator operator, Dual a, Dual b, double value) {
        return switch (operator) {
            case ADD -> a.slope + b.slope;
            case SUBTRACT -> a.slope - b.slope;
            case MULTIPLY, PEOPLE_AT_RATE -> times(a.slope, b.value) + times(a.value, b.slope);
            case DIVIDE -> (a.slope - times(b.slope, value)) / b.value;
            case SHARE -> Operator.share(a.slope - times(b.slope, value), b.value);
            case POWER ->
                times(a.slope, times(b.value, Math.pow(a.value, b.value - 1)))
                        + times(b.slope, times(value, Math.log(a.value)));
            // At a tie, this is the derivative on the side that the direction leads to.
            case MIN -> a.value == b.value ? Math.min(a.slope, b.slope) : a.value < b.value ? a.slope : b.slope;
            case MAX -> a.value == b.value ? Math.max(a.slope, b.slope) : a.value > b.value ? a.slope : b.slope;
            case NEGATE -> -a.slope;
            case EXP -> a.slope * value;
            case LOG -> a.slope / a.value;
            case SQRT -> a.slope / (2 * value);
            case SIN -> a.slope * Math.cos(a.value);
            case COS -> -a.slope * Math.sin(a.value);
        };
    }

    private static double times(double factor, double perhapsInfinite) {
        return factor == 0 ? 0 : factor * perhapsInfinite;
    }
}
