package cordon.app.filter;

import cordon.analysis.filter.FilterResults;
import cordon.analysis.inference.Fit;
import cordon.analysis.inference.FitSettings;
import cordon.app.ChartFile;
import cordon.app.RunRecord;
import cordon.app.Task;
import cordon.app.TaskOutput;
import cordon.app.TaskSettings;
import cordon.charts.FilterCharts;
import cordon.charts.Theme;
import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Problem;
import cordon.engine.io.output.CsvWriter;
import cordon.engine.io.output.JsonFile;
import cordon.engine.io.output.ResultFolder;
import cordon.engine.plan.Experiment;
import cordon.engine.plan.Plan;
import cordon.engine.results.DistributionSummary;
import cordon.engine.results.FilteredSeries;
import cordon.engine.results.PartColumns;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.read.ScenarioFile;
import cordon.engine.simulation.particles.ParticleFilter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** Runs particle filters over a scenario's observations. */
public final class FilterTask implements Task<FilterResults> {
    private final Experiment experiment;
    private final ParticleFilter.Size size;
    private final TaskSettings settings;

    /** Without a number of particles, it takes that of the scenario's fit, or else the usual one. There are as many filters as the command line asks for replicates. */
    public FilterTask(ScenarioFile file, OptionalInt particles, TaskSettings settings) {
        Fit.requireFiles(file, "the filter");
        if (!Fit.hasData(file)) {
            throw new InputException(
                    file.yaml().at("observations"),
                    "the scenario has no observations to filter",
                    "Add some, as in observations: [{series: I, values: {1: 3, 2: 8}}]");
        }
        int written = FitSettings.particles(file);

        this.experiment = settings.prepare(file).baselineOnly();
        this.settings = settings;
        this.size = new ParticleFilter.Size(
                particles.orElse(written > 0 ? written : FilterResults.USUAL_PARTICLES),
                file.hasFlagFor("replicates") ? file.baseline().replicates() : FilterResults.USUAL_FILTERS,
                file.baseline().seed(),
                settings.threads());
    }

    @Override
    public ScenarioFile file() {
        return experiment.file();
    }

    @Override
    public TaskOutput<FilterResults> fill(ResultFolder folder) throws IOException {
        Plan plan = experiment.baseline();
        Scenario scenario = plan.scenario();
        settings.listener()
                .expect(scenario.calendar().lastDay() - scenario.calendar().firstDay());
        FilterResults results = FilterResults.of(plan, size, settings.listener()::completed);
        ChartFile chart = new ChartFile(new FilterCharts(results, Theme.LIGHT)::overview);
        Map<String, Object> summary = new LinkedHashMap<>(Map.of("format", 1));
        summary.put("log_likelihood", results.logLikelihood());
        results.standardError().ifPresent(error -> summary.put("standard_error", error));
        summary.put("particles", size.particles());
        summary.put("log_likelihoods", results.estimates());
        summary.put("particle_steps_per_second", results.stepsPerSecond());
        JsonFile.write(folder.file("filter.json"), summary);
        writeSeries(results, folder);
        List<Problem> notes = new ArrayList<>();
        if (!plan.hasChance()) {
            notes.add(Problem.note(
                    scenario.source().at("method"), "nothing in this scenario is random, so all particles are alike"));
        }
        scenario.numbers().walks().stream()
                .filter(walk -> walk.values().length > 0)
                .forEach(walk -> notes.add(Problem.note(
                        scenario.source().at("walks", walk.name(), "values"),
                        "these values are taken as known. Remove them to have each particle draw its own")));
        List<Problem> warnings = chart.write(
                folder,
                Stream.of(file().warnings(), plan.policy().warnings(), notes, results.warnings())
                        .flatMap(List::stream)
                        .toList());
        return new TaskOutput<>(results, warnings, RunRecord.of(file(), warnings));
    }

    /** Writes {@code filtered.csv}. */
    public static void writeSeries(FilterResults results, ResultFolder folder) throws IOException {
        Scenario scenario = results.scenario();
        PartColumns parts = PartColumns.of(scenario);
        try (CsvWriter csv = new CsvWriter(
                folder.file("filtered.csv"),
                parts.in(List.of("day", "date", "group", "series", "mean", "q025", "q50", "q975")))) {
            for (int day = 0; day <= scenario.calendar().lastDay(); day++) {
                for (FilteredSeries.Column column : results.series().columns()) {
                    DistributionSummary spread = results.series().on(day, column);
                    parts.write(
                                    csv.day(day, scenario.calendar().date(day)),
                                    scenario.strata().label(column.part()))
                            .text(column.series().name())
                            .numbers(spread.mean(), spread.q025(), spread.q50(), spread.q975())
                            .endRow();
                }
            }
        }
    }
}
