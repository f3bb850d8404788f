package cordon.cli;

import cordon.analysis.sweep.Sweep;
import cordon.analysis.sweep.SweepResults;
import cordon.analysis.sweep.SweepRun;
import cordon.charts.SweepCharts;
import cordon.charts.Theme;
import cordon.charts.folder.ChartFile;
import cordon.engine.Experiment;
import cordon.engine.output.Csv;
import cordon.engine.output.ResultFolder;
import cordon.engine.output.RunRecord;
import cordon.engine.problem.Problem;
import cordon.engine.problem.Words;
import cordon.engine.reader.ScenarioFile;
import cordon.engine.scenario.ResolvedScenario;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code cordon sweep}. */
@Command(
        name = "sweep",
        description = "Run every combination of the values in a scenario's sweep.",
        sortOptions = false,
        abbreviateSynopsis = true)
final class SweepCommand extends Subcommand {
    @Parameters(paramLabel = "SCENARIO", description = "The scenario's YAML file.")
    private Path scenario = Path.of("");

    @Mixin
    private final ScenarioOptions options = new ScenarioOptions();

    @Override
    int execute(Terminal terminal) throws IOException {
        ChartFile.warmUp();
        ScenarioFile file = options.read(scenario, catalog(), terminal);
        Sweep sweep = Sweep.read(file);
        SweepRun work = new SweepRun(Experiment.prepare(file, options.scriptTimeout()), sweep);
        Path out = folderFor(scenario);
        try (ResultFolder folder = ResultFolder.open(out, file.hashes().keySet());
                Progress progress = terminal.progress()) {
            progress.expect(work.runs());
            SweepResults results;
            try (Csv csv = new Csv(folder.file("sweep.csv"), work.header())) {
                results = work.run(threads(), (rows, runs) -> {
                    rows.to(csv);
                    progress.step(runs);
                });
            }
            List<Problem> warnings = new ArrayList<>(results.warnings());
            warnings.addAll(
                    new ChartFile(new SweepCharts(results, Theme.LIGHT)::picture).write(folder.file("chart.png")));
            Map<String, Object> record = RunRecord.of(file, warnings);
            record.put("sweep", ResolvedScenario.plain(file.baseline().written().section("sweep")));
            folder.commit(record);
            progress.clear();
            terminal.warn(warnings);
            summarise(results, work.runs(), terminal);
        }
        terminal.say("\nThe results are in " + out);
        return 0;
    }

    private static void summarise(SweepResults results, long runs, Terminal terminal) {
        Sweep sweep = results.sweep();
        terminal.say(results.scenario().name() + ": " + Words.count(sweep.points(), "point") + ", "
                + Words.count(runs, "run") + "\n");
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
                                    .flatMap(
                                            point -> Stream.of(Words.figure(curve.mean(point)), sweep.describe(point))))
                    .toList());
        });
        terminal.table("lrlrl", rows);
    }
}
