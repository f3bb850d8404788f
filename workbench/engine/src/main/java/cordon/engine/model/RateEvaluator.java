package cordon.engine.model;

import static java.util.Objects.requireNonNull;

import cordon.engine.model.bytecode.Kernel;
import org.jspecify.annotations.Nullable;

/** A compiled program with the arrays of one run. Evaluating it allocates nothing. */
public final class RateEvaluator {
    private final RateProgram program;
    private final Kernel sums;
    private final @Nullable Kernel prevalences;
    private final double[] constants;
    private final double[] work;
    private final double[] before;
    private double[] contacts = {};
    private @Nullable Mixing configured;
    private @Nullable RegionalForces regional;

    RateEvaluator(RateProgram program) {
        this.program = program;
        this.sums = program.sums.kernel();
        this.prevalences = program.prevalences == null ? null : program.prevalences.kernel();
        this.constants = new double[program.constantsSize];
        this.work = new double[program.workSize()];
        this.before = new double[program.sources];
    }

    /** Sets the parameters and the mixing for the evaluations that follow. */
    public void configure(double[] parameters, Mixing mixing) {
        if (mixing.commuting() != null && !mixing.equals(configured)) {
            regional = new RegionalForces(mixing);
        }
        configured = mixing;
        contacts = mixing.contacts();
        System.arraycopy(contacts, 0, constants, 0, program.firstCoefficient);
        program.coefficients.kernel().run(0, parameters, constants, work, constants, 0, program.strata);
    }

    /** Returns whether, as now configured, a flow could be negative although no count is. */
    public boolean canBeNegative() {
        for (double constant : constants) {
            if (constant < 0) {
                return true;
            }
        }
        return program.signed;
    }

    /** Writes sum s of stratum s to {@code out[s * strata + s]}. */
    public void evaluate(double time, double[] counts, double[] out) {
        if (prevalences != null) {
            prevalences.run(time, counts, constants, work, out, 0, program.strata);
            if (regional != null && program.sources > 0) {
                regional.setSizes(work, 2 * program.sources * program.strata);
            }
            for (int source = 0; source < program.sources; source++) {
                if (regional == null) {
                    mix(source * program.strata, (program.sources + source) * program.strata);
                } else {
                    regional.mix(work, source * program.strata, work, (program.sources + source) * program.strata);
                }
            }
        }
        sums.run(time, counts, constants, work, out, 0, program.strata);
    }

    /**
     * Brings the forces up to date after the counts of one stratum have changed since the last evaluation, and returns
     * whether any force changed. It costs one column of the contact product. The program must be a looped one, without regions.
     */
    public boolean updateForces(double[] counts, int stratum) {
        int n = program.strata;
        for (int source = 0; source < before.length; source++) {
            before[source] = work[source * n + stratum];
        }
        evaluateSources(counts, stratum);
        boolean changed = false;
        for (int source = 0; source < before.length; source++) {
            double change = work[source * n + stratum] - before[source];
            int forces = (before.length + source) * n;
            for (int i = 0; i < n && change != 0; i++) {
                double force = work[forces + i] + contacts[i * n + stratum] * change;
                // What is left when a force cancels is rounding, and must not infect anyone.
                work[forces + i] = Math.abs(force) < 1e-11 * Math.abs(work[forces + i]) ? 0 : force;
            }
            changed |= change != 0;
        }
        return changed;
    }

    /** Writes the sums of the strata {@code [from, until)} alone, with the forces as they stand. */
    public void evaluateStrata(double time, double[] counts, double[] out, int from, int until) {
        sums.run(time, counts, constants, work, out, from, until);
    }

    /** Brings one stratum's part of each source up to date, for rates that do not depend on the time. */
    void evaluateSources(double[] counts, int stratum) {
        requireNonNull(prevalences).run(0, counts, constants, work, work, stratum, stratum + 1);
    }

    @Nullable
    RegionalForces regional() {
        return regional;
    }

    int sources() {
        return program.sources;
    }

    double[] work() {
        return work;
    }

    /** Multiplies by the contact matrix, four rows at a time so that each sum need not wait for its last term. */
    private void mix(int from, int to) {
        int n = program.strata;
        double[] matrix = contacts;
        double[] vector = work;
        int i = 0;
        for (; i + 4 <= n; i += 4) {
            int row = i * n;
            double a = 0;
            double b = 0;
            double c = 0;
            double d = 0;
            for (int j = 0; j < n; j++) {
                double x = vector[from + j];
                a += matrix[row + j] * x;
                b += matrix[row + n + j] * x;
                c += matrix[row + 2 * n + j] * x;
                d += matrix[row + 3 * n + j] * x;
            }
            vector[to + i] = a;
            vector[to + i + 1] = b;
            vector[to + i + 2] = c;
            vector[to + i + 3] = d;
        }
        for (; i < n; i++) {
            double sum = 0;
            for (int j = 0; j < n; j++) {
                sum += matrix[i * n + j] * vector[from + j];
            }
            vector[to + i] = sum;
        }
    }
}
