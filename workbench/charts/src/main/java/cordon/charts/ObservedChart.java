package cordon.charts;

import cordon.engine.observation.Observation;
import cordon.engine.observation.ObservedValues;
import cordon.engine.scenario.Scenario;
import java.util.Arrays;
import java.util.List;
import org.jfree.chart.JFreeChart;

/** A chart of observations alone, as they were read. */
public final class ObservedChart {
    private ObservedChart() {}

    /** Each value stands on the last day that it covers. Groups are added up. */
    public static JFreeChart of(List<Observation> observations, Scenario scenario, Theme theme) {
        double[] byDay = new double[scenario.calendar().lastDay() + 1];
        Arrays.fill(byDay, Double.NaN);
        for (Observation observation : observations) {
            ObservedValues data = observation.data();
            for (int point = 0; point < data.size(); point++) {
                int day = data.day(point);
                byDay[day] = data.value(point) + (Double.isNaN(byDay[day]) ? 0 : byDay[day]);
            }
        }
        TimeChartBuilder chart = new TimeChartBuilder(scenario.calendar(), theme);
        chart.points("Observed", byDay);
        int span = observations.stream()
                .map(Observation::data)
                .filter(data -> data.size() > 0)
                .mapToInt(data -> data.span(data.size() - 1))
                .max()
                .orElse(1);
        return chart.build("What was read" + (span > 1 ? ": counts of " + span + " days" : ""), false);
    }
}
