package cordon.app.run;

import cordon.app.ObservationCells;
import cordon.engine.io.output.CsvWriter;
import cordon.engine.model.Series;
import cordon.engine.observation.Observation;
import cordon.engine.results.DailySummary;
import cordon.engine.results.DailyValues;
import cordon.engine.results.ExperimentResults;
import cordon.engine.results.PartColumns;
import cordon.engine.results.VariantComparison;
import cordon.engine.results.VariantResult;
import cordon.engine.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The tables that sum up all the replicates. */
final class SummaryTables {
    private SummaryTables() {}

    private record Column(String series, List<double[]> statistics) {}

    static void summary(ExperimentResults results, Path file) throws IOException {
        PartColumns parts = PartColumns.of(results.file().variants());
        List<String> header = Stream.concat(
                        parts.in(List.of("variant", "day", "date", "group", "series")).stream(),
                        Stream.of(DailySummary.Statistic.values())
                                .map(statistic -> statistic.name().toLowerCase(Locale.ROOT)))
                .toList();
        try (CsvWriter csv = new CsvWriter(file, header)) {
            for (VariantResult outcome : results.outcomes()) {
                Scenario scenario = outcome.scenario();
                int[] reported = scenario.strata().reported();
                List<Series> shown = outcome.columns().all().stream()
                        .filter(outcome::hasValues)
                        .toList();
                List<List<Column>> byPart = Arrays.stream(reported)
                        .mapToObj(part -> columns(outcome, shown, part))
                        .toList();
                for (int day = 0; day <= scenario.calendar().lastDay(); day++) {
                    for (int g = 0; g < reported.length; g++) {
                        for (Column column : byPart.get(g)) {
                            parts.write(
                                            csv.text(scenario.variant())
                                                    .day(
                                                            day,
                                                            scenario.calendar().date(day)),
                                            scenario.strata().label(reported[g]))
                                    .text(column.series());
                            for (double[] statistic : column.statistics()) {
                                csv.number(statistic[day]);
                            }
                            csv.endRow();
                        }
                    }
                }
            }
        }
    }

    static void comparison(ExperimentResults results, Path file) throws IOException {
        PartColumns parts = PartColumns.of(results.file().variants());
        try (CsvWriter csv = new CsvWriter(
                file, parts.in(List.of("variant", "group", "metric", "mean", "sd", "q025", "q50", "q975")))) {
            for (VariantComparison comparison : results.comparisons()) {
                for (VariantComparison.Difference difference : comparison.differences()) {

                    parts.write(csv.text(comparison.variant()), difference.part())
                            .text(difference.metric())
                            .numbers(difference.spread().meanSdAndInterval())
                            .endRow();
                }
            }
        }
    }

    static void observations(VariantResult outcome, Path file) throws IOException {
        Scenario scenario = outcome.scenario();
        try (CsvWriter csv = new CsvWriter(
                file,
                PartColumns.of(scenario)
                        .in(List.of("series", "group", "day", "date", "observed", "expected", "used")))) {
            for (Observation observed : scenario.observations()) {
                double[] expected = outcome.mean().expected(observed, scenario.numbers());
                for (int point = 0; point < observed.data().size(); point++) {
                    ObservationCells.add(csv, observed, point, scenario)
                            .number(expected[point])
                            .text(Boolean.toString(observed.data().isUsed(point)))
                            .endRow();
                }
            }
        }
    }

    private static List<Column> columns(VariantResult outcome, List<Series> shown, int part) {
        List<DailyValues> statistics = Stream.of(DailySummary.Statistic.values())
                .map(outcome.summary()::of)
                .toList();
        List<Column> columns = new ArrayList<>();
        shown.stream()
                .filter(series -> series.covers(part))
                .forEach(series -> columns.add(new Column(
                        series.name(),
                        statistics.stream()
                                .map(values -> values.series(series, part))
                                .toList())));
        return columns;
    }
}
