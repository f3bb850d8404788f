package cordon.analysis.forecast;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Wording;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.read.Place;
import cordon.engine.scenario.read.ScenarioFile;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Some forecasts, by date and then by place.
 *
 * @param isBacktest whether they have been scored
 */
public record ForecastResults(
        KnownData data,
        ForecastSettings settings,
        boolean isBacktest,
        List<Forecast> forecasts,
        List<Failure> failures,
        List<Problem> warnings) {

    public ScenarioFile file() {
        return data.file();
    }

    public List<Score> scores() {
        return forecasts.stream()
                .flatMap(forecast -> forecast.series().stream())
                .flatMap(series -> series.scores().stream())
                .toList();
    }

    /** Returns the scores by how many periods ahead they were. */
    public Map<Integer, List<Score>> scoresByHorizon() {
        return scores().stream().collect(Collectors.groupingBy(Score::ahead, TreeMap::new, Collectors.toList()));
    }

    /** Returns the forecasts by the name of their place. */
    public Map<String, List<Forecast>> byPlace() {
        Map<String, List<Forecast>> byName = forecasts.stream().collect(Collectors.groupingBy(Forecast::name));
        Map<String, List<Forecast>> ordered = new LinkedHashMap<>();
        settings.places().stream()
                .map(Place::name)
                .filter(byName::containsKey)
                .forEach(name -> ordered.put(name, requireNonNull(byName.get(name))));
        return ordered;
    }

    /** Reads the data to set a forecast against: the latest in a backtest, and otherwise what was known. */
    public Scenario observed(Forecast forecast) {
        Place place = settings.places().stream()
                .filter(any -> any.name().equals(forecast.name()))
                .findFirst()
                .orElseThrow();
        return (isBacktest
                        ? data.latest(place)
                        : data.on(place, data.inFile(forecast.calendar().asOf(), forecast.calendar())))
                .baseline();
    }

    /** Returns how many forecasts there are, and from when. */
    public String caption() {
        String first = forecasts.get(0).asOf();
        String last = forecasts.get(forecasts.size() - 1).asOf();
        return Wording.count(forecasts.size(), "forecast") + " as of "
                + (first.equals(last) ? first : first + " to " + last)
                + (failures.isEmpty() ? "" : ", and " + Wording.figure(failures.size()) + " that FAILED");
    }

    /** Returns what a backtest has found, in two sentences. */
    public String verdict() {
        List<Score> scores = scores();
        if (scores.isEmpty()) {
            return "Nothing could be scored: the data have none of the periods that were forecast.";
        }
        double relative = Score.relativeWis(scores);
        return (Double.isFinite(relative)
                        ? "The score is " + Wording.figure(relative) + " times that of a naive forecast, which is "
                                + (relative < 1 ? "better" : "NO better")
                        : "A naive forecast was exact, so there is no relative score")
                + ". The 50% and 95% intervals held " + Wording.percent(Score.coverage(scores, 0.5)) + " and "
                + Wording.percent(Score.coverage(scores, 0.95))
                + " of " + Wording.count(scores.size(), "value") + ".";
    }

    /** Returns whether a backtest beat the naive forecast, with 95% intervals that held most values. */
    public boolean isSound() {
        return Score.relativeWis(scores()) < 1 && Score.coverage(scores(), 0.95) >= 0.8;
    }

    /** Returns a row for each horizon of a backtest, under a header. */
    public List<List<String>> scoreTable() {
        List<List<String>> rows =
                new ArrayList<>(List.of(List.of("Periods ahead", "Values", "Relative score", "In 50%", "In 95%")));
        scoresByHorizon()
                .forEach((ahead, scores) -> rows.add(List.of(
                        ahead.toString(),
                        Wording.figure(scores.size()),
                        Wording.figure(Score.relativeWis(scores)),
                        Wording.percent(Score.coverage(scores, 0.5)),
                        Wording.percent(Score.coverage(scores, 0.95)))));
        return rows;
    }

    /** Returns a row for each place, series and period, under a header, with each variant's median and 95% interval. Only a short series has all its periods. */
    public List<List<String>> table() {
        List<List<String>> rows = new ArrayList<>();
        rows.add(Stream.concat(
                        Stream.of("Series", "Ending"), forecasts.get(0).series().get(0).byVariant().keySet().stream())
                .toList());
        for (Forecast forecast : forecasts) {
            for (SeriesForecast series : forecast.series()) {
                int periods = series.baseline().size();
                IntStream.range(0, periods)
                        .filter(period -> (periods - 1 - period) % (periods > 13 ? 7 : 1) == 0)
                        .forEach(period -> rows.add(Stream.concat(
                                        Stream.of(
                                                Stream.of(
                                                                forecast.name(),
                                                                series.name(),
                                                                series.part().title())
                                                        .filter(part -> !part.isEmpty())
                                                        .collect(Collectors.joining(", ")),
                                                forecast.calendar()
                                                        .spell(series.baseline()
                                                                .get(period)
                                                                .day())),
                                        series.byVariant().values().stream()
                                                .map(all -> all.get(period))
                                                .map(prediction -> Wording.figure(prediction.at(0.5)) + " ("
                                                        + Wording.figure(prediction.at(0.025)) + " to "
                                                        + Wording.figure(prediction.at(0.975)) + ")"))
                                .toList()));
            }
        }
        return rows;
    }
}
