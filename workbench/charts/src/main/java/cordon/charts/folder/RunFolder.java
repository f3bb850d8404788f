package cordon.charts.folder;

import cordon.charts.GridPictures;
import cordon.charts.RunPicture;
import cordon.charts.report.Report;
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
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Runs an experiment into a result folder: its tables, its pictures and its record.
 *
 * @param report the command line to put in {@code report.html}, if that is wanted
 */
public record RunFolder(
        Path out, int threads, boolean trajectories, Optional<String> report, Optional<FitFolder> posterior) {
    /** Returns the results, with more warnings if the chart could not be drawn or the posterior is in doubt. */
    public Results write(Experiment experiment, Runnable afterReplicate) {
        List<String> inputs = Stream.concat(
                        experiment.file().hashes().keySet().stream(),
                        posterior.map(fit -> fit.file().toString()).stream())
                .toList();
        try (ResultFolder folder = ResultFolder.open(out, inputs)) {
            Results results;
            ChartFile chart;
            try (RunTables tables = new RunTables(folder, experiment, trajectories)) {
                Results ran = experiment.run(threads, (run, metrics) -> {
                    Runnable rows = tables.prepare(run, metrics);
                    pictures(run, tables);
                    afterReplicate.run();
                    return rows;
                });
                chart = new ChartFile(() -> RunPicture.draw(ran));
                tables.finish(ran);
                results = ran.withWarnings(
                        posterior.isPresent() ? posterior.get().warnings(experiment.file()) : List.of());
            }
            results = results.withWarnings(chart.write(folder.file("chart.png")));
            if (report.isPresent()) {
                Files.writeString(
                        folder.file("report.html"),
                        new Report(results, Optional.empty(), posterior.isPresent(), report.get(), threads).html());
            }
            Map<String, Object> record = RunRecord.of(results);
            if (posterior.isPresent()) {
                record.put("posterior", posterior.get().record());
            }
            folder.commit(record);
            return results;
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
