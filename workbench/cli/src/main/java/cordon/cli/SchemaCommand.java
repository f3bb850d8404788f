package cordon.cli;

import cordon.engine.common.problem.Wording;
import cordon.engine.io.output.JsonFile;
import cordon.engine.plugin.InstalledModel;
import cordon.engine.plugin.PluginRegistry;
import cordon.engine.scenario.format.ScenarioSchema;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Command;

/** {@code cordon schema}. */
@Command(
        name = "schema",
        description =
                "Write the JSON Schema of scenarios, with the installed models, into --out or the current folder.",
        sortOptions = false,
        abbreviateSynopsis = true)
final class SchemaCommand extends Subcommand {
    @Override
    int execute(Terminal terminal) throws IOException {
        PluginRegistry registry = registry();
        terminal.warn(registry.warnings());
        Path file = Files.createDirectories(out().orElse(Path.of("."))).resolve("scenario.schema.json");
        JsonFile.write(
                file,
                ScenarioSchema.of(registry.models().stream()
                        .map(InstalledModel::description)
                        .toList()));
        terminal.say("Wrote " + Wording.path(file));
        return 0;
    }
}
