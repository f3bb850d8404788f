package cordon.engine.intervention;

import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;

/** Takes what a policy asks for. */
public interface InterventionCollector {
    void add(Effect effect);

    void add(Trigger trigger);

    void add(ScheduledAction action);

    /** Notes the line of an effect that a block may ask for, and that is worth a warning if it never does. */
    default void await(Location effect) {}

    void warn(Problem warning);

    /** Returns how many things are in force or still to come. */
    int size();
}
