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
import cordon.sdk.Step;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Resolves the flows and the series of a description, and decides which flows are transmissions and infections. */
public final class FlowParser {
    /** A flow, and where the parts of its expression are in the user's file. */
    public record WrittenFlow(Flow flow, ExpressionParser.Locator places) {}

    private final Description model;
    private final List<String> compartments;
    private final ModelNames names;

    private FlowParser(Description model, Function<String, ExpressionParser.Locator> definitions) {
        this.model = model;
        this.compartments = model.compartments().stream().map(Compartment::name).toList();
        this.names = new ModelNames(model, definitions);
    }

    /**
     * Parses a model, and reports the faults of all its flows together.
     *
     * @param definitions where each definition is written, by its name
     * @param series where each series is written, by its name
     */
    public static FlowSystem parse(
            Description model,
            List<WrittenFlow> written,
            Function<String, ExpressionParser.Locator> definitions,
            Function<String, ExpressionParser.Locator> series) {
        FlowParser parser = new FlowParser(model, definitions);
        parser.names.parseDefinitions();
        List<ParsedFlow> parsed = Problems.each(written, parser::flow);
        List<ParsedFlow> flows =
                parsed.stream().map(flow -> parser.classified(flow, parsed)).toList();
        List<ParsedFlow> columns = Problems.each(
                List.copyOf(model.series().entrySet()),
                own -> parser.series(own.getKey(), own.getValue(), series.apply(own.getKey())));
        return parser.system(flows, columns.isEmpty() ? null : parser.system(columns, null));
    }

    /** Keeps only the sources that some flows use, in the order of their first use in the text. */
    private FlowSystem system(List<ParsedFlow> flows, @Nullable FlowSystem series) {
        List<Integer> used = IntStream.range(0, names.sources.size())
                .filter(source ->
                        flows.stream().anyMatch(flow -> flow.people().anyPart(new Expression.Force(source)::equals)))
                .boxed()
                .toList();
        UnaryOperator<Expression> renumbered = part ->
                part instanceof Expression.Force force ? new Expression.Force(used.indexOf(force.source())) : part;
        int[] single = new int[compartments.size()];
        Arrays.fill(single, 1);
        return new FlowSystem(
                model,
                new StateLayout(model, single, List.of()),
                flows.stream()
                        .map(flow ->
                                flow.moved(flow.from(), flow.to(), flow.people().replacing(renumbered)))
                        .toList(),
                used.stream().map(names.sources::get).toList(),
                series);
    }

    private ParsedFlow flow(WrittenFlow written) {
        Flow flow = written.flow();
        Location at = written.places().locate(0, flow.expression().length());
        int from = compartment(flow.from(), at);
        Expression expression = ExpressionParser.parse(flow.expression(), written.places(), names);
        boolean force = expression.anyPart(Expression.Force.class::isInstance);
        boolean transmission = flow.transmission() == null ? force : flow.transmission();
        if (transmission && !force) {
            expression = Expression.call(Operator.MULTIPLY, expression, FlowSystem.exposure(model));
        }
        return new ParsedFlow(
                flow,
                from,
                compartment(flow.to(), at),
                flow.perPerson() ? ParsedFlow.atRate(from, expression) : expression,
                transmission ? ParsedFlow.Kind.TRANSMISSION : ParsedFlow.Kind.OTHER,
                at);
    }

    /** An unmarked transmission to a place from which no one returns straight away may be an infection, and counts. */
    private ParsedFlow classified(ParsedFlow flow, List<ParsedFlow> all) {
        String to = flow.written().to();
        if (!flow.transmission() || to == null || !model.isCounted(to)) {
            return flow;
        }
        boolean inDoubt = flow.written().transmission() == null
                && !model.susceptibles().contains(to)
                && all.stream()
                        .map(ParsedFlow::written)
                        .noneMatch(back -> to.equals(back.from())
                                && back.to() != null
                                && model.susceptibles().contains(back.to()));
        return model.infected().isEmpty() || model.infected().contains(to) || inDoubt
                ? flow.as(ParsedFlow.Kind.INFECTION)
                : flow;
    }

    private ParsedFlow series(String name, String text, ExpressionParser.Locator places) {
        Expression value = ExpressionParser.parse(text, places, names);
        names.offer(name, value);
        return new ParsedFlow(
                Flow.arrival(name, text),
                Step.OUTSIDE,
                Step.OUTSIDE,
                value,
                ParsedFlow.Kind.OTHER,
                places.locate(0, text.length()));
    }

    private int compartment(@Nullable String name, Location at) {
        if (name != null && !compartments.contains(name)) {
            throw new InputException(
                    at, "the model has no compartment " + Wording.quote(name), Suggestion.among(name, compartments));
        }
        return name == null ? Step.OUTSIDE : compartments.indexOf(name);
    }
}
