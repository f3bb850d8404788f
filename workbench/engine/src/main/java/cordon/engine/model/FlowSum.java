package cordon.engine.model;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** A quantity that is some flows less some others, such as a compartment's rate of change. Flows go by their place. */
public record FlowSum(List<Integer> added, List<Integer> subtracted) {
    /** Returns how fast a state changes. */
    public static FlowSum change(FlowSystem system, int state) {
        return new FlowSum(places(system, flow -> flow.to() == state), places(system, flow -> flow.from() == state));
    }

    /** Returns the sum of the flows that pass a test. */
    public static FlowSum of(FlowSystem system, Predicate<ParsedFlow> test) {
        return new FlowSum(places(system, test), List.of());
    }

    /** Returns every flow on its own. */
    public static List<FlowSum> eachFlow(FlowSystem system) {
        return of(system, flow -> true).terms();
    }

    /** Returns each added flow on its own. */
    public List<FlowSum> terms() {
        return added.stream().map(flow -> new FlowSum(List.of(flow), List.of())).toList();
    }

    private static List<Integer> places(FlowSystem system, Predicate<ParsedFlow> test) {
        return IntStream.range(0, system.flows().size())
                .filter(f -> test.test(system.flows().get(f)))
                .boxed()
                .toList();
    }
}
