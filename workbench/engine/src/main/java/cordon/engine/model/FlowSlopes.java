package cordon.engine.model;

import static java.util.Objects.requireNonNull;

import cordon.engine.model.expression.Derivative;
import cordon.engine.model.expression.Expression;
import cordon.engine.model.expression.Operator;
import cordon.sdk.Step;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The derivatives that R0 and Rt are made of: those of each flow and each source, by the infected and by the forces. */
final class FlowSlopes {
    /** A flow's derivative by one variable, which is not zero. {@code place} is the flow's among all. */
    record OfFlow(ParsedFlow flow, int place, Expression slope) {}

    final int[] infected;

    /** The infected states in which a generation begins, by their places among the infected. */
    final List<Integer> entries;

    /** The flows that are not in proportion to the infected, by their places. */
    final BitSet nonlinear = new BitSet();

    /** Whether a case's course depends on nothing but the parameters and its group's size. */
    final boolean steadyCourse;

    /** Whether what one group sheds arrives in another. */
    final boolean shedsByForce;

    private final FlowSystem system;
    private final int[] placeAmongInfected;
    private final BitSet generating = new BitSet();
    private final List<List<OfFlow>> byInfected;
    private final List<List<OfFlow>> byForce;
    private final List<List<Expression>> ofSources;

    FlowSlopes(FlowSystem system) {
        this.system = system;
        this.infected = system.states().infected();
        this.placeAmongInfected = new int[system.states().size()];
        Arrays.fill(placeAmongInfected, -1);
        IntStream.range(0, infected.length).forEach(place -> placeAmongInfected[infected[place]] = place);
        for (int f = 0; f < system.flows().size(); f++) {
            ParsedFlow flow = system.flows().get(f);
            boolean shedding = flow.from() == Step.OUTSIDE
                    && !system.description()
                            .isCounted(requireNonNull(flow.written().to()));
            generating.set(f, place(flow.to()) >= 0 && place(flow.from()) < 0 && !shedding);
        }
        this.entries = generating.stream()
                .mapToObj(f -> place(system.flows().get(f).to()))
                .distinct()
                .toList();
        List<Expression> counts = Arrays.stream(infected)
                .<Expression>mapToObj(Expression.Count::new)
                .toList();
        this.byInfected = counts.stream().map(this::ofFlows).toList();
        this.byForce = IntStream.range(0, system.sources().size())
                .mapToObj(source -> ofFlows(new Expression.Force(source)))
                .toList();
        this.ofSources = system.sources().stream()
                .map(source -> counts.stream()
                        .map(count -> withAFewInfected(Derivative.fromAbove(source, count)))
                        .toList())
                .toList();
        findNonlinear();
        this.shedsByForce = byForce.stream()
                .flatMap(List::stream)
                .anyMatch(slope ->
                        slope.flow.from() == Step.OUTSIDE && place(slope.flow.to()) >= 0 && !beginsGeneration(slope));
        Predicate<Expression> changes = part -> part instanceof Expression.Time
                || part instanceof Expression.Force
                || (part instanceof Expression.Count count && place(count.compartment()) < 0);
        this.steadyCourse = byInfected.stream()
                        .flatMap(List::stream)
                        .noneMatch(slope -> nonlinear.get(slope.place)
                                || slope.flow.people().anyPart(changes))
                && system.sources().stream().noneMatch(source -> source.anyPart(changes));
    }

    /** Returns a state's place among the infected, or -1. */
    int place(int state) {
        return state == Step.OUTSIDE ? -1 : placeAmongInfected[state];
    }

    boolean beginsGeneration(OfFlow slope) {
        return generating.get(slope.place);
    }

    boolean beginsGeneration(int flow) {
        return generating.get(flow);
    }

    /** Returns the slopes in an infected state, given by its place among those. */
    List<OfFlow> byInfected(int place) {
        return byInfected.get(place);
    }

    List<OfFlow> byForce(int source) {
        return byForce.get(source);
    }

    Expression ofSource(int source, int infectedPlace) {
        return ofSources.get(source).get(infectedPlace);
    }

    private void findNonlinear() {
        Predicate<Expression> followsInfected = slope -> slope.anyPart(part -> part instanceof Expression.Force
                || (part instanceof Expression.Count count && place(count.compartment()) >= 0));
        Stream.concat(byInfected.stream(), byForce.stream())
                .flatMap(List::stream)
                .filter(slope -> followsInfected.test(slope.slope)
                        || slope.flow.people().anyPart(part -> part.isSwitch() && followsInfected.test(part)))
                .forEach(slope -> nonlinear.set(slope.place));
        for (int source = 0; source < byForce.size(); source++) {
            if (ofSources.get(source).stream().anyMatch(followsInfected)
                    || system.sources().get(source).anyPart(Expression::isSwitch)) {
                byForce.get(source).forEach(slope -> nonlinear.set(slope.place));
            }
        }
    }

    private List<OfFlow> ofFlows(Expression variable) {
        List<ParsedFlow> flows = system.flows();
        return IntStream.range(0, flows.size())
                .filter(f -> flows.get(f).people().anyPart(variable::equals)
                        && place(flows.get(f).to()) + place(flows.get(f).from()) > -2)
                .mapToObj(f -> new OfFlow(
                        flows.get(f),
                        f,
                        withAFewInfected(Derivative.fromAbove(flows.get(f).people(), variable))))
                .toList();
    }

    /** Lets each condition see a trace of infection, so that a guard such as I > 0 takes the branch that the first cases do. */
    private Expression withAFewInfected(Expression slope) {
        if (slope.isSwitch()) {
            return slope.replacing(leaf -> leaf instanceof Expression.Force
                            || (leaf instanceof Expression.Count count && place(count.compartment()) >= 0)
                    ? Expression.call(Operator.ADD, leaf, new Expression.Constant(1e-100))
                    : leaf);
        }
        return slope instanceof Expression.Call call && slope.anyPart(Expression::isSwitch)
                ? new Expression.Call(
                        call.operator(),
                        call.operands().stream().map(this::withAFewInfected).toList())
                : slope;
    }
}
