package cordon.engine.model.bytecode;

import cordon.engine.model.expression.Operator;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A list of operations, each of which uses only earlier ones. A value is known by its place on the tape. Asking for an
 * operation that is already there returns that one, so shared subexpressions are computed once.
 */
public final class Tape {
    /** The arrays of {@link Kernel#run}, in the order of its arguments. */
    public enum Array {
        IN,
        CONSTANTS,
        WORK,
        OUT
    }

    sealed interface Instruction {}

    record Literal(double value) implements Instruction {}

    record Now() implements Instruction {}

    record Load(Array array, int index) implements Instruction {}

    record Compute(Operator operator, int a, int b) implements Instruction {}

    record Store(Array array, int index, int value) implements Instruction {}

    private final int variants;
    private final List<Instruction> instructions = new ArrayList<>();
    private final Map<Instruction, Integer> known = new HashMap<>();

    /** Begins a tape that runs once for each lane, with the lane's number added to every index. */
    public Tape(int variants) {
        this.variants = variants;
    }

    public int literal(double value) {
        return add(new Literal(value));
    }

    public int time() {
        return add(new Now());
    }

    /** Returns an element of an array that this tape does not store to. */
    public int load(Array array, int index) {
        return add(new Load(array, index));
    }

    /** Returns an operator's result. One of a single operand takes it twice. */
    public int compute(Operator operator, int a, int b) {
        boolean swap = (operator == Operator.ADD || operator == Operator.MULTIPLY) && a > b;
        return add(new Compute(operator, swap ? b : a, swap ? a : b));
    }

    /** Returns any operator's result. A choice is the sum of its branches, each of which is 0 where it is not taken. */
    public int compute(Operator operator, List<Integer> operands) {
        if (operator != Operator.IF) {
            return compute(operator, operands.get(0), operands.get(operands.size() - 1));
        }
        int fails = compute(Operator.EQUAL, operands.get(0), literal(0));
        int holds = compute(Operator.SUBTRACT, literal(1), fails);
        return compute(
                Operator.ADD,
                compute(Operator.PEOPLE_AT_RATE, holds, operands.get(1)),
                compute(Operator.PEOPLE_AT_RATE, fails, operands.get(2)));
    }

    /** Returns a sum, added in pairs so that the processor need not wait for each term in turn. */
    public int sum(List<Integer> terms) {
        if (terms.size() <= 1) {
            return terms.isEmpty() ? literal(0) : terms.get(0);
        }
        int half = terms.size() / 2;
        return compute(Operator.ADD, sum(terms.subList(0, half)), sum(terms.subList(half, terms.size())));
    }

    public void store(Array array, int index, int value) {
        instructions.add(new Store(array, index, value));
    }

    /** Returns the number of operations. */
    public int size() {
        return instructions.size();
    }

    int variants() {
        return variants;
    }

    Instruction instruction(int place) {
        return instructions.get(place);
    }

    private int add(Instruction instruction) {
        return known.computeIfAbsent(instruction, added -> {
            instructions.add(added);
            return instructions.size() - 1;
        });
    }
}
