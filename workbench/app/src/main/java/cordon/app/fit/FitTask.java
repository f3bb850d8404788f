package cordon.app.fit;

import cordon.analysis.inference.Checkpoint;
import cordon.analysis.inference.Fit;
import cordon.analysis.inference.FitListener;
import cordon.analysis.inference.FitResults;
import cordon.analysis.inference.FitSettings;
import cordon.analysis.inference.FitShards;
import cordon.analysis.inference.state.FitState;
import cordon.app.ChartFile;
import cordon.app.RunRecord;
import cordon.app.ShardableTask;
import cordon.app.TaskOutput;
import cordon.app.TaskSettings;
import cordon.charts.FitOverview;
import cordon.charts.report.Report;
import cordon.engine.common.parallel.Shard;
import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Problems;
import cordon.engine.io.KeptFiles;
import cordon.engine.io.output.BinaryReader;
import cordon.engine.io.output.BinaryWriter;
import cordon.engine.io.output.ResultFolder;
import cordon.engine.plan.Experiment;
import cordon.engine.plan.ExperimentRunner;
import cordon.engine.plan.PosteriorDraws;
import cordon.engine.results.ExperimentResults;
import cordon.engine.scenario.Address;
import cordon.engine.scenario.read.ScenarioFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Fits a scenario to its observations. Work that goes into a folder keeps a checkpoint there. */
public final class FitTask implements ShardableTask<FitResults> {
    private static final Duration BETWEEN_CHECKPOINTS = Duration.ofSeconds(1);

    private static final int CHECKPOINTS_KEPT = 10;

    private final Experiment experiment;
    private final boolean resume;
    private final TaskSettings settings;
    private long nextSave = System.nanoTime();

    /** With {@code resume}, it goes on from the checkpoint of a fit that was stopped. */
    public FitTask(Experiment experiment, boolean resume, TaskSettings settings) {
        this.experiment = experiment;
        this.resume = resume;
        this.settings = settings;
    }

    /** Checks the section and the data before any script is compiled. */
    public static FitTask of(ScenarioFile file, boolean resume, TaskSettings settings) {
        FitSettings.read(file);
        Fit.requireData(file);
        return new FitTask(settings.prepare(file), resume, settings);
    }

    /** Returns the results without writing anything. */
    public FitResults compute(FitListener listener) {
        return fit(new FitState()).run(listener);
    }

    /**
     * Fits, with a checkpoint in a folder that many fits share. An unfinished fit of the same inputs goes on from there.
     * The folder keeps the few that are newest.
     */
    public FitResults compute(Path checkpoints, FitListener listener) throws IOException {
        KeptFiles.deleteAllButNewest(checkpoints, CHECKPOINTS_KEPT);
        Checkpoint checkpoint = Checkpoint.among(checkpoints, file());
        FitState state =
                checkpoint.exists() ? new Problems().attempt(checkpoint::load, new FitState()) : new FitState();
        FitResults results = saving(
                () -> checkpoint.save(state),
                checkpoint.file(),
                saver -> fit(state).run((status, best) -> {
                    saver.stepped(status, best);
                    listener.stepped(status, best);
                }));
        Files.deleteIfExists(checkpoint.file());
        return results;
    }

    /** Returns the baseline under some values of what is fitted. */
    public ExperimentResults preview(List<Address> addresses, List<Double> values) {
        double[][] only = {values.stream().mapToDouble(Double::doubleValue).toArray()};
        return settings.run(experiment.baselineOnly().over(new PosteriorDraws(addresses, only)));
    }

    /** Runs the variants with what a fit found, and returns the report. */
    public static String report(FitResults fit, TaskSettings settings) {
        return report(fit, project(fit, settings), fit.file(), settings);
    }

    @Override
    public ScenarioFile file() {
        return experiment.file();
    }

    @Override
    public TaskOutput<FitResults> fill(ResultFolder folder) throws IOException {
        Checkpoint checkpoint = new Checkpoint(folder.checkpoint(), file());
        FitState state = stateFrom(checkpoint);
        return finish(saving(() -> checkpoint.save(state), checkpoint.file(), fit(state)::run), folder);
    }

    @Override
    public void fillShard(Shard shard, ResultFolder folder, BinaryWriter out) throws IOException {
        Checkpoint checkpoint = new Checkpoint(folder.checkpoint(), file(), shard);
        FitState state = stateFrom(checkpoint);
        Fit fit = fit(state);
        saving(() -> checkpoint.save(state), checkpoint.file(), listener -> {
                    FitShards.run(fit, shard, listener);
                    return state;
                })
                .pack(out);
    }

    @Override
    public TaskOutput<FitResults> merge(BinaryReader in, int shards, ResultFolder folder) throws IOException {
        return finish(
                fit(FitShards.merge(in, shards, FitSettings.read(file())))
                        .run((status, best) -> settings.listener().status(status, Double.NaN)),
                folder);
    }

    private Fit fit(FitState state) {
        return new Fit(experiment, state, settings.threads());
    }

    private TaskOutput<FitResults> finish(FitResults fit, ResultFolder folder) throws IOException {
        settings.listener().status("writing the report", Double.NaN);
        FitFiles.write(fit, folder);
        ExperimentResults projected = project(fit, settings);
        ChartFile chart = new ChartFile(() -> FitOverview.draw(fit, projected));
        Files.writeString(folder.file("report.html"), report(fit, projected, fit.file(), settings));
        List<Problem> warnings = chart.write(folder, fit.warnings());
        return new TaskOutput<>(fit, warnings, RunRecord.of(file(), warnings));
    }

    /** Returns the report of a fit, with a run of {@code file} over its draws. That may have other policies than the fit had. */
    public static String report(FitResults fit, ExperimentResults projected, ScenarioFile file, TaskSettings settings) {
        return new Report(
                        projected,
                        file,
                        Optional.of(fit),
                        fit.sampling().isPresent(),
                        settings.commandLine(),
                        settings.threads())
                .html();
    }

    private FitState stateFrom(Checkpoint checkpoint) {
        if (resume && checkpoint.exists()) {
            return checkpoint.load();
        }
        if (resume || checkpoint.exists()) {
            settings.listener()
                    .warn(List.of(Problem.note(
                            Location.of("--resume"),
                            (resume
                                            ? "there is no checkpoint"
                                            : "an unfinished fit is here, but this flag was not given")
                                    + ", so the fit starts from the beginning")));
        }
        return new FitState();
    }

    private <T> T saving(Runnable save, Path checkpoint, Function<FitListener, T> fit) throws IOException {
        save.run();
        settings.listener().resumable(true);
        try {
            return fit.apply((status, best) -> {
                settings.listener().status(status, Double.NaN);
                long now = System.nanoTime();
                if (now >= nextSave) {
                    save.run();
                    // A large checkpoint is saved less often, so that saving stays a small part of the work.
                    nextSave = now + BETWEEN_CHECKPOINTS.toNanos() + 30 * (System.nanoTime() - now);
                }
            });
        } catch (InputException wouldFailAgain) {
            Files.deleteIfExists(checkpoint);
            throw wouldFailAgain;
        } finally {
            settings.listener().resumable(false);
        }
    }

    private static ExperimentResults project(FitResults fit, TaskSettings settings) {
        return new ExperimentRunner(fit.projection(settings.scriptTimeout()), settings.threads()).runForReport();
    }
}
