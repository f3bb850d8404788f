package cordon.charts.report;

import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.span;
import static j2html.TagCreator.strong;

import cordon.analysis.inference.FitResults;
import cordon.charts.Theme;
import cordon.charts.TimeSeriesCharts;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Wording;
import cordon.engine.model.Groups;
import cordon.engine.model.Series;
import cordon.engine.observation.Observation;
import cordon.engine.results.AvertedHarm;
import cordon.engine.results.DailySummary;
import cordon.engine.results.DistributionSummary;
import cordon.engine.results.ExperimentResults;
import cordon.engine.results.HeadlineFigure;
import cordon.engine.results.MetricTable;
import cordon.engine.results.VariantResult;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.read.ScenarioFile;
import cordon.sdk.Description;
import j2html.tags.DomContent;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;

/**
 * The report of a run, and of the fit that it came from if there is one.
 *
 * @param file what the command reads, whose texts are printed
 * @param command what was typed to get these results
 * @param fromPosterior whether the replicates are draws from a posterior
 */
public record Report(
        ExperimentResults results,
        ScenarioFile file,
        Optional<FitResults> fit,
        boolean fromPosterior,
        String command,
        int threads) {
    public String html() {
        return html(each());
    }

    /** Returns the report of a run over the draws of an earlier fit, under that fit's verdict. */
    public String html(String verdict, boolean sound) {
        return html(HtmlParts.verdict(verdict, sound));
    }

    /** Returns the report with the findings of a study at its head. */
    String html(DomContent findings) {
        Optional<FitSections> fitted = fit.map(done -> new FitSections(done, threads));
        Page page = new Page(file, command);
        return page.html(
                results.baseline().scenario(),
                file.baseline().caption(),
                fitted.map(FitSections::verdict).orElse(each()),
                findings,
                headlines(),
                warnings(),
                fitted.map(FitSections::data).orElseGet(this::data),
                surveys(),
                course(),
                groups(),
                new RegionSection(results).content(),
                fitted.map(FitSections::parameters).orElse(each()),
                variants(),
                page.reproduction(fitted.map(FitSections::method).orElse(List.of())));
    }

    private TimeSeriesCharts curves(int part, boolean variants) {
        ExperimentResults shown = variants
                ? results
                : new ExperimentResults(results.file(), List.of(results.baseline()), List.of(), List.of());
        return new TimeSeriesCharts(shown, part, false, Theme.LIGHT);
    }

    private DomContent charts(Stream<Supplier<JFreeChart>> charts) {
        return HtmlParts.charts(charts.limit(60).toList(), false, threads);
    }

    private DomContent headlines() {
        int runs = results.baseline().scenario().replicates();
        return each(
                div().withClass("figures")
                        .with(HeadlineFigure.of(results.baseline()).stream()
                                .map(headline -> div(
                                        span(headline.label()), strong(headline.value()), span(headline.detail())))),
                runs == 1
                        ? each()
                        : HtmlParts.note("Here and below, intervals and bands hold 95% of " + Wording.count(runs, "run")
                                + (fromPosterior ? ", each with its own draw from the posterior." : ".")));
    }

    private DomContent warnings() {
        return Page.warnings(Stream.concat(
                        fit.stream().flatMap(done -> done.warnings().stream()), results.warnings().stream())
                .collect(Collectors.toMap(
                        Problem::message, problem -> problem, (first, later) -> first, LinkedHashMap::new))
                .values()
                .stream()
                .toList());
    }

    private DomContent data() {
        List<Observation> series = results.baseline().scenario().observations().stream()
                .filter(observed -> observed.data().survey().isEmpty())
                .toList();
        return series.isEmpty()
                ? each()
                : HtmlParts.section(
                        "The data against the model",
                        HtmlParts.note(
                                results.baseline().filtered()
                                        ? "Up to the last observation, each run is the path of a particle that was weighed by the data."
                                        : "The log-likelihood is "
                                                + Wording.tenths(results.baseline()
                                                        .logLikelihood()
                                                        .orElseThrow()) + "."),
                        charts(series.stream()
                                .map(observed -> () -> curves(observed.part(), false)
                                        .series(observed.model().series()))));
    }

    private DomContent surveys() {
        Scenario scenario = results.baseline().scenario();
        List<List<String>> rows = scenario.observations().stream()
                .flatMap(observed -> observed.data().survey().stream().map(survey -> {
                    DoubleFunction<String> percent = share -> Wording.figure(100 * share);
                    Function<DailySummary.Statistic, String> model = statistic -> percent.apply(
                            results.baseline().summary().of(statistic).expected(observed, scenario.numbers())[0]);
                    return List.of(
                            observed.series().label() + ", "
                                    + (observed.part() == Groups.ALL
                                            ? "all"
                                            : scenario.strata().title(observed.part())),
                            scenario.calendar().describe(observed.data().day(0)),
                            percent.apply(observed.data().value(0)) + "% (" + percent.apply(survey.low()) + " to "
                                    + percent.apply(survey.high()) + ")",
                            model.apply(DailySummary.Statistic.MEAN) + "%"
                                    + (scenario.replicates() == 1
                                            ? ""
                                            : " (" + model.apply(DailySummary.Statistic.Q025) + " to "
                                                    + model.apply(DailySummary.Statistic.Q975) + ")"),
                            observed.data().isUsed(0) ? "yes" : "no: a prediction");
                }))
                .toList();
        return rows.isEmpty()
                ? each()
                : HtmlParts.section(
                        "Surveys",
                        HtmlParts.table(
                                "llrrl", List.of("Series", "When", "Survey", "Model", "In the likelihood"), rows));
    }

    private DomContent course() {
        VariantResult baseline = results.baseline();
        TimeSeriesCharts curves = curves(Groups.ALL, false);
        Stream<Series> infections = Stream.of("new_infections", "cum_infections")
                .filter(name -> baseline.scenario().model().transmits())
                .map(name -> Series.named(name, baseline.scenario().description()));
        return HtmlParts.section(
                "Transmission and hidden prevalence",
                HtmlParts.note("What the model says of everyone who is infected, whether or not they were counted."),
                charts(Stream.of(
                                Stream.of(Series.RT)
                                        .filter(baseline::hasValues)
                                        .<Supplier<JFreeChart>>map(rt -> () -> curves.series(rt)),
                                Stream.<Supplier<JFreeChart>>of(curves::compartments),
                                infections.<Supplier<JFreeChart>>map(series -> () -> curves.series(series)))
                        .flatMap(charts -> charts)));
    }

    private DomContent groups() {
        VariantResult baseline = results.baseline();
        Description model = baseline.scenario().description();
        Map<String, String> shares = new LinkedHashMap<>(Map.of("attack_rate", "Attack rate"));
        model.perInfection().keySet().forEach(name -> shares.put(name, name));
        Map<String, String> totals = new LinkedHashMap<>(Map.of("total_infections", "Infections"));
        model.outcomes().forEach((name, label) -> totals.put("total_" + name, label));
        MetricTable metrics = baseline.metrics();
        BiFunction<Map<String, String>, Boolean, DomContent> table = (columns, percent) -> HtmlParts.table(
                "lr",
                Stream.concat(Stream.of("Group"), columns.values().stream()).toList(),
                Arrays.stream(baseline.scenario().groups().reported())
                        .mapToObj(baseline.scenario().groups()::name)
                        .map(group -> Stream.concat(
                                        Stream.of(group),
                                        columns.keySet().stream()
                                                .map(name -> HtmlParts.interval(
                                                        DistributionSummary.of(metrics.get(group, name)
                                                                .orElseThrow()),
                                                        percent ? 100 : 1,
                                                        percent ? "%" : "")))
                                .toList())
                        .toList());
        String ratios = model.perInfection().entrySet().stream()
                .map(ratio -> " " + ratio.getKey() + " is "
                        + model.outcomes()
                                .getOrDefault(ratio.getValue(), "entries into " + ratio.getValue())
                                .toLowerCase(Locale.ROOT)
                        + " over infections.")
                .collect(Collectors.joining());
        return HtmlParts.section(
                "By group",
                HtmlParts.note(
                        "The attack rate is infections over the initial population, up to the last day." + ratios),
                table.apply(shares, true),
                table.apply(totals, false));
    }

    private DomContent variants() {
        if (results.comparisons().isEmpty()) {
            return each();
        }
        Description model = results.baseline().scenario().description();
        List<AvertedHarm> averted = AvertedHarm.of(results);
        int columns = averted.stream().allMatch(row -> row.interval().isEmpty()) ? 4 : 5;
        return HtmlParts.section(
                "The variants compared",
                HtmlParts.note(
                        "Each run of a variant is set against the same run of the baseline. A negative figure means more of the harm."),
                HtmlParts.table(
                        "llr",
                        List.of("Variant", "Harm", "Averted", "Of the baseline's", "95% of paired runs")
                                .subList(0, columns),
                        averted.stream()
                                .map(row -> List.of(
                                                row.variant(), row.harm(), row.figure(), row.share(), row.interval())
                                        .subList(0, columns))
                                .toList()),
                each(results.remarksOnVariants(), HtmlParts::note),
                charts(Stream.concat(Stream.of("infections"), model.outcomes().keySet().stream())
                        .map(name -> () -> curves(Groups.ALL, true).series(Series.named("new_" + name, model)))));
    }
}
