package cordon.cli;

import cordon.app.plugin.PluginWorkshop;
import cordon.engine.common.problem.Location;
import cordon.engine.plugin.Installation;
import cordon.engine.plugin.PluginCache;
import cordon.engine.plugin.PluginProject;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code cordon plugins new}. */
@Command(
        name = "new",
        description =
                "Write a working model, as a Maven project or one Groovy file, into --out or a folder named for it.",
        sortOptions = false,
        abbreviateSynopsis = true)
final class NewPluginCommand extends Subcommand {
    @Parameters(paramLabel = "ID", description = "The new model's id, such as my-model.")
    private String id = "";

    @Option(names = "--stepped", description = "Write a model that advances a day at a time, and not a list of flows.")
    private boolean stepped;

    @Option(names = "--groovy", description = "Write one Groovy file, which needs neither Maven nor a JDK.")
    private boolean groovy;

    @Override
    int execute(Terminal terminal) {
        PluginProject project = new PluginProject(id, stepped);
        new PluginWorkshop(registry(), PluginCache.in(Installation.home()))
                .refuseBundledId(id, Location.of("cordon plugins new"));
        Path folder = out().orElse(Path.of(id));
        if (groovy) {
            project.saveAsGroovy(folder);
            terminal.say("Wrote " + id + ".groovy and scenario.yaml in " + folder + ". In that folder:\n");
            terminal.table(
                    "l",
                    List.of(
                            List.of(
                                    "cordon scenario.yaml --plugins " + id + ".groovy",
                                    "tries it, and follows your edits"),
                            List.of("cordon plugins install " + id + ".groovy", "installs it"),
                            List.of("cordon plugins pack " + id + ".groovy", "makes a jar for others")));
            return 0;
        }
        project.save(folder);
        terminal.say("Wrote a project in " + folder + ". The model is in " + project.source() + ". In that folder:\n");
        terminal.table(
                "l",
                List.of(
                        List.of("mvn verify", "builds and tests it"),
                        List.of("cordon run scenario.yaml --plugins target", "tries it"),
                        List.of("cordon plugins install target/" + id + ".jar", "installs it")));
        return 0;
    }
}
