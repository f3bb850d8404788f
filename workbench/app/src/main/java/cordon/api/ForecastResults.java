package cordon.api;

import cordon.analysis.forecast.Forecast;
import cordon.analysis.forecast.Prediction;
import cordon.analysis.forecast.Score;
import cordon.analysis.forecast.SeriesForecast;
import cordon.app.TaskOutput;
import cordon.engine.common.problem.Problem;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Some forecasts, and the scores of a backtest. {@code forecast.csv} has every quantile of every one. */
public final class ForecastResults {
    private final cordon.analysis.forecast.ForecastResults results;
    private final List<String> warnings;

    /**
     * What is forecast for one period.
     *
     * @param name that of the place, which is empty without {@code each}
     * @param asOf the date of the forecast, or its day in a scenario without dates
     * @param day the last one of the period
     * @param quantiles by their levels, from 0.01 to 0.99
     */
    public record Period(
            String name,
            String asOf,
            String variant,
            String series,
            String region,
            String group,
            int day,
            Map<Double, Double> quantiles) {}

    ForecastResults(TaskOutput<cordon.analysis.forecast.ForecastResults> output) {
        this.results = output.results();
        this.warnings = Problem.lines(output.warnings());
    }

    /** Returns the warnings that the command line would print, each on one line. Show them to your user. */
    public List<String> warnings() {
        return warnings;
    }

    /** Returns every period of every forecast. */
    public List<Period> periods() {
        List<Period> periods = new ArrayList<>();
        for (Forecast forecast : results.forecasts()) {
            for (SeriesForecast series : forecast.series()) {
                series.byVariant()
                        .forEach((variant, predictions) -> predictions.forEach(prediction -> periods.add(new Period(
                                forecast.name(),
                                forecast.asOf(),
                                variant,
                                series.name(),
                                series.part().region(),
                                series.part().group(),
                                prediction.day(),
                                Collections.unmodifiableMap(new TreeMap<>(Prediction.LEVELS.stream()
                                        .collect(Collectors.toMap(level -> level, prediction::at))))))));
            }
        }
        return periods;
    }

    /** Returns how many forecasts failed or were refused. The warnings name them. */
    public int failed() {
        return results.failures().size();
    }

    /** Returns a backtest's weighted interval score over that of the naive forecast, or NaN if nothing was scored. Below 1 is better. */
    public double relativeScore() {
        return Score.relativeWis(results.scores());
    }

    /** Returns the share of a backtest's values that were within their 95% intervals, or NaN if nothing was scored. */
    public double coverage95() {
        return Score.coverage(results.scores(), 0.95);
    }
}
