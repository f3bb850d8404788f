package cordon.charts;

import cordon.analysis.forecast.Forecast;
import cordon.analysis.forecast.ForecastResults;
import cordon.analysis.forecast.ForecastRun;
import cordon.analysis.forecast.Prediction;
import cordon.analysis.forecast.Score;
import cordon.analysis.forecast.SeriesForecast;
import cordon.engine.observation.Observation;
import cordon.engine.observation.ObservedValues;
import cordon.engine.scenario.Calendar;
import cordon.engine.scenario.Scenario;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.IntervalMarker;
import org.jfree.chart.ui.Layer;

/** Charts of forecasts: their fans against the data, Rt, and the scores of a backtest. */
public record ForecastCharts(ForecastResults results, Theme theme) {
    private static final int MOST_IN_A_PICTURE = 6;
    private static final int PERIODS_OF_HISTORY = 5;

    /** Draws the picture. On a machine without fonts this throws an {@link Error} or a {@link RuntimeException}. */
    public BufferedImage picture() {
        return ChartSheet.draw(
                results.file().baseline().name(),
                results.caption() + ". "
                        + (results.isBacktest()
                                ? results.verdict()
                                : "The bands hold 50% and 95% of what may be observed."),
                overview());
    }

    /** Returns the few charts that say most: the first fans, and then Rt or the scores. */
    public List<JFreeChart> overview() {
        return first(
                fans(), results.isBacktest() ? scores() : results.forecasts().size() == 1 ? rt() : List.of());
    }

    /** Returns as many of some charts as fit in one picture before some others. */
    public static List<JFreeChart> first(List<Supplier<JFreeChart>> some, List<Supplier<JFreeChart>> others) {
        return ChartPanels.sharingKeys(
                Stream.concat(some.stream().limit(MOST_IN_A_PICTURE - others.size()), others.stream())
                        .map(Supplier::get)
                        .toList());
    }

    /** Returns a chart for each series of the first places. */
    public List<Supplier<JFreeChart>> fans() {
        return results.byPlace().values().stream()
                .limit(ForecastRun.MOST_CHARTED)
                .flatMap(forecasts -> {
                    Forecast last = forecasts.get(forecasts.size() - 1);
                    Scenario data = results.observed(last);
                    return last.series().stream()
                            .filter(series -> !series.baseline().isEmpty())
                            .flatMap(series -> series.in(data).stream()
                                    .<Supplier<JFreeChart>>map(observed -> () -> results.isBacktest()
                                            ? pastFans(forecasts, observed, data)
                                            : fan(last, series, observed, data)));
                })
                .toList();
    }

    /** Returns a chart for each place that has its Rt. */
    public List<Supplier<JFreeChart>> rt() {
        return results.forecasts().stream()
                .filter(forecast -> !forecast.rt().isEmpty())
                .<Supplier<JFreeChart>>map(forecast -> () -> rt(forecast))
                .toList();
    }

    /** Returns the score by horizon and the calibration, if anything was scored. */
    public List<Supplier<JFreeChart>> scores() {
        return results.scores().isEmpty() ? List.of() : List.of(this::byHorizon, this::calibration);
    }

    private JFreeChart fan(Forecast forecast, SeriesForecast series, Observation observed, Scenario data) {
        Calendar calendar = forecast.calendar();
        ObservedValues values = observed.data();
        int last = values.size() - 1;
        int first = Math.max(
                values.day(0),
                values.day(last) - PERIODS_OF_HISTORY * Math.max(28, calendar.lastDay() - values.day(last)));
        PlotLayers layers = new PlotLayers(theme);
        int variant = 0;
        for (Map.Entry<String, List<Prediction>> own : series.byVariant().entrySet()) {
            // A fan opens from the last value, so that even one period has a shape.
            List<Prediction> periods = Stream.concat(
                            Stream.of(new Prediction(
                                    values.day(last),
                                    Collections.nCopies(Prediction.LEVELS.size(), values.value(last)))),
                            own.getValue().stream())
                    .toList();
            addFan(
                    layers,
                    calendar,
                    periods,
                    series.byVariant().size() == 1 ? "Median" : own.getKey(),
                    variant,
                    variant == 0);
            variant++;
        }
        addPoints(layers, calendar, values, first, calendar.lastDay());
        layers.dots(
                "Last known",
                new double[] {Axes.position(calendar, values.day(last))},
                new double[] {values.value(last)},
                theme.ink(),
                5.5);
        return layers.chart(
                titled(forecast, observed.title(data.strata())),
                Axes.time(calendar, first - 1, calendar.lastDay(), theme),
                layers.valueAxis(false));
    }

    /** Draws as many of a place's forecasts as do not overlap. */
    private JFreeChart pastFans(List<Forecast> forecasts, Observation observed, Scenario data) {
        Calendar calendar = data.calendar();
        int first = Math.max(
                0, forecasts.get(0).calendar().asOf() - 2 * results.settings().horizon());
        PlotLayers layers = new PlotLayers(theme);
        int drawnUntil = Integer.MIN_VALUE;
        for (Forecast forecast : forecasts) {
            for (SeriesForecast series : forecast.series()) {
                List<Prediction> periods = series.baseline();
                if (series.in(data).filter(observed::equals).isPresent()
                        && !periods.isEmpty()
                        && periods.get(0).day() >= drawnUntil) {
                    addFan(
                            layers,
                            calendar,
                            periods,
                            drawnUntil == Integer.MIN_VALUE ? "Median" : "",
                            0,
                            drawnUntil == Integer.MIN_VALUE);
                    drawnUntil = periods.get(periods.size() - 1).day() + 1;
                }
            }
        }
        int last = forecasts.get(forecasts.size() - 1).calendar().lastDay();
        addPoints(layers, calendar, observed.data(), first, last);
        double highest = IntStream.range(0, observed.data().size())
                .filter(p -> observed.data().day(p) >= first && observed.data().day(p) <= last)
                .mapToDouble(observed.data()::value)
                .max()
                .orElse(0);
        ValueAxis up = layers.valueAxis(false);
        if (highest > 0 && up.getUpperBound() > 2.5 * highest) {
            up.setRange(-0.02 * highest, 2.5 * highest);
        }
        return layers.chart(
                titled(forecasts.get(0), observed.title(data.strata())),
                Axes.time(calendar, Math.min(first, last), last, theme),
                up);
    }

    private JFreeChart rt(Forecast forecast) {
        PlotLayers layers = new PlotLayers(theme);
        addFan(layers, forecast.calendar(), forecast.rt(), "Median", 0, true);
        layers.level(1);
        int known = forecast.calendar().lastDay() - results.settings().horizon();
        layers.plot.addDomainMarker(
                new IntervalMarker(
                        Axes.position(forecast.calendar(), known),
                        Axes.position(forecast.calendar(), forecast.calendar().lastDay()),
                        theme.shade()),
                Layer.BACKGROUND);
        return layers.chart(
                titled(forecast, "Rt, with the forecast's days shaded"),
                Axes.time(forecast.calendar(), 0, forecast.calendar().lastDay(), theme),
                layers.valueAxis(false));
    }

    private JFreeChart byHorizon() {
        Map<Integer, List<Score>> scores = results.scoresByHorizon();
        List<Integer> ahead = List.copyOf(scores.keySet());
        PlotLayers layers = new PlotLayers(theme);
        layers.line(
                "",
                IntStream.range(0, ahead.size()).asDoubleStream().toArray(),
                scores.values().stream()
                        .mapToDouble(Score::relativeWis)
                        .map(ratio -> Double.isFinite(ratio) ? ratio : Double.NaN)
                        .toArray(),
                theme.variant(0),
                0,
                true);
        layers.level(1);
        return layers.chart(
                "Score over the naive one's; lower is better",
                Axes.labels(
                        "Periods ahead", ahead.size(), place -> ahead.get(place).toString(), theme),
                layers.valueAxis(false));
    }

    private JFreeChart calibration() {
        List<Score> scores = results.scores();
        double[] claimed = Prediction.LEVELS.stream()
                .filter(level -> level > 0.5)
                .mapToDouble(level -> 100 * (2 * level - 1))
                .toArray();
        PlotLayers layers = new PlotLayers(theme);
        layers.line("As claimed", new double[] {0, 100}, new double[] {0, 100}, theme.faint(), 2, false);
        layers.line(
                "Held",
                claimed,
                Arrays.stream(claimed)
                        .map(percent -> 100 * Score.coverage(scores, percent / 100))
                        .toArray(),
                theme.variant(0),
                0,
                true);
        return layers.chart(
                "Calibration: values in each interval, %",
                Axes.numbers("Interval, %", 0, 100, theme), layers.valueAxis(false));
    }

    /** Only the baseline has the inner band. With {@code keyed}, the bands are in the legend. */
    private void addFan(
            PlotLayers layers, Calendar calendar, List<Prediction> periods, String label, int variant, boolean keyed) {
        double[] x = periods.stream()
                .mapToDouble(period -> Axes.position(calendar, period.day()))
                .toArray();
        DoubleFunction<double[]> at = level ->
                periods.stream().mapToDouble(period -> period.at(level)).toArray();
        Color colour = theme.variant(variant);
        layers.band(keyed ? "95%" : "", x, at.apply(0.025), at.apply(0.975), colour, variant == 0 ? 45 : 35);
        if (variant == 0) {
            layers.band(keyed ? "50%" : "", x, at.apply(0.25), at.apply(0.75), colour, 80);
        }
        layers.line(label, x, at.apply(0.5), colour, variant, x.length == 1);
    }

    private static void addPoints(
            PlotLayers layers, Calendar calendar, ObservedValues values, int firstDay, int lastDay) {
        int[] shown = IntStream.range(0, values.size())
                .filter(point -> values.day(point) >= firstDay && values.day(point) <= lastDay)
                .toArray();
        layers.points(
                "Observed",
                Arrays.stream(shown)
                        .mapToDouble(point -> Axes.position(calendar, values.day(point)))
                        .toArray(),
                Arrays.stream(shown).mapToDouble(values::value).toArray());
    }

    private static String titled(Forecast forecast, String title) {
        return forecast.name().isEmpty() ? title : Theme.shortened(forecast.name(), 30) + ": " + title;
    }
}
