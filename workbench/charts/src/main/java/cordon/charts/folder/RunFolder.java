package cordon.charts.folder;

import cordon.charts.GridPictures;
import cordon.charts.RunOverview;
import cordon.charts.report.Report;
import cordon.engine.Experiment;
import cordon.engine.dynamics.GridFrame;
import cordon.engine.output.ResultFolder;
import cordon.engine.output.RunRecord;
import cordon.engine.output.RunTables;
import cordon.engine.parallel.Shard;
import cordon.engine.results.ExperimentResults;
import cordon.engine.results.Run;
import cordon.engine.wire.BinaryWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Runs an experiment into a result folder: its tables, its pictures and its record.
 *
 * @param report the command line to put in {@code report.html}, if that is wanted
 */
public record RunFolder(
        int threads, boolean trajectories, Optional<String> report, Optional<PosteriorFolder> posterior) {
    /** The results, with more warnings if the chart could not be drawn or the posterior is in doubt, and their record. */
    public record Written(ExperimentResults results, Map<String, Object> record) {}

    /** Runs an experiment, and puts its folder in place. */
    public void write(Experiment experiment, Path out) throws IOException {
        try (ResultFolder folder =
                ResultFolder.open(out, experiment.file().hashes().keySet())) {
            folder.commit(fill(folder, experiment, () -> {}).record());
        }
    }

    /** Runs an experiment into a folder that is yet to be committed. */
    public Written fill(ResultFolder folder, Experiment experiment, Runnable afterReplicate) throws IOException {
        ExperimentResults results;
        try (RunTables tables = new RunTables(folder, experiment, trajectories)) {
            results = experiment.run(threads, listener(tables, afterReplicate));
        }
        return finish(folder, experiment, results);
    }

    /** Runs a shard of an experiment: its rows and pictures go into a folder, and the rest is packed. */
    public void share(
            ResultFolder folder, Experiment experiment, Shard shard, BinaryWriter out, Runnable afterReplicate)
            throws IOException {
        try (RunTables tables = new RunTables(folder, experiment, trajectories)) {
            experiment.pack(shard, threads, listener(tables, afterReplicate), out);
        }
    }

    /** Adds the files that need all the replicates to a folder that has their rows. */
    public Written finish(ResultFolder folder, Experiment experiment, ExperimentResults ran) throws IOException {
        ChartFile chart = new ChartFile(() -> RunOverview.draw(ran));
        try (RunTables tables = new RunTables(folder, experiment, trajectories)) {
            tables.finish(ran);
        }
        ExperimentResults results = ran.withWarnings(
                        posterior.isPresent() ? posterior.get().warnings(experiment.file()) : List.of())
                .withWarnings(chart.write(folder.file("chart.png")));
        if (report.isPresent()) {
            Files.writeString(
                    folder.file("report.html"),
                    new Report(results, Optional.empty(), posterior.isPresent(), report.get(), threads).html());
        }
        Map<String, Object> record = RunRecord.of(results);
        if (posterior.isPresent()) {
            record.put("posterior", posterior.get().record());
        }
        return new Written(results, record);
    }

    private static Experiment.Listener listener(RunTables tables, Runnable afterReplicate) {
        return (run, metrics) -> {
            Runnable rows = tables.prepare(run, metrics);
            pictures(run, tables);
            afterReplicate.run();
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
