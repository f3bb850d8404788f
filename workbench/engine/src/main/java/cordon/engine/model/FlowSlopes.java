package cordon.engine.model;

import cordon.engine.model.expression.Derivative;
import cordon.engine.model.expression.Expression;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The derivatives that R0 and Rt are made of: those of each flow and each source, by the infected and by the forces. */
final class FlowSlopes {
    /** A flow's derivative by one variable, which is not zero. */
    record OfFlow(ParsedFlow flow, Expression slope) {}

    private final List<List<OfFlow>> byInfected;
    private final List<List<OfFlow>> byForce;
    private final List<List<Expression>> ofSources;

    FlowSlopes(FlowSystem system) {
        List<Expression> infected = Arrays.stream(system.infected())
                .<Expression>mapToObj(Expression.Count::new)
                .toList();
        this.byInfected = infected.stream().map(count -> ofFlows(system, count)).toList();
        this.byForce = IntStream.range(0, system.sources().size())
                .mapToObj(source -> ofFlows(system, new Expression.Force(source)))
                .toList();
        this.ofSources = system.sources().stream()
                .map(source -> infected.stream()
                        .map(count -> Derivative.fromAbove(source, count))
                        .toList())
                .toList();
    }

    /** Returns the slopes in an infected compartment, given by its place among those. */
    List<OfFlow> byInfected(int place) {
        return byInfected.get(place);
    }

    List<OfFlow> byForce(int source) {
        return byForce.get(source);
    }

    Expression ofSource(int source, int infectedPlace) {
        return ofSources.get(source).get(infectedPlace);
    }

    private static List<OfFlow> ofFlows(FlowSystem system, Expression variable) {
        return system.flows().stream()
                .filter(flow -> flow.people().anyPart(variable::equals))
                .map(flow -> new OfFlow(flow, Derivative.fromAbove(flow.people(), variable)))
                .toList();
    }
}
