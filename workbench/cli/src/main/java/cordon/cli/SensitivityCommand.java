package cordon.cli;

import cordon.analysis.sensitivity.SensitivityResults;
import cordon.app.TaskOutput;
import cordon.app.study.SensitivityTask;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code cordon sensitivity}. */
@Command(
        name = "sensitivity",
        description = "Find how much of the results' variance each of some values explains.",
        sortOptions = false,
        abbreviateSynopsis = true)
final class SensitivityCommand extends ShardableCommand<SensitivityResults> {
    @Parameters(paramLabel = "SCENARIO", description = "The scenario's YAML file.")
    private Path scenario = Path.of("");

    @Mixin
    final ReportOption report = new ReportOption();

    @Override
    SensitivityTask prepare(CommandContext context) {
        return SensitivityTask.of(options.read(scenario, context), context.settings(options));
    }

    @Override
    void summarise(TaskOutput<SensitivityResults> output, Terminal terminal) {
        SensitivityResults results = output.results();
        terminal.warn(output.warnings());
        terminal.say(results.scenarioName() + ": " + results.caption());
        for (String metric : results.byMetric().keySet()) {
            terminal.say("");
            terminal.table(
                    "l",
                    Stream.concat(Stream.of(List.of(metric, "First order", "Total")), results.rows(metric).stream())
                            .toList());
        }
    }
}
