package cordon.engine.scenario.read;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.SourceText;
import cordon.engine.common.problem.Suggestion;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Node;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.io.yaml.YamlReader;
import cordon.engine.model.FlowParser;
import cordon.engine.model.FlowSystem;
import cordon.engine.model.Strata;
import cordon.engine.model.expression.Expression;
import cordon.engine.model.expression.ExpressionParser;
import cordon.engine.plugin.InstalledModel;
import cordon.engine.scenario.InitialState;
import cordon.engine.scenario.ScenarioModel;
import cordon.engine.scenario.format.ScenarioFormat;
import cordon.sdk.CompartmentalModel;
import cordon.sdk.Description;
import cordon.sdk.Flow;
import cordon.sdk.Parameter;
import cordon.sdk.Range;
import cordon.sdk.SteppedModel;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads {@code model}: an installed model's id, flows written in place, or a file that holds them. */
final class ModelReader {
    private static final int MAX_COMPARTMENTS = 1000;
    private static final int MAX_FLOWS = 10_000;

    private final ReadContext reading;
    private @Nullable ModelReview review;

    ModelReader(ReadContext reading) {
        this.reading = reading;
    }

    ScenarioModel read(Mapping root) {
        Node node = root.required(
                "model",
                "a scenario",
                reading.registry.models().stream()
                        .map(model -> model.description().id())
                        .findFirst()
                        .orElse("my-model.yaml"));
        if (node instanceof Mapping own) {
            return own(own, root);
        }
        Scalar name = node.scalar("model");
        return name.text().matches("(?i).*\\.ya?ml") ? own(file(name), root) : installed(name);
    }

    /** Warns of what the first day shows to be in doubt in a model that the user has written. */
    void reviewFirstDay(InitialState initial, Strata strata) {
        if (review != null) {
            review.ofFirstDay(initial);
            review.ofSeries(strata);
        }
    }

    private ScenarioModel installed(Scalar id) {
        InstalledModel installed = reading.registry.model(id.text(), id.location());
        if (installed.model() instanceof CompartmentalModel) {
            FlowSystem flows = reading.installedFlows.computeIfAbsent(
                    id.text(), key -> installed.flows(id.location()).orElseThrow());
            return new ScenarioModel.Compartmental(flows, Optional.of(installed), id.location());
        }
        return new ScenarioModel.Stepped((SteppedModel) installed.model(), installed, id.location());
    }

    private Mapping file(Scalar name) {
        SourceText source = reading.files.text(reading.files.beside(name.text(), name.location()), name.location());
        Mapping content = YamlReader.read(source, reading.problems).mapping("a model's file");
        if (!content.has("model")) {
            return content;
        }
        if (content.entries().size() > 1) {
            reading.problems.add(Problem.note(name.location(), "only \"model\" is taken from " + source.name()));
        }
        return content.section("model");
    }

    private ScenarioModel own(Mapping model, Mapping root) {
        reading.problems.check(() -> model.allowOnly(ScenarioFormat.OWN_MODEL.names(), "a model"));
        List<Scalar> compartments =
                scalars(model.required("compartments", "a model", "[S, I, R]").items(), "a compartment");
        List<Node> flowNodes = model.required("flows", "a model", "[{from: I, to: R, rate: gamma}]")
                .items();
        if (compartments.isEmpty() || compartments.size() > MAX_COMPARTMENTS || flowNodes.size() > MAX_FLOWS) {
            throw new InputException(
                    model.at("compartments"),
                    "a model has from 1 to " + MAX_COMPARTMENTS + " compartments, and at most " + MAX_FLOWS + " flows",
                    "");
        }
        List<String> names = compartments.stream().map(Scalar::text).toList();
        Description.Builder description = withRoles(model, compartments);
        Mapping definitions = model.section("define");
        Mapping series = model.section("series");
        ParameterDeclarations parameters = new ParameterDeclarations(
                Stream.concat(
                                names.stream(),
                                Stream.of(definitions, series)
                                        .flatMap(section -> section.entries().stream())
                                        .map(Mapping.Entry::name))
                        .toList(),
                root.section("parameters"),
                description);
        named(definitions, "a definition", parameters, description::define);
        List<FlowParser.WrittenFlow> flows =
                Problems.each(flowNodes, node -> flow(node.mapping("a flow"), names, parameters));
        named(series, "a series", parameters, description::series);
        FlowSystem system = FlowParser.parse(
                description.build(),
                flows,
                name -> definitions.scalarAt(name).orElseThrow()::locate,
                name -> series.scalarAt(name).orElseThrow()::locate);
        review = new ModelReview(system, model, reading.problems);
        review.ofFlows();
        return new ScenarioModel.Compartmental(system, Optional.empty(), root.at("model"));
    }

    private static void named(
            Mapping expressions,
            String what,
            ParameterDeclarations parameters,
            BiFunction<String, String, Description.Builder> declare) {
        Problems.each(expressions.entries(), entry -> {
            if (parameters.given.has(entry.name())) {
                throw new InputException(
                        entry.key().location(),
                        what + " cannot have the name of the parameter " + entry.name(),
                        "Rename one of them.");
            }
            Scalar expression = entry.value().scalar(what);
            ExpressionParser.parse(expression.text(), expression::locate, parameters);
            return located(entry.key().location(), () -> declare.apply(entry.name(), expression.text()));
        });
    }

    private static List<String> listed(Mapping model, String key, List<String> names) {
        return Problems.each(scalars(model.itemsAt(key), "a compartment"), name -> compartment(name, names)).stream()
                .distinct()
                .toList();
    }

    private static Description.Builder withRoles(Mapping model, List<Scalar> compartments) {
        List<String> names = compartments.stream().map(Scalar::text).toList();
        List<String> susceptible = Optional.of(listed(model, "susceptible", names))
                .filter(given -> !given.isEmpty())
                .orElse(names.subList(0, 1));
        List<String> immune = listed(model, "immune", names);
        List<String> infected = listed(model, "infected", names);
        List<String> notCounted = listed(model, "not_counted", names);
        boolean immuneToo = !Collections.disjoint(immune, susceptible);
        if (immuneToo || !Collections.disjoint(infected, susceptible) || !Collections.disjoint(infected, immune)) {
            throw new InputException(
                    model.at(immuneToo ? "immune" : "infected"),
                    "a compartment can be only one of susceptible, infected and immune",
                    "The susceptible one is " + Wording.list(susceptible) + "; \"susceptible\" names another.");
        }
        if (!Collections.disjoint(notCounted, susceptible)) {
            throw new InputException(
                    model.at("not_counted"),
                    "a susceptible compartment holds people, so it must be counted",
                    "The susceptible one is " + Wording.list(susceptible)
                            + "; \"susceptible\" names another. Mosquitoes need not be listed there.");
        }
        Description.Builder description = Description.of(ScenarioModel.OWN_ID, "The scenario's own model");
        Problems.each(
                compartments,
                compartment -> located(compartment.location(), () -> {
                    String name = compartment.text();
                    return susceptible.contains(name)
                            ? description.susceptible(name, name)
                            : immune.indexOf(name) == 0
                                    ? description.immune(name, name)
                                    : infected.contains(name)
                                            ? description.infected(name, name)
                                            : description.compartment(name, name);
                }));
        description.takesTheRest(susceptible.get(0));
        notCounted.forEach(description::notCounted);
        Problems.each(
                model.section("outcomes").entries(),
                outcome -> description.outcome(
                        compartment(outcome.key(), names),
                        outcome.value().scalar("an outcome's label").name("an outcome")));
        return description;
    }

    private static FlowParser.WrittenFlow flow(
            Mapping flow, List<String> compartments, ParameterDeclarations parameters) {
        flow.allowOnly(ScenarioFormat.FLOW.names(), "a flow");
        if (flow.has("rate") == flow.has("total")) {
            throw new InputException(
                    flow.location(),
                    "a flow needs either \"rate\" or \"total\"",
                    "A rate is per person per day; a total is people per day.");
        }
        String from = flow.scalarAt("from")
                .map(name -> compartment(name, compartments))
                .orElse(null);
        String to =
                flow.scalarAt("to").map(name -> compartment(name, compartments)).orElse(null);
        Scalar expression = flow.scalarAt(flow.has("rate") ? "rate" : "total").orElseThrow();
        // This first parse only finds the parameters, which the description must have before the flows are resolved.
        ExpressionParser.parse(expression.text(), expression::locate, parameters);
        return new FlowParser.WrittenFlow(
                located(
                        flow.location(),
                        () -> new Flow(
                                from,
                                to,
                                expression.text(),
                                flow.has("rate"),
                                flow.scalarAt("transmission")
                                        .map(flag -> flag.flag("transmission"))
                                        .orElse(null))),
                expression::locate);
    }

    private static List<Scalar> scalars(List<Node> nodes, String what) {
        return Problems.each(nodes, node -> node.scalar(what));
    }

    private static String compartment(Scalar name, List<String> compartments) {
        if (!compartments.contains(name.text())) {
            throw new InputException(
                    name.location(),
                    "the model has no compartment " + Wording.quote(name.text()),
                    Suggestion.among(name.text(), compartments));
        }
        return name.text();
    }

    /** Gives the SDK's refusal of an argument the place that the argument came from. */
    private static <T> T located(Location at, Supplier<T> call) {
        try {
            return call.get();
        } catch (IllegalArgumentException e) {
            throw new InputException(at, String.valueOf(e.getMessage()), "").causedBy(e);
        }
    }

    /** Declares each name that the model does not give a meaning as a parameter, which the scenario must give. */
    private static final class ParameterDeclarations implements ExpressionParser.Scope {
        private static final Range ANY = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

        private final List<String> ownNames;
        private final Mapping given;
        private final Description.Builder description;
        private final Set<String> declared = new HashSet<>();

        ParameterDeclarations(List<String> ownNames, Mapping given, Description.Builder description) {
            this.ownNames = ownNames;
            this.given = given;
            this.description = description;
        }

        @Override
        public Expression resolve(String name, Location at) {
            if (!ownNames.contains(name) && !given.has(name)) {
                List<String> known = Stream.concat(given.entries().stream().map(Mapping.Entry::name), ownNames.stream())
                        .toList();
                String near = Suggestion.nearest(name, known)
                        .map(other -> "Did you mean " + Wording.quote(other) + "? Otherwise give")
                        .orElse("Give");
                throw new InputException(
                        at,
                        Wording.quote(name) + " is not a compartment, and the scenario gives no such parameter",
                        near + " it a value under \"parameters\".");
            }
            if (!ownNames.contains(name) && declared.add(name)) {
                located(at, () -> description.parameter(Parameter.of(name, 0, ANY)));
            }
            return new Expression.Constant(0);
        }

        @Override
        public Expression force(Expression source) {
            return source;
        }
    }
}
