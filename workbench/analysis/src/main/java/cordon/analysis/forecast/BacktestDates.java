package cordon.analysis.forecast;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Limits;
import cordon.engine.common.problem.Location;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.observation.Observation;
import cordon.engine.observation.ObservedValues;
import cordon.engine.scenario.Calendar;
import cordon.engine.scenario.read.Place;
import cordon.engine.scenario.read.ScenarioFile;
import java.util.List;
import java.util.stream.IntStream;

/** The dates of a backtest as they were given: the first, the last, and the days between two. The first two may be days. */
public record BacktestDates(String from, String until, int every) {
    /** Returns dates for a file's data: up to 26, a period or a week apart. The last has a value to score, and the first has three to go on from. */
    public static BacktestDates suiting(ScenarioFile file) {
        KnownData data = new KnownData(file);
        List<Place> places = ForecastSettings.read(file).places();
        int last = Math.min(file.baseline().calendar().asOf(), data.lastPublication(places.subList(0, 1)));
        ScenarioFile read = data.latest(places.get(0));
        List<Observation> series = KnownData.series(read.baseline());
        Calendar calendar = file.baseline().calendar();
        if (!series.isEmpty() && series.get(0).data().size() > 3) {
            ObservedValues values = series.get(0).data();
            int every = Math.min(
                    Math.max(values.span(0), values.size() < 28 ? 1 : 7),
                    values.day(values.size() - 1) - values.day(2));
            int first = data.inFile(
                    Math.max(values.day(2), read.publications().first()),
                    read.baseline().calendar());
            int end = data.inFile(values.day(values.size() - 1), read.baseline().calendar());
            int until = last - every * Math.max(1, (last - end) / every + 1);
            if (until >= first) {
                return new BacktestDates(
                        calendar.spell(until - every * Math.min(25, (until - first) / every)),
                        calendar.spell(until),
                        every);
            }
        }
        throw new InputException(
                file.baseline().source().at("observations"),
                "there are too few values for a backtest",
                "It needs three to go on from, and a later one to score.");
    }

    /** Returns them as the flags of {@code cordon backtest}. */
    public List<String> flags() {
        return List.of("--from=" + from, "--until=" + until, "--every=" + every);
    }

    List<Integer> days(Calendar calendar) {
        Location last = Location.of("--until " + until);
        int firstDay = calendar.day(new Scalar(from, false, Location.of("--from " + from)), "the first forecast");
        int lastDay = calendar.day(new Scalar(until, false, last), "the last forecast");
        Scalar.of(every, Location.of("--every " + every)).whole("the days between two forecasts", 1, Limits.DAYS);
        if (lastDay < firstDay) {
            throw new InputException(last, "the last forecast is before the first", "Check --from and --until.");
        }
        return IntStream.iterate(firstDay, day -> day <= lastDay, day -> day + every)
                .boxed()
                .toList();
    }
}
