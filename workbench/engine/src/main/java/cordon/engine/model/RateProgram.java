package cordon.engine.model;

import cordon.engine.model.bytecode.CompiledTape;
import cordon.engine.model.bytecode.Tape;
import cordon.engine.model.bytecode.TapeCompiler;
import cordon.engine.model.expression.Expression;
import cordon.engine.model.expression.Operator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Sums of flows, compiled for a number of groups. It is immutable; {@link #instantiate()} gives a run its own arrays.
 *
 * <p>A small model becomes one stretch of code for all groups, contact product included. A larger one becomes two loops
 * over the groups with the product between them, so its code does not grow with the groups.
 */
public final class RateProgram {
    private static final int MOST_UNROLLED_GROUPS = 6;
    private static final int MOST_UNROLLED_FLOWS = 100;

    final int groups;
    final int sources;
    final int firstCoefficient;
    final int constantsSize;
    final boolean signed;
    final CompiledTape coefficients;
    final @Nullable CompiledTape prevalences;
    final CompiledTape sums;

    public RateProgram(FlowSystem system, int groups, List<FlowSum> outputs) {
        this(
                system,
                groups,
                outputs,
                groups == 1
                        || (groups <= MOST_UNROLLED_GROUPS
                                && groups * system.flows().size() <= MOST_UNROLLED_FLOWS));
    }

    /** Returns a program that loops however small the model is, and so can be evaluated for single groups. */
    public static RateProgram looped(FlowSystem system, int groups, List<FlowSum> outputs) {
        return new RateProgram(system, groups, outputs, false);
    }

    private RateProgram(FlowSystem system, int groups, List<FlowSum> outputs, boolean unrolled) {
        this.groups = groups;
        this.sources = system.sources().size();
        this.signed = system.expressions().anyMatch(e -> e.anyPart(RateProgram::canTurnNegative));
        // Unrolled code finds the contact matrix at the head of the constants.
        this.firstCoefficient = unrolled ? groups * groups : 0;
        TapeBuilder lowering = new TapeBuilder(system, groups, firstCoefficient);
        if (unrolled) {
            prevalences = null;
            sums = TapeCompiler.compile(unrolled(lowering, outputs), 0);
        } else {
            // The work array holds the prevalence of each source by group, and after those the forces.
            Tape before = new Tape(groups);
            for (int source = 0; source < sources; source++) {
                before.store(Tape.Array.WORK, source * groups, lowering.prevalence(before, source, 0));
            }
            Tape after = new Tape(groups);
            lowering.sums(
                    after, outputs, 0, (source, group) -> after.load(Tape.Array.WORK, (sources + source) * groups));
            prevalences = TapeCompiler.compile(before, 2 * sources * groups);
            sums = TapeCompiler.compile(after, 2 * sources * groups);
        }
        coefficients = TapeCompiler.compile(lowering.coefficients(), 0);
        constantsSize = lowering.constantsSize();
    }

    public RateEvaluator instantiate() {
        return new RateEvaluator(this);
    }

    /** Returns the bytes of code in the longest generated method. */
    public int longestMethod() {
        return tapes().mapToInt(CompiledTape::longestMethod).max().orElseThrow();
    }

    int workSize() {
        return Math.max(
                Math.max(coefficients.workSize(), sums.workSize()), prevalences == null ? 0 : prevalences.workSize());
    }

    private Stream<CompiledTape> tapes() {
        return Stream.concat(Stream.of(coefficients, sums), Stream.ofNullable(prevalences));
    }

    private Tape unrolled(TapeBuilder lowering, List<FlowSum> outputs) {
        Tape tape = new Tape(1);
        TapeBuilder.Forces forces = (source, i) -> tape.sum(IntStream.range(0, groups)
                .mapToObj(j -> tape.compute(
                        Operator.MULTIPLY,
                        tape.load(Tape.Array.CONSTANTS, i * groups + j),
                        lowering.prevalence(tape, source, j)))
                .toList());
        for (int group = 0; group < groups; group++) {
            lowering.sums(tape, outputs, group, forces);
        }
        return tape;
    }

    private static boolean canTurnNegative(Expression part) {
        // The time is negative during a run-up.
        return part instanceof Expression.Time
                || (part instanceof Expression.Call call
                        && switch (call.operator()) {
                            case SUBTRACT, NEGATE, LOG, SIN, COS -> call.varies();
                            default -> false;
                        });
    }
}
