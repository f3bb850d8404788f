package cordon.sdk;

/**
 * One day of a stepped model: its parameters, and the report of its transitions. Cordon checks that the report explains
 * the change in every count, and stops the run if it does not. Implemented by Cordon.
 */
public interface Step {
    /** Stands for a compartment where people arrive from outside the model, or depart from it. */
    int OUTSIDE = -1;

    /** Returns the day that the step begins on. It covers the time from then until the next day. */
    int day();

    /** Returns the values that govern this step. */
    Parameters parameters();

    /** Reports people who were infected, and so went from one compartment to another. */
    void transmission(int from, int to, double people);

    /** Reports people who went from one compartment to another for any other reason. */
    void transition(int from, int to, double people);
}
