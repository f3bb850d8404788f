package cordon.engine.simulation.dynamics;

import cordon.engine.model.FlowSum;
import cordon.engine.model.FlowSystem;
import cordon.engine.model.PartialDerivatives;
import cordon.engine.model.RateProgram;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The programs of one model and number of groups. Each is compiled when a run first needs it, and then shared. */
public final class CompiledFlows {
    private final FlowSystem system;
    private final int groups;
    private final Map<List<Integer>, RateProgram> derivatives = new ConcurrentHashMap<>();
    private final Map<FlowSum, RateProgram> groupwise = new ConcurrentHashMap<>();
    private @Nullable RateProgram eachFlow;
    private @Nullable PartialDerivatives partials;

    public CompiledFlows(FlowSystem system, int groups) {
        this.system = system;
        this.groups = groups;
    }

    public FlowSystem system() {
        return system;
    }

    /** Returns whether this serves for some flows, which may have been parsed anew. */
    public boolean computes(FlowSystem other, int groupCount) {
        return groups == groupCount
                && system.flows().equals(other.flows())
                && system.sources().equals(other.sources())
                && system.compartments().equals(other.compartments())
                && system.susceptible() == other.susceptible()
                && Arrays.equals(system.infected(), other.infected());
    }

    /** Returns the counter, after that of transmissions, whose rate is that of leaving the susceptible compartment. */
    public static int hazardCounter(FlowSystem system) {
        return system.compartments().size() + 1;
    }

    /** Returns a program for each compartment's rate of change, followed by that of each of the given counters. */
    public RateProgram derivatives(List<Integer> counters) {
        return derivatives.computeIfAbsent(counters, key -> {
            int compartments = system.compartments().size();
            Stream<FlowSum> changes = IntStream.range(0, compartments).mapToObj(c -> FlowSum.change(system, c));
            Stream<FlowSum> entries = counters.stream()
                    .map(c -> FlowSum.of(
                            system,
                            flow -> c == hazardCounter(system)
                                    ? flow.from() == system.susceptible()
                                    : c == compartments ? flow.transmission() : flow.to() == c));
            return new RateProgram(
                    system, groups, Stream.concat(changes, entries).toList());
        });
    }

    /** Returns a looped program for a sum of flows, followed by each of its terms. */
    public RateProgram groupwise(FlowSum sum) {
        return groupwise.computeIfAbsent(
                sum,
                key -> RateProgram.looped(
                        system,
                        groups,
                        Stream.concat(Stream.of(sum), sum.terms().stream()).toList()));
    }

    public synchronized PartialDerivatives partials() {
        if (partials == null) {
            partials = new PartialDerivatives(system, groups);
        }
        return partials;
    }

    /** Returns a program for the people per day of each flow. */
    public synchronized RateProgram eachFlow() {
        if (eachFlow == null) {
            eachFlow = new RateProgram(system, groups, FlowSum.eachFlow(system));
        }
        return eachFlow;
    }
}
