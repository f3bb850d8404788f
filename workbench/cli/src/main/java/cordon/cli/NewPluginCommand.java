package cordon.cli;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Wording;
import cordon.engine.plugin.PluginJar;
import cordon.engine.plugin.PluginProject;
import cordon.engine.plugin.PluginRegistry;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code cordon plugins new}. */
@Command(
        name = "new",
        description = "Write a Maven project with a working model, into --out or a folder named for it.",
        sortOptions = false,
        abbreviateSynopsis = true)
final class NewPluginCommand extends Subcommand {
    @Parameters(paramLabel = "ID", description = "The new model's id, such as my-model.")
    private String id = "";

    @Option(names = "--stepped", description = "Write a model that advances a day at a time, and not a list of flows.")
    private boolean stepped;

    @Override
    int execute(Terminal terminal) {
        PluginProject project = new PluginProject(id, stepped);
        PluginRegistry registry = registry();
        for (PluginJar jar : registry.jars()) {
            if (jar.isBundled() && (jar.id().equals(id) || jar.models().contains(id))) {
                throw new InputException(
                        Location.of("cordon plugins new"),
                        "the id " + Wording.quote(id) + " is taken by the bundled plugin " + jar.id(),
                        "Choose another.");
            }
        }
        Path folder = out().orElse(Path.of(id));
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
