package cordon.cli;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Suggestion;
import cordon.engine.common.problem.Wording;
import cordon.engine.plugin.Installation;
import cordon.engine.plugin.PluginFolder;
import cordon.engine.plugin.PluginJar;
import cordon.engine.plugin.PluginRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code cordon plugins}, and its commands. */
@Command(
        name = "plugins",
        description = "List, install, remove, start or verify plugins.",
        sortOptions = false,
        abbreviateSynopsis = true,
        subcommands = {
            PluginsCommand.Listing.class,
            PluginsCommand.Install.class,
            PluginsCommand.Remove.class,
            NewPluginCommand.class,
            VerifyCommand.class
        })
final class PluginsCommand extends Subcommand {
    @Override
    int execute(Terminal terminal) {
        writesNoFiles(terminal);
        return list(registry(), terminal);
    }

    private static int list(PluginRegistry registry, Terminal terminal) {
        PluginFolder own = own();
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

    private static PluginFolder own() {
        return PluginFolder.in(Installation.home());
    }

    private static InputException unwritable(IOException cause) {
        return new InputException(
                        Location.of(own().folder().toString()),
                        "cannot change the plugins here: " + Wording.reason(cause),
                        "Set CORDON_HOME to a folder that you can write to.")
                .causedBy(cause);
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
            name = "install",
            description = "Install a plugin, or upgrade it. It will run with all your rights.",
            sortOptions = false,
            abbreviateSynopsis = true)
    static final class Install extends Subcommand {
        @Parameters(paramLabel = "JAR", description = "The plugin's jar.")
        private Path jar = Path.of("");

        @Override
        int execute(Terminal terminal) {
            writesNoFiles(terminal);
            terminal.alert("A plugin is a program, and runs with all your rights. Install only what you trust.");
            PluginRegistry inUse = registry();
            try {
                PluginJar installed = own().install(jar, inUse);
                terminal.say("Installed " + installed.id() + " " + installed.version()
                        + inUse.jars().stream()
                                .filter(earlier -> earlier.id().equals(installed.id()))
                                .map(earlier -> ", in place of " + earlier.version())
                                .findFirst()
                                .orElse("")
                        + (installed.models().isEmpty()
                                ? ". It has no model."
                                : ". Its models: " + String.join(", ", installed.models())));
                return 0;
            } catch (IOException e) {
                throw unwritable(e);
            }
        }
    }

    @Command(
            name = "remove",
            description = "Remove an installed plugin.",
            sortOptions = false,
            abbreviateSynopsis = true)
    static final class Remove extends Subcommand {
        @Parameters(paramLabel = "ID", description = "The plugin, as `cordon plugins list` calls it.")
        private String id = "";

        @Override
        int execute(Terminal terminal) {
            writesNoFiles(terminal);
            PluginRegistry before = registry();
            List<PluginJar> installed =
                    before.jars().stream().filter(own()::holds).toList();
            List<PluginJar> named =
                    installed.stream().filter(jar -> jar.id().equals(id)).toList();
            if (named.isEmpty()) {
                boolean elsewhere =
                        before.jars().stream().anyMatch(jar -> jar.id().equals(id));
                throw new InputException(
                        Location.of("cordon plugins remove"),
                        elsewhere
                                ? "the plugin " + id + " comes with Cordon or from --plugins, and cannot be removed"
                                : "no plugin " + Wording.quote(id) + " is installed",
                        elsewhere
                                ? ""
                                : Suggestion.among(
                                        id,
                                        installed.stream().map(PluginJar::id).toList()));
            }
            for (PluginJar jar : named) {
                try {
                    own().remove(jar);
                } catch (IOException e) {
                    throw unwritable(e);
                }
                terminal.say(("Removed " + jar.id() + " " + jar.version()).strip());
            }
            // Other plugins may have depended on it.
            terminal.warn(registry().warnings().stream()
                    .filter(warning -> !before.warnings().contains(warning))
                    .toList());
            return 0;
        }
    }
}
