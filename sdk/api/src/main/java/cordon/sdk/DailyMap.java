package cordon.sdk;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A base for a simulation whose whole state is its counts, such as a set of difference equations. */
public abstract class DailyMap implements Simulation {
    private final double[] counts;

    /** Begins with the scenario's initial counts of so many compartments. */
    protected DailyMap(Setup setup, int compartments) {
        counts = IntStream.range(0, compartments).mapToDouble(setup::initial).toArray();
    }

    /** Begins with the present counts of another, for {@link #copy}. */
    protected DailyMap(DailyMap other) {
        counts = other.counts.clone();
    }

    @Override
    public final double count(int compartment) {
        return counts[compartment];
    }

    @Override
    public final void move(int from, int to, double people, RandomStream random) {
        shift(from, to, people);
    }

    /** Returns the sum of the counts. */
    protected final double population() {
        return Arrays.stream(counts).sum();
    }

    /** Moves people who are infected, and reports it. Make a day's entries into a compartment before its exits. */
    protected final void transmit(Step step, int from, int to, double people) {
        shift(from, to, people);
        step.transmission(from, to, people);
    }

    /** Moves people for any other reason, and reports it. Make a day's entries into a compartment before its exits. */
    protected final void transfer(Step step, int from, int to, double people) {
        shift(from, to, people);
        step.transition(from, to, people);
    }

    private void shift(int from, int to, double people) {
        // Emptying a compartment can leave a rounding error below 0. Cordon refuses anything larger.
        counts[from] = Math.max(0, counts[from] - people);
        counts[to] += people;
    }
}
