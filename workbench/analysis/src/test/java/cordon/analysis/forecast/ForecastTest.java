package cordon.analysis.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import cordon.engine.common.problem.Problem;
import cordon.engine.plugin.PluginRegistry;
import cordon.engine.scenario.read.ScenarioFile;
import cordon.engine.scenario.read.ValueChange;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.distribution.IntegerDistribution;
import org.hipparchus.distribution.discrete.PascalDistribution;
import org.hipparchus.distribution.discrete.PoissonDistribution;
import org.junit.jupiter.api.Test;

class ForecastTest {
    private static final String ARRIVALS = """
            model: {compartments: [S, X], not_counted: [X], flows: [{to: X, total: rate}]}
            start: 2024-01-06
            population: 10
            parameters: {rate: 10}
            observations: {series: new_X, file: counts.csv, column: n, per: week, cumulative: false}
            """;
    private static final String WEEKS = "date,n\n2024-01-13,60\n2024-01-20,70\n2024-01-27,60\n2024-02-03,90\n";
    private static final Duration TIMEOUT = Duration.ofSeconds(10);

    private static ScenarioFile read(String yaml, Map<String, String> tables, String... changes) throws IOException {
        Path folder = Files.createTempDirectory(Files.createDirectories(Path.of("target", "forecasts")), "");
        for (Map.Entry<String, String> table : tables.entrySet()) {
            Files.writeString(folder.resolve(table.getKey()), table.getValue());
        }
        return ScenarioFile.parse(
                yaml,
                folder.resolve("s.yaml"),
                PluginRegistry.of(),
                Stream.concat(Stream.of(changes).map(ValueChange::parse), Stream.of(ForecastSettings.UNTIL_HORIZON))
                        .toList(),
                List.of());
    }

    private static ForecastResults forecast(ScenarioFile file) {
        return ForecastRun.latest(file, ForecastSettings.read(file), TIMEOUT).run(2, () -> {});
    }

    private static ForecastResults backtest(ScenarioFile file, String from, String until) {
        return ForecastRun.backtest(file, ForecastSettings.read(file), TIMEOUT, new BacktestDates(from, until, 7))
                .run(2, () -> {});
    }

    private static SeriesForecast only(ForecastResults results) {
        return results.forecasts().get(0).series().get(0);
    }

    /** The share of a distribution up to each quantile must be its level, to four standard errors of so many draws. */
    private static void assertQuantiles(Prediction prediction, IntegerDistribution exact, int draws) {
        for (double level : Prediction.LEVELS) {
            double error = 4 * Math.sqrt(level * (1 - level) / draws);
            assertThat(exact.cumulativeProbability((int) prediction.at(level))).isGreaterThan(level - error);
            assertThat(exact.cumulativeProbability((int) prediction.at(level) - 1))
                    .isLessThan(level + error);
        }
    }

    @Test
    void withoutAFitTheQuantilesAreThoseOfTheNoise() throws IOException {
        ForecastResults results = forecast(
                read(ARRIVALS, Map.of("counts.csv", WEEKS), "forecast.horizon=20", "variants={more: {rate: 20}}"));
        assertThat(results.forecasts().get(0).asOf()).isEqualTo("2024-02-03");
        assertThat(only(results).baseline()).extracting(Prediction::day).containsExactly(35, 42);
        assertQuantiles(only(results).baseline().get(1), new PoissonDistribution(70), 10_000);
        assertQuantiles(only(results).byVariant().get("more").get(0), new PoissonDistribution(140), 10_000);
        assertThat(results.warnings()).extracting(Problem::severity).containsExactly(Problem.Severity.NOTE);
    }

    @Test
    void aVariantIsNotedOnlyIfItChangesThePast() throws IOException {
        // The last value is that of the days up to 28.
        ForecastResults results = forecast(
                read(
                        ARRIVALS,
                        Map.of("counts.csv", WEEKS),
                        "variants={past: {rate: {schedule: {start: 10, 16: 20}}}, future: {rate: {schedule: {start: 10, 28: 20}}}}"));
        assertThat(results.warnings())
                .singleElement()
                .extracting(Problem::message)
                .asString()
                .contains("\"past\"", "2024-01-27", "what would have been");
    }

    @Test
    void aBacktestNamesTheUntilThatKeepsValuesFromItsScore() throws IOException {
        ScenarioFile file =
                read(ARRIVALS, Map.of("counts.csv", WEEKS), "observations.until=2024-02-03", "forecast.horizon=7");
        assertThat(backtest(file, "2024-01-20", "2024-01-20").warnings()).isEmpty();
        ForecastResults cut = backtest(file, "2024-01-27", "2024-01-27");
        assertThat(cut.scores()).isEmpty();
        assertThat(cut.warnings())
                .singleElement()
                .extracting(Problem::message)
                .asString()
                .contains("\"until\"");
    }

    @Test
    void aNaiveForecastWithoutSpreadGetsAWarning() throws IOException {
        ScenarioFile file = read(ARRIVALS, Map.of("counts.csv", WEEKS));
        assertThat(backtest(file, "2024-01-13", "2024-01-13").warnings())
                .singleElement()
                .extracting(Problem::message)
                .asString()
                .contains("no spread");
        assertThat(backtest(file, "2024-01-20", "2024-01-20").warnings()).isEmpty();
    }

    @Test
    void aFittedPoissonRateGivesTheNegativeBinomial() throws IOException {
        ForecastResults results = forecast(read(
                ARRIVALS,
                Map.of("counts.csv", WEEKS),
                "fit={parameters: {rate: {prior: 'gamma(20, 2)'}}, sampler: laplace}"));
        // The rate is gamma(20 + 280, 2 + 28), and a week has seven days.
        assertQuantiles(only(results).baseline().get(0), new PascalDistribution(300, 30.0 / 37), 2000);
    }

    @Test
    void monthsHaveTheirOwnLengths() throws IOException {
        ForecastResults results = forecast(read(
                ARRIVALS,
                Map.of("counts.csv", "date,n\n2024-01-31,300\n"),
                "start=2023-12-31",
                "observations.per=month",
                "forecast.horizon=61"));
        assertThat(only(results).baseline()).extracting(Prediction::day).containsExactly(60, 91);
        assertQuantiles(only(results).baseline().get(0), new PoissonDistribution(290), 10_000);
    }

    @Test
    void aScoreIsTheDistanceForAForecastWithoutSpread() {
        Prediction sure = new Prediction(1, Collections.nCopies(23, 10.0));
        assertThat(sure.score(14)).isCloseTo(4, within(1e-12));
        assertThat(sure.covers(0.5, 10)).isTrue();
        assertThat(sure.covers(0.95, 11)).isFalse();
    }

    @Test
    void theNaiveForecastAddsPastChangesWithEitherSign() throws IOException {
        List<Score> scores = backtest(read(ARRIVALS, Map.of("counts.csv", WEEKS)), "2024-01-27", "2024-01-27")
                .scores();
        // It is 50 up to the median and 70 above, and the value is 90. The twelve levels up to 0.5 add up to 2.785, and
        // the others to 8.715.
        assertThat(scores).singleElement().satisfies(score -> {
            assertThat(score.observed()).isEqualTo(90);
            assertThat(score.baselineWis()).isCloseTo(2 * (2.785 * 40 + 8.715 * 20) / 23, within(1e-9));
        });
    }

    @Test
    void placesThatFailAreNamedAndAWarningThatOthersShareIsGivenOnce() throws IOException {
        ForecastResults results = forecast(read(
                ARRIVALS
                        + "forecast: {each: {file: places.csv, name: code, where: {code: {not: US}}, set: {rate: rate, observations.where.code: code}}}",
                Map.of(
                        "places.csv", "code,rate\n01,1\n02,2\nnone,1\nzeros,1\nblank,\n",
                        "counts.csv",
                                "code,date,n\n01,2024-01-13,7.5\n02,2024-01-13,14.25\nzeros,2024-01-13,0\nblank,2024-01-13,3\n"),
                "observations.where={code: '01'}"));
        assertThat(results.forecasts()).extracting(Forecast::name).containsExactly("01", "02");
        assertThat(results.forecasts().get(1).series().get(0).baseline().get(0).at(0.5))
                .isEqualTo(14);
        assertThat(results.failures())
                .extracting(Failure::label)
                .containsExactly("none as of 2024-01-13", "zeros as of 2024-01-13", "blank as of 2024-01-13");
        assertThat(Problem.lines(results.warnings()))
                .satisfiesExactly(
                        line -> assertThat(line)
                                .contains("places.csv:4", "1 forecast FAILED (none as of 2024-01-13): no row"),
                        line -> assertThat(line).contains("every value that was known is 0"),
                        line -> assertThat(line).contains("places.csv:6", "no value for rate"),
                        line -> assertThat(line).contains("not whole", "(all 2 forecasts"));
    }

    @Test
    void eachPlaceSetsTheValuesOfItsOwnRegions() throws IOException {
        String yaml = """
                model: {compartments: [X, Y], flows: [{from: X, to: Y, rate: k}]}
                parameters: {k: 0.1}
                regions: {people: {north: 6000, south: 4000}, local: {south: {k: 0.2}}}
                observations: {series: new_Y, values: {1: 1300, 2: 1100}, noise: normal, sd: 0.01}
                forecast:
                  horizon: 1
                  each: {file: places.csv, name: code, set: {regions.people.north: north, regions.local.south.k: k}}
                """;
        List<Forecast> places = forecast(read(yaml, Map.of("places.csv", "code,north,k\na,1000,0.5\nb,9000,0.05\n")))
                .forecasts();
        DoubleUnaryOperator shareOnDay3 = rate -> Math.exp(-2 * rate) - Math.exp(-3 * rate);
        assertThat(places)
                .extracting(place -> place.series().get(0).baseline().get(0).at(0.5))
                .satisfiesExactly(
                        a -> assertThat(a)
                                .isCloseTo(
                                        1000 * shareOnDay3.applyAsDouble(0.1) + 4000 * shareOnDay3.applyAsDouble(0.5),
                                        within(0.01)),
                        b -> assertThat(b)
                                .isCloseTo(
                                        9000 * shareOnDay3.applyAsDouble(0.1) + 4000 * shareOnDay3.applyAsDouble(0.05),
                                        within(0.01)));
    }

    @Test
    void aBacktestWithParticlesIsSteeredByTheKnownWeeksAlone() throws IOException {
        String yaml = """
                model: {compartments: [S, I], flows: [{from: S, to: I, rate: beta * I / N}]}
                method: binomial
                solver: {step: 1}
                start: 2024-01-06
                population: 100000
                initial: {I: 20}
                parameters: {beta: 0.1}
                observations: {series: new_I, file: counts.csv, column: n, per: week, cumulative: false}
                fit: {parameters: {beta: [0.01, 0.3]}, particles: 30, optimizer: none, chains: 2, warmup: 40, draws: 20, thin: 1}
                forecast: {horizon: 7}
                """;
        String weeks = "date,n\n2024-01-13,20\n2024-01-20,%d\n2024-01-27,%d\n";
        Prediction past = only(backtest(
                        read(yaml, Map.of("counts.csv", weeks.formatted(40, 80))), "2024-01-20", "2024-01-20"))
                .baseline()
                .get(0);
        assertThat(only(forecast(read(yaml, Map.of("counts.csv", weeks.formatted(40, 5)), "as_of=2024-01-20")))
                        .baseline())
                .containsExactly(past);
        // The counts double each week.
        assertThat(past.covers(0.5, 80)).isTrue();
        assertThat(only(forecast(read(yaml, Map.of("counts.csv", weeks.formatted(15, 80)), "as_of=2024-01-20")))
                        .baseline()
                        .get(0)
                        .at(0.5))
                .isLessThan(past.at(0.25));
    }

    @Test
    void aFlagThatTheRowsReplaceIsNoted() throws IOException {
        String yaml = ARRIVALS + "forecast: {each: {file: places.csv, name: code, set: {parameters.rate: rate}}}";
        Map<String, String> files = Map.of("places.csv", "code,rate\na,1\nb,2\n", "counts.csv", WEEKS);
        assertThat(Problem.lines(forecast(read(yaml, files, "rate=5")).warnings()))
                .anyMatch(line -> line.contains("--set rate=5") && line.contains("this value is not used"));
        assertThat(Problem.lines(forecast(read(yaml, files, "seed=5")).warnings()))
                .noneMatch(line -> line.contains("is not used"));
    }

    @Test
    void aRefusalGivesTheFirstDateOnWhichThereIsACount() {
        assertThatThrownBy(() -> forecast(read(
                        ARRIVALS,
                        Map.of("counts.csv", "as_of,date,n\n2024-01-15,2024-01-13,5\n2024-01-23,2024-01-20,9\n"),
                        "observations.cumulative=true",
                        "as_of=2024-01-14")))
                .hasMessageContaining("--as-of 2024-01-23");
    }

    @Test
    void aHubsFileNeedsADateThatEndsAWeek() {
        assertThatThrownBy(() -> forecast(read(
                        ARRIVALS,
                        Map.of("counts.csv", WEEKS),
                        "forecast.hub={model: a-b, target: t}",
                        "as_of=2024-02-05")))
                .hasMessageContaining("The next one is 2024-02-10");
    }

    @Property(tries = 12, seed = "18")
    void nothingThatWasUnknownReachesAForecast(@ForAll @IntRange(min = 15, max = 45) int asOf, @ForAll long seed)
            throws IOException {
        String yaml = """
                model:
                  compartments: [S, I, R]
                  infected: [I]
                  flows: [{from: S, to: I, rate: beta * force(I)}, {from: I, to: R, rate: gamma}]
                population: 1000000
                initial: {I: 100}
                parameters: {beta: 0.25, gamma: {schedule: {file: gamma.csv, column: n, times: 0.005, interpolate: true}}}
                walks: {beta: {every: 7, sd: 0.1}}
                fit: {parameters: {beta: [0.05, 1]}, sampler: laplace, draws: 50}
                observations:
                  - {series: new_I, file: cases.csv, column: n, per: week, reporting: 0.1, noise: negative-binomial, overdispersion: 0.1}
                  - {series: new_R, file: deaths.csv, column: n, reporting: 0.01, absent: zero, noise: negative-binomial, overdispersion: 0.1}
                  - {series: R, survey: {day: %d, share: %s, low: 0, high: 0.9}}
                """;
        List<List<Forecast>> forecasts = new ArrayList<>();
        for (int future = 0; future < 2; future++) {
            Random known = new Random(seed);
            Random later = new Random(seed + 1 + future);
            // A row that is not yet known has another value in each future, or is not there at all.
            BiFunction<Integer, String, String> row = (day, start) -> day <= asOf
                    ? start + (20 + known.nextInt(10)) + "\n"
                    : later.nextBoolean() ? start + later.nextInt(900) + "\n" : "";
            StringBuilder cases = new StringBuilder("as_of,day,n\n");
            StringBuilder deaths = new StringBuilder("day,n\n");
            StringBuilder gamma = new StringBuilder("day,n\n");
            for (int day = 7; day <= 70; day += 7) {
                cases.append(row.apply(day + 2, (day + 2) + "," + day + ","))
                        .append(row.apply(day + 9, (day + 9) + "," + day + ","));
                deaths.append(row.apply(day - 1, (day - 1) + ","));
                gamma.append(row.apply(day - 7, (day - 7) + ","));
            }
            ScenarioFile file = read(
                    yaml.formatted(asOf + 1 + later.nextInt(9), 0.1 + 0.5 * later.nextDouble()),
                    Map.of(
                            "cases.csv",
                            cases.toString(),
                            "deaths.csv",
                            deaths.toString(),
                            "gamma.csv",
                            gamma.toString()));
            forecasts.add(forecast(file.withFlags(List.of(ValueChange.parse("as_of=" + asOf))))
                    .forecasts());
            assertThat(only(backtest(file, Integer.toString(asOf), Integer.toString(asOf)))
                            .byVariant())
                    .isEqualTo(forecasts.get(0).get(0).series().get(0).byVariant());
        }
        assertThat(forecasts.get(1)).isEqualTo(forecasts.get(0));
    }

    @Test
    void aLockdownAfterTheDataIsNotSaidToBeIdle() throws IOException {
        String yaml = """
            model: {compartments: [S, I, R], infected: [I], flows: [{from: S, to: I, rate: beta * force(I)}, {from: I, to: R, rate: 0.2}]}
            start: 2024-01-06
            population: 100000
            initial: {I: 50}
            parameters: {beta: 0.1}
            scripts: [p.groovy]
            observations: {series: new_I, file: counts.csv, column: n, per: week}
            fit: {parameters: {beta: [0.05, 1]}, sampler: laplace}
            """;
        assertThat(forecast(read(yaml, Map.of("counts.csv", WEEKS, "p.groovy", "lockdown from: 33, reduce: 0.5")))
                        .warnings())
                .extracting(Problem::message)
                .noneMatch(message -> message.contains("never comes") || message.startsWith("R0 "));
        assertThat(forecast(read(yaml, Map.of("counts.csv", WEEKS, "p.groovy", "lockdown from: 333, reduce: 0.5")))
                        .warnings())
                .extracting(Problem::message)
                .anyMatch(message -> message.contains("never comes"));
    }
}
