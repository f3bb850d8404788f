package cordon.charts;

import static java.nio.charset.StandardCharsets.UTF_8;

import cordon.engine.common.problem.Wording;
import cordon.engine.scenario.Calendar;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGraphics2D;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.LegendItemSource;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.data.xy.DefaultXYDataset;
import org.jfree.data.xy.IntervalXYDataset;
import org.jfree.data.xy.XYDataset;

/** Charts that share one picture. */
public record ChartPanels(List<JFreeChart> charts) {
    /** Returns some charts of which only the first to have a legend's entries, or a policy's bar, names it. The others keep the room, so that their plots line up. */
    static List<JFreeChart> sharingKeys(List<JFreeChart> charts) {
        Set<List<Object>> legends = new HashSet<>();
        Set<String> policies = new HashSet<>();
        for (JFreeChart chart : charts) {
            LegendItemCollection items = chart.getLegend().getSources()[0].getLegendItems();
            List<Object> keys = IntStream.range(0, items.getItemCount())
                    .<Object>mapToObj(
                            i -> List.of(items.get(i).getLabel(), items.get(i).getFillPaint()))
                    .toList();
            if (!keys.isEmpty() && !legends.add(keys)) {
                LegendItemCollection blank = new LegendItemCollection();
                blank.add(new LegendItem(" ", new Color(0, true)));
                chart.getLegend().setSources(new LegendItemSource[] {() -> blank});
            }
            if (chart.getXYPlot().getDomainAxis(1) instanceof InterventionBars bars) {
                bars.leaveUnnamed(Set.copyOf(policies));
                policies.addAll(bars.labels());
            }
        }
        return charts;
    }

    /** Draws them in tiles, and returns the area of each one's data. */
    public List<Rectangle2D> draw(Graphics2D canvas, Rectangle2D area) {
        List<Rectangle2D> tiles = charts.isEmpty() ? List.of() : ChartGrid.of(charts.size());
        List<Rectangle2D> data = new ArrayList<>();
        for (int c = 0; c < charts.size(); c++) {
            Rectangle2D tile = tiles.get(c);
            ChartRenderingInfo info = new ChartRenderingInfo(null);
            charts.get(c)
                    .draw(
                            canvas,
                            new Rectangle2D.Double(
                                    area.getX() + tile.getX() * area.getWidth(),
                                    area.getY() + tile.getY() * area.getHeight(),
                                    tile.getWidth() * area.getWidth(),
                                    tile.getHeight() * area.getHeight()),
                            info);
            data.add(info.getPlotInfo().getDataArea());
        }
        return data;
    }

    /** Limits each chart to a stretch of its horizontal axis, and its other axis to what is seen there. */
    public void zoom(double from, double until) {
        for (JFreeChart chart : charts) {
            XYPlot plot = chart.getXYPlot();
            plot.getDomainAxis().setRange(from, until);
            double highest = 0;
            for (XYDataset data : plot.getDatasets().values()) {
                for (int i = 0; data != null && i < data.getItemCount(0); i++) {
                    double value =
                            data instanceof IntervalXYDataset band ? band.getEndYValue(0, i) : data.getYValue(0, i);
                    highest = data.getXValue(0, i) >= from && data.getXValue(0, i) <= until && value > highest
                            ? value
                            : highest;
                }
            }
            ValueAxis up = plot.getRangeAxis();
            if (highest > 0 && up instanceof NumberAxis && up.getLowerBound() > -0.01 * up.getUpperBound()) {
                up.setRange(-0.008 * highest, 1.05 * highest);
            }
        }
    }

    /** Returns, in words, the day nearest to a place along a chart over time, and the value of each line on it. */
    public String valuesAt(int chart, double position, Calendar calendar) {
        int day = day(position, calendar);
        double exact = Axes.position(calendar, day);
        StringJoiner words = new StringJoiner("    ", calendar.describe(day) + "    ", "");
        XYPlot plot = charts.get(chart).getXYPlot();
        for (XYDataset data : new TreeMap<>(plot.getDatasets()).values()) {
            for (int i = 0; data instanceof DefaultXYDataset && i < data.getItemCount(0); i++) {
                if (data.getXValue(0, i) == exact && Double.isFinite(data.getYValue(0, i))) {
                    words.add(data.getSeriesKey(0) + " " + Wording.figure(data.getYValue(0, i)));
                }
            }
        }
        return words.toString();
    }

    /** Returns the day nearest to a place along a chart over time. */
    public static int day(double position, Calendar calendar) {
        return (int) Math.round((position - position(0, calendar)) / (position(1, calendar) - position(0, calendar)));
    }

    /** Returns where a day is along a chart over time. */
    public static double position(int day, Calendar calendar) {
        return Axes.position(calendar, day);
    }

    /** Writes the picture as SVG or, with three pixels to a point, as PNG. */
    public void export(OutputStream file, boolean svg, int width, int height) throws IOException {
        Rectangle2D area = new Rectangle2D.Double(0, 0, width, height);
        if (svg) {
            SVGGraphics2D canvas = new SVGGraphics2D(emptyDocument());
            canvas.setSVGCanvasSize(new Dimension(width, height));
            draw(canvas, area);
            Writer out = new OutputStreamWriter(file, UTF_8);
            canvas.stream(out, true);
            out.flush();
        } else {
            BufferedImage image = new BufferedImage(3 * width, 3 * height, BufferedImage.TYPE_INT_RGB);
            Graphics2D canvas = image.createGraphics();
            canvas.scale(3, 3);
            draw(canvas, area);
            canvas.dispose();
            file.write(ChartSheet.png(image));
        }
    }

    private static org.w3c.dom.Document emptyDocument() throws IOException {
        try {
            return DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .newDocument();
        } catch (ParserConfigurationException e) {
            throw new IOException(e);
        }
    }
}
