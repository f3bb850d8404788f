package cordon.engine.simulation.dynamics;

import cordon.engine.common.problem.Problem;
import cordon.engine.intervention.MovablePeople;
import cordon.engine.intervention.ParametersAndContacts;
import java.util.List;
import java.util.OptionalLong;

/** The state of one run, which stands on a whole day and moves on one day at a time. */
public interface Dynamics extends MovablePeople {
    /**
     * Sets the conditions from today on. The same instance as before means that nothing jumps.
     *
     * @param until the day on which they are expected to change; a script may change them sooner
     */
    void setConditions(ParametersAndContacts conditions, int until);

    /** Moves on to the next day. */
    void advance();

    /** Writes the people of each state of a compartmental model, by stratum. */
    void countStates(double[] into);

    /** Writes the people of each state, and after them the entries of each counter, all by stratum. Every counter must be tracked. */
    void save(double[] into, int at);

    /** Takes what {@link #save} has written as the state on a day. */
    void restore(double[] from, int at, int day);

    /** Writes how many people of each state have had a dose there that failed. */
    void saveFailedDoses(double[] into, int at);

    /** Takes what {@link #saveFailedDoses} has written, after the state has been restored. */
    void restoreFailedDoses(double[] from, int at);

    /** Returns what the user should know of how the run was made. */
    default List<Problem> notes() {
        return List.of();
    }

    /** Called on each day, once its state is the one that the results show. */
    default void dayIsFinal() {}

    /** Returns how many events there have been, if this simulates them one by one. */
    default OptionalLong events() {
        return OptionalLong.empty();
    }

    /** Called after the last day. */
    default void finish() {}
}
