package cordon.cli;

import cordon.engine.Experiment;
import cordon.engine.catalog.Catalog;
import cordon.engine.output.ResultFolder;
import cordon.engine.output.RunRecord;
import cordon.engine.output.RunTables;
import cordon.engine.problem.Problem;
import cordon.engine.reader.ScenarioFile;
import cordon.engine.results.Results;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code cordon run}. */
@Command(
        name = "run",
        description = "Run a scenario, and write its results.",
        sortOptions = false,
        abbreviateSynopsis = true)
final class RunCommand extends Subcommand {
    @Parameters(paramLabel = "SCENARIO", description = "The scenario's YAML file.")
    private Path scenario = Path.of("");

    @Mixin
    private final ScenarioOptions options = new ScenarioOptions();

    @Override
    int execute(Terminal terminal) throws IOException {
        ChartFile chart = new ChartFile();
        ScenarioFile file = options.read(scenario, Catalog.bundled(), terminal);
        Experiment experiment = Experiment.prepare(file, options.scriptTimeout());
        terminal.warn(experiment.warnings());
        Path out = folderFor(scenario);
        Results results;
        try (ResultFolder folder = ResultFolder.open(out)) {
            try (RunTables tables = new RunTables(folder, experiment)) {
                results = experiment.run(threads(), tables::add);
                chart.begin(results);
                tables.finish(results);
            }
            List<Problem> late = chart.write(folder.file("chart.png"));
            terminal.warn(late);
            folder.commit(RunRecord.of(
                    results,
                    Stream.concat(results.warnings().stream(), late.stream()).toList()));
        }
        RunSummary.print(results, terminal);
        terminal.say("\nThe results are in " + out);
        return 0;
    }
}
