package cordon.engine.model.expression;

import java.util.List;

/** Differentiates an expression by one of its variables, with the others held fixed. */
public final class Derivative {
    public static final Expression ZERO = new Expression.Constant(0);
    private static final Expression ONE = new Expression.Constant(1);

    private final Expression variable;
    private final boolean oneSided;

    private Derivative(Expression variable, boolean oneSided) {
        this.variable = variable;
        this.oneSided = oneSided;
    }

    /**
     * Returns a derivative that a gradient can use: it is 0 at the root of 0, and {@link #ZERO} itself where the
     * expression does not have the variable.
     */
    public static Expression of(Expression expression, Expression variable) {
        return new Derivative(variable, false).of(expression);
    }

    /** Returns the derivative as the variable rises, which holds at a tie of min or max, and is infinite at the root of 0. */
    public static Expression fromAbove(Expression expression, Expression variable) {
        return new Derivative(variable, true).of(expression);
    }

    private Expression of(Expression expression) {
        if (!(expression instanceof Expression.Call call)) {
            return expression.equals(variable) ? ONE : ZERO;
        }
        if (call.isSwitch()) {
            return ZERO;
        }
        if (call.operator() == Operator.IF) {
            Expression holding = of(call.operands().get(1));
            Expression failing = of(call.operands().get(2));
            return holding.equals(failing)
                    ? holding
                    : Expression.call(Operator.IF, call.operands().get(0), holding, failing);
        }
        Expression a = call.operands().get(0);
        Expression b = call.operands().get(call.operands().size() - 1);
        Expression da = of(a);
        Expression db = call.operands().size() == 1 ? ZERO : of(b);
        if (da.equals(ZERO) && db.equals(ZERO)) {
            return ZERO;
        }
        return switch (call.operator()) {
            case ADD -> plus(da, db);
            case SUBTRACT -> plus(da, negated(db));
            case MULTIPLY -> plus(times(da, b), times(db, a));
            case PEOPLE_AT_RATE -> plus(times(da, b), guarded(a, db));
            case DIVIDE, SHARE -> Expression.call(call.operator(), plus(da, negated(times(db, call))), b);
            case POWER ->
                plus(
                        times(da, guarded(b, Expression.call(Operator.POWER, a, plus(b, new Expression.Constant(-1))))),
                        times(db, guarded(call, Expression.call(Operator.LOG, a))));
            case MIN -> ofChoice(call, exceeds(a, b), da, db);
            case MAX -> ofChoice(call, exceeds(b, a), da, db);
            case NEGATE -> negated(da);
            case ABS ->
                ofChoice(
                        new Expression.Call(Operator.MAX, List.of(a, negated(a))),
                        exceeds(negated(a), a),
                        da,
                        negated(da));
            case FLOOR, LESS, AT_MOST, EQUAL, IF -> throw new IllegalStateException("handled above");
            case EXP -> times(da, call);
            case LOG -> Expression.call(Operator.DIVIDE, da, a);
            case SQRT -> Expression.call(oneSided ? Operator.DIVIDE : Operator.SHARE, da, plus(call, call));
            case SIN -> times(da, Expression.call(Operator.COS, a));
            case COS -> negated(times(da, Expression.call(Operator.SIN, a)));
        };
    }

    /** Differentiates a min or a max. {@code takesSecond} is 1 where only its second operand has its value. */
    private Expression ofChoice(Expression.Call call, Expression takesSecond, Expression da, Expression db) {
        Expression untied = plus(da, times(plus(db, negated(da)), takesSecond));
        if (!oneSided) {
            return untied;
        }
        Expression a = call.operands().get(0);
        Expression b = call.operands().get(1);
        Expression tied = plus(ONE, negated(plus(exceeds(a, b), exceeds(b, a))));
        return plus(untied, guarded(tied, plus(Expression.call(call.operator(), da, db), negated(da))));
    }

    /** Returns 1 where a is greater than b, and 0 elsewhere. */
    private static Expression exceeds(Expression a, Expression b) {
        Expression excess = Expression.call(Operator.MAX, Expression.call(Operator.SUBTRACT, a, b), ZERO);
        return Expression.call(Operator.SHARE, excess, excess);
    }

    /** Returns a product that is 0 where its first factor is, even if the second is not finite. */
    private static Expression guarded(Expression a, Expression b) {
        return b.equals(ZERO) ? ZERO : Expression.call(Operator.PEOPLE_AT_RATE, a, b);
    }

    private static Expression plus(Expression a, Expression b) {
        return a.equals(ZERO) ? b : b.equals(ZERO) ? a : Expression.call(Operator.ADD, a, b);
    }

    private static Expression times(Expression a, Expression b) {
        return a.equals(ZERO) ? ZERO : a.equals(ONE) ? b : Expression.call(Operator.MULTIPLY, a, b);
    }

    private static Expression negated(Expression a) {
        return a.equals(ZERO) ? ZERO : Expression.call(Operator.NEGATE, a);
    }
}
