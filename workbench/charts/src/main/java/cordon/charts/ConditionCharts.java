package cordon.charts;

import cordon.engine.intervention.Comparison;
import cordon.engine.intervention.ConditionTrace;
import cordon.engine.intervention.TriggerTrace;
import cordon.engine.results.Run;
import cordon.engine.scenario.Calendar;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;

/** What an effect's {@code when} and {@code release} compare, against their thresholds, with its periods shaded. */
public final class ConditionCharts {
    private static final int MOST_CHARTS = 4;

    private ConditionCharts() {}

    /** Returns a chart for each value that is compared. There is none if the conditions compare no numbers. */
    public static List<JFreeChart> of(TriggerTrace trace, Run run, boolean log, Theme theme) {
        Calendar calendar = run.scenario().calendar();
        Map<String, List<Map.Entry<String, ConditionTrace.Sides>>> byValue = Stream.concat(
                        trace.when().comparisons().stream().map(sides -> Map.entry("when", sides)),
                        trace.release().comparisons().stream().map(sides -> Map.entry("release", sides)))
                .collect(Collectors.groupingBy(
                        test -> test.getValue().comparison().left(), LinkedHashMap::new, Collectors.toList()));
        List<JFreeChart> charts = new ArrayList<>();
        byValue.entrySet().stream().limit(MOST_CHARTS).forEach(value -> {
            TimeChartBuilder chart = new TimeChartBuilder(calendar, theme);
            chart.periods(
                    run.periods().stream()
                            .filter(period -> period.name().equals(trace.name()))
                            .toList(),
                    calendar,
                    "",
                    theme.faint(),
                    true);
            chart.line(
                    value.getKey(),
                    joined(value.getValue().stream().map(test -> test.getValue().left()), calendar),
                    calendar,
                    theme.variant(0),
                    0);
            for (Map.Entry<String, ConditionTrace.Sides> test : value.getValue()) {
                Comparison comparison = test.getValue().comparison();
                int style = test.getKey().equals("when") ? 1 : 2;
                chart.line(
                        test.getKey() + " " + comparison.operator() + " " + comparison.right(),
                        joined(Stream.of(test.getValue().right()), calendar),
                        calendar,
                        theme.variant(style),
                        style);
            }
            charts.add(chart.build(
                    Theme.shortened(trace.name() + ": " + value.getKey(), 70)
                            + (run.scenario().replicates() > 1 ? ", in the first replicate" : ""),
                    log));
        });
        return charts;
    }

    /** Returns the days from day 0 on, each from any of some traces that has it. */
    private static double[] joined(Stream<double[]> traces, Calendar calendar) {
        double[] days = new double[calendar.lastDay() + 1];
        Arrays.fill(days, Double.NaN);
        traces.forEach(trace ->
                Arrays.setAll(days, day -> Double.isNaN(days[day]) ? trace[day + calendar.runUp()] : days[day]));
        return days;
    }
}
