package cordon.cli;

import cordon.app.plugin.PluginWorkshop;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Wording;
import cordon.engine.plugin.GroovyPlugin;
import cordon.engine.plugin.Installation;
import cordon.engine.plugin.PluginCache;
import cordon.engine.plugin.PluginRegistry;
import cordon.engine.scenario.write.ModelAsGroovy;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code cordon plugins pack}. */
@Command(
        name = "pack",
        description =
                "Check a model against the contract, and make ID-VERSION.jar of it, in --out or here. This runs its code.",
        sortOptions = false,
        abbreviateSynopsis = true)
final class PackCommand extends Subcommand {
    @Parameters(
            paramLabel = "FILE",
            description = "A model's Groovy file, or a scenario whose model is written in YAML.")
    private Path file = Path.of("");

    @Option(
            names = "--id",
            paramLabel = "ID",
            description = "The plugin's id. Default: the Groovy model's id, or the scenario's file name.")
    private @Nullable String id;

    @Option(
            names = "--version",
            paramLabel = "VERSION",
            description = "Its version. Default: the Groovy model's VERSION, or 0.1.0.")
    private @Nullable String version;

    @Mixin
    private final ScenarioOptions options = new ScenarioOptions();

    @Override
    int execute(Terminal terminal) {
        PluginRegistry registry = registry();
        Problems notes = new Problems();
        GroovyPlugin model = GroovyPlugin.isOne(file)
                ? GroovyPlugin.read(file).named(Optional.ofNullable(id), Optional.ofNullable(version))
                : ModelAsGroovy.of(
                        options.read(file, registry, terminal),
                        Objects.requireNonNullElse(id, GroovyPlugin.idFor(file)),
                        Objects.requireNonNullElse(version, GroovyPlugin.FIRST_VERSION),
                        notes);
        terminal.warn(notes.warnings());
        Path folder = out().orElse(Path.of("."));
        Path jar = new PluginWorkshop(registry, PluginCache.in(Installation.home()))
                .pack(model, Location.of(file), folder, terminal::say);
        terminal.say("Wrote " + Wording.path(jar) + ". To offer its folder as a catalog: "
                + ReplayableArguments.typed(List.of("plugins", "index", Wording.path(folder))));
        return 0;
    }
}
