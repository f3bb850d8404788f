package cordon.charts;

import cordon.analysis.filter.FilterResults;
import cordon.engine.common.problem.Wording;
import cordon.engine.model.Groups;
import cordon.engine.model.Series;
import cordon.engine.results.DistributionSummary;
import cordon.engine.results.FilteredSeries;
import cordon.engine.scenario.Calendar;
import cordon.engine.scenario.Scenario;
import cordon.sdk.Compartment;
import cordon.sdk.Description;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;

/** Charts of particle filters: the filtered series against the data, and the effective number of particles. */
public record FilterCharts(FilterResults results, Theme theme) {
    private static final int MOST_OBSERVED = 3;
    private static final int MOST_HIDDEN = 2;

    /** Draws the picture. On a machine without fonts this throws an {@link Error} or a {@link RuntimeException}. */
    public BufferedImage overview() {
        return ChartSheet.draw(
                results.scenario().name(),
                results.describe() + ". A band is given the data up to its day, and is without their noise.",
                all());
    }

    /** Returns the first observed series, those who are infected, and the effective particles. */
    public List<JFreeChart> all() {
        Scenario scenario = results.scenario();
        Description model = scenario.description();
        List<String> hidden = model.infected().isEmpty()
                ? model.compartments().stream().map(Compartment::name).toList()
                : model.infected();
        Stream<FilteredSeries.Column> observed = scenario.observations().stream()
                .map(one -> new FilteredSeries.Column(one.model().series(), one.part()));
        Stream<FilteredSeries.Column> states = Stream.concat(
                        hidden.stream().skip(Math.max(0, hidden.size() - MOST_HIDDEN)),
                        Stream.of(model.susceptible()).filter(name -> hidden.size() == 1))
                .map(name -> new FilteredSeries.Column(Series.named(name, model), Groups.ALL));
        return Stream.concat(
                        Stream.concat(observed.distinct().limit(MOST_OBSERVED), states)
                                .distinct()
                                .map(this::series),
                        Stream.of(effective()))
                .toList();
    }

    private JFreeChart series(FilteredSeries.Column column) {
        Scenario scenario = results.scenario();
        Calendar calendar = scenario.calendar();
        FilteredSeries filtered = results.series();
        TimeChartBuilder chart = new TimeChartBuilder(calendar, theme);
        chart.band(
                "95% of particles",
                filtered.byDay(column, DistributionSummary::q025),
                filtered.byDay(column, DistributionSummary::q975),
                calendar,
                theme.variant(0),
                55);
        chart.line("Mean", filtered.byDay(column, DistributionSummary::mean), calendar, theme.variant(0), 0);
        ObservedPoints.of(scenario, column.series(), column.part())
                .filter(points -> points.parts().equals(List.of(column.part())))
                .ifPresent(points -> chart.points(
                        "Observed" + (points.averaged() ? ", as a daily mean" : ""), points.until(calendar.lastDay())));
        return chart.build(
                column.series().label()
                        + (column.part() == Groups.ALL
                                ? ""
                                : ": " + scenario.strata().title(column.part())),
                false);
    }

    private JFreeChart effective() {
        Calendar calendar = results.scenario().calendar();
        TimeChartBuilder chart = new TimeChartBuilder(calendar, theme);
        chart.level(results.collapseLevel());
        chart.points(
                "Below the line they collapse",
                IntStream.rangeClosed(0, calendar.lastDay())
                        .mapToDouble(day -> results.effective().getOrDefault(day, Double.NaN))
                        .toArray());
        return chart.build("Effective particles, of " + Wording.figure(results.particles()), false);
    }
}
