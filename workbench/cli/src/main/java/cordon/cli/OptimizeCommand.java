package cordon.cli;

import cordon.analysis.policy.SearchResults;
import cordon.app.ChartFile;
import cordon.app.TaskOutput;
import cordon.app.study.OptimizeTask;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code cordon optimize}. */
@Command(
        name = "optimize",
        description = "Search for the values that make a metric least, or greatest, within limits.",
        sortOptions = false,
        abbreviateSynopsis = true)
final class OptimizeCommand extends Subcommand {
    @Parameters(paramLabel = "SCENARIO", description = "The scenario's YAML file.")
    private Path scenario = Path.of("");

    @Mixin
    final ReportOption report = new ReportOption();

    @Mixin
    private final ScenarioOptions options = new ScenarioOptions();

    @Override
    int execute(Terminal terminal) throws IOException {
        ChartFile.warmUp(true);
        try (ProgressDisplay progress = terminal.progress()) {
            CommandContext context = context(terminal, progress);
            Path out = folderFor(scenario);
            context.conclude(
                    OptimizeTask.of(options.read(scenario, context), context.settings(options))
                            .writeTo(out),
                    OptimizeCommand::summarise,
                    out);
        }
        return 0;
    }

    private static void summarise(TaskOutput<SearchResults> output, Terminal terminal) {
        SearchResults results = output.results();
        terminal.say(results.goal().describe());
        terminal.verdict(results.verdict(), results.isSound());
        terminal.warn(output.warnings());
        terminal.say("");
        terminal.table("lrl", results.rows());
    }
}
