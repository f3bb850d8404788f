package cordon.cli;

import cordon.app.ChartFile;
import cordon.app.TaskOutput;
import cordon.app.run.PosteriorFolder;
import cordon.app.run.RunOptions;
import cordon.app.run.RunTask;
import cordon.engine.common.parallel.ParallelInOrder;
import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.io.FileLocator;
import cordon.engine.plugin.PluginRegistry;
import cordon.engine.results.ExperimentResults;
import cordon.engine.scenario.read.ScenarioFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code cordon run}. */
@Command(
        name = "run",
        description = "Run one or more scenarios, and write their results.",
        sortOptions = false,
        abbreviateSynopsis = true)
final class RunCommand extends ShardableCommand<ExperimentResults> {
    @Parameters(
            arity = "0..*",
            paramLabel = "SCENARIO",
            description = "A scenario's YAML file. Several run side by side, into a subfolder each.")
    private List<Path> scenarios = new ArrayList<>();

    @Option(names = "--model", paramLabel = "ID", description = "Run a model's defaults, in place of a file.")
    private @Nullable String model;

    @Option(names = "--table", description = "Print each day.")
    private boolean table;

    @Option(names = "--no-trajectories", description = "Keep only the summaries, and not each replicate's days.")
    private boolean noTrajectories;

    @Option(names = "--report", description = "Also write report.html.")
    private boolean report;

    @Option(
            names = "--posterior",
            paramLabel = "DIR",
            description = "Take each replicate's values from the draws of a fit.")
    private @Nullable Path posterior;

    @Override
    int execute(Terminal terminal) throws IOException {
        if (scenarios.isEmpty() == (model == null)) {
            throw new InputException(
                    Location.of("cordon run"),
                    "this needs either a SCENARIO or --model",
                    "Name a YAML file, or one of the models that `cordon models` lists.");
        }
        if (scenarios.size() < 2) {
            return super.execute(terminal);
        }
        cluster.check();
        if (cluster.divides()) {
            throw new InputException(
                    Location.of("cordon run"),
                    "--shard and --slurm divide one scenario, not several",
                    "Give a command for each.");
        }
        ChartFile.warmUp(true);
        try (ProgressDisplay progress = terminal.progress()) {
            return sideBySide(registry(), terminal, progress);
        }
    }

    @Override
    RunTask prepare(CommandContext context) {
        return task(
                model != null ? options.example(model, context.registry()) : options.read(scenarios.get(0), context),
                context);
    }

    @Override
    void summarise(TaskOutput<ExperimentResults> output, Terminal terminal) {
        terminal.warn(output.warnings());
        RunSummary.print(output.results(), terminal);
        if (table) {
            RunSummary.printDays(output.results(), terminal);
        }
    }

    /** Runs each scenario whatever becomes of the others, and returns the gravest exit code. */
    private int sideBySide(PluginRegistry registry, Terminal terminal, ProgressDisplay progress) {
        List<String> names = folderNames();
        List<Terminal.Transcript> transcripts = new ArrayList<>();
        int each = Math.max(1, threads() / scenarios.size());
        ParallelInOrder.run(
                scenarios.size(),
                threads(),
                s -> terminal.transcribe(own -> {
                    Path folder = out().map(parent -> parent.resolve(names.get(s)))
                            .orElseGet(() -> defaultFolder(names.get(s)));
                    CommandContext context =
                            new CommandContext(registry, FileLocator.AS_NAMED, each, commandLine(), own, progress);
                    try {
                        context.conclude(
                                task(options.read(scenarios.get(s), context), context)
                                        .writeTo(folder),
                                this::summarise,
                                folder);
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                    own.say("");
                }),
                transcript -> {
                    progress.clear();
                    terminal.replay(transcript);
                    transcripts.add(transcript);
                });
        List<String> failed = IntStream.range(0, scenarios.size())
                .filter(s -> transcripts.get(s).exit() != 0)
                .mapToObj(s -> scenarios.get(s).toString())
                .toList();
        if (!failed.isEmpty()) {
            terminal.error(
                    failed.size() + " of " + scenarios.size() + " scenarios failed: " + String.join(", ", failed));
        }
        return transcripts.stream()
                .mapToInt(Terminal.Transcript::exit)
                .filter(exit -> exit != 0)
                .min()
                .orElse(0);
    }

    /** Returns each file's name. Files of one name get their folder's before it, and failing that a number after it. */
    private List<String> folderNames() {
        Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        List<String> names = new ArrayList<>();
        for (Path scenario : scenarios) {
            String stem = ScenarioFile.stem(scenario);
            Path file = scenario.toAbsolutePath().normalize();
            boolean shared = scenarios.stream()
                    .anyMatch(other -> ScenarioFile.stem(other).equals(stem)
                            && !Objects.equals(
                                    other.toAbsolutePath().normalize().getParent(), file.getParent()));
            String base = shared && file.getNameCount() > 1 ? file.getName(file.getNameCount() - 2) + "-" + stem : stem;
            String name = base;
            for (int n = 2; !taken.add(name); n++) {
                name = base + "-" + n;
            }
            names.add(name);
        }
        return names;
    }

    private RunTask task(ScenarioFile file, CommandContext context) {
        Optional<PosteriorFolder> fit =
                Optional.ofNullable(posterior).map(folder -> new PosteriorFolder(folder, context.inputs()));
        return RunTask.of(file, new RunOptions(!noTrajectories, report, fit), context.settings(options));
    }
}
