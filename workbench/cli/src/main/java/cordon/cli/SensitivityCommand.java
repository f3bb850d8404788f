package cordon.cli;

import cordon.analysis.study.SensitivityResults;
import cordon.analysis.study.SensitivityRun;
import cordon.analysis.study.SensitivitySettings;
import cordon.charts.SensitivityCharts;
import cordon.charts.Theme;
import cordon.charts.folder.ChartFile;
import cordon.charts.report.StudyReport;
import cordon.engine.Experiment;
import cordon.engine.output.ResultFolder;
import cordon.engine.output.RunRecord;
import cordon.engine.parallel.Shard;
import cordon.engine.problem.Problem;
import cordon.engine.reader.ScenarioFile;
import cordon.engine.wire.BinaryReader;
import cordon.engine.wire.BinaryWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code cordon sensitivity}. */
@Command(
        name = "sensitivity",
        description = "Find how much of the results' variance each of some values explains.",
        sortOptions = false,
        abbreviateSynopsis = true)
final class SensitivityCommand extends ShardableCommand {
    @Parameters(paramLabel = "SCENARIO", description = "The scenario's YAML file.")
    private Path scenario = Path.of("");

    @Option(names = "--report", description = "Write report.html, as is done in any case.")
    boolean report;

    @Override
    ShardableTask prepare(ShardableTask.Means means) {
        ScenarioFile file = options.read(scenario, means);
        SensitivitySettings settings = SensitivitySettings.read(file);
        return new Analysing(
                file,
                new SensitivityRun(Experiment.prepare(file, options.scriptTimeout()), settings),
                options.scriptTimeout(),
                means);
    }

    private record Analysing(
            ScenarioFile file, SensitivityRun design, Duration scriptTimeout, ShardableTask.Means means)
            implements ShardableTask {
        @Override
        public Finished whole(ResultFolder folder) throws IOException {
            return finish(design.run(means.threads(), progress(Shard.WHOLE)), folder);
        }

        @Override
        public void share(Shard shard, ResultFolder folder, BinaryWriter out) {
            design.pack(shard, means.threads(), progress(shard), out);
        }

        @Override
        public Finished merge(BinaryReader in, int shards, ResultFolder folder) throws IOException {
            return finish(design.unpack(in, means.threads()), folder);
        }

        private Runnable progress(Shard shard) {
            means.progress().expect(shard.size(design.points()) * design.runsAtAPoint());
            return () -> means.progress().step(design.runsAtAPoint());
        }

        private Finished finish(SensitivityResults indices, ResultFolder folder) throws IOException {
            ChartFile chart = new ChartFile(new SensitivityCharts(indices, Theme.LIGHT)::picture);
            indices.write(folder.file("sensitivity.csv"));
            Files.writeString(
                    folder.file("report.html"),
                    new StudyReport(means.commandLine(), scriptTimeout, means.threads()).of(indices));
            List<Problem> warnings = Stream.concat(
                            indices.warnings().stream(), chart.write(folder.file("chart.png")).stream())
                    .toList();
            Terminal terminal = means.terminal();
            return new Finished(RunRecord.of(file, "sensitivity", warnings), () -> {
                terminal.warn(warnings);
                terminal.say(file.baseline().name() + ": " + indices.caption());
                for (String metric : indices.byMetric().keySet()) {
                    terminal.say("");
                    terminal.table(
                            "l",
                            Stream.concat(
                                            Stream.of(List.of(metric, "First order", "Total")),
                                            indices.rows(metric).stream())
                                    .toList());
                }
            });
        }
    }
}
