package cordon.cli;

import cordon.engine.plugin.PluginRegistry;
import cordon.engine.scenario.write.ScenarioImport;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code cordon import}. */
@Command(
        name = "import",
        description =
                "Turn an SBML file, or another program's input, into a scenario.yaml, in --out or the current folder.",
        sortOptions = false,
        abbreviateSynopsis = true)
final class ImportCommand extends Subcommand {
    @Parameters(paramLabel = "PATH", description = "The file, or the folder.")
    private Path input = Path.of("");

    @Override
    int execute(Terminal terminal) {
        PluginRegistry registry = registry();
        terminal.warn(registry.warnings());
        save(ScenarioImport.of(input, registry), terminal);
        return 0;
    }
}
