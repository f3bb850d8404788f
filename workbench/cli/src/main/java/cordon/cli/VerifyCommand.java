package cordon.cli;

import cordon.app.plugin.PluginWorkshop;
import cordon.engine.common.problem.Location;
import cordon.engine.plugin.Installation;
import cordon.engine.plugin.PluginCache;
import cordon.engine.plugin.PluginJar;
import cordon.engine.plugin.PluginManifest;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code cordon plugins verify}. */
@Command(
        name = "verify",
        description = "Load a plugin without installing it, and hold its models to the contract. This runs its code.",
        sortOptions = false,
        abbreviateSynopsis = true)
final class VerifyCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", description = "The plugin's jar, or a model's Groovy file.")
    private Path jar = Path.of("");

    @Override
    int execute(Terminal terminal) {
        writesNoFiles(terminal);
        PluginCache cache = PluginCache.in(Installation.home());
        PluginJar plugin = new PluginWorkshop(registry(), cache)
                .verify(PluginManifest.read(cache.jarFor(jar), Location.of(jar)), terminal::say);
        terminal.say(plugin.id() + " " + plugin.version()
                + (plugin.models().isEmpty() ? " loads. It has no model to check." : " keeps the contract."));
        return 0;
    }
}
