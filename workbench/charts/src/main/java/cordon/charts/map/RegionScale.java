package cordon.charts.map;

import cordon.charts.HeatScale;
import cordon.engine.common.problem.Wording;
import java.awt.Color;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The colours of a map, which hold for all of its days. They follow the square root, so that the first cases show. A
 * scale with a negative value runs both ways from 0.
 */
public record RegionScale(double reach, boolean signed) {
    // ColorBrewer's RdBu (Brewer, Harrower and Pennsylvania State University), from less to more.
    private static final int[] BLUE_TO_RED = {0x2166AC, 0x67A9CF, 0xD1E5F0, 0xF7F7F7, 0xFDDBC7, 0xEF8A62, 0xB2182B};
    private static final Color NO_VALUE = new Color(0xB0B0B0);

    static RegionScale of(DoubleStream values, boolean signed) {
        DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
        double reach = Math.max(range.getMax(), -range.getMin());
        return new RegionScale(reach > 1e-9 ? reach : 1, signed || range.getMin() < -1e-6 * Math.max(1, reach));
    }

    /** Returns where a value is along the legend, from 0 to 1. */
    public double place(double value) {
        double root = Math.copySign(Math.sqrt(Math.abs(value) / reach), value);
        return signed ? (1 + root) / 2 : Math.max(0, root);
    }

    public Color at(double place) {
        return signed ? HeatScale.between(BLUE_TO_RED, place) : HeatScale.viridis(place);
    }

    public Color colour(double value) {
        return Double.isFinite(value) ? at(place(value)) : NO_VALUE;
    }

    /** Returns round values to label, which are far enough apart. */
    public List<Double> ticks() {
        List<Double> ticks = new ArrayList<>(List.of(0.0));
        double last = 2;
        for (int power = (int) Math.floor(Math.log10(reach)); last > 0.3 && power > -30; power--) {
            for (int digit : new int[] {8, 5, 3, 2, 1}) {
                double value =
                        BigDecimal.valueOf(digit).scaleByPowerOfTen(power).doubleValue();
                double root = Math.sqrt(value / reach);
                double room = signed ? 0.4 : 0.2;
                if (root <= 1 && last - root >= room && root >= room * 0.8) {
                    ticks.addAll(signed ? List.of(value, -value) : List.of(value));
                    last = root;
                }
            }
        }
        return ticks;
    }

    /** Returns a value in few signs, with its plus if the scale runs both ways. */
    public String spell(double value) {
        return Double.isNaN(value)
                ? "no value"
                : (signed && value > 0 ? "+" : "")
                        + (Math.abs(value) < 1e-5 * Math.min(100, reach) ? "0" : Wording.figure(value));
    }
}
