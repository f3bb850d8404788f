package cordon.app.study;

import cordon.analysis.sensitivity.SensitivityResults;
import cordon.analysis.sensitivity.SensitivityRun;
import cordon.analysis.sensitivity.SensitivitySettings;
import cordon.analysis.sensitivity.SobolIndex;
import cordon.app.ChartFile;
import cordon.app.RunRecord;
import cordon.app.ShardableTask;
import cordon.app.TaskOutput;
import cordon.app.TaskSettings;
import cordon.charts.SensitivityCharts;
import cordon.charts.Theme;
import cordon.charts.report.StudyReport;
import cordon.engine.common.parallel.Shard;
import cordon.engine.common.problem.Problem;
import cordon.engine.io.output.BinaryReader;
import cordon.engine.io.output.BinaryWriter;
import cordon.engine.io.output.CsvWriter;
import cordon.engine.io.output.ResultFolder;
import cordon.engine.plan.Experiment;
import cordon.engine.scenario.read.ScenarioFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Finds how much of the results' variance each of some values explains. */
public final class SensitivityTask implements ShardableTask<SensitivityResults> {
    private final ScenarioFile file;
    private final SensitivityRun design;
    private final TaskSettings settings;

    public SensitivityTask(Experiment experiment, TaskSettings settings) {
        this.file = experiment.file();
        this.design = new SensitivityRun(experiment, SensitivitySettings.read(file));
        this.settings = settings;
    }

    /** Checks the section before any script is compiled. */
    public static SensitivityTask of(ScenarioFile file, TaskSettings settings) {
        SensitivitySettings.read(file);
        return new SensitivityTask(settings.prepare(file), settings);
    }

    /** Returns the results without writing anything. */
    public SensitivityResults compute() {
        return design.run(settings.threads(), progress(Shard.WHOLE));
    }

    /** Runs the baseline, and returns the report. */
    public static String report(SensitivityResults results, TaskSettings settings) {
        return new StudyReport(
                        settings.run(results.experiment().baselineOnly()), settings.commandLine(), settings.threads())
                .of(results);
    }

    @Override
    public ScenarioFile file() {
        return file;
    }

    @Override
    public TaskOutput<SensitivityResults> fill(ResultFolder folder) throws IOException {
        return finish(compute(), folder);
    }

    @Override
    public void fillShard(Shard shard, ResultFolder folder, BinaryWriter out) {
        design.pack(shard, settings.threads(), progress(shard), out);
    }

    @Override
    public TaskOutput<SensitivityResults> merge(BinaryReader in, int shards, ResultFolder folder) throws IOException {
        return finish(design.unpack(in, settings.threads()), folder);
    }

    private Runnable progress(Shard shard) {
        settings.listener().expect(shard.size(design.points()) * design.runsAtAPoint());
        return () -> settings.listener().completed(design.runsAtAPoint());
    }

    private TaskOutput<SensitivityResults> finish(SensitivityResults results, ResultFolder folder) throws IOException {
        ChartFile chart = new ChartFile(new SensitivityCharts(results, Theme.LIGHT)::picture);
        writeIndices(results, folder.file("sensitivity.csv"));
        Files.writeString(folder.file("report.html"), report(results, settings));
        List<Problem> warnings = chart.write(folder, results.warnings());
        return new TaskOutput<>(results, warnings, RunRecord.of(file, "sensitivity", warnings));
    }

    private static void writeIndices(SensitivityResults results, Path file) throws IOException {
        try (CsvWriter csv = new CsvWriter(
                file,
                List.of("metric", "address", "first", "total", "first_low", "first_high", "total_low", "total_high"))) {
            for (Map.Entry<String, List<SobolIndex>> metric : results.byMetric().entrySet()) {
                for (int f = 0; f < results.factors().size(); f++) {
                    SobolIndex index = metric.getValue().get(f);
                    csv.text(metric.getKey())
                            .text(results.factors().get(f).address().text())
                            .number(index.first().value())
                            .number(index.total().value())
                            .number(index.first().low())
                            .number(index.first().high())
                            .number(index.total().low())
                            .number(index.total().high())
                            .endRow();
                }
            }
        }
    }
}
