package cordon.engine.dynamics;

import cordon.engine.timeline.ParametersAndContacts;
import java.util.OptionalLong;

/** The state of one run, which stands on a whole day and moves on one day at a time. */
public interface Dynamics {
    /**
     * Sets the conditions from today on. The same instance as before means that nothing jumps.
     *
     * @param until the day on which they are expected to change; a script may change them sooner
     */
    void setConditions(ParametersAndContacts conditions, int until);

    /** Moves on to the next day. */
    void advance();

    /** Writes each group's people in a compartment, from {@code into[at]} on. */
    void count(int compartment, double[] into, int at);

    /** Writes each group's entries so far. The counter after the last compartment's is that of transmissions. */
    void entered(int counter, double[] into, int at);

    /** Moves some of a group's people, who must be there, and counts them as entries. */
    void move(int from, int to, int group, double people);

    /** Returns a group's susceptible people who have had no dose. */
    double undosed(int group);

    /** Doses some of {@link #undosed}. The effective doses move people to a compartment; the others mark them. */
    void dose(int group, double doses, double effective, int to);

    /** Called on each day, once its state is the one that the results show. */
    default void dayIsFinal() {}

    /** Returns how many events there have been, if this simulates them one by one. */
    default OptionalLong events() {
        return OptionalLong.empty();
    }

    /** Called after the last day. */
    default void finish() {}
}
