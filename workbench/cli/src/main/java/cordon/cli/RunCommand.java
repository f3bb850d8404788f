package cordon.cli;

import cordon.charts.folder.ChartFile;
import cordon.charts.folder.FitFolder;
import cordon.charts.folder.RunFolder;
import cordon.engine.Draws;
import cordon.engine.Experiment;
import cordon.engine.catalog.Catalog;
import cordon.engine.parallel.InOrder;
import cordon.engine.problem.InputException;
import cordon.engine.problem.Location;
import cordon.engine.reader.ScenarioFile;
import cordon.engine.results.Results;
import cordon.engine.scenario.Scenario;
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
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code cordon run}. */
@Command(
        name = "run",
        description = "Run one or more scenarios, and write their results.",
        sortOptions = false,
        abbreviateSynopsis = true)
final class RunCommand extends Subcommand {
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

    @Mixin
    private final ScenarioOptions options = new ScenarioOptions();

    @Override
    int execute(Terminal terminal) {
        if (scenarios.isEmpty() == (model == null)) {
            throw new InputException(
                    Location.of("cordon run"),
                    "this needs either a SCENARIO or --model",
                    "Name a YAML file, or one of the models that `cordon models` lists.");
        }
        ChartFile.warmUp();
        Catalog catalog = catalog();
        try (Progress progress = terminal.progress()) {
            if (scenarios.size() > 1) {
                return sideBySide(catalog, terminal, progress);
            }
            ScenarioFile file =
                    model != null ? options.example(model, catalog) : options.read(scenarios.get(0), catalog, terminal);
            run(file, folderFor(file.path()), threads(), terminal, progress);
            return 0;
        }
    }

    /** Runs each scenario whatever becomes of the others, and returns the gravest exit code. */
    private int sideBySide(Catalog catalog, Terminal terminal, Progress progress) {
        List<String> names = folderNames();
        List<Terminal.Transcript> transcripts = new ArrayList<>();
        int each = Math.max(1, threads() / scenarios.size());
        InOrder.run(
                scenarios.size(),
                threads(),
                s -> terminal.transcribe(own -> {
                    Path folder = out().map(parent -> parent.resolve(names.get(s)))
                            .orElseGet(() -> defaultFolder(names.get(s)));
                    run(options.read(scenarios.get(s), catalog, own), folder, each, own, progress);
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

    private Experiment prepare(ScenarioFile file) {
        if (posterior == null) {
            return Experiment.prepare(file, options.scriptTimeout());
        }
        FitFolder fit = new FitFolder(posterior);
        Draws draws = Draws.read(fit.file());
        return Experiment.prepare(fit.withReplicates(file, draws), options.scriptTimeout())
                .over(draws);
    }

    private void run(ScenarioFile file, Path out, int threads, Terminal terminal, Progress progress) {
        Experiment experiment = prepare(file);
        terminal.warn(experiment.warnings());
        progress.expect(experiment.file().variants().stream()
                .mapToLong(Scenario::replicates)
                .sum());
        Results results = new RunFolder(
                        out,
                        threads,
                        !noTrajectories,
                        Optional.of(commandLine()).filter(line -> report),
                        Optional.ofNullable(posterior).map(FitFolder::new))
                .write(experiment, () -> progress.step(1));
        progress.clear();
        terminal.warn(results.warnings()
                .subList(experiment.warnings().size(), results.warnings().size()));
        RunSummary.print(results, terminal);
        if (table) {
            RunSummary.printDays(results, terminal);
        }
        terminal.say("\nThe results are in " + out);
    }
}
