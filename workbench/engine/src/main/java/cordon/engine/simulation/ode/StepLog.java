package cordon.engine.simulation.ode;

import cordon.engine.intervention.ParametersAndContacts;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The steps that a solver took, for {@link Adjoint} to retrace. */
public final class StepLog {
    /** The days from one on which conditions may change until the next. */
    public record Period(int day, ParametersAndContacts conditions) {}

    static final class Step {
        final double time;
        final double end;
        final double[] counts;
        final int stretch;

        Step(double time, double end, double[] counts, int stretch) {
            this.time = time;
            this.end = end;
            this.counts = counts;
            this.stretch = stretch;
        }
    }

    final List<Step> steps = new ArrayList<>();
    private final List<Period> periods = new ArrayList<>();
    private boolean abandoned;

    public List<Period> periods() {
        return Collections.unmodifiableList(periods);
    }

    void begin(int day, ParametersAndContacts conditions) {
        periods.add(new Period(day, conditions));
    }

    void add(double time, double end, double[] counts) {
        steps.add(new Step(time, end, counts, periods.size() - 1));
    }

    /** Notes that the steps are those of a stiff solver, which cannot be retraced by an explicit formula. */
    void abandon() {
        abandoned = true;
        steps.clear();
    }

    public boolean isAbandoned() {
        return abandoned;
    }
}
