package cordon.charts;

import cordon.engine.scenario.Calendar;
import java.awt.Font;
import java.text.ChoiceFormat;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.text.NumberFormat;
import java.text.SimpleDateFormat;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.TimeZone;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jfree.chart.axis.DateAxis;
import org.jfree.chart.axis.DateTickUnit;
import org.jfree.chart.axis.DateTickUnitType;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.NumberTickUnitSource;
import org.jfree.chart.axis.TickUnits;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.ui.RectangleInsets;

/** Axes that read the same in every locale and time zone. */
final class Axes {
    private static final TimeZone UTC = TimeZone.getTimeZone(ZoneOffset.UTC);
    private static final double MILLISECONDS_A_DAY = 86_400_000;

    private Axes() {}

    /** Returns where a day lies on the time axis. */
    static double position(Calendar calendar, int day) {
        return calendar.start() == null ? day : (calendar.start().toEpochDay() + day) * MILLISECONDS_A_DAY;
    }

    static ValueAxis time(Calendar calendar, int firstDay, int lastDay, Theme theme) {
        ValueAxis axis;
        if (calendar.start() == null) {
            axis = new NumberAxis("Day");
            axis.setStandardTickUnits(new NumberTickUnitSource(true, numbers()));
        } else {
            axis = new DateAxis(null, UTC, Locale.US);
            axis.setStandardTickUnits(dateTicks(lastDay - firstDay));
        }
        double first = position(calendar, firstDay);
        double last = position(calendar, lastDay);
        double margin = last == first ? (position(calendar, 1) - position(calendar, 0)) / 2 : (last - first) / 100;
        axis.setRange(last == first ? first - margin : first, last + margin);
        styled(axis, theme).setTickLabelInsets(new RectangleInsets(4, 7, 2, 7));
        return axis;
    }

    /** Returns an axis that spans two numbers. */
    static ValueAxis numbers(String label, double least, double greatest, Theme theme) {
        NumberAxis axis = new NumberAxis(label.isEmpty() ? null : label);
        double size = Math.max(Math.abs(least), Math.abs(greatest));
        double margin = label.isEmpty() ? 0 : (greatest - least) / 50;
        axis.setNumberFormatOverride(numbers(size));
        axis.setRange(
                greatest > least ? least - margin : least - 0.5, greatest > least ? greatest + margin : least + 0.5);
        styled(axis, theme).setTickLabelInsets(new RectangleInsets(4, 12, 2, 12));
        return axis;
    }

    /** Returns an axis of so many places, as many of which are labelled as fit. */
    static ValueAxis labels(String label, int places, IntFunction<String> text, Theme theme) {
        NumberAxis axis = new NumberAxis(label);
        axis.setStandardTickUnits(new NumberTickUnitSource(true));
        axis.setNumberFormatOverride(new ChoiceFormat(
                IntStream.range(0, places).mapToDouble(place -> place - 0.5).toArray(),
                IntStream.range(0, places).mapToObj(text).toArray(String[]::new)));
        axis.setRange(-0.5, places - 0.5);
        styled(axis, theme).setTickLabelInsets(new RectangleInsets(4, 7, 4, 7));
        return axis;
    }

    static ValueAxis values(double lowest, double highest, boolean log, Theme theme) {
        double top = highest > 0 ? highest : 1;
        if (log) {
            LogAxis axis = new LogAxis(null);
            axis.setNumberFormatOverride(numbers());
            axis.setRange(top < 100 ? top / 300 : Math.max(0.7, top / 1e7), top * 2);
            axis.setTickUnit(new NumberTickUnit(1));
            return styled(axis, theme);
        }
        NumberAxis axis = new NumberAxis(null);
        axis.setNumberFormatOverride(numbers(top));
        // A little below 0, so that a line along the floor is drawn whole.
        axis.setRange(1.05 * lowest - 0.008 * Math.max(top, 1e-7), 1.05 * Math.max(top, 1e-7));
        styled(axis, theme).setTickLabelInsets(new RectangleInsets(9, 4, 9, 6));
        return axis;
    }

    private static ValueAxis styled(ValueAxis axis, Theme theme) {
        axis.setAxisLineVisible(false);
        axis.setTickMarksVisible(false);
        axis.setTickLabelFont(Theme.font(Font.PLAIN, 11));
        axis.setTickLabelPaint(theme.faint());
        axis.setLabelFont(Theme.font(Font.PLAIN, 11));
        axis.setLabelPaint(theme.faint());
        axis.setLabelInsets(RectangleInsets.ZERO_INSETS);
        return axis;
    }

    private static NumberFormat numbers(double size) {
        return size > 0 && (size < 1e-4 || size > 1e13)
                ? new DecimalFormat("0.##E0", DecimalFormatSymbols.getInstance(Locale.ROOT))
                : numbers();
    }

    private static NumberFormat numbers() {
        return new DecimalFormat("#,##0.######", DecimalFormatSymbols.getInstance(Locale.ROOT));
    }

    private static TickUnits dateTicks(int days) {
        TickUnits units = new TickUnits();
        add(units, DateTickUnitType.DAY, "d MMM", 1, 2, 7, 14);
        add(units, DateTickUnitType.MONTH, days > 365 ? "MMM yyyy" : "MMM", 1, 2, 3, 6);
        add(units, DateTickUnitType.YEAR, "yyyy", 1, 2, 5, 10, 25, 50, 100, 500);
        return units;
    }

    private static void add(TickUnits units, DateTickUnitType type, String pattern, int... multiples) {
        SimpleDateFormat format = new SimpleDateFormat(pattern, Locale.US);
        format.setTimeZone(UTC);
        for (int multiple : multiples) {
            units.add(new DateTickUnit(type, multiple, format));
        }
    }
}
