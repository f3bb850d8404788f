package cordon.app.run;

import cordon.app.ChartFile;
import cordon.app.RunRecord;
import cordon.app.ShardableTask;
import cordon.app.TaskOutput;
import cordon.app.TaskSettings;
import cordon.charts.GridPictures;
import cordon.charts.RunOverview;
import cordon.charts.Theme;
import cordon.charts.map.MapStrip;
import cordon.charts.map.RegionMap;
import cordon.charts.map.RegionValues;
import cordon.charts.report.Report;
import cordon.engine.common.parallel.Shard;
import cordon.engine.io.output.BinaryReader;
import cordon.engine.io.output.BinaryWriter;
import cordon.engine.io.output.ResultFolder;
import cordon.engine.plan.Experiment;
import cordon.engine.plan.ExperimentRunner;
import cordon.engine.plan.ExperimentShards;
import cordon.engine.plan.ReplicateListener;
import cordon.engine.results.ExperimentResults;
import cordon.engine.results.GridFrame;
import cordon.engine.results.Run;
import cordon.engine.scenario.read.ScenarioFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Runs every variant of a scenario. */
public final class RunTask implements ShardableTask<ExperimentResults> {
    private final ScenarioFile file;
    private final Experiment experiment;
    private final RunOptions options;
    private final TaskSettings settings;

    /** Takes an experiment that has been prepared already, and writes the usual files. */
    public RunTask(Experiment experiment, TaskSettings settings) {
        this(experiment.file(), experiment, RunOptions.DEFAULT, settings);
    }

    private RunTask(ScenarioFile file, Experiment experiment, RunOptions options, TaskSettings settings) {
        this.file = file;
        this.experiment = experiment;
        this.options = options;
        this.settings = settings;
    }

    public static RunTask of(ScenarioFile file, RunOptions options, TaskSettings settings) {
        Experiment experiment =
                options.posterior().map(fit -> fit.experiment(file, settings)).orElseGet(() -> settings.prepare(file));
        settings.listener().warn(experiment.warnings());
        return new RunTask(file, experiment, options, settings);
    }

    /** Returns the results without writing anything. */
    public ExperimentResults compute() throws IOException {
        return withDoubtsOfPosterior(settings.run(experiment));
    }

    public String report(ExperimentResults results) {
        return reportOf(results).html();
    }

    /** Returns the report with the verdict of the fit that the draws come from. */
    public String report(ExperimentResults results, String verdict, boolean sound) {
        return reportOf(results).html(verdict, sound);
    }

    private Report reportOf(ExperimentResults results) {
        return new Report(
                results,
                results.file(),
                Optional.empty(),
                experiment.draws().isPresent(),
                settings.commandLine(),
                settings.threads());
    }

    @Override
    public ScenarioFile file() {
        return file;
    }

    @Override
    public List<String> moreInputs() {
        return options.posterior().map(PosteriorFolder::inputs).orElse(List.of());
    }

    @Override
    public List<String> switches() {
        return Stream.of(options.trajectories() ? "" : "--no-trajectories", options.report() ? "--report" : "")
                .filter(flag -> !flag.isEmpty())
                .toList();
    }

    @Override
    public TaskOutput<ExperimentResults> fill(ResultFolder folder) throws IOException {
        settings.listener().expect(experiment.runs());
        ExperimentResults results;
        try (RunTables tables = tables(folder)) {
            results = runner().run(writing(tables));
        }
        return finish(results, folder);
    }

    @Override
    public void fillShard(Shard shard, ResultFolder folder, BinaryWriter out) throws IOException {
        settings.listener().expect(shard.size(experiment.runs()));
        try (RunTables tables = tables(folder)) {
            new ExperimentShards(runner()).run(shard, writing(tables), out);
        }
    }

    @Override
    public TaskOutput<ExperimentResults> merge(BinaryReader in, int shards, ResultFolder folder) throws IOException {
        settings.listener().expect(experiment.runs());
        return finish(new ExperimentShards(runner()).merge(in, settings.listener()::completed), folder);
    }

    /** Adds the files that need all the replicates to a folder that has their rows. */
    private TaskOutput<ExperimentResults> finish(ExperimentResults ran, ResultFolder folder) throws IOException {
        ChartFile chart = new ChartFile(() -> MapStrip.below(RunOverview.draw(ran), ran));
        try (RunTables tables = tables(folder)) {
            tables.finish(ran);
        }
        ExperimentResults results = withDoubtsOfPosterior(ran).withWarnings(chart.write(folder, List.of()));
        if (options.report()) {
            Files.writeString(folder.file("report.html"), report(results));
            animation(results, folder);
        }
        Map<String, Object> record = RunRecord.of(results);
        if (options.posterior().isPresent()) {
            record.put("posterior", options.posterior().get().record());
        }
        return new TaskOutput<>(results, results.warnings(), record);
    }

    private static void animation(ExperimentResults results, ResultFolder folder) throws IOException {
        Optional<RegionValues> values = MapStrip.usual(results);
        if (values.isPresent()) {
            ByteArrayOutputStream gif = new ByteArrayOutputStream();
            try {
                new RegionMap(values.get(), Theme.LIGHT).export(gif);
            } catch (RuntimeException | LinkageError | InternalError cannotDraw) {
                // The chart has failed in the same way, and its warning says what is missing.
                return;
            }
            Files.write(folder.file("map.gif"), gif.toByteArray());
        }
    }

    private ExperimentResults withDoubtsOfPosterior(ExperimentResults results) throws IOException {
        return options.posterior().isPresent()
                ? results.withWarnings(options.posterior().get().warnings(experiment.file()))
                : results;
    }

    private ExperimentRunner runner() {
        return new ExperimentRunner(experiment, settings.threads());
    }

    private RunTables tables(ResultFolder folder) {
        return new RunTables(folder, experiment, options.trajectories());
    }

    private ReplicateListener writing(RunTables tables) {
        return (run, metrics) -> {
            Runnable rows = tables.prepare(run, metrics);
            pictures(run, tables);
            settings.listener().completed(1);
            return rows;
        };
    }

    private static void pictures(Run run, RunTables tables) {
        try {
            for (GridFrame frame : run.output().snapshots()) {
                Files.write(
                        tables.fileOf(run, "grid-day-" + frame.day(), "png"),
                        new GridPictures(run.scenario()).snapshot(frame));
            }
            if (!run.output().animation().isEmpty()) {
                try (OutputStream file = Files.newOutputStream(tables.fileOf(run, "grid", "gif"))) {
                    new GridPictures(run.scenario()).animation(run.output().animation(), file);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
