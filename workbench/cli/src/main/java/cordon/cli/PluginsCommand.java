package cordon.cli;

import cordon.engine.common.problem.Wording;
import cordon.engine.plugin.PluginFolder;
import cordon.engine.plugin.PluginJar;
import cordon.engine.plugin.PluginRegistry;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code cordon plugins}, and its commands. */
@Command(
        name = "plugins",
        description = "List, find, install, write and publish plugins.",
        sortOptions = false,
        abbreviateSynopsis = true,
        subcommands = {
            PluginsCommand.Listing.class,
            CatalogCommands.Search.class,
            InstallCommand.class,
            CatalogCommands.Update.class,
            PluginsCommand.Remove.class,
            CatalogCommands.class,
            NewPluginCommand.class,
            VerifyCommand.class,
            PackCommand.class,
            CatalogCommands.Index.class
        })
final class PluginsCommand extends Subcommand {
    @Override
    int execute(Terminal terminal) {
        writesNoFiles(terminal);
        return list(registry(), terminal);
    }

    private static int list(PluginRegistry registry, Terminal terminal) {
        PluginFolder own = PluginHomeCommand.own();
        List<List<String>> rows = new ArrayList<>(List.of(List.of("Plugin", "Version", "From", "Models")));
        for (PluginJar jar : registry.jars()) {
            rows.add(List.of(
                    jar.id(),
                    jar.version(),
                    own.holds(jar) ? "installed" : jar.isBundled() ? "bundled" : Wording.path(jar.file()),
                    (String.join(", ", jar.models())
                                    + (jar.faults().isEmpty() ? "" : " (has a fault; see the warning)"))
                            .strip()));
        }
        terminal.table("l", rows);
        terminal.say("\nInstalled plugins are kept in " + own.folder());
        terminal.warn(registry.warnings());
        return 0;
    }

    @Command(
            name = "list",
            description = "List the plugins and their models, and say why any is left out.",
            sortOptions = false,
            abbreviateSynopsis = true)
    static final class Listing extends Subcommand {
        @Override
        int execute(Terminal terminal) {
            writesNoFiles(terminal);
            return list(registry(), terminal);
        }
    }

    @Command(
            name = "remove",
            description = "Remove an installed plugin.",
            sortOptions = false,
            abbreviateSynopsis = true)
    static final class Remove extends PluginHomeCommand {
        @Parameters(paramLabel = "ID", description = "The plugin, as `cordon plugins list` calls it.")
        private String id = "";

        @Override
        void work(Terminal terminal) throws IOException {
            PluginRegistry before = registry();
            for (PluginJar jar : installedAs(id, before, "remove")) {
                own().remove(jar);
                terminal.say(("Removed " + jar.id() + " " + jar.version()).strip());
            }
            // Other plugins may have depended on it.
            terminal.warn(registry().warnings().stream()
                    .filter(warning -> !before.warnings().contains(warning))
                    .toList());
        }
    }
}
