package cordon.engine.intervention;

import cordon.engine.results.CompartmentCounts;

/** The people of a run, whom interventions can move and dose. */
public interface MovablePeople extends CompartmentCounts {
    /** Moves some of a group's people, who must be there, and counts them as entries. */
    void move(int from, int to, int group, double people);

    /** Returns those of a group in a compartment who have had no dose there. */
    double undosed(int compartment, int group);

    /** Doses some of {@link #undosed}. The effective doses move people to a compartment; the others mark them. */
    void dose(int from, int group, double doses, double effective, int to);
}
