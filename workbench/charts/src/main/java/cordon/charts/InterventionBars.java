package cordon.charts;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.Plot;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleEdge;

/** Named bars above a plot, a row for each effect. As an axis, they get room of their own and follow a zoom. */
final class InterventionBars extends NumberAxis {
    private static final long serialVersionUID = 1L;
    private static final int MOST_ROWS = 5;
    private static final int ROW = 13;
    private static final int GAP = 3;

    private record Row(Color colour, List<Line2D> spans) {}

    private final transient Theme theme;
    private final transient Map<String, Row> rows = new LinkedHashMap<>();

    private transient Set<String> unnamed = Set.of();

    InterventionBars(Theme theme) {
        this.theme = theme;
    }

    void add(String label, Color colour, double from, double until) {
        rows.computeIfAbsent(label, key -> new Row(colour, new ArrayList<>()))
                .spans()
                .add(new Line2D.Double(from, 0, until, 0));
    }

    Set<String> labels() {
        return rows.keySet();
    }

    void leaveUnnamed(Set<String> labels) {
        unnamed = labels;
    }

    void attachTo(XYPlot plot) {
        if (!rows.isEmpty()) {
            setAutoRange(false);
            plot.setDomainAxis(1, this);
            plot.setDomainAxisLocation(1, AxisLocation.TOP_OR_RIGHT);
        }
    }

    @Override
    public AxisSpace reserveSpace(Graphics2D canvas, Plot plot, Rectangle2D area, RectangleEdge edge, AxisSpace space) {
        space.add(ROW * Math.min(MOST_ROWS, rows.size()), edge);
        return space;
    }

    @Override
    public AxisState draw(
            Graphics2D canvas,
            double cursor,
            Rectangle2D plotArea,
            Rectangle2D data,
            RectangleEdge edge,
            PlotRenderingInfo info) {
        ValueAxis time = ((XYPlot) getPlot()).getDomainAxis();
        DoubleUnaryOperator x = position -> Math.max(
                data.getMinX(), Math.min(data.getMaxX(), time.valueToJava2D(position, data, RectangleEdge.BOTTOM)));
        int shown = rows.size() > MOST_ROWS ? MOST_ROWS - 1 : rows.size();
        double top = cursor - ROW * Math.min(MOST_ROWS, rows.size());
        canvas.setFont(Theme.font(Font.PLAIN, 10));
        for (Map.Entry<String, Row> row : List.copyOf(rows.entrySet()).subList(0, shown)) {
            canvas.setPaint(Theme.translucent(row.getValue().colour(), 60));
            for (Line2D span : row.getValue().spans()) {
                double left = x.applyAsDouble(span.getX1());
                canvas.fill(new Rectangle2D.Double(left, top, x.applyAsDouble(span.getX2()) - left, ROW - 1));
            }
            double width = canvas.getFontMetrics().stringWidth(row.getKey());
            canvas.setPaint(theme.ink());
            canvas.drawString(
                    unnamed.contains(row.getKey()) ? "" : row.getKey(),
                    (float) labelStart(row.getValue().spans(), width, x, data),
                    (float) top + ROW - 3.5f);
            top += ROW;
        }
        if (shown < rows.size()) {
            canvas.setPaint(theme.faint());
            canvas.drawString(
                    "and " + (rows.size() - shown) + " more", (float) data.getMinX() + 3, (float) top + ROW - 3.5f);
        }
        return new AxisState(cursor - ROW * Math.min(MOST_ROWS, rows.size()));
    }

    /** A label goes inside a bar that can hold it, or else after the bars, or else before them. */
    private static double labelStart(List<Line2D> spans, double width, DoubleUnaryOperator x, Rectangle2D data) {
        for (Line2D span : spans) {
            if (x.applyAsDouble(span.getX2()) - x.applyAsDouble(span.getX1()) >= width + 2 * GAP) {
                return x.applyAsDouble(span.getX1()) + GAP;
            }
        }
        double after =
                x.applyAsDouble(spans.stream().mapToDouble(Line2D::getX2).max().orElseThrow()) + GAP;
        double before =
                x.applyAsDouble(spans.stream().mapToDouble(Line2D::getX1).min().orElseThrow()) - GAP - width;
        return after + width <= data.getMaxX() ? after : Math.max(data.getMinX(), before);
    }
}
