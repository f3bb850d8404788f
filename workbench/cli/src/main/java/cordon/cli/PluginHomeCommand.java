package cordon.cli;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Suggestion;
import cordon.engine.common.problem.Wording;
import cordon.engine.plugin.Installation;
import cordon.engine.plugin.PluginFolder;
import cordon.engine.plugin.PluginJar;
import cordon.engine.plugin.PluginRegistry;
import cordon.engine.plugin.catalog.CatalogInstaller;
import cordon.engine.plugin.catalog.CatalogList;
import java.io.IOException;
import java.util.List;

/** A command that reads or changes the user's plugins and catalogs, and writes no results. */
abstract class PluginHomeCommand extends Subcommand {
    abstract void work(Terminal terminal) throws IOException;

    @Override
    final int execute(Terminal terminal) {
        writesNoFiles(terminal);
        try {
            work(terminal);
            return 0;
        } catch (IOException e) {
            throw new InputException(
                            Location.of(own().folder().toString()),
                            "cannot change the plugins here: " + Wording.reason(e),
                            "Set CORDON_HOME to a folder that you can write to.")
                    .causedBy(e);
        }
    }

    static PluginFolder own() {
        return PluginFolder.in(Installation.home());
    }

    static CatalogList catalogs() {
        return new CatalogList(Installation.home());
    }

    static CatalogInstaller installer(Terminal terminal) {
        return new CatalogInstaller(Installation.home(), warning -> terminal.warn(List.of(warning)));
    }

    static void report(List<PluginJar> installed, PluginRegistry before, Terminal terminal) {
        for (PluginJar jar : installed) {
            terminal.say("Installed " + jar.id() + " " + jar.version()
                    + before.jars().stream()
                            .filter(earlier -> earlier.id().equals(jar.id()))
                            .map(earlier -> ", in place of " + earlier.version())
                            .findFirst()
                            .orElse("")
                    + (jar.models().isEmpty()
                            ? ". It has no model."
                            : ". Its models: " + String.join(", ", jar.models())));
        }
    }

    /** Returns the installed jars of an id, of which there is at least one. */
    static List<PluginJar> installedAs(String id, PluginRegistry inUse, String command) {
        List<PluginJar> installed = inUse.jars().stream().filter(own()::holds).toList();
        List<PluginJar> named =
                installed.stream().filter(jar -> jar.id().equals(id)).toList();
        if (named.isEmpty()) {
            boolean elsewhere = inUse.jars().stream().anyMatch(jar -> jar.id().equals(id));
            throw new InputException(
                    Location.of("cordon plugins " + command),
                    elsewhere
                            ? "the plugin " + id + " comes with Cordon or from --plugins, and cannot be " + command
                                    + "d"
                            : "no plugin " + Wording.quote(id) + " is installed",
                    elsewhere
                            ? ""
                            : Suggestion.among(
                                    id, installed.stream().map(PluginJar::id).toList()));
        }
        return named;
    }
}
