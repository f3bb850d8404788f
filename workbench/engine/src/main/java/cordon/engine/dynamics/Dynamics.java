package cordon.engine.dynamics;

import cordon.engine.timeline.Conditions;

/** The state of one run, which stands on a whole day and moves on one day at a time. */
public interface Dynamics {
    /** Sets the conditions from today on. They hold at least until the given day. */
    void govern(Conditions conditions, int until);

    /** Moves on to the next day. */
    void advance();

    /** Writes each group's people in a compartment, from {@code into[at]} on. */
    void count(int compartment, double[] into, int at);

    /** Writes each group's entries so far. The counter after the last compartment's is that of transmissions. */
    void entered(int counter, double[] into, int at);

    /** Called after the last day. */
    default void finish() {}
}
