package cordon.engine.simulation.dynamics;

import cordon.engine.common.random.SeededStream;
import cordon.engine.scenario.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * How many people of each count have had a dose there that failed, where people cannot be told apart. They leave as
 * anyone else does: in proportion, or by a draw where people are whole.
 */
public final class FailedDoses {
    private final double[] marked;
    private final @Nullable SeededStream random;

    /** The draws have a stream of their own, so that marking people changes no other number of the run. */
    public FailedDoses(Scenario scenario, int replicate, int counts) {
        this.marked = new double[counts];
        this.random =
                scenario.initial().wholePeople() ? new SeededStream(scenario.seed(), replicate, "failed doses") : null;
    }

    public void save(double[] into, int at) {
        System.arraycopy(marked, 0, into, at, marked.length);
    }

    public void restore(double[] from, int at) {
        System.arraycopy(from, at, marked, 0, marked.length);
    }

    public void add(int count, double people) {
        marked[count] += people;
    }

    /** Notes that some of those who were present have left, and returns how many of them were marked. */
    public double leave(int count, double present, double leaving) {
        double gone = among(present, marked[count], leaving);
        marked[count] -= gone;
        return gone;
    }

    /** Returns how many marked people are among some who are picked. */
    public double among(double present, double marks, double picked) {
        if (!(marks > 0 && picked > 0)) {
            return 0;
        }
        return picked >= present
                ? marks
                : random == null ? marks * (picked / present) : random.nextHypergeometric(present, marks, picked);
    }

    /** Returns how many of those who are present have had no dose. */
    public double undosed(int count, double present) {
        return rest(present, marked[count], random != null);
    }

    /** Returns the people who are not marked, and 0 for what rounding leaves. */
    public static double rest(double present, double marked, boolean whole) {
        double rest = present - marked;
        return rest > (whole ? 0 : 1e-11 * present) ? rest : 0;
    }
}
