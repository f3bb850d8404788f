package cordon.charts.report;

import static j2html.TagCreator.each;

import cordon.analysis.forecast.ForecastResults;
import cordon.analysis.forecast.ForecastRun;
import cordon.charts.ForecastCharts;
import cordon.charts.Theme;
import cordon.engine.common.problem.Wording;
import j2html.tags.DomContent;
import java.util.List;
import java.util.function.Supplier;
import org.jfree.chart.JFreeChart;

/**
 * The report of a forecast, or of a backtest.
 *
 * @param command what was typed to get these results
 */
public record ForecastReport(ForecastResults results, String command, int threads) {
    private static final int MOST_CHARTS = 60;
    private static final int MOST_ROWS = 1000;

    public String html() {
        Page page = new Page(results.file(), command);
        ForecastCharts charts = new ForecastCharts(results, Theme.LIGHT);
        return page.html(
                results.file().baseline(),
                results.caption(),
                results.isBacktest() ? HtmlParts.verdict(results.verdict(), results.isSound()) : each(),
                Page.warnings(results.warnings()),
                results.isBacktest() ? backtest(charts) : forecast(charts),
                page.reproduction(List.of()));
    }

    private DomContent forecast(ForecastCharts charts) {
        return each(
                HtmlParts.section(
                        "The forecast",
                        HtmlParts.note(
                                "The bands hold 50% and 95% of what may be observed, its noise included. A variant is a forecast on the condition that it "
                                        + "comes true, and has its 95% band alone." + morePlaces()),
                        drawn(charts.fans()),
                        HtmlParts.note(
                                "Each figure is a median, with its 95% interval. forecast.csv has all the quantiles."),
                        table("llr", results.table())),
                charts.rt().isEmpty()
                        ? each()
                        : HtmlParts.section(
                                "Transmission", HtmlParts.note("Above 1, infections grow."), drawn(charts.rt())));
    }

    private DomContent backtest(ForecastCharts charts) {
        return each(
                HtmlParts.section(
                        "Past forecasts against what happened",
                        HtmlParts.note(
                                "Each fan was made from what was known on its date, and the points are the latest data. Fans that would overlap are left out."
                                        + morePlaces()),
                        drawn(charts.fans())),
                results.scores().isEmpty()
                        ? each()
                        : HtmlParts.section(
                                "The scores",
                                HtmlParts.note(
                                        "The weighted interval score is a distance from the forecast to the value. The naive forecast is the last value plus changes like the past ones. "
                                                + "Intervals that hold less than they claim are too narrow."),
                                drawn(charts.scores()),
                                table("r", results.scoreTable())));
    }

    private String morePlaces() {
        int places = results.byPlace().size();
        return places > ForecastRun.MOST_CHARTED
                ? " The first " + ForecastRun.MOST_CHARTED + " of " + places + " places are drawn."
                : "";
    }

    private DomContent drawn(List<Supplier<JFreeChart>> charts) {
        return HtmlParts.charts(charts.stream().limit(MOST_CHARTS).toList(), false, threads);
    }

    private static DomContent table(String alignments, List<List<String>> rows) {
        return each(
                HtmlParts.table(
                        alignments,
                        rows.get(0),
                        rows.stream().skip(1).limit(MOST_ROWS).toList()),
                rows.size() > MOST_ROWS + 1
                        ? HtmlParts.note("These are the first " + Wording.count(MOST_ROWS, "row") + ".")
                        : each());
    }
}
