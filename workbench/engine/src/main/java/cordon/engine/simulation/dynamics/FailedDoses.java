package cordon.engine.simulation.dynamics;

import cordon.engine.common.random.SeededStream;
import cordon.engine.scenario.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * How many of each group's susceptible people have had a dose that failed, where people cannot be told apart. They
 * leave as anyone else does: in proportion, or by a draw where people are whole.
 */
public final class FailedDoses {
    private final double[] marked;
    private final @Nullable SeededStream random;

    /** The draws have a stream of their own, so that marking people changes no other number of the run. */
    public FailedDoses(Scenario scenario, int replicate) {
        this.marked = new double[scenario.groups().count()];
        this.random =
                scenario.initial().wholePeople() ? new SeededStream(scenario.seed(), replicate, "failed doses") : null;
    }

    public void add(int group, double people) {
        marked[group] += people;
    }

    /** Notes that some of those who were present have left. */
    public void leave(int group, double present, double leaving) {
        if (marked[group] > 0 && leaving > 0) {
            marked[group] = leaving >= present
                    ? 0
                    : marked[group]
                            - (random == null
                                    ? marked[group] * (leaving / present)
                                    : random.nextHypergeometric(present, marked[group], leaving));
        }
    }

    /** Returns how many of a group's susceptible people have had no dose. */
    public double undosed(int group, double susceptible) {
        double rest = susceptible - marked[group];
        return rest > (random == null ? 1e-11 * susceptible : 0) ? rest : 0;
    }
}
