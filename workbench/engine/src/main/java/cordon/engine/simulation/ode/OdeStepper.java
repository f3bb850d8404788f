package cordon.engine.simulation.ode;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One formula for a step, with its arrays. */
abstract class OdeStepper {
    final OdeSystem equations;

    /** The state at the beginning of the step, and its slope. */
    double[] state;

    double[] slope;

    /** What {@link #attempt} gives: the state at the end of the step, and the estimated error of each count. */
    double[] next;

    final double[] error;

    OdeStepper(OdeSystem equations, double[] initial) {
        this.equations = equations;
        this.state = Arrays.copyOf(initial, equations.size);
        this.slope = new double[equations.size];
        this.next = new double[equations.size];
        this.error = new double[equations.counts];
    }

    /** Fills {@link #next} and {@link #error} for a step of length h. */
    abstract void attempt(double time, double h);

    /** Makes the end of the step, which is at this time, the beginning of the next. */
    abstract void accept(double time);

    /** Returns the solver's dense output, or null if it must step to each day. */
    @Nullable
    DenseOutput denseOutput() {
        return null;
    }

    /** The solution within the step that was last accepted. */
    interface DenseOutput {
        /** Prepares {@link #interpolate} for a share of that step, whose length was h. */
        void aim(double share, double h);

        /** Writes some components as they were at the time aimed at. */
        void interpolate(int from, int length, double[] into, int at);
    }
}
