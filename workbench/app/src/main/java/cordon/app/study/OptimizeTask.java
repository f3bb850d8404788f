package cordon.app.study;

import cordon.analysis.policy.PolicySearch;
import cordon.analysis.policy.SearchGoal;
import cordon.analysis.policy.SearchResults;
import cordon.app.ChartFile;
import cordon.app.RunRecord;
import cordon.app.Task;
import cordon.app.TaskOutput;
import cordon.app.TaskSettings;
import cordon.charts.SearchCharts;
import cordon.charts.Theme;
import cordon.charts.report.StudyReport;
import cordon.engine.common.problem.Problem;
import cordon.engine.io.output.ResultFolder;
import cordon.engine.plan.Experiment;
import cordon.engine.scenario.read.ScenarioFile;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;

/** Searches for the values that make a metric least, or greatest, within limits. */
public record OptimizeTask(Experiment experiment, TaskSettings settings) implements Task<SearchResults> {
    /** Checks the section before any script is compiled. */
    public static OptimizeTask of(ScenarioFile file, TaskSettings settings) {
        SearchGoal.read(file);
        return new OptimizeTask(settings.prepare(file), settings);
    }

    /** Returns the results without writing anything. */
    public SearchResults compute() {
        SearchResults found = new PolicySearch(experiment, SearchGoal.read(file()), settings.threads())
                .run((trials, share, best) ->
                        settings.listener().status(PolicySearch.status(trials, share, best), share));
        return settings.run(found.comparison(settings.scriptTimeout()))
                        .harmPutOff()
                        .isEmpty()
                ? found
                : found.noting(
                        "with these values the epidemic is still strong or rising on the last day, so the search may have put harm off and not averted it; a later last day would show that");
    }

    /** Runs the scenario with and without the best values, and returns the report. */
    public static String report(SearchResults results, TaskSettings settings) {
        return new StudyReport(
                        settings.run(results.comparison(settings.scriptTimeout())),
                        settings.commandLine(),
                        settings.threads())
                .of(results);
    }

    @Override
    public ScenarioFile file() {
        return experiment.file();
    }

    @Override
    public TaskOutput<SearchResults> fill(ResultFolder folder) throws IOException {
        SearchResults results = compute();
        ChartFile chart = new ChartFile(new SearchCharts(results, Theme.LIGHT)::picture);
        new SearchFiles(results).write(folder);
        Files.writeString(folder.file("report.html"), report(results, settings));
        List<Problem> warnings = chart.write(folder, results.warnings());
        return new TaskOutput<>(results, warnings, RunRecord.of(file(), "optimize", warnings));
    }
}
