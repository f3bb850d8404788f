package cordon.charts;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.util.Arrays;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.chart.renderer.xy.StandardXYBarPainter;
import org.jfree.chart.renderer.xy.XYBarRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.HorizontalAlignment;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.DefaultXYDataset;
import org.jfree.data.xy.XYIntervalSeries;
import org.jfree.data.xy.XYIntervalSeriesCollection;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;

/** The lines, bands and points of one plot, in Cordon's style, each drawn over those before. */
final class PlotLayers {
    final XYPlot plot = new XYPlot();
    private final Theme theme;
    private final LegendItemCollection bandKeys = new LegendItemCollection();
    private int layers;
    private double highest;
    private double lowest;
    private double ceiling = Double.POSITIVE_INFINITY;

    PlotLayers(Theme theme) {
        this.theme = theme;
    }

    /** Adds a line, which is dashed unless it is variant 0's. It is in the legend if it has a label. */
    void line(String label, double[] x, double[] y, Color colour, int variant, boolean marked) {
        float[] dashes = variant == 0 ? null : variant % 2 == 1 ? new float[] {6, 3} : new float[] {2, 2};
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, marked);
        renderer.setSeriesStroke(0, new BasicStroke(1.8f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0));
        renderer.setSeriesShape(0, disc(3));
        renderer.setDrawSeriesLineAsPath(true);
        add(label, x, y, colour, renderer);
    }

    /** Adds a thin line that is not in the legend. */
    void hairline(double[] x, double[] y, Color colour) {
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, false);
        renderer.setSeriesStroke(0, new BasicStroke(0.5f));
        add("", x, y, colour, renderer);
    }

    /** Adds a band. It is in the legend if it has a label. */
    void band(String label, double[] x, double[] low, double[] high, Color colour, int opacity) {
        YIntervalSeries band = new YIntervalSeries(label, false, true);
        for (int i = 0; i < low.length; i++) {
            if (Double.isFinite(low[i] + high[i])) {
                band.add(x[i], low[i], low[i], high[i]);
                reach(low[i]);
                reach(high[i]);
            }
        }
        YIntervalSeriesCollection data = new YIntervalSeriesCollection();
        data.addSeries(band);
        DeviationRenderer renderer = new DeviationRenderer(false, false);
        Color fill = Theme.translucent(colour, opacity);
        renderer.setAlpha(1);
        renderer.setSeriesFillPaint(0, fill);
        renderer.setSeriesVisibleInLegend(0, false);
        plot.setDataset(layers, data);
        plot.setRenderer(layers++, renderer);
        if (!label.isEmpty()) {
            bandKeys.add(new LegendItem(label, fill));
        }
    }

    /** Adds points, where NaN is none. */
    void points(String label, double[] x, double[] y) {
        boolean crowded = Arrays.stream(y).filter(Double::isFinite).count() > 60;
        dots(label, x, y, Theme.translucent(theme.ink(), crowded ? 130 : 220), crowded ? 1.5 : 3);
    }

    /** Adds points of a colour and a size. */
    void dots(String label, double[] x, double[] y, Color colour, double radius) {
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(false, true);
        renderer.setSeriesShape(0, disc(radius));
        renderer.setDrawOutlines(false);
        add(label, x, y, colour, renderer);
    }

    /** Adds bars that reach sideways from 0, each centred on a height. */
    void bars(String label, double[] heights, double[] lengths, double thickness, Color colour) {
        XYIntervalSeries bars = new XYIntervalSeries(label, false, true);
        for (int i = 0; i < lengths.length; i++) {
            if (lengths[i] > 0) {
                bars.add(lengths[i], 0, lengths[i], heights[i], heights[i] - thickness / 2, heights[i] + thickness / 2);
            }
        }
        XYIntervalSeriesCollection data = new XYIntervalSeriesCollection();
        data.addSeries(bars);
        XYBarRenderer renderer = new XYBarRenderer();
        renderer.setUseYInterval(true);
        renderer.setBarPainter(new StandardXYBarPainter());
        renderer.setShadowVisible(false);
        renderer.setSeriesPaint(0, colour);
        renderer.setSeriesVisibleInLegend(0, false);
        plot.setDataset(layers, data);
        plot.setRenderer(layers++, renderer);
        bandKeys.add(new LegendItem(label, colour));
    }

    /** Adds a level to compare with. */
    void level(double value) {
        reach(value);
        plot.addRangeMarker(
                new ValueMarker(
                        value,
                        theme.faint(),
                        new BasicStroke(1, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {2, 3}, 0)),
                Layer.BACKGROUND);
    }

    /** Lets nothing that is added from now on make the axis more than so many times as tall as it is. */
    void limitGrowth(double factor) {
        ceiling = factor * highest;
    }

    /** Returns whether something is too tall for the axis. */
    boolean isCut() {
        return highest > ceiling;
    }

    /** Returns an axis from 0 that has room for everything so far. */
    ValueAxis valueAxis(boolean log) {
        return Axes.values(lowest, log ? highest : Math.min(highest, ceiling), log, theme);
    }

    JFreeChart chart(String title, ValueAxis across, ValueAxis up) {
        plot.setDomainAxis(across);
        plot.setRangeAxis(up);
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
        chart.getRenderingHints().put(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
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

    private void add(String label, double[] x, double[] y, Color colour, XYLineAndShapeRenderer renderer) {
        Arrays.stream(y).filter(Double::isFinite).forEach(this::reach);
        DefaultXYDataset data = new DefaultXYDataset();
        data.addSeries(Theme.shortened(label, 44), new double[][] {x, y});
        renderer.setSeriesPaint(0, colour);
        renderer.setSeriesVisibleInLegend(0, !label.isEmpty());
        plot.setDataset(layers, data);
        plot.setRenderer(layers++, renderer);
    }

    private void reach(double value) {
        highest = Math.max(highest, value);
        lowest = Math.min(lowest, value);
    }

    private static Ellipse2D disc(double radius) {
        return new Ellipse2D.Double(-radius, -radius, 2 * radius, 2 * radius);
    }
}
