package cordon.engine.simulation.dynamics;

import cordon.engine.model.FlowJacobian;
import cordon.engine.model.FlowSum;
import cordon.engine.model.FlowSystem;
import cordon.engine.model.PartialDerivatives;
import cordon.engine.model.RateProgram;
import cordon.engine.model.Stages;
import cordon.engine.model.Strata;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The programs of one model and number of strata. Each is compiled when a run first needs it, and then shared. */
public final class CompiledFlows {
    private final FlowSystem system;
    private final Strata strata;
    private final @Nullable CompiledFlows series;
    private final Map<List<Integer>, RateProgram> derivatives = new ConcurrentHashMap<>();
    private final Map<FlowSum, RateProgram> byStratum = new ConcurrentHashMap<>();
    private final Map<List<Integer>, CompiledFlows> dosed = new ConcurrentHashMap<>();
    private @Nullable RateProgram eachFlow;
    private @Nullable PartialDerivatives partials;

    public CompiledFlows(FlowSystem system, Strata strata) {
        this.system = system;
        this.strata = strata;
        this.series = system.series().map(own -> new CompiledFlows(own, strata)).orElse(null);
    }

    public FlowSystem system() {
        return system;
    }

    /** Returns the programs of the model's derived series, if it has any. */
    public Optional<CompiledFlows> series() {
        return Optional.ofNullable(series);
    }

    /** Returns the programs that also count those in some compartments whose dose failed. */
    public CompiledFlows withFailedDoses(List<Integer> compartments) {
        return compartments.isEmpty()
                ? this
                : dosed.computeIfAbsent(
                        compartments, key -> new CompiledFlows(Stages.withFailedDoses(system, key), strata));
    }

    /** Returns whether this serves for some flows, which may have been parsed anew. */
    public boolean computes(FlowSystem other, Strata otherStrata) {
        return strata.count() == otherStrata.count()
                && strata.hasRegions() == otherStrata.hasRegions()
                && system.flows().equals(other.flows())
                && system.sources().equals(other.sources())
                && system.compartments().equals(other.compartments())
                && system.susceptibles().equals(other.susceptibles())
                && system.states().equals(other.states())
                && (series == null
                        ? other.series().isEmpty()
                        : other.series()
                                .filter(own -> series.computes(own, otherStrata))
                                .isPresent());
    }

    /** Returns the flows that a counter adds up: those into a compartment, or after the last of these the infections. */
    public FlowSum counted(int counter) {
        return FlowSum.of(
                system, flow -> counter == system.compartments().size() ? flow.infection() : flow.to() == counter);
    }

    /** Returns the sums that are each state's rate of change, followed by those of the given counters. */
    public List<FlowSum> changes(List<Integer> counters) {
        return Stream.concat(
                        IntStream.range(0, system.states().size()).mapToObj(state -> FlowSum.change(system, state)),
                        counters.stream().map(this::counted))
                .toList();
    }

    /** Returns a program for {@link #changes}. */
    public RateProgram derivatives(List<Integer> counters) {
        return derivatives.computeIfAbsent(counters, key -> new RateProgram(system, strata, changes(counters)));
    }

    /** Returns a looped program for a sum of flows, followed by each of its terms. */
    public RateProgram byStratum(FlowSum sum) {
        return byStratum.computeIfAbsent(
                sum,
                key -> RateProgram.looped(
                        system,
                        strata,
                        Stream.concat(Stream.of(sum), sum.terms().stream()).toList()));
    }

    /** Returns the flows' derivatives, with arrays of their own. */
    public synchronized FlowJacobian jacobian() {
        if (partials == null) {
            partials = new PartialDerivatives(system, strata);
        }
        return new FlowJacobian(system, strata.count(), partials);
    }

    /** Returns a program for the people per day of each flow. */
    public synchronized RateProgram eachFlow() {
        if (eachFlow == null) {
            eachFlow = new RateProgram(system, strata, FlowSum.eachFlow(system));
        }
        return eachFlow;
    }
}
