package cordon.engine.intervention;

import cordon.engine.results.CompartmentCounts;

/** The people of a run, whom interventions can move and dose. */
public interface MovablePeople extends CompartmentCounts {
    /** Moves some of a stratum's people, who must be there, and counts them as entries. */
    void move(int from, int to, int stratum, double people);

    /** Returns those of a stratum in a compartment who have had no dose there. */
    double undosed(int compartment, int stratum);

    /** Doses some of {@link #undosed}. The effective doses move people to a compartment; the others mark them. */
    void dose(int from, int stratum, double doses, double effective, int to);
}
