package cordon.cli;

import cordon.charts.GridPictures;
import cordon.charts.RunPicture;
import cordon.engine.Experiment;
import cordon.engine.dynamics.GridFrame;
import cordon.engine.output.ResultFolder;
import cordon.engine.output.RunRecord;
import cordon.engine.output.RunTables;
import cordon.engine.results.Results;
import cordon.engine.results.Run;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Runs an experiment into a result folder: its tables, its pictures and its record. */
final class RunFolder {
    private RunFolder() {}

    /** Returns the results, with a warning added if the chart could not be drawn. */
    static Results write(Experiment experiment, Path out, int threads, boolean trajectories, Runnable afterReplicate) {
        try (ResultFolder folder =
                ResultFolder.open(out, experiment.file().hashes().keySet())) {
            Results results;
            ChartFile chart;
            try (RunTables tables = new RunTables(folder, experiment, trajectories)) {
                results = experiment.run(threads, (run, metrics) -> {
                    Runnable rows = tables.prepare(run, metrics);
                    pictures(run, tables);
                    afterReplicate.run();
                    return rows;
                });
                chart = new ChartFile(() -> RunPicture.draw(results));
                tables.finish(results);
            }
            Results complete = results.withWarnings(chart.write(folder.file("chart.png")));
            folder.commit(RunRecord.of(complete));
            return complete;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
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
