package cordon.cli;

import cordon.analysis.sweep.Sweep;
import cordon.analysis.sweep.SweepResults;
import cordon.analysis.sweep.SweepRun;
import cordon.charts.SweepCharts;
import cordon.charts.Theme;
import cordon.charts.folder.ChartFile;
import cordon.engine.Experiment;
import cordon.engine.output.CsvWriter;
import cordon.engine.output.ResultFolder;
import cordon.engine.output.RunRecord;
import cordon.engine.parallel.Shard;
import cordon.engine.problem.Problem;
import cordon.engine.problem.Wording;
import cordon.engine.reader.ScenarioFile;
import cordon.engine.wire.BinaryReader;
import cordon.engine.wire.BinaryWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code cordon sweep}. */
@Command(
        name = "sweep",
        description = "Run every combination of the values in a scenario's sweep.",
        sortOptions = false,
        abbreviateSynopsis = true)
final class SweepCommand extends ShardableCommand {
    @Parameters(paramLabel = "SCENARIO", description = "The scenario's YAML file.")
    private Path scenario = Path.of("");

    @Override
    ShardableTask prepare(ShardableTask.Means means) {
        ScenarioFile file = options.read(scenario, means);
        Sweep sweep = Sweep.read(file);
        return new Sweeping(file, new SweepRun(Experiment.prepare(file, options.scriptTimeout()), sweep), means);
    }

    private record Sweeping(ScenarioFile file, SweepRun sweep, ShardableTask.Means means) implements ShardableTask {
        @Override
        public Finished whole(ResultFolder folder) throws IOException {
            SweepResults results;
            try (CsvWriter csv = new CsvWriter(folder.file("sweep.csv"), sweep.header())) {
                results = sweep.run(means.threads(), writing(csv, Shard.WHOLE));
            }
            return finish(results, folder);
        }

        @Override
        public void share(Shard shard, ResultFolder folder, BinaryWriter out) throws IOException {
            try (CsvWriter csv = new CsvWriter(folder.file("sweep.csv"), sweep.header())) {
                sweep.pack(shard, means.threads(), writing(csv, shard), out);
            }
        }

        @Override
        public Finished merge(BinaryReader in, int shards, ResultFolder folder) throws IOException {
            return finish(sweep.unpack(in), folder);
        }

        private SweepRun.Listener writing(CsvWriter csv, Shard shard) {
            means.progress().expect(shard.size(sweep.runs()));
            return (rows, runs) -> {
                rows.to(csv);
                means.progress().step(runs);
            };
        }

        private Finished finish(SweepResults results, ResultFolder folder) throws IOException {
            List<Problem> warnings = new ArrayList<>(results.warnings());
            warnings.addAll(
                    new ChartFile(new SweepCharts(results, Theme.LIGHT)::picture).write(folder.file("chart.png")));
            return new Finished(RunRecord.of(file, "sweep", warnings), () -> {
                means.terminal().warn(warnings);
                summarise(results, sweep.runs(), means.terminal());
            });
        }
    }

    private static void summarise(SweepResults results, long runs, Terminal terminal) {
        Sweep sweep = results.sweep();
        terminal.say(results.scenario().name() + ": " + Wording.count(sweep.points(), "point") + ", "
                + Wording.count(runs, "run") + "\n");
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of(results.scenario().replicates() > 1 ? "Baseline, mean" : "Baseline", "Least", "", "Most", ""));
        results.metrics().forEach((metric, label) -> {
            SweepResults.Curve curve = results.of(metric).get(0);
            Comparator<Integer> byValue = Comparator.comparingDouble(curve::mean);
            Supplier<Stream<Integer>> points = () -> IntStream.range(0, sweep.points())
                    .filter(point -> Double.isFinite(curve.mean(point)))
                    .boxed();
            rows.add(Stream.concat(
                            Stream.of(label),
                            Stream.of(points.get().min(byValue), points.get().max(byValue))
                                    .flatMap(Optional::stream)
                                    .flatMap(point ->
                                            Stream.of(Wording.figure(curve.mean(point)), sweep.describe(point))))
                    .toList());
        });
        terminal.table("lrlrl", rows);
    }
}
