package cordon.analysis.forecast;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Limits;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Problems;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.observation.Observation;
import cordon.engine.scenario.Address;
import cordon.engine.scenario.Calendar;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.read.Place;
import cordon.engine.scenario.read.ScenarioFile;
import cordon.engine.scenario.read.ValueChange;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** Reads a scenario for a place, as its data were known on a day. Days count from the file's own {@code start}. */
public record KnownData(ScenarioFile file) {
    private static final int MOST_DAYS_TRIED = 60;

    /** Returns the scenario of a place with all that the file itself knows, until the end of its forecast. */
    public ScenarioFile latest(Place place) {
        return read(place, Stream.empty());
    }

    /** Returns the scenario of a place as of a day. The file's own {@code as_of} holds too. */
    public ScenarioFile on(Place place, int day) {
        Calendar calendar = file.baseline().calendar();
        return asOf(place, calendar.spell(Math.min(day, calendar.asOf())));
    }

    /** Returns the SHA-256 of the files that the file and its places read, by name. A place that cannot be read adds none. */
    public Map<String, String> hashes(List<Place> places) {
        Map<String, String> hashes = new LinkedHashMap<>(file.hashes());
        places.stream()
                .filter(place -> place.changes().stream()
                        .anyMatch(change -> !change.address().segments().contains("where")
                                && !(change.value() instanceof Scalar cell && cell.isNumber())))
                .flatMap(place -> Stream.ofNullable(new Problems().attempt(() -> latest(place))))
                .forEach(read -> hashes.putAll(read.hashes()));
        return hashes;
    }

    /** Notes each change from the command line that the cells of the places replace. */
    Stream<Problem> replacedFlags(List<Place> places) {
        List<Address> ofCells = places.get(0).changes().stream()
                .map(change -> change.in(file.yaml()).address())
                .toList();
        return file.flags().stream()
                .map(flag -> flag.in(file.yaml()).address())
                .filter(flag -> ofCells.stream().anyMatch(flag::isWithin))
                .map(flag -> Problem.note(
                        flag.location(),
                        "each row of forecast.each has its own " + flag.text()
                                + ", so this value is not used. To forecast only some rows, set forecast.each.where"));
    }

    /** Returns a place's day in the days of the file. */
    int inFile(int day, Calendar ofPlace) {
        return ofPlace.date(day)
                .map(date -> file.baseline()
                        .calendar()
                        .day(date, file.baseline().source().at("start")))
                .orElse(day);
    }

    /** Returns the day on which the last value of any of some places became known. */
    int lastPublication(List<Place> places) {
        Problems problems = new Problems();
        OptionalInt last = places.stream()
                .flatMap(place -> Stream.ofNullable(problems.attempt(() -> latest(place))))
                .filter(read -> !read.publications().isEmpty())
                .mapToInt(read ->
                        inFile(read.publications().last(), read.baseline().calendar()))
                .max();
        if (last.isEmpty()) {
            problems.throwIfErrors();
        }
        return last.orElseThrow(() -> nothingObserved(file));
    }

    /** Returns the refusal of a reading in which no series has a value. */
    InputException nothingKnown(Place place, ScenarioFile known) {
        Calendar calendar = known.baseline().calendar();
        Problems later = new Problems();
        return Stream.ofNullable(later.attempt(() -> asOf(place, Integer.toString(Limits.DAYS))))
                .flatMap(all -> all.publications().tailSet(calendar.asOf(), false).stream())
                .limit(MOST_DAYS_TRIED)
                .filter(day -> later.attempt(
                        () -> !series(asOf(place, calendar.spell(day)).baseline())
                                .isEmpty(),
                        false))
                .findFirst()
                .map(day -> new InputException(
                        known.baseline().source().at("observations"),
                        "no observed value was known as of " + calendar.spell(calendar.asOf()),
                        "The first that would do is --as-of " + calendar.spell(day) + "."))
                .orElseGet(() -> nothingObserved(known));
    }

    /** Returns the observations that can be forecast: all but the surveys. */
    static List<Observation> series(Scenario scenario) {
        return scenario.observations().stream()
                .filter(observed -> observed.data().survey().isEmpty())
                .toList();
    }

    private static InputException nothingObserved(ScenarioFile known) {
        return new InputException(
                known.baseline().source().at("observations"),
                "there is no observed series to forecast",
                "A forecast goes on from observations that have values after day 0.");
    }

    private ScenarioFile asOf(Place place, String day) {
        Location at = Location.of("--as-of " + day);
        return read(place, Stream.of(new ValueChange(Address.parse("as_of", at), new Scalar(day, false, at))));
    }

    private ScenarioFile read(Place place, Stream<ValueChange> cut) {
        for (ValueChange change : place.changes()) {
            if (change.value() instanceof Scalar cell && cell.text().isEmpty()) {
                throw new InputException(
                        cell.location(),
                        "this row has no value for " + change.address().text(),
                        "Fill the cell, or leave the row out with \"where\".");
            }
        }
        return file.withWritten(Stream.of(place.changes().stream(), cut, Stream.of(ForecastSettings.UNTIL_HORIZON))
                .flatMap(changes -> changes)
                .toList());
    }
}
