package cordon.sdk;

import java.util.Optional;

/**
 * A simulation whose people can be told apart, as on a grid or a graph. It remembers who has had a dose, because there
 * it matters which of the susceptible they are.
 */
public interface Individuals extends Simulation {
    /** Returns how many susceptible people have had no dose. Anyone who becomes susceptible again has had none. */
    long undosed();

    /**
     * Picks susceptible people who have had no dose, at random, and doses them.
     *
     * @param doses how many to pick; at most {@link #undosed()}
     * @param effective how many of those move to {@code to}; the rest stay susceptible, marked as dosed
     * @param to the compartment that an effective dose leads to
     * @param random the stream to pick with
     */
    void dose(long doses, long effective, int to, RandomStream random);

    /** Returns a live view of where the people are, if they can be drawn. */
    default Optional<Layout> layout() {
        return Optional.empty();
    }
}
