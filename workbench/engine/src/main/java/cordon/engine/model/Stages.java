package cordon.engine.model;

import cordon.engine.model.expression.Expression;
import cordon.engine.model.expression.Operator;
import cordon.sdk.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** Adds states to a system: the stages of an Erlang stay, and counts of the people whose dose failed. */
public final class Stages {
    private Stages() {}

    /**
     * Returns a system in which each compartment has so many stages, and keeps its mean stay. A compartment with several
     * must be left at rates per person alone.
     */
    public static FlowSystem divide(FlowSystem system, int[] counts) {
        if (Arrays.stream(counts).allMatch(count -> count == 1)) {
            return system;
        }
        StateLayout states = new StateLayout(system.description(), counts, List.of());
        UnaryOperator<Expression> summed = part -> part instanceof Expression.Count count
                ? Expression.sum(Arrays.stream(states.stages(count.compartment()))
                        .<Expression>mapToObj(Expression.Count::new)
                        .toList())
                : part;
        List<ParsedFlow> flows = new ArrayList<>();
        Map<Integer, List<ParsedFlow>> exits = new TreeMap<>();
        for (ParsedFlow flow : system.flows()) {
            if (flow.from() == Step.OUTSIDE || counts[flow.from()] == 1) {
                flows.add(flow.moved(flow.from(), flow.to(), flow.people().replacing(summed)));
            } else {
                int last = states.stages(flow.from())[counts[flow.from()] - 1];
                Expression rate = times(counts[flow.from()], flow.rate().replacing(summed));
                flows.add(flow.moved(last, flow.to(), ParsedFlow.atRate(last, rate)));
                exits.computeIfAbsent(flow.from(), from -> new ArrayList<>()).add(flows.get(flows.size() - 1));
            }
        }
        exits.forEach((compartment, ways) -> {
            Expression onwards =
                    Expression.sum(ways.stream().map(ParsedFlow::rate).toList());
            int[] stages = states.stages(compartment);
            for (int stage = 1; stage < stages.length; stage++) {
                flows.add(ways.get(0)
                        .moved(stages[stage - 1], stages[stage], ParsedFlow.atRate(stages[stage - 1], onwards)));
            }
        });
        return new FlowSystem(
                system.description(),
                states,
                List.copyOf(flows),
                system.sources().stream()
                        .map(source -> source.replacing(summed))
                        .toList(),
                system.series().map(series -> divide(series, counts)).orElse(null));
    }

    /**
     * Returns a system that also counts, in some compartments, the people whose dose failed. They have their share in
     * every flow out of their state, and stay marked until they leave the compartment.
     */
    public static FlowSystem withFailedDoses(FlowSystem system, List<Integer> dosed) {
        StateLayout states =
                new StateLayout(system.description(), system.states().stageCounts(), dosed);
        List<ParsedFlow> flows = new ArrayList<>(system.flows());
        for (ParsedFlow flow : system.flows()) {
            int failed = flow.from() == Step.OUTSIDE ? -1 : states.failedDoses(flow.from());
            if (failed >= 0) {
                Expression people = flow.written().perPerson()
                        ? ParsedFlow.atRate(failed, flow.rate())
                        : Expression.call(Operator.MULTIPLY, flow.people(), share(failed, flow.from()));
                int to = states.isWithinCompartment(flow.from(), flow.to())
                        ? states.failedDoses(flow.to())
                        : Step.OUTSIDE;
                flows.add(flow.moved(failed, to, people).as(ParsedFlow.Kind.OTHER));
            }
        }
        return new FlowSystem(system.description(), states, List.copyOf(flows), system.sources(), null);
    }

    private static Expression share(int part, int whole) {
        Expression ratio = Expression.call(Operator.SHARE, new Expression.Count(part), new Expression.Count(whole));
        return Expression.call(
                Operator.MIN,
                Expression.call(Operator.MAX, ratio, new Expression.Constant(0)),
                new Expression.Constant(1));
    }

    private static Expression times(int count, Expression rate) {
        return Expression.call(Operator.MULTIPLY, new Expression.Constant(count), rate);
    }
}
