package cordon.app.forecast;

import static java.util.Objects.requireNonNull;

import cordon.analysis.forecast.Failure;
import cordon.analysis.forecast.Forecast;
import cordon.analysis.forecast.ForecastResults;
import cordon.analysis.forecast.ForecastSettings;
import cordon.analysis.forecast.Prediction;
import cordon.analysis.forecast.Score;
import cordon.analysis.forecast.SeriesForecast;
import cordon.engine.io.output.CsvWriter;
import cordon.engine.io.output.JsonFile;
import cordon.engine.io.output.ResultFolder;
import cordon.engine.results.PartColumns;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Writes the tables of some forecasts. */
final class ForecastFiles {
    private ForecastFiles() {}

    static void write(ForecastResults results, ResultFolder folder) throws IOException {
        PartColumns parts = PartColumns.of(results.file().baseline());
        quantiles(results.forecasts(), parts, folder.file("forecast.csv"));
        if (results.isBacktest()) {
            scores(results.forecasts(), parts, folder.file("scores.csv"));
            JsonFile.write(folder.file("backtest.json"), summary(results));
        }
        if (!results.failures().isEmpty()) {
            try (CsvWriter csv = new CsvWriter(folder.file("failures.csv"), List.of("name", "as_of", "reason"))) {
                for (Failure failure : results.failures()) {
                    csv.text(failure.name())
                            .text(failure.asOf())
                            .text(failure.reason().headline())
                            .endRow();
                }
            }
        }
        if (results.settings().hub().isPresent()) {
            ForecastSettings.Hub hub = results.settings().hub().get();
            for (List<Forecast> ofDate : results.forecasts().stream()
                    .collect(Collectors.groupingBy(Forecast::asOf))
                    .values()) {
                forHub(ofDate, hub.target(), folder.file(ofDate.get(0).asOf() + "-" + hub.model() + ".csv"));
            }
        }
    }

    private static void quantiles(List<Forecast> forecasts, PartColumns parts, Path file) throws IOException {
        try (CsvWriter csv = new CsvWriter(
                file,
                parts.in(List.of("name", "as_of", "variant", "series", "group", "day", "date", "quantile", "value")))) {
            for (Forecast forecast : forecasts) {
                for (String variant : forecast.series().get(0).byVariant().keySet()) {
                    for (SeriesForecast series : forecast.series()) {
                        for (Prediction period :
                                requireNonNull(series.byVariant().get(variant))) {
                            for (double level : Prediction.LEVELS) {
                                parts.write(
                                                csv.text(forecast.name())
                                                        .text(forecast.asOf())
                                                        .text(variant)
                                                        .text(series.name()),
                                                series.part())
                                        .day(period.day(), forecast.calendar().date(period.day()))
                                        .numbers(level, period.at(level))
                                        .endRow();
                            }
                        }
                    }
                }
            }
        }
    }

    private static void scores(List<Forecast> forecasts, PartColumns parts, Path file) throws IOException {
        try (CsvWriter csv = new CsvWriter(
                file,
                parts.in(List.of(
                        "name",
                        "as_of",
                        "series",
                        "group",
                        "day",
                        "date",
                        "observed",
                        "wis",
                        "baseline_wis",
                        "in50",
                        "in95")))) {
            for (Forecast forecast : forecasts) {
                for (SeriesForecast series : forecast.series()) {
                    for (Score score : series.scores()) {
                        int day = score.prediction().day();
                        parts.write(
                                        csv.text(forecast.name())
                                                .text(forecast.asOf())
                                                .text(series.name()),
                                        series.part())
                                .day(day, forecast.calendar().date(day))
                                .numbers(
                                        score.observed(),
                                        score.wis(),
                                        score.baselineWis(),
                                        score.isWithin(0.5) ? 1 : 0,
                                        score.isWithin(0.95) ? 1 : 0)
                                .endRow();
                    }
                }
            }
        }
    }

    private static Map<String, Object> summary(ForecastResults results) {
        List<Score> scores = results.scores();
        Map<String, Object> summary = new LinkedHashMap<>();
        summary.put("format", 1);
        summary.put("verdict", results.verdict());
        summary.put("forecasts", scores.size());
        summary.put("failed", results.failures().size());
        summary.put("relative_wis", Score.relativeWis(scores));
        summary.put("coverage50", Score.coverage(scores, 0.5));
        summary.put("coverage95", Score.coverage(scores, 0.95));
        return summary;
    }

    private static void forHub(List<Forecast> forecasts, String target, Path file) throws IOException {
        try (CsvWriter csv = new CsvWriter(
                file,
                List.of(
                        "reference_date",
                        "target",
                        "horizon",
                        "target_end_date",
                        "location",
                        "output_type",
                        "output_type_id",
                        "value"))) {
            for (Forecast forecast : forecasts) {
                for (Prediction week : forecast.series().get(0).baseline()) {
                    for (double level : Prediction.LEVELS) {
                        csv.text(forecast.asOf())
                                .text(target)
                                .number((week.day() - forecast.calendar().asOf()) / 7.0)
                                .text(forecast.calendar().spell(week.day()))
                                .text(forecast.name())
                                .text("quantile")
                                .numbers(level, (double) Math.max(0, Math.round(week.at(level))))
                                .endRow();
                    }
                }
            }
        }
    }
}
