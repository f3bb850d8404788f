package cordon.engine.simulation.stochastic;

import cordon.engine.common.random.SeededStream;
import cordon.engine.intervention.ParametersAndContacts;

/** The rates of a run's events, kept up to date without working all of them out after each. */
interface EventRates {
    void setConditions(ParametersAndContacts conditions);

    /** Works out every rate anew. */
    void reset(double[] counts);

    /** Follows the event at a place. */
    void update(double[] counts, int place);

    double total();

    boolean hasNegative();

    /** Returns the place of the next event. */
    int choose(SeededStream random);
}
