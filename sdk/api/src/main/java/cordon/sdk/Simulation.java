package cordon.sdk;

import java.util.Optional;
import java.util.OptionalLong;

/**
 * The state of one run of a stepped model. One thread uses it at a time. If its people can be told apart, implement
 * {@link Individuals}.
 */
public interface Simulation {
    /** Returns the people now in a compartment. */
    double count(int compartment);

    /** Advances by one day, and reports every change of a count to {@code step}. */
    void advance(Step step);

    /**
     * Moves people between compartments on behalf of an intervention, picking them at random where they differ.
     *
     * @param from the compartment that they leave
     * @param to the compartment that they enter
     * @param people at most {@code count(from)}, and whole where people are
     * @param random the stream to pick with
     */
    void move(int from, int to, double people, RandomStream random);

    /** Returns how many events there have been so far, if this simulates them one by one. Benchmarks report it. */
    default OptionalLong events() {
        return OptionalLong.empty();
    }

    /**
     * Returns a simulation in this one's present state, which shares nothing with it that either will change. The particle filter needs
     * that, and refuses a model that returns nothing.
     *
     * @param replicate the source of all the copy's random numbers from now on. It is never logged.
     */
    default Optional<Simulation> copy(Replicate replicate) {
        return Optional.empty();
    }

    /** Called once, after the last day, for output that describes the end of the run. */
    default void finish() {}
}
