package cordon.engine.model;

import cordon.engine.model.expression.Expression;
import cordon.sdk.Description;
import cordon.sdk.Step;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** What the flows of a model without stages show of its compartments, beyond the roles that it has given them. */
public record CompartmentRoles(FlowSystem system) {
    /** Returns whether a compartment is infected. If the model names none, one that transmits or that a transmission enters is. */
    public boolean holdsInfection(int compartment) {
        if (!model().infected().isEmpty()) {
            return isInfected(compartment);
        }
        return isInForce(compartment)
                || system.flows().stream()
                        .anyMatch(flow -> isSusceptible(flow.from())
                                && ((flow.transmission() && flow.to() == compartment)
                                        || (!isSusceptible(compartment) && uses(flow.people(), compartment))));
    }

    /** Returns the compartments that are not called infected, though they transmit or later do so unprompted. */
    public List<String> unlistedCarriers() {
        return names(c -> !model().infected().isEmpty()
                && !isInfected(c)
                && !isSusceptible(c)
                && (isInForce(c) || becomesInfectedUnprompted(c) || drivesAMarkedFlow(c)));
    }

    /** Returns the counted compartments inside the forces of transmissions. */
    public List<String> infectious() {
        return names(c -> isInForce(c) && !isSusceptible(c) && model().isCounted(name(c)));
    }

    /** Returns the compartments that no chain of flows joins to a susceptible one, whichever way they run. */
    public List<String> apartFromPeople() {
        Set<Integer> joined = new HashSet<>(system.susceptibles());
        for (int before = 0; before < joined.size(); ) {
            before = joined.size();
            for (ParsedFlow flow : system.flows()) {
                if (flow.from() != Step.OUTSIDE
                        && flow.to() != Step.OUTSIDE
                        && (joined.contains(flow.from()) || joined.contains(flow.to()))) {
                    joined.addAll(List.of(flow.from(), flow.to()));
                }
            }
        }
        return names(c -> !joined.contains(c));
    }

    public boolean isSusceptible(int compartment) {
        return compartment != Step.OUTSIDE && model().susceptibles().contains(name(compartment));
    }

    public boolean isInfected(int compartment) {
        return compartment != Step.OUTSIDE && model().infected().contains(name(compartment));
    }

    private boolean isInForce(int compartment) {
        return IntStream.range(0, system.sources().size())
                .filter(source -> uses(system.sources().get(source), compartment))
                .anyMatch(source -> system.flows().stream()
                        .anyMatch(flow ->
                                flow.transmission() && flow.people().anyPart(new Expression.Force(source)::equals)));
    }

    private boolean becomesInfectedUnprompted(int compartment) {
        List<ParsedFlow> infections = system.flows().stream()
                .filter(flow -> flow.from() == compartment && isInfected(flow.to()))
                .toList();
        return !infections.isEmpty()
                && infections.stream()
                        .noneMatch(flow -> flow.transmission() || flow.usesForce() || followsInfected(flow));
    }

    /** Returns whether a compartment that others feed is enough to start a transmission that reads it outside a force. */
    private boolean drivesAMarkedFlow(int compartment) {
        return system.flows().stream()
                        .anyMatch(flow ->
                                flow.to() == compartment && (flow.from() != Step.OUTSIDE || followsInfected(flow)))
                && system.flows().stream()
                        .anyMatch(flow -> Boolean.TRUE.equals(flow.written().transmission())
                                && flow.from() != compartment
                                && !(trial(flow, Step.OUTSIDE) > 0)
                                && trial(flow, compartment) > 0);
    }

    /** Returns a flow among the susceptible and its own people, with a few in one more compartment and any parameters. */
    private double trial(ParsedFlow flow, int filled) {
        return flow.people().evaluate(variable -> {
            if (variable instanceof Expression.Count count) {
                return count.compartment() == filled
                        ? 0.01
                        : count.compartment() == flow.from() || isSusceptible(count.compartment()) ? 0.1 : 0;
            }
            return variable instanceof Expression.Force ? 0 : 0.37;
        });
    }

    private boolean followsInfected(ParsedFlow flow) {
        return flow.people().anyPart(part -> part instanceof Expression.Count count && isInfected(count.compartment()));
    }

    private static boolean uses(Expression expression, int compartment) {
        return expression.anyPart(new Expression.Count(compartment)::equals);
    }

    private List<String> names(IntPredicate test) {
        return IntStream.range(0, system.compartments().size())
                .filter(test)
                .mapToObj(this::name)
                .toList();
    }

    private String name(int compartment) {
        return system.compartments().get(compartment);
    }

    private Description model() {
        return system.description();
    }
}
