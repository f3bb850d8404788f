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
 * Sums of flows, compiled for a number of strata. It is immutable; {@link #instantiate()} gives a run its own arrays.
 *
 * <p>A small model becomes one stretch of code for all strata, contact product included. A larger one becomes two loops
 * over the strata with the product between them, so its code does not grow with the strata.
 */
public final class RateProgram {
    private static final int MOST_UNROLLED_STRATA = 6;
    private static final int MOST_UNROLLED_FLOWS = 100;

    final int strata;
    final int sources;
    final int firstCoefficient;
    final int constantsSize;
    final boolean signed;
    final CompiledTape coefficients;
    final @Nullable CompiledTape prevalences;
    final CompiledTape sums;

    public RateProgram(FlowSystem system, Strata people, List<FlowSum> outputs) {
        this(
                system,
                people,
                outputs,
                !people.hasRegions()
                        && (people.count() == 1
                                || (people.count() <= MOST_UNROLLED_STRATA
                                        && people.count() * system.flows().size() <= MOST_UNROLLED_FLOWS)));
    }

    /** Returns a program that loops however small the model is, and so can be evaluated for single strata. */
    public static RateProgram looped(FlowSystem system, Strata people, List<FlowSum> outputs) {
        return new RateProgram(system, people, outputs, false);
    }

    private RateProgram(FlowSystem system, Strata people, List<FlowSum> outputs, boolean unrolled) {
        this.strata = people.count();
        this.sources = system.sources().size();
        this.signed = system.expressions().anyMatch(e -> e.anyPart(RateProgram::canTurnNegative));
        // Unrolled code finds the contact matrix at the head of the constants.
        this.firstCoefficient = unrolled ? strata * strata : 0;
        TapeBuilder lowering = new TapeBuilder(system, strata, firstCoefficient);
        if (unrolled) {
            prevalences = null;
            sums = TapeCompiler.compile(unrolled(lowering, outputs), 0);
        } else {
            // The work array holds the prevalence of each source by stratum, and after those the forces.
            // With regions it holds each source's amount in place of its prevalence, and last the sizes.
            Tape before = new Tape(strata);
            for (int source = 0; source < sources; source++) {
                before.store(
                        Tape.Array.WORK,
                        source * strata,
                        people.hasRegions()
                                ? lowering.amount(before, source, 0)
                                : lowering.prevalence(before, source, 0));
            }
            if (people.hasRegions()) {
                before.store(Tape.Array.WORK, 2 * sources * strata, lowering.size(before, 0));
            }
            int inUse = (2 * sources + (people.hasRegions() ? 1 : 0)) * strata;
            Tape after = new Tape(strata);
            lowering.sums(
                    after, outputs, 0, (source, stratum) -> after.load(Tape.Array.WORK, (sources + source) * strata));
            prevalences = TapeCompiler.compile(before, inUse);
            sums = TapeCompiler.compile(after, inUse);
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
        TapeBuilder.Forces forces = (source, i) -> tape.sum(IntStream.range(0, strata)
                .mapToObj(j -> tape.compute(
                        Operator.MULTIPLY,
                        tape.load(Tape.Array.CONSTANTS, i * strata + j),
                        lowering.prevalence(tape, source, j)))
                .toList());
        for (int stratum = 0; stratum < strata; stratum++) {
            lowering.sums(tape, outputs, stratum, forces);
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
