package cordon.cli;

import cordon.analysis.fit.Checkpoint;
import cordon.analysis.fit.Fit;
import cordon.analysis.fit.FitFiles;
import cordon.analysis.fit.FitResults;
import cordon.analysis.fit.FitSettings;
import cordon.analysis.fit.Marginal;
import cordon.analysis.fit.Prediction;
import cordon.analysis.fit.Sampling;
import cordon.analysis.search.Memory;
import cordon.charts.RunPicture;
import cordon.charts.folder.ChartFile;
import cordon.charts.report.Report;
import cordon.engine.Experiment;
import cordon.engine.output.ResultFolder;
import cordon.engine.output.RunRecord;
import cordon.engine.problem.InputException;
import cordon.engine.problem.Location;
import cordon.engine.problem.Problem;
import cordon.engine.problem.Words;
import cordon.engine.reader.ScenarioFile;
import cordon.engine.results.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code cordon fit}. */
@Command(
        name = "fit",
        description = "Fit a scenario to its observations, and write a report.",
        sortOptions = false,
        abbreviateSynopsis = true)
final class FitCommand extends Subcommand {
    private static final Duration BETWEEN_CHECKPOINTS = Duration.ofSeconds(1);

    @Parameters(paramLabel = "SCENARIO", description = "The scenario's YAML file.")
    private Path scenario = Path.of("");

    @Option(names = "--resume", description = "Go on from the checkpoint of a fit that was stopped.")
    private boolean resume;

    @Mixin
    private final ScenarioOptions options = new ScenarioOptions();

    private long nextSave = System.nanoTime();

    @Override
    int execute(Terminal terminal) throws IOException {
        ChartFile.warmUp();
        ScenarioFile file = options.read(scenario, catalog(), terminal);
        FitSettings.read(file);
        Fit.requireData(file);
        Experiment experiment = Experiment.prepare(file, options.scriptTimeout());
        Path out = folderFor(scenario);
        try (ResultFolder folder = ResultFolder.open(out, file.hashes().keySet());
                Progress progress = terminal.progress()) {
            Checkpoint checkpoint = new Checkpoint(folder.checkpoint(), file);
            Memory memory = memory(checkpoint, terminal);
            FitResults fit = fit(
                    new Fit(experiment, memory, threads()), () -> checkpoint.save(memory), folder, progress, terminal);
            progress.status("writing the report");
            FitFiles.write(fit, folder);
            Results results = fit.project(options.scriptTimeout(), threads());
            ChartFile chart = new ChartFile(() -> RunPicture.draw(results));
            Files.writeString(
                    folder.file("report.html"),
                    new Report(results, Optional.of(fit), fit.sampling().isPresent(), commandLine(), threads()).html());
            List<Problem> warnings = Stream.concat(
                            fit.warnings().stream(), chart.write(folder.file("chart.png")).stream())
                    .toList();
            folder.commit(RunRecord.of(file, warnings));
            Files.deleteIfExists(folder.checkpoint());
            progress.clear();
            summarise(fit, warnings, terminal);
        }
        terminal.say("\nThe results are in " + out + "; begin with report.html");
        return 0;
    }

    private Memory memory(Checkpoint checkpoint, Terminal terminal) {
        if (resume && checkpoint.exists()) {
            return checkpoint.load();
        }
        if (resume || checkpoint.exists()) {
            terminal.warn(List.of(Problem.note(
                    Location.of("--resume"),
                    (resume ? "there is no checkpoint" : "an unfinished fit is here, but this flag was not given")
                            + ", so the fit starts from the beginning")));
        }
        return new Memory();
    }

    private FitResults fit(Fit fit, Runnable save, ResultFolder folder, Progress progress, Terminal terminal)
            throws IOException {
        Thread farewell =
                new Thread(() -> terminal.error("\nStopped. To go on from here, run this again with --resume."));
        Runtime.getRuntime().addShutdownHook(farewell);
        save.run();
        try {
            return fit.run((status, best) -> {
                progress.status(status);
                long now = System.nanoTime();
                if (now >= nextSave) {
                    save.run();
                    // A large checkpoint is saved less often, so that saving stays a small part of the work.
                    nextSave = now + BETWEEN_CHECKPOINTS.toNanos() + 30 * (System.nanoTime() - now);
                }
            });
        } catch (InputException wouldFailAgain) {
            Files.deleteIfExists(folder.checkpoint());
            throw wouldFailAgain;
        } finally {
            Runtime.getRuntime().removeShutdownHook(farewell);
        }
    }

    private static void summarise(FitResults fit, List<Problem> warnings, Terminal terminal) {
        if (fit.isSound()) {
            terminal.say(fit.verdict());
        } else {
            terminal.alert(fit.verdict());
        }
        terminal.warn(warnings);
        List<List<String>> rows = new ArrayList<>();
        rows.add(
                fit.sampling().isEmpty()
                        ? List.of("", "Best")
                        : List.of("", "Best", "Mean", "95% interval", "R-hat", "ESS"));
        for (int u = 0; u < fit.best().size(); u++) {
            int index = u;
            rows.add(row(
                    fit.settings().unknowns().get(u).address().text(),
                    Words.rounded(fit.best().get(u)),
                    fit.sampling().map(sampling -> sampling.marginals().get(index))));
        }
        fit.sampling().flatMap(Sampling::r0).ifPresent(r0 -> rows.add(row(r0.name(), "", Optional.of(r0))));
        terminal.say("");
        terminal.table("lrrlr", rows);
        terminal.say("\n  Log-likelihood " + Words.tenths(fit.logLikelihood()) + "; "
                + Words.figure(100 * Prediction.coverage(fit.predictions()))
                + "% of the observations are inside their 95% interval");
        terminal.say("  " + Words.count(fit.evaluations(), "evaluation") + " in " + Words.tenths(fit.seconds()) + " s");
    }

    private static List<String> row(String name, String best, Optional<Marginal> posterior) {
        return Stream.concat(Stream.of(name, best), posterior.stream().flatMap(marginal -> marginal.cells().stream()))
                .toList();
    }
}
