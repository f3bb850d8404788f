package cordon.api;

import cordon.engine.plugin.Installation;
import cordon.engine.plugin.InstalledModel;
import cordon.engine.plugin.PluginFolder;
import cordon.engine.plugin.PluginRegistry;
import cordon.engine.scenario.read.ScenarioFile;
import cordon.sdk.Description;
import cordon.sdk.Model;
import java.nio.file.Path;
import java.util.List;

/** A set of models, from which scenarios are opened. It is immutable, and threads may share it. */
public final class Cordon {
    private final PluginRegistry registry;

    private Cordon(PluginRegistry registry) {
        this.registry = registry;
    }

    /**
     * Loads the models that the command line has. That takes a moment, so keep the result.
     *
     * @param plugins more folders of plugins, or jars, as after {@code --plugins}
     * @throws CordonException if one of those does not exist
     */
    public static Cordon installed(Path... plugins) {
        return new Cordon(
                CordonException.translate(() -> PluginRegistry.installed(PluginFolder.existing(List.of(plugins)))));
    }

    /** Returns a Cordon with these models alone, which need not be in a plugin. Their ids must differ. */
    public static Cordon of(Model... models) {
        return new Cordon(PluginRegistry.of(models));
    }

    /** Returns the version of Cordon and of its SDK, such as {@code 0.2.0}. */
    public static String version() {
        return Installation.version();
    }

    /** Returns the descriptions of the models, in the order of their ids. */
    public List<Description> models() {
        return registry.models().stream().map(InstalledModel::description).toList();
    }

    /** Returns the scenario in a YAML file. The file is read and checked each time that the scenario is run. */
    public Scenario open(Path file) {
        return new Scenario((changes, data) -> ScenarioFile.read(file, registry, changes, data));
    }

    /** Returns the scenario in a YAML text. The paths in it are relative to {@code folder}. */
    public Scenario parse(String yaml, Path folder) {
        return new Scenario(
                (changes, data) -> ScenarioFile.parse(yaml, folder.resolve("scenario"), registry, changes, data));
    }
}
