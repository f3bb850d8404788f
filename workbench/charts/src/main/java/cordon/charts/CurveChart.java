package cordon.charts;

import cordon.engine.scenario.Calendar;
import cordon.engine.timeline.Spell;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.geom.Ellipse2D;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.IntervalMarker;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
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

/** Builds one chart over time: lines, observed points and shaded spells. */
final class CurveChart {
    private static final int MOST_NAMED_SPELLS = 4;

    private final XYPlot plot = new XYPlot();
    private final Calendar calendar;
    private final Theme theme;
    private int layers;
    private int lastDay;
    private double highest;

    CurveChart(Calendar calendar, Theme theme) {
        this.calendar = calendar;
        this.theme = theme;
        this.lastDay = calendar.lastDay();
    }

    /** Adds a line of values by day. A variant may count its days from another date. */
    void line(String label, double[] byDay, Calendar own, Color colour, boolean dashed) {
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, byDay.length == 1);
        renderer.setSeriesStroke(
                0,
                new BasicStroke(
                        1.8f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashed ? new float[] {5, 3} : null, 0));
        renderer.setDrawSeriesLineAsPath(true);
        add(label, byDay, calendar.start() == null || own.start() == null ? calendar : own, colour, renderer);
    }

    /** Adds points by day, where NaN is a day without one. */
    void points(String label, double[] byDay) {
        double radius = byDay.length > 60 ? 1.5 : 3;
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(false, true);
        renderer.setSeriesShape(0, new Ellipse2D.Double(-radius, -radius, 2 * radius, 2 * radius));
        renderer.setDrawOutlines(false);
        Color ink = theme.ink();
        add(
                label,
                byDay,
                calendar,
                new Color(ink.getRed(), ink.getGreen(), ink.getBlue(), byDay.length > 60 ? 130 : 220),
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
    void spells(List<Spell> spells) {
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
                marker.setLabel(spell.name());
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
        plot.setDomainAxis(Axes.time(calendar, lastDay, theme));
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
        LegendTitle legend = new LegendTitle(plot);
        legend.setPosition(RectangleEdge.TOP);
        legend.setHorizontalAlignment(HorizontalAlignment.LEFT);
        legend.setItemFont(Theme.font(Font.PLAIN, 11));
        legend.setItemPaint(theme.faint());
        legend.setItemLabelPadding(new RectangleInsets(1, 2, 1, 8));
        chart.addLegend(legend);
        return chart;
    }

    private void add(String label, double[] byDay, Calendar own, Color colour, XYLineAndShapeRenderer renderer) {
        double[] times = new double[byDay.length];
        Arrays.setAll(times, day -> Axes.position(own, day));
        lastDay = Math.max(lastDay, byDay.length - 1);
        highest = Math.max(
                highest, Arrays.stream(byDay).filter(Double::isFinite).max().orElse(0));
        DefaultXYDataset data = new DefaultXYDataset();
        data.addSeries(label, new double[][] {times, byDay});
        renderer.setSeriesPaint(0, colour);
        plot.setDataset(layers, data);
        plot.setRenderer(layers++, renderer);
    }
}
