package cordon.engine.scenario.write;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Wording;
import cordon.engine.common.random.SeededStream;
import cordon.engine.plugin.PluginRegistry;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.read.ScenarioFile;
import cordon.engine.scenario.read.ValueChange;
import cordon.sdk.Compartment;
import cordon.sdk.Description;
import cordon.sdk.Option;
import cordon.sdk.Parameter;
import cordon.sdk.RandomStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Writes a commented scenario from a model's description. */
public final class ScenarioTemplate {
    private static final int MOST_DRAWS = 200;

    private ScenarioTemplate() {}

    /** Returns the scenario that a new user begins with, with every parameter at its default. */
    public static String of(Description model) {
        return text(model, Parameter::defaultValue);
    }

    /**
     * Returns a scenario whose parameters are drawn from half to twice their defaults, within their usual ranges. Draws
     * that the model refuses, or that give no epidemic, are drawn again.
     */
    public static String random(
            Description model, PluginRegistry registry, long seed, Function<ScenarioFile, OptionalDouble> r0) {
        RandomStream random = new SeededStream(seed, 0, "template");
        for (int draws = 1; ; draws++) {
            String text = "# The parameters were drawn at random, with --seed " + seed + ".\n"
                    + text(model, parameter -> draw(parameter, random));
            try {
                if (r0.apply(ScenarioFile.parse(text, Path.of(model.id()), registry, List.of(), List.of()))
                                        .orElse(2)
                                > 1
                        || draws == MOST_DRAWS) {
                    return text;
                }
            } catch (InputException refused) {
                if (draws == MOST_DRAWS) {
                    throw refused;
                }
            }
        }
    }

    /** Returns changes that draw each parameter which is one number, as {@link #random} does. */
    public static List<ValueChange> randomised(Scenario scenario, long seed) {
        RandomStream random = new SeededStream(seed, 0, "template");
        List<Parameter> parameters = scenario.description().parameters();
        return IntStream.range(0, scenario.model().installed().isPresent() ? parameters.size() : 0)
                .filter(p -> !scenario.source()
                        .isInParts("parameters", parameters.get(p).name()))
                .mapToObj(parameters::get)
                .map(parameter -> ValueChange.parse(
                        "parameters." + parameter.name() + "=" + Wording.number(draw(parameter, random))))
                .toList();
    }

    private static double draw(Parameter parameter, RandomStream random) {
        double usual = parameter.defaultValue();
        double least = usual > 0 ? Math.max(parameter.usual().min(), usual / 2) : usual;
        double greatest = usual > 0 ? Math.min(parameter.usual().max(), usual * 2) : usual;
        double drawn = BigDecimal.valueOf(least + (greatest - least) * random.nextDouble())
                .round(new MathContext(3))
                .doubleValue();
        return parameter.valid().contains(drawn) ? drawn : usual;
    }

    private static String text(Description model, ToDoubleFunction<Parameter> value) {
        Map<String, String> example = new HashMap<>(model.example());
        if (example.keySet().stream().noneMatch(address -> address.startsWith("initial."))) {
            example.putIfAbsent("population", "100_000");
            model.infected().stream().limit(1).forEach(name -> example.put("initial." + name, "10"));
        }
        StringBuilder yaml = new StringBuilder(
                "# " + oneLine(model.title()) + ". `cordon models " + model.id() + "` describes it.\n");
        yaml.append("model: ").append(model.id()).append('\n');
        line(yaml, "days: " + example.getOrDefault("days", "160"), "the last day; day 0 is the first");
        if (example.containsKey("population")) {
            line(
                    yaml,
                    "population: " + example.get("population"),
                    model.susceptible() + " takes everyone whom `initial` leaves");
        }
        yaml.append("\ninitial:\n");
        for (Compartment compartment : model.compartments()) {
            Optional.ofNullable(example.get("initial." + compartment.name()))
                    .ifPresent(people -> line(yaml, "  " + compartment.name() + ": " + people, compartment.label()));
        }
        yaml.append("\nparameters:\n");
        model.parameters()
                .forEach(parameter -> line(
                        yaml,
                        "  " + parameter.name() + ": " + Wording.number(value.applyAsDouble(parameter)),
                        parameter.help() + (parameter.unit().isEmpty() ? "" : " (" + parameter.unit() + ")")));
        yaml.append(model.options().isEmpty() ? "" : "\noptions:\n");
        for (Option option : model.options()) {
            line(
                    yaml,
                    "  " + option.name() + ": "
                            + example.getOrDefault(
                                    "options." + option.name(),
                                    option.defaultValue().orElse("")),
                    option.help() + (option.kind() == Option.Kind.CHOICE ? ": " + Wording.values(option) : ""));
        }
        yaml.append('\n');
        line(
                yaml,
                "replicates: " + example.getOrDefault("replicates", "1"),
                "more show the spread of a random model or method");
        line(yaml, "seed: 1", "the same seed gives the same results");
        return yaml.append(
                        "\n# To add a lockdown, write this line in policy.groovy, and remove the # before `scripts`:\n#   lockdown from: 30, days: 40, reduce: 0.6\n# scripts: [policy.groovy]\n")
                .toString();
    }

    private static void line(StringBuilder yaml, String content, String comment) {
        yaml.append(content)
                .append(
                        comment.isBlank()
                                ? ""
                                : " ".repeat(Math.max(2, 24 - content.length())) + "# " + oneLine(comment))
                .append('\n');
    }

    private static String oneLine(String text) {
        return text.replaceAll("\\R", " ");
    }
}
