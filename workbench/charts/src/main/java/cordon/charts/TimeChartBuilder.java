package cordon.charts;

import cordon.engine.results.InterventionPeriod;
import cordon.engine.scenario.Calendar;
import java.awt.Color;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.IntervalMarker;
import org.jfree.chart.ui.Layer;

/** Builds one chart over time: lines, observed points and shaded periods. */
final class TimeChartBuilder {
    private final PlotLayers layers;
    private final Calendar calendar;
    private final Theme theme;
    private final InterventionBars strips;
    private int firstDay;
    private int lastDay;

    TimeChartBuilder(Calendar calendar, Theme theme) {
        this.layers = new PlotLayers(theme);
        this.calendar = calendar;
        this.theme = theme;
        this.strips = new InterventionBars(theme);
        this.lastDay = calendar.lastDay();
    }

    /** Adds a line of values by day. A variant may count its days from another date. */
    void line(String label, double[] byDay, Calendar own, Color colour, int variant) {
        // A value between two days without one would not show as a line.
        boolean lone = IntStream.range(0, byDay.length)
                .anyMatch(day -> Double.isFinite(byDay[day])
                        && (day == 0 || Double.isNaN(byDay[day - 1]))
                        && (day == byDay.length - 1 || Double.isNaN(byDay[day + 1])));
        layers.line(label, times(own, byDay.length), byDay, colour, variant, lone);
    }

    /** Adds a band between two values by day. It is in the legend if it has a label. */
    void band(String label, double[] low, double[] high, Calendar own, Color colour, int opacity) {
        layers.band(label, times(own, low.length), low, high, colour, opacity);
    }

    /** Adds points by day, where NaN is a day without one. */
    void points(String label, double[] byDay) {
        layers.points(label, times(calendar, byDay.length), byDay);
    }

    /** Keeps what has been drawn so far from being squashed by taller curves, which then leave the chart at its top. */
    void keepReadable() {
        layers.limitGrowth(2);
    }

    /** Adds a level to compare with. */
    void level(double value) {
        layers.level(value);
    }

    /** Names some periods above the curves, in a colour, and perhaps shades their days. One that lasts throughout is not shaded. */
    void periods(List<InterventionPeriod> periods, Calendar own, String whose, Color colour, boolean shaded) {
        int[] inForce = new int[own.lastDay() + 2];
        for (InterventionPeriod period : InterventionPeriod.worthNaming(periods, own.lastDay())) {
            if (period.until() > 0) {
                double from = Axes.position(axisOf(own), Math.max(0, period.from()));
                double until = Axes.position(axisOf(own), period.until());
                strips.add(Theme.shortened(period.name(), 36) + whose, colour, from, until);
                if (shaded && !period.lastsThroughout(own.lastDay())) {
                    IntStream.range(Math.max(0, period.from()), period.until()).forEach(day -> inForce[day]++);
                }
            }
        }
        // More layers than two would hide the curves, as a hundred local brakes do.
        shade(own, day -> inForce[day] > 0);
        shade(own, day -> inForce[day] > 1);
    }

    private void shade(Calendar own, IntPredicate covered) {
        for (int day = 0, from = 0; day <= own.lastDay() + 1; day++) {
            if (!covered.test(day)) {
                if (from < day) {
                    IntervalMarker marker = new IntervalMarker(
                            Axes.position(axisOf(own), from), Axes.position(axisOf(own), day), theme.shade());
                    marker.setAlpha(1);
                    marker.setOutlinePaint(null);
                    layers.plot.addDomainMarker(marker, Layer.BACKGROUND);
                }
                from = day + 1;
            }
        }
    }

    JFreeChart build(String title, boolean log) {
        JFreeChart chart = layers.chart(
                title + (layers.isCut() && !log ? " (cut at the top)" : ""),
                Axes.time(calendar, firstDay, lastDay, theme),
                layers.valueAxis(log));
        strips.attachTo(layers.plot);
        return chart;
    }

    private Calendar axisOf(Calendar own) {
        return calendar.start() == null || own.start() == null ? calendar : own;
    }

    private double[] times(Calendar own, int days) {
        Calendar axis = axisOf(own);
        int shift = axis.start() == null || calendar.start() == null
                ? 0
                : (int) ChronoUnit.DAYS.between(calendar.start(), axis.start());
        firstDay = Math.min(firstDay, shift);
        lastDay = Math.max(lastDay, shift + days - 1);
        return IntStream.range(0, days)
                .mapToDouble(day -> Axes.position(axis, day))
                .toArray();
    }
}
