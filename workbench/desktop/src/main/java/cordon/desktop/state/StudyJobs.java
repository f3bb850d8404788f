package cordon.desktop.state;

import static java.util.Objects.requireNonNull;

import cordon.analysis.study.PolicySearch;
import cordon.analysis.study.SearchGoal;
import cordon.analysis.study.SearchResults;
import cordon.analysis.study.SensitivityResults;
import cordon.analysis.study.SensitivityRun;
import cordon.analysis.study.SensitivitySettings;
import cordon.charts.report.StudyReport;
import cordon.engine.results.HeadlineFigure;
import cordon.engine.scenario.Address;
import cordon.engine.scenario.NumberAddress;
import cordon.engine.yaml.Node;
import cordon.engine.yaml.YamlEditor;
import cordon.sdk.Range;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/** A document's sensitivity analysis and its search for a policy. */
public final class StudyJobs {
    private static final int MOST_SUGGESTED = 8;

    public final BackgroundJob<SensitivityResults> sensitivity;
    public final BackgroundJob<SearchResults> search;
    private final Document document;
    private final AnalysisJobs analyses;
    private final int threads = Runtime.getRuntime().availableProcessors();

    StudyJobs(Document document, AnalysisJobs analyses) {
        this.document = document;
        this.analyses = analyses;
        this.sensitivity = new BackgroundJob<>("Sensitivity", document.workspace.events);
        this.search = new BackgroundJob<>("Search", document.workspace.events);
    }

    /** Returns a section of the scenario as it is written, if it has it. */
    public Optional<Node> written(String section) {
        return document.state
                .get()
                .file()
                .flatMap(file -> file.baseline().written().get(section));
    }

    /** Returns the headline metrics, each with what to call it. */
    public Map<String, String> metrics() {
        return document.state
                .get()
                .results()
                .map(results -> HeadlineFigure.metrics(
                        results.baseline().scenario(), results.baseline().columns()))
                .orElse(Map.of());
    }

    /** Starts the analysis. A scenario without one gets one that varies its first sliders by a quarter either way. */
    public void startSensitivity() {
        if (written("sensitivity").isEmpty()) {
            document.editable().ifPresent(scenario -> {
                Map<String, Object> vary = new LinkedHashMap<>();
                analyses.numbers().forEach((name, range) -> {
                    double value = NumberAddress.of(scenario, Address.of(name))
                            .map(number -> number.values(scenario.numbers())[0])
                            .orElse(0.0);
                    double least = rounded(Math.max(range.min(), value - Math.abs(value) / 4));
                    double most = rounded(Math.min(range.max(), value + Math.abs(value) / 4));
                    if (vary.size() < MOST_SUGGESTED && most - least > (isWhole(name) ? 2 : 0)) {
                        vary.put(name, List.of(least, most));
                    }
                });
                write("sensitivity", Map.of("vary", vary));
            });
        }
        analyses.start(sensitivity, experiment -> progress -> {
            SensitivityRun design = new SensitivityRun(experiment, SensitivitySettings.read(experiment.file()));
            AtomicInteger done = new AtomicInteger();
            return design.run(
                    threads,
                    () -> progress.say(
                            done.incrementAndGet() + " / " + design.points(), (double) done.get() / design.points()));
        });
    }

    /** Writes a search of some of the studio's numbers, each over its range, for the least of a metric. Limits stay. */
    public void setSearch(List<String> names, String metric) {
        Map<String, Range> numbers = analyses.numbers();
        Map<String, Object> vary = new LinkedHashMap<>();
        names.forEach(name -> vary.put(
                name,
                List.of(
                        requireNonNull(numbers.get(name)).min(),
                        numbers.get(name).max())));
        Map<String, Object> section = new LinkedHashMap<>();
        section.put("vary", vary);
        section.put("minimize", metric);
        written("optimize")
                .flatMap(before -> before.mapping("optimize").get("limits"))
                .ifPresent(limits -> section.put("limits", limits));
        write("optimize", section);
    }

    public void startSearch() {
        analyses.start(
                search,
                experiment -> progress -> new PolicySearch(experiment, SearchGoal.read(experiment.file()), threads)
                        .run((trials, share, best) -> progress.say(PolicySearch.status(trials, share, best), share)));
    }

    /** Writes the best values into the scenario. */
    public void applyBest() {
        search.status.get().result().ifPresent(optimum -> analyses.apply(optimum.changes()));
    }

    /** Writes the report of the last search, or of the last sensitivity analysis. */
    public void exportReport(Path file, boolean ofSearch) {
        StudyReport report = new StudyReport(
                "cordon " + (ofSearch ? "optimize " : "sensitivity ")
                        + document.path().getFileName(),
                document.workspace.scriptTimeout,
                threads);
        Optional<Supplier<String>> html = ofSearch
                ? search.status.get().result().map(optimum -> () -> report.of(optimum))
                : sensitivity.status.get().result().map(indices -> () -> report.of(indices));
        html.ifPresent(text -> analyses.export.start(progress -> AtomicFile.write(file, text.get())));
    }

    private boolean isWhole(String name) {
        return name.startsWith("initial.")
                || document.state.get().wholeInputs().contains(name.replaceFirst("^inputs\\.", ""));
    }

    private void write(String section, Map<String, Object> keys) {
        if (document.editable().isPresent()) {
            document.edit(Map.of(
                    document.path(),
                    new YamlEditor(document.text()).with(List.of(section), keys).text()));
        }
    }

    private static double rounded(double value) {
        return BigDecimal.valueOf(value).round(new MathContext(3)).doubleValue();
    }
}
