package cordon.engine.scenario.write;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.SourceText;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.text.GroovyTokens;
import cordon.engine.model.Groups;
import cordon.engine.plugin.GroovyPlugin;
import cordon.engine.scenario.ParameterPart;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.ScenarioModel;
import cordon.engine.scenario.read.ScenarioFile;
import cordon.sdk.Compartment;
import cordon.sdk.Description;
import cordon.sdk.Flow;
import cordon.sdk.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes a scenario's own model as the Groovy file of a plugin. The scenario's first values become the defaults and the example. */
public final class ModelAsGroovy {
    // A method may hold 64 kB of bytecode.
    private static final int LINES_IN_A_METHOD = 200;

    private final Scenario scenario;
    private final Description model;

    private ModelAsGroovy(Scenario scenario) {
        this.scenario = scenario;
        this.model = scenario.description();
    }

    /** Returns the plugin, and notes what the scenario says that a model cannot. */
    public static GroovyPlugin of(ScenarioFile file, String id, String version, Problems problems) {
        Scenario scenario = file.baseline();
        if (!(scenario.model() instanceof ScenarioModel.Compartmental own)
                || own.installed().isPresent()) {
            throw new InputException(
                    scenario.model().location(),
                    "this scenario's model is in a plugin already",
                    "Only a model that is written in YAML can be packed. In the window, Edit a copy makes one.");
        }
        List<String> left = Stream.of("stages", "between_groups", "contacts")
                .filter(scenario.source()::has)
                .toList();
        if (!left.isEmpty()) {
            problems.add(Problem.note(
                    scenario.source().at(left.get(0)),
                    "a plugin holds the model alone, so a scenario that uses it must give " + Wording.list(left)
                            + " itself"));
        }
        List<String> varying = scenario.description().parameters().stream()
                .map(Parameter::name)
                .filter(name -> scenario.numbers()
                                .parameters()
                                .get(ParameterPart.indexOf(
                                        name,
                                        scenario.description(),
                                        scenario.model().location()))
                                .values()
                                .distinct()
                                .count()
                        > 1)
                .toList();
        if (!varying.isEmpty()) {
            problems.add(Problem.note(
                    scenario.source().at("parameters", varying.get(0)),
                    "the default of " + Wording.list(varying)
                            + " is one number: that of the first day, averaged over the people"));
        }
        return new GroovyPlugin(
                new SourceText(id + ".groovy", new ModelAsGroovy(scenario).text(id, version, own)), id, version);
    }

    private String text(String id, String version, ScenarioModel.Compartmental own) {
        StringBuilder methods = new StringBuilder();
        String describing = calls("describe", "Description.Builder", description(), methods);
        String listing = calls(
                "list",
                "List<Flow>",
                own.flows().flows().stream().map(flow -> flow(flow.written())).toList(),
                methods);
        return """
                class PackedModel implements CompartmentalModel {
                    static final String VERSION = %s

                    Description description() {
                        Description.Builder it = Description.of(%s, %s)
                %s        it.build()
                    }

                    List<Flow> flows() {
                        List<Flow> it = new ArrayList<Flow>()
                %s        it
                    }
                %s}
                """.formatted(
                        quoted(version),
                        quoted(id),
                        quoted(scenario.name().replaceAll("\\s+", " ")),
                        describing,
                        listing,
                        methods);
    }

    /** Adds some lines to as many methods as they need, and returns the calls of those. */
    private static String calls(String stem, String type, List<String> lines, StringBuilder methods) {
        StringBuilder calls = new StringBuilder();
        for (int first = 0; first < lines.size(); first += LINES_IN_A_METHOD) {
            String name = stem + (1 + first / LINES_IN_A_METHOD);
            calls.append("        ").append(name).append("(it)\n");
            methods.append("\n    private static void ")
                    .append(name)
                    .append('(')
                    .append(type)
                    .append(" it) {\n");
            lines.stream()
                    .skip(first)
                    .limit(LINES_IN_A_METHOD)
                    .forEach(line -> methods.append("        it.").append(line).append('\n'));
            methods.append("    }\n");
        }
        return calls.toString();
    }

    private List<String> description() {
        List<String> lines = new ArrayList<>();
        for (Compartment compartment : model.compartments()) {
            String name = compartment.name();
            lines.add(call(
                    model.susceptibles().contains(name)
                            ? "susceptible"
                            : model.immune().equals(Optional.of(name))
                                    ? "immune"
                                    : model.infected().contains(name) ? "infected" : "compartment",
                    name,
                    compartment.label()));
            if (!model.isCounted(name)) {
                lines.add(call("notCounted", name));
            }
        }
        lines.add(call("takesTheRest", model.susceptible()));
        model.outcomes().forEach((name, label) -> lines.add(call("outcome", name, label)));
        IntStream.range(0, model.parameters().size()).mapToObj(this::parameter).forEach(lines::add);
        model.definitions().forEach((name, expression) -> lines.add(call("define", name, expression)));
        model.series().forEach((name, expression) -> lines.add(call("series", name, expression)));
        lines.add(call("example", "days", Integer.toString(scenario.calendar().lastDay())));
        // Whole people suit every method.
        for (int c = 0; c < model.compartments().size(); c++) {
            double people = Math.ceil(scenario.initial().count(c, Groups.ALL) * (1 - 1e-12));
            if (people > 0 && !model.compartments().get(c).name().equals(model.susceptible())) {
                lines.add(
                        call("example", "initial." + model.compartments().get(c).name(), Wording.number(people)));
            }
        }
        lines.add(call(
                "example",
                "population",
                Wording.number(Math.ceil(scenario.initial().size(Groups.ALL) * (1 - 1e-12)))));
        return lines;
    }

    private String parameter(int place) {
        int groups = scenario.groups().count();
        double[] values = Arrays.copyOfRange(
                scenario.parametersOn(scenario.calendar().firstDay()), place * groups, (place + 1) * groups);
        double value = Arrays.stream(values).distinct().count() == 1
                ? values[0]
                : IntStream.range(0, groups)
                                .mapToDouble(g -> values[g] * scenario.initial().size(g))
                                .sum()
                        / scenario.initial().size(Groups.ALL);
        double reach = value == 0 ? 1 : 3 * Math.abs(value);
        return "parameter(Parameter.of(" + quoted(model.parameters().get(place).name()) + ", " + value
                + "d, new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)).usually("
                + (value < 0 ? -reach : 0.0) + "d, " + reach + "d))";
    }

    private static String flow(Flow flow) {
        return "add(new Flow(" + quoted(flow.from()) + ", " + quoted(flow.to()) + ", " + quoted(flow.expression())
                + ", " + flow.perPerson()
                + (flow.transmission() == null ? "))" : ").asTransmission(" + flow.transmission() + "))");
    }

    private static String call(String method, String... texts) {
        return Stream.of(texts).map(ModelAsGroovy::quoted).collect(Collectors.joining(", ", method + "(", ")"));
    }

    private static String quoted(@Nullable String text) {
        return text == null ? "null" : GroovyTokens.quoted(text);
    }
}
