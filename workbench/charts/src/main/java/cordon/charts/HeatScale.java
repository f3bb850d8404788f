package cordon.charts;

import java.awt.Color;
import java.awt.Paint;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntUnaryOperator;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.renderer.PaintScale;
import org.jfree.chart.title.PaintScaleLegend;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;

/** Colours from light for the least of some values to dark for the greatest. It reads the same without colour. */
public final class HeatScale implements PaintScale {
    // Five stops of viridis (Smith and van der Walt, CC0).
    private static final int[] STOPS = {0xFDE725, 0x5EC962, 0x21918C, 0x3B528B, 0x440154};

    private final double least;
    private final double greatest;
    private final Theme theme;

    HeatScale(double[] values, Theme theme) {
        DoubleSummaryStatistics range =
                Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        this.least = range.getCount() == 0 ? 0 : range.getMin();
        // Differences that are only rounding get no colours of their own.
        this.greatest = Math.max(range.getMax(), least + 1e-3 * Math.max(1e-3, Math.abs(least)));
        this.theme = theme;
    }

    @Override
    public double getLowerBound() {
        return least;
    }

    @Override
    public double getUpperBound() {
        return greatest;
    }

    @Override
    public Paint getPaint(double value) {
        if (!Double.isFinite(value)) {
            return theme.paper();
        }
        return viridis((value - least) / (greatest - least));
    }

    /** Returns the colour at a share of the way from light to dark. */
    public static Color viridis(double share) {
        return between(STOPS, share);
    }

    /** Returns the colour at a share of the way along some that are evenly spaced. */
    public static Color between(int[] stops, double share) {
        double place = Math.max(0, Math.min(1, share)) * (stops.length - 1);
        int stop = Math.min((int) place, stops.length - 2);
        IntUnaryOperator channel = shift -> (int) Math.round((stops[stop] >> shift & 0xFF) * (stop + 1 - place)
                + (stops[stop + 1] >> shift & 0xFF) * (place - stop));
        return new Color(channel.applyAsInt(16), channel.applyAsInt(8), channel.applyAsInt(0));
    }

    PaintScaleLegend legend() {
        ValueAxis axis = Axes.numbers("", least, greatest, theme);
        PaintScaleLegend legend = new PaintScaleLegend(this, axis);
        axis.setTickLabelInsets(new RectangleInsets(9, 4, 9, 2));
        legend.setPosition(RectangleEdge.RIGHT);
        legend.setAxisLocation(AxisLocation.BOTTOM_OR_RIGHT);
        legend.setStripWidth(10);
        legend.setMargin(8, 0, 36, 4);
        legend.setBackgroundPaint(theme.paper());
        return legend;
    }
}
