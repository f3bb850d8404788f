package cordon.charts;

import cordon.engine.scenario.Calendar;
import cordon.engine.timeline.Spell;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.geom.Ellipse2D;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.IntervalMarker;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.HorizontalAlignment;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.LengthAdjustmentType;
import org.jfree.chart.ui.RectangleAnchor;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.xy.DefaultXYDataset;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;

/** Builds one chart over time: lines, observed points and shaded spells. */
final class CurveChart {
    private static final int MOST_NAMED_SPELLS = 4;

    private final XYPlot plot = new XYPlot();
    private final Calendar calendar;
    private final Theme theme;
    private final LegendItemCollection bandKeys = new LegendItemCollection();
    private int layers;
    private int firstDay;
    private int lastDay;
    private double highest;

    CurveChart(Calendar calendar, Theme theme) {
        this.calendar = calendar;
        this.theme = theme;
        this.lastDay = calendar.lastDay();
    }

    /** Adds a line of values by day. A variant may count its days from another date. */
    void line(String label, double[] byDay, Calendar own, Color colour, int variant) {
        float[] dashes = variant == 0 ? null : variant % 2 == 1 ? new float[] {6, 3} : new float[] {2, 2};
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, byDay.length == 1);
        renderer.setSeriesStroke(0, new BasicStroke(1.8f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0));
        renderer.setDrawSeriesLineAsPath(true);
        add(label, byDay, axisOf(own), colour, renderer);
    }

    /** Adds a band between two values by day. It is in the legend if it has a label. */
    void band(String label, double[] low, double[] high, Calendar own, Color colour, int opacity) {
        YIntervalSeries band = new YIntervalSeries(label, false, true);
        for (int day = 0; day < low.length; day++) {
            if (Double.isFinite(low[day] + high[day])) {
                band.add(Axes.position(axisOf(own), day), low[day], low[day], high[day]);
                highest = Math.max(highest, high[day]);
            }
        }
        YIntervalSeriesCollection data = new YIntervalSeriesCollection();
        data.addSeries(band);
        DeviationRenderer renderer = new DeviationRenderer(false, false);
        Color fill = new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), opacity);
        renderer.setAlpha(1);
        renderer.setSeriesFillPaint(0, fill);
        renderer.setSeriesVisibleInLegend(0, false);
        plot.setDataset(layers, data);
        plot.setRenderer(layers++, renderer);
        if (!label.isEmpty()) {
            bandKeys.add(new LegendItem(label, fill));
        }
    }

    /** Adds points by day, where NaN is a day without one. */
    void points(String label, double[] byDay) {
        boolean crowded = Arrays.stream(byDay).filter(Double::isFinite).count() > 60;
        double radius = crowded ? 1.5 : 3;
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(false, true);
        renderer.setSeriesShape(0, new Ellipse2D.Double(-radius, -radius, 2 * radius, 2 * radius));
        renderer.setDrawOutlines(false);
        Color ink = theme.ink();
        add(
                label,
                byDay,
                calendar,
                new Color(ink.getRed(), ink.getGreen(), ink.getBlue(), crowded ? 130 : 220),
                renderer);
    }

    /** Adds a level to compare with. */
    void level(double value) {
        highest = Math.max(highest, value);
        plot.addRangeMarker(
                new ValueMarker(
                        value,
                        theme.faint(),
                        new BasicStroke(1, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {2, 3}, 0)),
                Layer.BACKGROUND);
    }

    /** Shades each spell, and names the first of each effect, on a line of its own. */
    void spells(List<Spell> spells, String whose) {
        Set<String> named = new HashSet<>();
        for (Spell spell : spells) {
            if (spell.until() <= 0) {
                continue;
            }
            IntervalMarker marker = new IntervalMarker(
                    Axes.position(calendar, Math.max(0, spell.from())),
                    Axes.position(calendar, spell.until()),
                    theme.shade());
            marker.setAlpha(1);
            marker.setOutlinePaint(null);
            if (named.size() < MOST_NAMED_SPELLS && named.add(spell.name())) {
                boolean late = spell.from() > 0.7 * lastDay;
                marker.setLabel(Theme.shortened(spell.name(), 36) + whose);
                marker.setLabelFont(Theme.font(Font.PLAIN, 10));
                marker.setLabelPaint(theme.faint());
                marker.setLabelBackgroundColor(new Color(0, true));
                marker.setLabelAnchor(late ? RectangleAnchor.TOP_RIGHT : RectangleAnchor.TOP_LEFT);
                marker.setLabelTextAnchor(late ? TextAnchor.TOP_RIGHT : TextAnchor.TOP_LEFT);
                marker.setLabelOffsetType(LengthAdjustmentType.CONTRACT);
                marker.setLabelOffset(new RectangleInsets(13 * named.size() - 11, 3, 0, 3));
            }
            plot.addDomainMarker(marker, Layer.BACKGROUND);
        }
    }

    JFreeChart build(String title, boolean log) {
        plot.setDomainAxis(Axes.time(calendar, firstDay, lastDay, theme));
        plot.setRangeAxis(Axes.values(highest, log, theme));
        plot.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
        plot.setBackgroundPaint(theme.paper());
        plot.setOutlineVisible(false);
        plot.setDomainGridlinePaint(theme.grid());
        plot.setDomainGridlineStroke(new BasicStroke(0.6f));
        plot.setRangeGridlinePaint(theme.grid());
        plot.setRangeGridlineStroke(new BasicStroke(1));
        plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
        plot.setInsets(new RectangleInsets(4, 0, 0, 10));
        JFreeChart chart = new JFreeChart(null, null, plot, false);
        chart.setBackgroundPaint(theme.paper());
        chart.setPadding(new RectangleInsets(8, 8, 4, 6));
        chart.setTextAntiAlias(true);
        TextTitle heading = new TextTitle(title, Theme.font(Font.BOLD, 13));
        heading.setPaint(theme.ink());
        heading.setHorizontalAlignment(HorizontalAlignment.LEFT);
        heading.setTextAlignment(HorizontalAlignment.LEFT);
        chart.setTitle(heading);
        LegendItemCollection keys = plot.getLegendItems();
        keys.addAll(bandKeys);
        LegendTitle legend = new LegendTitle(() -> keys);
        legend.setPosition(RectangleEdge.TOP);
        legend.setHorizontalAlignment(HorizontalAlignment.LEFT);
        legend.setItemFont(Theme.font(Font.PLAIN, 11));
        legend.setItemPaint(theme.faint());
        legend.setItemLabelPadding(new RectangleInsets(1, 2, 1, 8));
        chart.addLegend(legend);
        return chart;
    }

    private Calendar axisOf(Calendar own) {
        return calendar.start() == null || own.start() == null ? calendar : own;
    }

    private void add(String label, double[] byDay, Calendar own, Color colour, XYLineAndShapeRenderer renderer) {
        double[] times = new double[byDay.length];
        Arrays.setAll(times, day -> Axes.position(own, day));
        int shift = own.start() == null || calendar.start() == null
                ? 0
                : (int) ChronoUnit.DAYS.between(calendar.start(), own.start());
        firstDay = Math.min(firstDay, shift);
        lastDay = Math.max(lastDay, shift + byDay.length - 1);
        highest = Math.max(
                highest, Arrays.stream(byDay).filter(Double::isFinite).max().orElse(0));
        DefaultXYDataset data = new DefaultXYDataset();
        data.addSeries(Theme.shortened(label, 44), new double[][] {times, byDay});
        renderer.setSeriesPaint(0, colour);
        plot.setDataset(layers, data);
        plot.setRenderer(layers++, renderer);
    }
}
