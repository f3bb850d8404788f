package cordon.cli;

import cordon.analysis.forecast.ForecastResults;
import cordon.analysis.forecast.ForecastSettings;
import cordon.app.TaskOutput;
import cordon.app.forecast.ForecastTask;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code cordon forecast}. */
@Command(
        name = "forecast",
        description = "Fit what was known on a date, and forecast the observed series.",
        sortOptions = false,
        abbreviateSynopsis = true)
final class ForecastCommand extends ShardableCommand<ForecastResults> {
    private static final int MOST_ROWS = 24;

    @Parameters(paramLabel = "SCENARIO", description = "The scenario's YAML file.")
    private Path scenario = Path.of("");

    @Mixin
    final ReportOption report = new ReportOption();

    @Override
    ForecastTask prepare(CommandContext context) {
        options.imply(ForecastSettings.UNTIL_HORIZON);
        return new ForecastTask(options.read(scenario, context), Optional.empty(), context.settings(options));
    }

    @Override
    void summarise(TaskOutput<ForecastResults> output, Terminal terminal) {
        ForecastResults results = output.results();
        terminal.warn(output.warnings());
        terminal.say(results.file().baseline().name() + ": " + results.caption() + ". Medians, with 95% intervals:\n");
        List<List<String>> rows = results.table();
        terminal.table("llr", rows.stream().limit(MOST_ROWS + 1).toList());
        if (rows.size() > MOST_ROWS + 1) {
            terminal.say("  ... and more in forecast.csv");
        }
    }
}
