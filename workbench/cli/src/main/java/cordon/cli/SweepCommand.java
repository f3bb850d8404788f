package cordon.cli;

import cordon.analysis.sweep.Sweep;
import cordon.analysis.sweep.SweepResults;
import cordon.app.TaskOutput;
import cordon.app.study.SweepTask;
import cordon.engine.common.problem.Wording;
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
final class SweepCommand extends ShardableCommand<SweepResults> {
    @Parameters(paramLabel = "SCENARIO", description = "The scenario's YAML file.")
    private Path scenario = Path.of("");

    @Override
    SweepTask prepare(CommandContext context) {
        return SweepTask.of(options.read(scenario, context), context.settings(options));
    }

    @Override
    void summarise(TaskOutput<SweepResults> output, Terminal terminal) {
        terminal.warn(output.warnings());
        SweepResults results = output.results();
        Sweep sweep = results.sweep();
        terminal.say(results.scenario().name() + ": " + Wording.count(sweep.points(), "point") + ", "
                + Wording.count(results.runs(), "run") + "\n");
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
