package cordon.engine.ode;

import cordon.engine.timeline.Conditions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The steps that a solver took, for {@link Adjoint} to retrace. */
public final class StepLog {
    /** The days from one on which conditions may change until the next. */
    public record Stretch(int day, Conditions conditions) {}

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
    private final List<Stretch> stretches = new ArrayList<>();

    public List<Stretch> stretches() {
        return Collections.unmodifiableList(stretches);
    }

    void begin(int day, Conditions conditions) {
        stretches.add(new Stretch(day, conditions));
    }

    void add(double time, double end, double[] counts) {
        steps.add(new Step(time, end, counts, stretches.size() - 1));
    }
}
