package cordon.engine.model.expression;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** A parsed rate, whose names have been resolved to their places in a model. */
public sealed interface Expression {
    /** A number. */
    record Constant(double value) implements Expression {}

    /** The group's value of a parameter. */
    record ParameterValue(int index) implements Expression {}

    /** The group's people in a compartment. */
    record Count(int compartment) implements Expression {}

    /** The sum of the group's compartments. */
    record GroupSize() implements Expression {}

    /** The time in days. */
    record Time() implements Expression {}

    /** The force on the group of one of the model's sources of infection. */
    record Force(int source) implements Expression {}

    /** An operator and its operands. */
    record Call(Operator operator, List<Expression> operands) implements Expression {}

    static Expression call(Operator operator, Expression... operands) {
        return new Call(operator, List.of(operands));
    }

    /** Returns whether this, or any part of it, passes a test. The inside of a force is not a part. */
    default boolean anyPart(Predicate<Expression> test) {
        if (this instanceof Call call) {
            for (Expression operand : call.operands()) {
                if (operand.anyPart(test)) {
                    return true;
                }
            }
        }
        return test.test(this);
    }

    /** Returns whether this is some multiple of a factor, as a sum is if each of its terms is. */
    default boolean hasFactor(Expression factor) {
        if (!(this instanceof Call call)) {
            return equals(factor);
        }
        List<Expression> operands = call.operands();
        return switch (call.operator()) {
            case MULTIPLY, PEOPLE_AT_RATE -> operands.stream().anyMatch(operand -> operand.hasFactor(factor));
            case ADD, SUBTRACT -> operands.stream().allMatch(operand -> operand.hasFactor(factor));
            case DIVIDE, SHARE ->
                operands.get(0).hasFactor(factor) && !operands.get(1).hasFactor(factor);
            case NEGATE -> operands.get(0).hasFactor(factor);
            case POWER ->
                operands.get(0).hasFactor(factor) && operands.get(1) instanceof Constant power && power.value() >= 1;
            default -> false;
        };
    }

    /** Returns the value, given those of the variables. A product with 0 is 0, even if its other factor is not finite. */
    default double evaluate(ToDoubleFunction<Expression> variables) {
        if (!(this instanceof Call call)) {
            return this instanceof Constant constant ? constant.value() : variables.applyAsDouble(this);
        }
        double a = call.operands().get(0).evaluate(variables);
        double b = call.operands().size() == 2 ? call.operands().get(1).evaluate(variables) : a;
        boolean product = call.operator() == Operator.MULTIPLY || call.operator() == Operator.PEOPLE_AT_RATE;
        return product && (a == 0 || b == 0) ? 0 : call.operator().apply(a, b);
    }

    /** Returns whether this can change while the parameters stay as they are. */
    default boolean varies() {
        return anyPart(part -> !(part instanceof Call || part instanceof Constant || part instanceof ParameterValue));
    }
}
