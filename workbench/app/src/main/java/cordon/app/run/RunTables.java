package cordon.app.run;

import cordon.engine.io.output.CsvWriter;
import cordon.engine.io.output.ResultFolder;
import cordon.engine.plan.Experiment;
import cordon.engine.plan.ReplicateListener;
import cordon.engine.results.ExperimentResults;
import cordon.engine.results.ModelOutput;
import cordon.engine.results.Run;
import cordon.engine.scenario.Scenario;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Writes a run's files as its replicates arrive. */
final class RunTables implements ReplicateListener, Closeable {
    // A larger trajectory is written straight to its file, and not first to memory on a worker's thread.
    private static final int MOST_PREPARED_ROWS = 20_000;

    private final ResultFolder folder;
    private final Experiment experiment;
    private final RunRows rows;
    private final boolean trajectories;
    private final Map<String, CsvWriter> open = new LinkedHashMap<>();

    /** Without {@code trajectories}, only the summaries are written. */
    RunTables(ResultFolder folder, Experiment experiment, boolean trajectories) {
        this.folder = folder;
        this.experiment = experiment;
        this.rows = new RunRows(experiment.plans());
        this.trajectories = trajectories;
    }

    @Override
    public Runnable prepare(Run run, double[][] figures) {
        Scenario scenario = run.scenario();
        CsvWriter.Rows days = csv -> rows.trajectory(run, csv);
        boolean small =
                (scenario.calendar().lastDay() + 1L) * (scenario.strata().count() + 1) <= MOST_PREPARED_ROWS;
        CsvWriter.Rows trajectory = trajectories && small ? CsvWriter.prepared(days) : days;
        CsvWriter.Rows metrics = CsvWriter.prepared(csv -> rows.metrics(run, figures, csv));
        return () -> {
            try {
                if (trajectories) {
                    trajectory.to(table("trajectory", rows.trajectoryColumns()));
                }
                metrics.to(table("metrics", rows.metricColumns()));
                RunRows.periods(run, table("interventions", List.of("name", "from", "until")));
                details(run);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        };
    }

    /** Writes what needs all the replicates. */
    void finish(ExperimentResults results) throws IOException {
        if (!trajectories
                || results.outcomes().stream()
                        .anyMatch(outcome -> outcome.scenario().replicates() > 1)) {
            SummaryTables.summary(results, folder.file("summary.csv"));
        }
        if (!results.comparisons().isEmpty()) {
            SummaryTables.comparison(results, folder.file("comparison.csv"));
        }
        if (!results.baseline().scenario().observations().isEmpty()) {
            SummaryTables.observations(results.baseline(), folder.file("observations.csv"));
        }
    }

    /** Returns where a file goes that belongs to one replicate. The baseline's first keeps the plain name. */
    Path fileOf(Run run, String name, String extension) {
        String variant = run.scenario().variant();
        int place = experiment.file().variants().stream()
                .map(Scenario::variant)
                .toList()
                .indexOf(variant);
        // The variant's number keeps names apart that differ only in characters which a file's name cannot have.
        String slug = variant.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
        return folder.file(name + (place == 0 ? "" : "-" + place + "-" + slug.substring(0, Math.min(40, slug.length())))
                + (run.replicate() == 1 ? "" : "-replicate-" + run.replicate()) + "." + extension);
    }

    @Override
    public void close() throws IOException {
        IOException failure = null;
        for (CsvWriter csv : open.values()) {
            try {
                csv.close();
            } catch (IOException e) {
                failure = e;
            }
        }
        if (failure != null) {
            throw failure;
        }
    }

    private void details(Run run) throws IOException {
        for (Map.Entry<String, ModelOutput.OwnTable> own : run.output().tables().entrySet()) {
            RunRows.ownTable(
                    run, own.getValue(), table(own.getKey(), own.getValue().columns()));
        }
        if (run.output().network().isPresent()) {
            GraphMlWriter.write(
                    run.output().network().get(), run.scenario().description(), fileOf(run, "network", "graphml"));
        }
    }

    private CsvWriter table(String name, List<String> columns) throws IOException {
        CsvWriter csv = open.get(name);
        if (csv == null) {
            csv = new CsvWriter(
                    folder.file(name + ".csv"),
                    Stream.concat(Stream.of("variant", "replicate"), columns.stream())
                            .toList());
            open.put(name, csv);
        }
        return csv;
    }
}
