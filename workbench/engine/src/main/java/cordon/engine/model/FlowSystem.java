package cordon.engine.model;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Suggestion;
import cordon.engine.common.problem.Wording;
import cordon.engine.model.expression.Expression;
import cordon.engine.model.expression.ExpressionParser;
import cordon.engine.model.expression.Operator;
import cordon.sdk.Compartment;
import cordon.sdk.Description;
import cordon.sdk.Flow;
import cordon.sdk.Parameter;
import cordon.sdk.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The parsed flows of one model. */
public final class FlowSystem {
    /** A flow, and where the parts of its expression are in the user's file. */
    public record WrittenFlow(Flow flow, ExpressionParser.Locator places) {}

    private final Description description;
    private final List<String> compartments;
    private final List<Expression> sources = new ArrayList<>();
    private final List<ParsedFlow> flows;
    private @Nullable FlowSlopes slopes;

    private FlowSystem(Description description, List<WrittenFlow> written) {
        this.description = description;
        this.compartments =
                description.compartments().stream().map(Compartment::name).toList();
        Names names = new Names();
        this.flows = Problems.each(written, flow -> parse(flow, names));
    }

    private FlowSystem(FlowSystem original, List<ParsedFlow> flows) {
        this.description = original.description;
        this.compartments = original.compartments;
        this.sources.addAll(original.sources);
        this.flows = flows;
    }

    /** Returns a system with these sources whose flows are other expressions, so that those can be compiled. */
    FlowSystem computing(List<Expression> expressions) {
        return new FlowSystem(
                this,
                expressions.stream()
                        .map(expression -> new ParsedFlow(
                                flows.get(0).written(),
                                Step.OUTSIDE,
                                Step.OUTSIDE,
                                expression,
                                false,
                                flows.get(0).location()))
                        .toList());
    }

    /** Parses flows whose names are all in the description, and reports the faults of all of them together. */
    public static FlowSystem parse(Description description, List<WrittenFlow> flows) {
        return new FlowSystem(description, flows);
    }

    public Description description() {
        return description;
    }

    public List<String> compartments() {
        return compartments;
    }

    public List<ParsedFlow> flows() {
        return flows;
    }

    /** Returns what is inside each distinct {@code force}. */
    public List<Expression> sources() {
        return Collections.unmodifiableList(sources);
    }

    /** Returns whether any flow is a transmission. */
    public boolean transmits() {
        return !sources.isEmpty();
    }

    /** Returns whether any rate changes with the time itself. */
    public boolean usesTime() {
        return expressions().anyMatch(e -> e.anyPart(Expression.Time.class::isInstance));
    }

    /** Returns the place of the susceptible compartment. */
    public int susceptible() {
        return compartments.indexOf(description.susceptible());
    }

    /** Returns the places of the infected compartments. */
    public int[] infected() {
        return description.infected().stream().mapToInt(compartments::indexOf).toArray();
    }

    /** Returns whether a compartment is infected. If the model names none, one that transmits or that a transmission enters is. */
    public boolean holdsInfection(int compartment) {
        if (!description.infected().isEmpty()) {
            return description.infected().contains(compartments.get(compartment));
        }
        Expression people = new Expression.Count(compartment);
        return sources.stream().anyMatch(source -> source.anyPart(people::equals))
                || flows.stream()
                        .anyMatch(flow -> flow.from() == susceptible()
                                && ((flow.transmission() && flow.to() == compartment)
                                        || (compartment != susceptible()
                                                && flow.people().anyPart(people::equals))));
    }

    /** Returns the compartments that are not called infected, though their people transmit or later do so unprompted. */
    public List<String> unlistedCarriers() {
        List<Integer> infected = Arrays.stream(infected()).boxed().toList();
        Predicate<ParsedFlow> prompted = flow -> flow.transmission()
                || flow.people()
                        .anyPart(part ->
                                part instanceof Expression.Count count && infected.contains(count.compartment()));
        return IntStream.range(0, infected.isEmpty() ? 0 : compartments.size())
                .filter(c -> !infected.contains(c) && !compartments.get(c).equals(description.susceptible()))
                .filter(c -> {
                    List<ParsedFlow> infections = flows.stream()
                            .filter(flow -> flow.from() == c && infected.contains(flow.to()))
                            .toList();
                    return sources.stream().anyMatch(source -> source.anyPart(new Expression.Count(c)::equals))
                            || (!infections.isEmpty() && infections.stream().noneMatch(prompted));
                })
                .mapToObj(compartments::get)
                .toList();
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

    private ParsedFlow parse(WrittenFlow written, Names names) {
        Flow flow = written.flow();
        Location at = written.places().locate(0, flow.expression().length());
        int from = compartment(flow.from(), at);
        Expression expression = ExpressionParser.parse(flow.expression(), written.places(), names);
        // The guarded product costs a branch, so it is kept for rates that an empty compartment can make undefined.
        Operator product = expression.anyPart(FlowSystem::canBeUndefined) ? Operator.PEOPLE_AT_RATE : Operator.MULTIPLY;
        Expression people =
                flow.perPerson() ? Expression.call(product, new Expression.Count(from), expression) : expression;
        return new ParsedFlow(
                flow,
                from,
                compartment(flow.to(), at),
                people,
                expression.anyPart(Expression.Force.class::isInstance),
                at);
    }

    private static boolean canBeUndefined(Expression part) {
        return part instanceof Expression.Call call
                && switch (call.operator()) {
                    case DIVIDE -> call.operands().get(1).varies();
                    case POWER, LOG, SQRT -> call.varies();
                    default -> false;
                };
    }

    private int compartment(@Nullable String name, Location at) {
        if (name != null && !compartments.contains(name)) {
            throw new InputException(
                    at, "the model has no compartment " + Wording.quote(name), Suggestion.among(name, compartments));
        }
        return name == null ? Step.OUTSIDE : compartments.indexOf(name);
    }

    private final class Names implements ExpressionParser.Scope {
        private final List<String> parameters =
                description.parameters().stream().map(Parameter::name).toList();
        private final List<String> spellings = new ArrayList<>();

        @Override
        public Expression resolve(String name, Location at) {
            if (compartments.contains(name)) {
                return new Expression.Count(compartments.indexOf(name));
            }
            if (parameters.contains(name)) {
                return new Expression.ParameterValue(parameters.indexOf(name));
            }
            throw new InputException(
                    at,
                    Wording.quote(name) + " is neither a compartment nor a parameter of the model",
                    Suggestion.among(
                            name,
                            Stream.concat(compartments.stream(), parameters.stream())
                                    .toList()));
        }

        @Override
        public Expression force(Expression source, String spelling) {
            if (!spellings.contains(spelling)) {
                spellings.add(spelling);
                sources.add(source);
            }
            return new Expression.Force(spellings.indexOf(spelling));
        }
    }
}
