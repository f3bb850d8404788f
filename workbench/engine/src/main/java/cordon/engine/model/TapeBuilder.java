package cordon.engine.model;

import cordon.engine.model.bytecode.Tape;
import cordon.engine.model.expression.Expression;
import cordon.engine.model.expression.Operator;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Writes expressions onto tapes. A part that depends on parameters alone goes onto a tape of its own, which runs only
 * when parameters change, and is fetched from the constants.
 */
final class TapeBuilder {
    /** Gives the value on the tape of a source's force on a group. */
    interface Forces {
        int on(int source, int group);
    }

    private final FlowSystem system;
    private final int groups;
    private final int firstCoefficient;
    private final Tape coefficients;
    private final Map<Integer, Integer> slots = new HashMap<>();

    TapeBuilder(FlowSystem system, int groups, int firstCoefficient) {
        this.system = system;
        this.groups = groups;
        this.firstCoefficient = firstCoefficient;
        this.coefficients = new Tape(groups);
    }

    /** Returns the tape that turns parameters into constants. */
    Tape coefficients() {
        return coefficients;
    }

    int constantsSize() {
        return firstCoefficient + slots.size() * groups;
    }

    /** Returns a source of infection in a group, as a share of that group. */
    int prevalence(Tape tape, int source, int group) {
        Forces none = (s, g) -> {
            throw new IllegalStateException("the parser allows no force inside a force");
        };
        return tape.compute(Operator.SHARE, lower(tape, system.sources().get(source), group, none), size(tape, group));
    }

    /** Stores each sum for a group. */
    void sums(Tape tape, List<FlowSum> sums, int group, Forces forces) {
        Map<Integer, Integer> lowered = new HashMap<>();
        Function<Integer, Integer> flow = f -> lowered.computeIfAbsent(
                f, key -> lower(tape, system.flows().get(f).people(), group, forces));
        for (int s = 0; s < sums.size(); s++) {
            List<Integer> added = sums.get(s).added().stream().map(flow).toList();
            List<Integer> subtracted =
                    sums.get(s).subtracted().stream().map(flow).toList();
            int sum = subtracted.isEmpty()
                    ? tape.sum(added)
                    : tape.compute(Operator.SUBTRACT, tape.sum(added), tape.sum(subtracted));
            tape.store(Tape.Array.OUT, s * groups + group, sum);
        }
    }

    private int lower(Tape tape, Expression expression, int group, Forces forces) {
        if (expression instanceof Expression.Constant constant) {
            return tape.literal(constant.value());
        }
        if (!expression.varies()) {
            return tape.load(Tape.Array.CONSTANTS, slot(coefficient(expression)) + group);
        }
        if (expression instanceof Expression.Call call) {
            List<Integer> operands = new ArrayList<>();
            for (Expression operand : call.operands()) {
                operands.add(lower(tape, operand, group, forces));
            }
            return tape.compute(call.operator(), operands);
        }
        if (expression instanceof Expression.Count count) {
            return tape.load(Tape.Array.IN, count.compartment() * groups + group);
        }
        if (expression instanceof Expression.Force force) {
            return forces.on(force.source(), group);
        }
        return expression instanceof Expression.GroupSize ? size(tape, group) : tape.time();
    }

    private int coefficient(Expression expression) {
        if (expression instanceof Expression.Call call) {
            List<Integer> operands = new ArrayList<>();
            for (Expression operand : call.operands()) {
                operands.add(coefficient(operand));
            }
            return coefficients.compute(call.operator(), operands);
        }
        return expression instanceof Expression.ParameterValue parameter
                ? coefficients.load(Tape.Array.IN, parameter.index() * groups)
                : coefficients.literal(((Expression.Constant) expression).value());
    }

    private int slot(int coefficient) {
        return slots.computeIfAbsent(coefficient, value -> {
            int slot = constantsSize();
            coefficients.store(Tape.Array.CONSTANTS, slot, value);
            return slot;
        });
    }

    private int size(Tape tape, int group) {
        return tape.sum(IntStream.of(system.states().counted())
                .mapToObj(c -> tape.load(Tape.Array.IN, c * groups + group))
                .toList());
    }
}
