package cordon.sdk;

/** What all replicates of a stepped model begin from. Implemented by Cordon. */
public interface Setup {
    /** Returns the scenario's options. */
    Options options();

    /** Returns the people in a compartment on the first day. The susceptible one has what the others leave. */
    double initial(int compartment);
}
