package cordon.engine.model;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Suggestion;
import cordon.engine.common.problem.Wording;
import cordon.engine.model.expression.Expression;
import cordon.engine.model.expression.ExpressionParser;
import cordon.sdk.Compartment;
import cordon.sdk.Description;
import cordon.sdk.Parameter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** What the names in a model's expressions mean. It collects the sources of the forces that they use. */
final class ModelNames implements ExpressionParser.Scope {
    final List<Expression> sources = new ArrayList<>();

    private final Description model;
    private final Function<String, ExpressionParser.Locator> places;
    private final List<String> compartments;
    private final List<String> parameters;
    private final List<String> definitions;
    private final Map<String, Expression> defined = new HashMap<>();
    // The definition that is being parsed may use only those before it.
    private int visible;

    /** {@code places} says where each definition is written. */
    ModelNames(Description model, Function<String, ExpressionParser.Locator> places) {
        this.model = model;
        this.places = places;
        this.compartments = model.compartments().stream().map(Compartment::name).toList();
        this.parameters = model.parameters().stream().map(Parameter::name).toList();
        this.definitions = List.copyOf(model.definitions().keySet());
        this.visible = definitions.size();
    }

    /** Parses every definition, each after those that it may use, and throws at the first that is at fault. */
    void parseDefinitions() {
        for (visible = 0; visible < definitions.size(); visible++) {
            String name = definitions.get(visible);
            defined.put(
                    name,
                    ExpressionParser.parse(requireNonNull(model.definitions().get(name)), places.apply(name), this));
        }
    }

    /** Lets later expressions use a series by its name, unless a definition has that name. */
    void offer(String name, Expression series) {
        defined.putIfAbsent(name, series);
    }

    @Override
    public Expression resolve(String name, Location at) {
        if (compartments.contains(name)) {
            return new Expression.Count(compartments.indexOf(name));
        }
        if (parameters.contains(name)) {
            return new Expression.ParameterValue(parameters.indexOf(name));
        }
        if (defined.containsKey(name)) {
            return defined.get(name);
        }
        if (definitions.contains(name)) {
            throw new InputException(
                    at,
                    definitions.indexOf(name) == visible
                            ? name + " is defined by itself"
                            : name + " is defined only further down",
                    "A definition can use those above it.");
        }
        if (model.series().containsKey(name)) {
            throw new InputException(
                    at, name + " is a series, which only a later series can use", "Put it under \"define\" as well.");
        }
        throw new InputException(
                at,
                Wording.quote(name) + " is neither a compartment nor a parameter of the model",
                Suggestion.among(
                        name,
                        Stream.of(compartments, parameters, definitions)
                                .flatMap(List::stream)
                                .toList()));
    }

    @Override
    public Expression force(Expression source) {
        if (!sources.contains(source)) {
            sources.add(source);
        }
        return new Expression.Force(sources.indexOf(source));
    }
}
