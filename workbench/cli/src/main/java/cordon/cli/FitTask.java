package cordon.cli;

import cordon.analysis.fit.Checkpoint;
import cordon.analysis.fit.Fit;
import cordon.analysis.fit.FitFiles;
import cordon.analysis.fit.FitResults;
import cordon.analysis.fit.FitSettings;
import cordon.analysis.fit.Marginal;
import cordon.analysis.fit.PosteriorPredictive;
import cordon.analysis.fit.PosteriorSample;
import cordon.analysis.search.FitState;
import cordon.charts.RunOverview;
import cordon.charts.folder.ChartFile;
import cordon.charts.report.Report;
import cordon.engine.Experiment;
import cordon.engine.output.ResultFolder;
import cordon.engine.output.RunRecord;
import cordon.engine.parallel.Shard;
import cordon.engine.problem.InputException;
import cordon.engine.problem.Location;
import cordon.engine.problem.Problem;
import cordon.engine.problem.Wording;
import cordon.engine.reader.ScenarioFile;
import cordon.engine.results.ExperimentResults;
import cordon.engine.wire.BinaryReader;
import cordon.engine.wire.BinaryWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The work of {@code cordon fit}, with its checkpoints. */
final class FitTask implements ShardableTask {
    private static final Duration BETWEEN_CHECKPOINTS = Duration.ofSeconds(1);

    private final Experiment experiment;
    private final boolean resume;
    private final Duration scriptTimeout;
    private final Means means;
    private long nextSave = System.nanoTime();

    FitTask(Experiment experiment, boolean resume, Duration scriptTimeout, Means means) {
        this.experiment = experiment;
        this.resume = resume;
        this.scriptTimeout = scriptTimeout;
        this.means = means;
    }

    @Override
    public ScenarioFile file() {
        return experiment.file();
    }

    @Override
    public Finished whole(ResultFolder folder) throws IOException {
        Checkpoint checkpoint = new Checkpoint(folder.checkpoint(), file());
        FitState state = state(checkpoint);
        Fit fit = new Fit(experiment, state, means.threads());
        return finish(saving(() -> checkpoint.save(state), folder, fit::run), folder);
    }

    @Override
    public void share(Shard shard, ResultFolder folder, BinaryWriter out) throws IOException {
        Checkpoint checkpoint = new Checkpoint(folder.checkpoint(), file(), shard);
        FitState state = state(checkpoint);
        Fit fit = new Fit(experiment, state, means.threads());
        saving(() -> checkpoint.save(state), folder, listener -> {
                    fit.share(shard, listener);
                    return state;
                })
                .pack(out);
    }

    @Override
    public Finished merge(BinaryReader in, int shards, ResultFolder folder) throws IOException {
        Fit fit = new Fit(experiment, Fit.join(in, shards, FitSettings.read(file())), means.threads());
        return finish(fit.run((status, best) -> means.progress().status(status)), folder);
    }

    private Finished finish(FitResults fit, ResultFolder folder) throws IOException {
        means.progress().status("writing the report");
        FitFiles.write(fit, folder);
        ExperimentResults results = fit.project(scriptTimeout, means.threads());
        ChartFile chart = new ChartFile(() -> RunOverview.draw(results));
        Files.writeString(
                folder.file("report.html"),
                new Report(results, Optional.of(fit), fit.sampling().isPresent(), means.commandLine(), means.threads())
                        .html());
        List<Problem> warnings = Stream.concat(fit.warnings().stream(), chart.write(folder.file("chart.png")).stream())
                .toList();
        return new Finished(RunRecord.of(file(), warnings), () -> summarise(fit, warnings, means.terminal()));
    }

    private FitState state(Checkpoint checkpoint) {
        if (resume && checkpoint.exists()) {
            return checkpoint.load();
        }
        if (resume || checkpoint.exists()) {
            means.terminal()
                    .warn(List.of(Problem.note(
                            Location.of("--resume"),
                            (resume
                                            ? "there is no checkpoint"
                                            : "an unfinished fit is here, but this flag was not given")
                                    + ", so the fit starts from the beginning")));
        }
        return new FitState();
    }

    private <T> T saving(Runnable save, ResultFolder folder, Function<Fit.Listener, T> fit) throws IOException {
        Thread farewell = new Thread(
                () -> means.terminal().error("\nStopped. To go on from here, run this again with --resume."));
        Runtime.getRuntime().addShutdownHook(farewell);
        save.run();
        try {
            return fit.apply((status, best) -> {
                means.progress().status(status);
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
        terminal.verdict(fit.verdict(), fit.isSound());
        terminal.warn(warnings);
        List<List<String>> rows = new ArrayList<>();
        rows.add(
                fit.sampling().isEmpty()
                        ? List.of("", "Best")
                        : List.of("", "Best", "Mean", "95% interval", "R-hat", "ESS"));
        for (int u = 0; u < fit.best().size(); u++) {
            int index = u;
            rows.add(row(
                    fit.settings().parameters().get(u).address().text(),
                    Wording.rounded(fit.best().get(u)),
                    fit.sampling().map(sampling -> sampling.marginals().get(index))));
        }
        fit.sampling().flatMap(PosteriorSample::r0).ifPresent(r0 -> rows.add(row(r0.name(), "", Optional.of(r0))));
        terminal.say("");
        terminal.table("lrrlr", rows);
        terminal.say("\n  Log-likelihood " + Wording.tenths(fit.logLikelihood()) + "; "
                + Wording.figure(100 * PosteriorPredictive.coverage(fit.predictions()))
                + "% of the observations are inside their 95% interval");
        terminal.say(
                "  " + Wording.count(fit.evaluations(), "evaluation") + " in " + Wording.tenths(fit.seconds()) + " s");
    }

    private static List<String> row(String name, String best, Optional<Marginal> posterior) {
        return Stream.concat(Stream.of(name, best), posterior.stream().flatMap(marginal -> marginal.cells().stream()))
                .toList();
    }
}
