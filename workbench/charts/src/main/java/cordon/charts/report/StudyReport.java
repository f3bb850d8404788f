package cordon.charts.report;

import static j2html.TagCreator.each;
import static j2html.TagCreator.h2;

import cordon.analysis.policy.SearchResults;
import cordon.analysis.sensitivity.SensitivityResults;
import cordon.charts.SearchCharts;
import cordon.charts.SensitivityCharts;
import cordon.charts.Theme;
import cordon.engine.common.problem.Problem;
import cordon.engine.results.ExperimentResults;
import j2html.tags.DomContent;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jfree.chart.JFreeChart;

/** The report of a study: its findings, and then a run of the scenario. */
public record StudyReport(ExperimentResults run, String command, int threads) {
    public String of(SensitivityResults indices) {
        SensitivityCharts charts = new SensitivityCharts(indices, Theme.LIGHT);
        return report(
                indices.warnings(),
                HtmlParts.section(
                        "What the results depend on",
                        HtmlParts.note(
                                "Each address is drawn evenly from its range. Its first-order index is the share of a metric's variance that it explains alone, and its total index adds what it explains together with the others. "
                                        + "The indices hold for these ranges only. They are from " + indices.caption()
                                        + ", with 95% bootstrap intervals."),
                        HtmlParts.table(
                                "l",
                                List.of("Address", "Range"),
                                indices.factors().stream()
                                        .map(factor -> List.of(factor.address().text(), factor.describe()))
                                        .toList()),
                        HtmlParts.charts(
                                indices.byMetric().keySet().stream()
                                        .limit(60)
                                        .<Supplier<JFreeChart>>map(metric -> () -> charts.of(metric))
                                        .toList(),
                                false,
                                threads),
                        each(indices.byMetric().keySet().stream()
                                .map(metric -> HtmlParts.table(
                                        "lr",
                                        List.of(indices.label(metric), "First order", "Total"),
                                        indices.rows(metric))))));
    }

    public String of(SearchResults optimum) {
        return report(
                optimum.warnings(),
                HtmlParts.verdict(optimum.verdict(), optimum.isSound()),
                HtmlParts.section(
                        optimum.goal().describe(),
                        HtmlParts.table(
                                "lrl",
                                List.of("What", optimum.best().meetsLimits() ? "Best" : "Closest", ""),
                                optimum.rows()),
                        HtmlParts.charts(new SearchCharts(optimum, Theme.LIGHT).each(), false, threads)));
    }

    private String report(List<Problem> warnings, DomContent... findings) {
        return new Report(run.withWarnings(warnings), run.file(), Optional.empty(), false, command, threads)
                .html(each(each(findings), h2("The scenario as it is written")));
    }
}
