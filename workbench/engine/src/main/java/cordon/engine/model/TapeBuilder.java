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
    /** Gives the value on the tape of a source's force on a stratum. */
    interface Forces {
        int on(int source, int stratum);
    }

    private final FlowSystem system;
    private final int strata;
    private final int firstCoefficient;
    private final Tape coefficients;
    private final Map<Integer, Integer> slots = new HashMap<>();

    TapeBuilder(FlowSystem system, int strata, int firstCoefficient) {
        this.system = system;
        this.strata = strata;
        this.firstCoefficient = firstCoefficient;
        this.coefficients = new Tape(strata);
    }

    /** Returns the tape that turns parameters into constants. */
    Tape coefficients() {
        return coefficients;
    }

    int constantsSize() {
        return firstCoefficient + slots.size() * strata;
    }

    /** Returns a source of infection in a stratum, as a share of that stratum. */
    int prevalence(Tape tape, int source, int stratum) {
        return tape.compute(Operator.SHARE, amount(tape, source, stratum), size(tape, stratum));
    }

    /** Returns how much there is of a source of infection in a stratum. */
    int amount(Tape tape, int source, int stratum) {
        Forces none = (s, g) -> {
            throw new IllegalStateException("the parser allows no force inside a force");
        };
        return lower(tape, system.sources().get(source), stratum, none);
    }

    /** Stores each sum for a stratum. */
    void sums(Tape tape, List<FlowSum> sums, int stratum, Forces forces) {
        Map<Integer, Integer> lowered = new HashMap<>();
        Function<Integer, Integer> flow = f -> lowered.computeIfAbsent(
                f, key -> lower(tape, system.flows().get(f).people(), stratum, forces));
        for (int s = 0; s < sums.size(); s++) {
            List<Integer> added = sums.get(s).added().stream().map(flow).toList();
            List<Integer> subtracted =
                    sums.get(s).subtracted().stream().map(flow).toList();
            int sum = subtracted.isEmpty()
                    ? tape.sum(added)
                    : tape.compute(Operator.SUBTRACT, tape.sum(added), tape.sum(subtracted));
            tape.store(Tape.Array.OUT, s * strata + stratum, sum);
        }
    }

    private int lower(Tape tape, Expression expression, int stratum, Forces forces) {
        if (expression instanceof Expression.Constant constant) {
            return tape.literal(constant.value());
        }
        if (!expression.varies()) {
            return tape.load(Tape.Array.CONSTANTS, slot(coefficient(expression)) + stratum);
        }
        if (expression instanceof Expression.Call call) {
            List<Integer> operands = new ArrayList<>();
            for (Expression operand : call.operands()) {
                operands.add(lower(tape, operand, stratum, forces));
            }
            return tape.compute(call.operator(), operands);
        }
        if (expression instanceof Expression.Count count) {
            return tape.load(Tape.Array.IN, count.compartment() * strata + stratum);
        }
        if (expression instanceof Expression.Force force) {
            return forces.on(force.source(), stratum);
        }
        return expression instanceof Expression.GroupSize ? size(tape, stratum) : tape.time();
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
                ? coefficients.load(Tape.Array.IN, parameter.index() * strata)
                : coefficients.literal(((Expression.Constant) expression).value());
    }

    private int slot(int coefficient) {
        return slots.computeIfAbsent(coefficient, value -> {
            int slot = constantsSize();
            coefficients.store(Tape.Array.CONSTANTS, slot, value);
            return slot;
        });
    }

    int size(Tape tape, int stratum) {
        return tape.sum(IntStream.of(system.states().counted())
                .mapToObj(c -> tape.load(Tape.Array.IN, c * strata + stratum))
                .toList());
    }
}
