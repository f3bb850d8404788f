package cordon.cli;

import cordon.engine.plugin.PluginFolder;
import cordon.engine.plugin.PluginRegistry;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The flag that adds plugins for one command. */
final class PluginOptions {
    @Option(
            names = "--plugins",
            paramLabel = "DIR",
            description = "One more folder of plugins, a jar, or a model's Groovy file. May be repeated.")
    private List<Path> places = new ArrayList<>();

    List<Path> places() {
        return PluginFolder.existing(places);
    }

    PluginRegistry registry() {
        return PluginRegistry.installed(places());
    }
}
