package cordon.engine.model.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A parsed rate, whose names have been resolved to their places in a model. */
public sealed interface Expression {
    /** A number. */
    record Constant(double value) implements Expression {}

    /** The group's value of a parameter. */
    record ParameterValue(int index) implements Expression {}

    /** The group's people in a compartment, or in one state once the compartments have stages. */
    record Count(int compartment) implements Expression {}

    /** The sum of the group's counted compartments. */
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

    /** Returns a sum of one or more terms, added in pairs so that it is no deeper than it need be. */
    static Expression sum(List<Expression> terms) {
        int half = terms.size() / 2;
        return half == 0
                ? terms.get(0)
                : call(Operator.ADD, sum(terms.subList(0, half)), sum(terms.subList(half, terms.size())));
    }

    /** Returns this and all its parts, each after its own parts. The inside of a force is not a part. */
    default Stream<Expression> parts() {
        List<Expression> parts = new ArrayList<>();
        anyPart(part -> !parts.add(part));
        return parts.stream();
    }

    /** Returns this with each number and variable replaced. */
    default Expression replacing(UnaryOperator<Expression> leaves) {
        if (!(this instanceof Call call)) {
            return leaves.apply(this);
        }
        List<Expression> operands = new ArrayList<>();
        for (Expression operand : call.operands()) {
            operands.add(operand.replacing(leaves));
        }
        return new Call(call.operator(), List.copyOf(operands));
    }

    /** Returns whether this is an operation whose value is constant but for jumps. */
    default boolean isSwitch() {
        return this instanceof Call call
                && switch (call.operator()) {
                    case FLOOR, LESS, AT_MOST, EQUAL -> true;
                    default -> false;
                };
    }

    default boolean dependsOnCounts() {
        return anyPart(part -> part instanceof Count || part instanceof GroupSize || part instanceof Force);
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
        if (call.operator() == Operator.IF) {
            return call.operands().get(a == 0 ? 2 : 1).evaluate(variables);
        }
        double b = call.operands().size() == 2 ? call.operands().get(1).evaluate(variables) : a;
        boolean product = call.operator() == Operator.MULTIPLY || call.operator() == Operator.PEOPLE_AT_RATE;
        return product && (a == 0 || b == 0) ? 0 : call.operator().apply(a, b);
    }

    /** Returns whether this can change while the parameters stay as they are. */
    default boolean varies() {
        return anyPart(part -> !(part instanceof Call || part instanceof Constant || part instanceof ParameterValue));
    }
}
