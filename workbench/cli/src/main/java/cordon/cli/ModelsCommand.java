package cordon.cli;

import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Wording;
import cordon.engine.plugin.InstalledModel;
import cordon.engine.plugin.PluginContext;
import cordon.engine.plugin.PluginRegistry;
import cordon.sdk.CompartmentalModel;
import cordon.sdk.Description;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code cordon models}. */
@Command(
        name = "models",
        description = "List the models, or one model's parameters, units and defaults.",
        sortOptions = false,
        abbreviateSynopsis = true)
final class ModelsCommand extends Subcommand {
    @Parameters(arity = "0..1", paramLabel = "ID", description = "A model's id.")
    private @Nullable String id;

    @Override
    int execute(Terminal terminal) {
        PluginRegistry registry = registry();
        writesNoFiles(terminal);
        terminal.warn(registry.warnings());
        if (id == null) {
            section(
                    terminal,
                    List.of("Model", "Kind", "Plugin", "Title"),
                    registry.models(),
                    model -> List.of(
                            model.description().id(),
                            kind(model),
                            model.plugin(),
                            model.description().title()));
            terminal.say("\n`cordon models ID` shows a model's parameters.");
        } else {
            describe(registry.model(id, Location.of("cordon models")), terminal);
        }
        return 0;
    }

    private static void describe(InstalledModel installed, Terminal terminal) {
        Description model = installed.description();
        terminal.say(model.id() + ": " + model.title());
        terminal.say(
                "A " + kind(installed) + " model, from the plugin " + installed.plugin() + " " + installed.version());
        section(
                terminal,
                List.of("Compartment", "Label", "Role"),
                model.compartments(),
                compartment -> List.of(compartment.name(), compartment.label(), role(compartment.name(), model)));
        section(
                terminal,
                List.of("Parameter", "Default", "Unit", "Valid", "Meaning"),
                model.parameters(),
                parameter -> List.of(
                        parameter.name(),
                        Wording.number(parameter.defaultValue()),
                        parameter.unit(),
                        Wording.range(parameter.valid()),
                        parameter.help()));
        section(
                terminal,
                List.of("Option", "Default", "Values", "Meaning"),
                model.options(),
                option -> List.of(
                        option.name(),
                        option.defaultValue().orElse("(needed)"),
                        Wording.values(option),
                        option.help()));
        if (installed.model() instanceof CompartmentalModel flows) {
            section(
                    terminal,
                    List.of("From", "To", "Rate"),
                    PluginContext.of(flows, flows::flows),
                    flow -> List.of(
                            Objects.toString(flow.from(), ""),
                            Objects.toString(flow.to(), ""),
                            flow.expression()
                                    + (flow.perPerson() ? "" : " (people per day)")
                                    + (flow.transmission() == null
                                            ? ""
                                            : flow.transmission() ? " (a transmission)" : " (no transmission)")));
            section(
                    terminal,
                    List.of("Definition", "Expression"),
                    List.copyOf(model.definitions().entrySet()),
                    named -> List.of(named.getKey(), named.getValue()));
            section(
                    terminal,
                    List.of("Series", "Expression"),
                    List.copyOf(model.series().entrySet()),
                    named -> List.of(named.getKey(), named.getValue()));
        }
    }

    private static <T> void section(
            Terminal terminal, List<String> header, List<T> items, Function<T, List<String>> row) {
        if (!items.isEmpty()) {
            terminal.say("");
            terminal.table(
                    "l",
                    Stream.concat(Stream.of(header), items.stream().map(row)).toList());
        }
    }

    private static String kind(InstalledModel model) {
        return model.model() instanceof CompartmentalModel ? "compartmental" : "stepped";
    }

    private static String role(String compartment, Description model) {
        String role = model.susceptibles().contains(compartment)
                ? "susceptible"
                : model.infected().contains(compartment)
                        ? "infected"
                        : model.immune()
                                .filter(compartment::equals)
                                .map(name -> "immune")
                                .orElse("");
        return model.isCounted(compartment) ? role : (role.isEmpty() ? "" : role + ", ") + "not counted";
    }
}
