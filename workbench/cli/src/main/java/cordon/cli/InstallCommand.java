package cordon.cli;

import static java.util.Objects.requireNonNull;

import cordon.app.plugin.PluginWorkshop;
import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.io.InputFiles;
import cordon.engine.plugin.GroovyPlugin;
import cordon.engine.plugin.PluginJar;
import cordon.engine.plugin.PluginRegistry;
import cordon.engine.plugin.catalog.CatalogInstaller;
import cordon.engine.plugin.catalog.PluginNeed;
import cordon.engine.scenario.read.NeededPlugins;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code cordon plugins install}. */
@Command(
        name = "install",
        description = "Install a plugin, upgrade it, or go back. It will run with all your rights.",
        sortOptions = false,
        abbreviateSynopsis = true)
final class InstallCommand extends PluginHomeCommand {
    @Parameters(
            arity = "0..1",
            paramLabel = "PLUGIN",
            description = "A jar, a model's Groovy file, a jar's web address, or ID[@VERSION] from your catalogs.")
    private @Nullable String plugin;

    @Option(names = "--for", paramLabel = "SCENARIO", description = "Install what a scenario names under plugins.")
    private @Nullable Path scenario;

    @Override
    void work(Terminal terminal) throws IOException {
        if ((plugin == null) == (scenario == null)) {
            throw new InputException(
                    Location.of("cordon plugins install"),
                    "this needs either a PLUGIN or --for",
                    "Name a jar, a Groovy file, an id or a scenario.");
        }
        terminal.alert("A plugin is a program, and runs with all your rights. Install only what you trust.");
        PluginRegistry inUse = registry();
        List<PluginJar> installed = plugin != null
                ? install(plugin, inUse, terminal)
                : installFor(requireNonNull(scenario), inUse, terminal);
        if (installed.isEmpty()) {
            terminal.say(
                    plugin != null
                            ? "That version is installed already."
                            : "This scenario names no plugin that is missing.");
        }
        report(installed, inUse, terminal);
    }

    private static List<PluginJar> installFor(Path file, PluginRegistry inUse, Terminal terminal) throws IOException {
        return installer(terminal)
                .install(
                        NeededPlugins.in(new InputFiles(file, List.of()).text(file, Location.of(file)), file).stream()
                                .filter(need -> !need.isMetBy(inUse))
                                .toList(),
                        inUse);
    }

    private static List<PluginJar> install(String what, PluginRegistry inUse, Terminal terminal) throws IOException {
        if (CatalogInstaller.isAddress(what)) {
            return installer(terminal).install(what, inUse);
        }
        if (!what.matches("(?is).*(\\.jar|\\.groovy|[/\\\\].*)") && !new File(what).isFile()) {
            return installer(terminal)
                    .install(List.of(PluginNeed.parse(what, Location.of("cordon plugins install"))), inUse);
        }
        Path file = Path.of(what);
        if (GroovyPlugin.isOne(file)) {
            new PluginWorkshop(inUse, own().cache()).checked(GroovyPlugin.read(file), Location.of(file), line -> {});
        }
        return List.of(own().install(file, inUse));
    }
}
