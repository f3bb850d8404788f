package cordon.cli;

import cordon.analysis.study.PolicySearch;
import cordon.analysis.study.SearchGoal;
import cordon.analysis.study.SearchResults;
import cordon.charts.SearchCharts;
import cordon.charts.Theme;
import cordon.charts.folder.ChartFile;
import cordon.charts.report.StudyReport;
import cordon.engine.Experiment;
import cordon.engine.output.ResultFolder;
import cordon.engine.output.RunRecord;
import cordon.engine.problem.Problem;
import cordon.engine.reader.ScenarioFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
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

    @Option(names = "--report", description = "Write report.html, as is done in any case.")
    boolean report;

    @Mixin
    private final ScenarioOptions options = new ScenarioOptions();

    @Override
    int execute(Terminal terminal) throws IOException {
        ChartFile.warmUp(true);
        ScenarioFile file = options.read(scenario, catalog(), terminal);
        SearchGoal goal = SearchGoal.read(file);
        PolicySearch search = new PolicySearch(Experiment.prepare(file, options.scriptTimeout()), goal, threads());
        Path out = folderFor(scenario);
        try (ResultFolder folder = ResultFolder.open(out, file.hashes().keySet());
                ProgressDisplay progress = terminal.progress()) {
            SearchResults optimum =
                    search.run((trials, share, best) -> progress.status(PolicySearch.status(trials, share, best)));
            ChartFile chart = new ChartFile(new SearchCharts(optimum, Theme.LIGHT)::picture);
            optimum.write(folder);
            Files.writeString(
                    folder.file("report.html"),
                    new StudyReport(commandLine(), options.scriptTimeout(), threads()).of(optimum));
            List<Problem> warnings = Stream.concat(
                            optimum.warnings().stream(), chart.write(folder.file("chart.png")).stream())
                    .toList();
            folder.commit(RunRecord.of(file, "optimize", warnings));
            progress.clear();
            terminal.say(goal.describe());
            terminal.verdict(optimum.verdict(), optimum.isSound());
            terminal.warn(warnings);
            terminal.say("");
            terminal.table("lrl", optimum.rows());
        }
        terminal.say("\nThe results are in " + out + "; begin with report.html");
        return 0;
    }
}
