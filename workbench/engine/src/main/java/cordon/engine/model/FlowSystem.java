package cordon.engine.model;

import cordon.engine.model.expression.Expression;
import cordon.sdk.Compartment;
import cordon.sdk.Description;
import cordon.sdk.Step;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The parsed flows of one model, between its states. Until it is given stages, its states are its compartments. */
public final class FlowSystem {
    private final Description description;
    private final List<String> compartments;
    private final StateLayout states;
    private final List<Expression> sources;
    private final List<ParsedFlow> flows;
    private final @Nullable FlowSystem series;
    private final boolean scalesWholeFlows;
    private final boolean usesTime;
    private final boolean hasConditions;
    private @Nullable FlowSlopes slopes;

    FlowSystem(
            Description description,
            StateLayout states,
            List<ParsedFlow> flows,
            List<Expression> sources,
            @Nullable FlowSystem series) {
        this.description = description;
        this.compartments =
                description.compartments().stream().map(Compartment::name).toList();
        this.states = states;
        this.flows = flows;
        this.sources = sources;
        this.series = series;
        this.scalesWholeFlows = flows.stream().anyMatch(flow -> flow.transmission() && !flow.usesForce());
        this.usesTime = anyPart(Expression.Time.class::isInstance);
        this.hasConditions = anyPart(Expression::isSwitch);
    }

    /**
     * Returns what lockdowns leave of a transmission that has no force for them to scale. It is kept after the
     * model's parameters, as one more.
     */
    static Expression exposure(Description model) {
        return new Expression.ParameterValue(model.parameters().size());
    }

    /** Returns a system with these sources whose flows are other expressions, so that those can be compiled. */
    FlowSystem computing(List<Expression> expressions) {
        return new FlowSystem(
                description,
                states,
                expressions.stream()
                        .map(expression -> flows.get(0).moved(Step.OUTSIDE, Step.OUTSIDE, expression))
                        .toList(),
                sources,
                null);
    }

    public Description description() {
        return description;
    }

    public List<String> compartments() {
        return compartments;
    }

    public StateLayout states() {
        return states;
    }

    public List<ParsedFlow> flows() {
        return flows;
    }

    /** Returns what is inside each distinct {@code force}. */
    public List<Expression> sources() {
        return sources;
    }

    /** Returns the model's own series, as the flows of a system that moves no one, if it has any. */
    public Optional<FlowSystem> series() {
        return Optional.ofNullable(series);
    }

    /** Returns whether a lockdown has anything to reduce. */
    public boolean transmits() {
        return !sources.isEmpty() || scalesWholeFlows;
    }

    /** Returns whether some transmission has no force, so that the parameters must end with {@link #exposure}. */
    public boolean scalesWholeFlows() {
        return scalesWholeFlows;
    }

    /** Returns whether any rate changes with the time itself. */
    public boolean usesTime() {
        return usesTime;
    }

    /** Returns whether any rate can jump. */
    public boolean hasConditions() {
        return hasConditions;
    }

    /** Returns whether a rate or a series can jump at a moment that depends on the counts. */
    public boolean switchesWithCounts() {
        return (hasConditions && anyPart(part -> part.isSwitch() && part.dependsOnCounts()))
                || (series != null && series.switchesWithCounts());
    }

    /** Returns the places of the parameters that help to decide at what time a rate jumps. */
    public Set<Integer> switchTimes() {
        return expressions()
                .flatMap(Expression::parts)
                .filter(part -> part.isSwitch() && part.varies())
                .flatMap(Expression::parts)
                .flatMap(part ->
                        part instanceof Expression.ParameterValue value ? Stream.of(value.index()) : Stream.empty())
                .collect(Collectors.toSet());
    }

    /** Returns the places of the susceptible compartments. The first takes the rest of the population. */
    public List<Integer> susceptibles() {
        return description.susceptibles().stream().map(compartments::indexOf).toList();
    }

    synchronized FlowSlopes slopes() {
        if (slopes == null) {
            slopes = new FlowSlopes(this);
        }
        return slopes;
    }

    /** Returns the flows' expressions and the sources. */
    public Stream<Expression> expressions() {
        return Stream.concat(flows.stream().map(ParsedFlow::people), sources.stream());
    }

    private boolean anyPart(Predicate<Expression> test) {
        return expressions().anyMatch(expression -> expression.anyPart(test));
    }
}
