package cordon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import cordon.api.Cordon;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ForecastsIT {
    @TempDir
    Path folder;

    @Test
    void theFluScenarioSaysWhereItsDataAre() {
        Outputs outputs = Outputs.of(
                "forecast", Outputs.ROOT.resolve("scenarios/flu-forecast.yaml"), "--out", folder.resolve("out"));
        assertThat(outputs.exit()).isEqualTo(2);
        assertThat(outputs.err())
                .contains("target-hospital-admissions.csv", "cdcepi/FluSight-forecast-hub", "--data DIR");
    }

    @Test
    void theFluScenarioBeatsTheHubsBaselineAndWritesItsFile() throws IOException {
        Path data = Outputs.ROOT.resolve("../shared/data/flusight");
        assumeTrue(Files.isDirectory(data), "the FluSight data are not here");
        Path out = folder.resolve("out");
        Outputs outputs = Outputs.of(
                "backtest",
                Outputs.ROOT.resolve("scenarios/flu-forecast.yaml"),
                "--data",
                data,
                "--set",
                "start=2023-09-02",
                "--set",
                "forecast.each.where.location=['06', '36', '48']",
                "--set",
                "forecast.hub={model: a-b, target: t}",
                "--from",
                "2023-11-04",
                "--until",
                "2023-12-02",
                "--every",
                28,
                "--out",
                out);
        assertThat(outputs.exit()).as(outputs.err()).isZero();
        Map<List<String>, Map<String, String>> hub = Outputs.rows(data.resolve("hub-scores.csv")).stream()
                .collect(Collectors.toMap(
                        row -> List.of(row.get("reference_date"), row.get("location"), row.get("target_end_date")),
                        row -> row));
        double[] sums = new double[2];
        assertThat(Outputs.rows(out.resolve("scores.csv"))).hasSize(24).allSatisfy(row -> {
            Map<String, String> theirs = hub.get(List.of(row.get("as_of"), row.get("name"), row.get("date")));
            assertThat(row).containsEntry("observed", theirs.get("observed"));
            sums[0] += Double.parseDouble(row.get("wis"));
            sums[1] += Double.parseDouble(theirs.get("baseline"));
        });
        assertThat(sums[0]).isLessThan(sums[1]);
        assertThat(Outputs.rows(out.resolve("2023-12-02-a-b.csv")))
                .hasSize(3 * 4 * 23)
                .extracting(row -> row.get("horizon"))
                .containsOnly("0", "1", "2", "3");
    }

    @Test
    void theApiForecastsAndBacktests() throws IOException {
        Path file = Files.writeString(folder.resolve("s.yaml"), """
                model: {compartments: [S, X], not_counted: [X], flows: [{to: X, total: 10}]}
                population: 1
                observations: {series: new_X, values: {1: 10, 2: 11, 3: 10, 4: 50}, noise: normal, sd: 1}
                forecast: {horizon: 1}
                """);
        cordon.api.Scenario scenario = Cordon.installed().open(file);
        assertThat(scenario.set("as_of", 2).forecast(folder.resolve("a")).periods())
                .singleElement()
                .satisfies(period -> {
                    assertThat(period.day()).isEqualTo(3);
                    assertThat(period.quantiles().get(0.975)).isCloseTo(11.96, within(0.11));
                });
        cordon.api.ForecastResults past = scenario.backtest("0", "3", 1, folder.resolve("b"));
        assertThat(past.failed()).isEqualTo(1);
        assertThat(past.coverage95()).isCloseTo(2.0 / 3, within(1e-12));
    }
}
