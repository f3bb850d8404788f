package cordon.cli;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.FileLocator;
import cordon.engine.plugin.PluginRegistry;
import cordon.engine.plugin.StuckCalls;
import cordon.engine.scenario.read.ScenarioFile;
import cordon.engine.scenario.write.NewScenario;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What every command has: the flags that are common to all, and a terminal. */
abstract class Subcommand implements Callable<Integer> {
    @Spec
    private @Nullable CommandSpec spec;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for results. Default: results/<scenario>/<command>.")
    private @Nullable Path out;

    @Option(names = "--threads", paramLabel = "N", description = "How many threads to use. Default: one per core.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(
            names = {"-q", "--quiet"},
            description = "Print only warnings and errors.")
    private boolean quiet;

    @Mixin
    private final PluginOptions plugins = new PluginOptions();

    /** Does the work, and returns the exit code. */
    abstract int execute(Terminal terminal) throws IOException;

    @Override
    public final Integer call() throws IOException {
        CordonCommand.refuseEarlyOptions(requireNonNull(spec));
        if (threads < 1 || threads > 4096) {
            throw new InputException(Location.of("--threads " + threads), "the threads must be from 1 to 4096", "");
        }
        Terminal terminal = Terminal.of(spec, quiet);
        StuckCalls.reportTo(problem -> terminal.error(problem.render().stripTrailing()));
        return execute(terminal);
    }

    /** Returns the command's name, and those of its arguments that bear on its results. */
    final List<String> arguments() {
        return ReplayableArguments.of(requireNonNull(spec));
    }

    /** Returns what to type to get the same results. */
    final String commandLine() {
        return ReplayableArguments.typed(arguments());
    }

    /** Loads the plugins. */
    final PluginRegistry registry() {
        return plugins.registry();
    }

    /** Returns a context that reads files where they are named. */
    final CommandContext context(Terminal terminal, ProgressDisplay progress) {
        return new CommandContext(registry(), FileLocator.AS_NAMED, threads, commandLine(), terminal, progress);
    }

    final int threads() {
        return threads;
    }

    /** Returns the folder for a scenario's results. */
    final Path folderFor(Path scenario) {
        return out().orElseGet(() -> defaultFolder(ScenarioFile.stem(scenario)));
    }

    final Optional<Path> out() {
        return Optional.ofNullable(out);
    }

    final Path defaultFolder(String name) {
        return Path.of("results", name, requireNonNull(spec).name());
    }

    /** Saves a new scenario, and says what to do next. */
    final void save(NewScenario scenario, Terminal terminal) {
        String file = Wording.path(scenario.save(out().orElse(Path.of("."))));
        terminal.warn(scenario.notes());
        terminal.say("Wrote " + file + ". Run it with: cordon run " + file);
    }

    /** For a command that writes nothing: says so if the user named a folder. */
    final void writesNoFiles(Terminal terminal) {
        if (out != null) {
            terminal.warn(List.of(Problem.note(Location.of("--out"), "this command writes no files")));
        }
    }
}
