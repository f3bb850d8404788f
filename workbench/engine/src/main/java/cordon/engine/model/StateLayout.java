package cordon.engine.model;

import cordon.sdk.Compartment;
import cordon.sdk.Description;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The counts that a run keeps for each stratum. State c is compartment c, or its first stage, so that all who enter begin
 * there. The later stages follow the compartments. Last come any states that count the people whose dose failed.
 */
public final class StateLayout {
    private final int[][] stages;
    private final int[] compartmentOf;
    private final int[] failedDoses;
    private final int[] counted;
    private final int[] infected;
    private final int all;

    /** {@code stageCounts} has a number for each compartment. {@code dosed} are those in which doses can fail. */
    StateLayout(Description model, int[] stageCounts, List<Integer> dosed) {
        stages = new int[stageCounts.length][];
        compartmentOf = new int[Arrays.stream(stageCounts).sum()];
        int next = stageCounts.length;
        for (int c = 0; c < stages.length; c++) {
            stages[c] = new int[stageCounts[c]];
            for (int stage = 0; stage < stageCounts[c]; stage++) {
                stages[c][stage] = stage == 0 ? c : next++;
                compartmentOf[stages[c][stage]] = c;
            }
        }
        failedDoses = new int[compartmentOf.length];
        for (int state = 0; state < failedDoses.length; state++) {
            failedDoses[state] = dosed.contains(compartmentOf[state]) ? next++ : -1;
        }
        all = next;
        IntFunction<String> name =
                state -> model.compartments().get(compartmentOf[state]).name();
        counted = IntStream.range(0, people())
                .filter(state -> model.isCounted(name.apply(state)))
                .toArray();
        List<String> names =
                model.compartments().stream().map(Compartment::name).toList();
        infected = model.infected().stream()
                .flatMapToInt(compartment -> Arrays.stream(stages[names.indexOf(compartment)]))
                .toArray();
    }

    /** Returns how many states there are. */
    public int size() {
        return all;
    }

    /** Returns how many states there are without those of failed doses, whose people are in the others too. */
    public int people() {
        return compartmentOf.length;
    }

    /** Returns a compartment's states in the order in which people pass them. The array must not be changed. */
    public int[] stages(int compartment) {
        return stages[compartment];
    }

    public int compartmentOf(int state) {
        return compartmentOf[state];
    }

    /** Returns the state that counts those of a state whose dose failed, or -1. */
    public int failedDoses(int state) {
        return failedDoses[state];
    }

    /** Returns the states that make up N. */
    public int[] counted() {
        return counted.clone();
    }

    /** Returns the states whose people age: those that are counted, and their failed doses. */
    public int[] ageing() {
        return IntStream.concat(
                        Arrays.stream(counted),
                        Arrays.stream(counted).map(this::failedDoses).filter(state -> state >= 0))
                .toArray();
    }

    public int[] infected() {
        return infected.clone();
    }

    int[] stageCounts() {
        return Arrays.stream(stages).mapToInt(states -> states.length).toArray();
    }

    /** Returns whether a flow between two states only takes people to the next stage of their compartment. */
    public boolean isWithinCompartment(int from, int to) {
        return from >= 0 && to >= 0 && compartmentOf[from] == compartmentOf[to];
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof StateLayout layout
                && Arrays.equals(compartmentOf, layout.compartmentOf)
                && Arrays.equals(failedDoses, layout.failedDoses)
                && Arrays.equals(counted, layout.counted)
                && Arrays.equals(infected, layout.infected);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(compartmentOf);
    }
}
