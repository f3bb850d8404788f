package cordon.engine.results;

/** The state of a run on one day, as a trajectory keeps it. */
public interface CompartmentCounts {
    /** Writes each stratum's people in a compartment, from {@code into[at]} on. */
    void count(int compartment, double[] into, int at);

    /** Writes each stratum's entries so far. The counter after the last compartment's is that of transmissions. */
    void entered(int counter, double[] into, int at);
}
