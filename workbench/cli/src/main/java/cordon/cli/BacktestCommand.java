package cordon.cli;

import cordon.analysis.forecast.BacktestDates;
import cordon.analysis.forecast.ForecastResults;
import cordon.analysis.forecast.ForecastSettings;
import cordon.app.TaskOutput;
import cordon.app.forecast.ForecastTask;
import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code cordon backtest}. */
@Command(
        name = "backtest",
        description = "Forecast from past dates, and score that against what happened.",
        sortOptions = false,
        abbreviateSynopsis = true)
final class BacktestCommand extends ShardableCommand<ForecastResults> {
    @Parameters(paramLabel = "SCENARIO", description = "The scenario's YAML file.")
    private Path scenario = Path.of("");

    @Option(
            names = "--from",
            required = true,
            paramLabel = "DATE",
            description = "The date or day of the first forecast.")
    private String from = "";

    @Option(names = "--until", required = true, paramLabel = "DATE", description = "That of the last.")
    private String until = "";

    @Option(names = "--every", paramLabel = "DAYS", description = "The days between two forecasts. Default: 7.")
    private int every = 7;

    @Mixin
    final ReportOption report = new ReportOption();

    @Override
    ForecastTask prepare(CommandContext context) {
        options.imply(ForecastSettings.UNTIL_HORIZON);
        return new ForecastTask(
                options.read(scenario, context),
                Optional.of(new BacktestDates(from, until, every)),
                context.settings(options));
    }

    @Override
    void summarise(TaskOutput<ForecastResults> output, Terminal terminal) {
        ForecastResults results = output.results();
        terminal.verdict(results.verdict(), results.isSound());
        terminal.warn(output.warnings());
        terminal.say("\n" + results.file().baseline().name() + ": " + results.caption() + "\n");
        if (!results.scores().isEmpty()) {
            terminal.table("r", results.scoreTable());
        }
    }
}
