package cordon.engine.scenario.read;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.SourceText;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.table.ColumnName;
import cordon.engine.io.table.NumberParser;
import cordon.engine.io.table.RawTable;
import cordon.engine.io.table.RowTimes;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Node;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.model.Groups;
import cordon.engine.model.Regions;
import cordon.engine.model.Series;
import cordon.engine.model.Strata;
import cordon.engine.observation.Noise;
import cordon.engine.observation.Observation;
import cordon.engine.observation.ObservationModel;
import cordon.engine.observation.ObservedValues;
import cordon.engine.observation.Period;
import cordon.engine.observation.Reporting;
import cordon.engine.scenario.Calendar;
import cordon.engine.scenario.format.ObservationFormat;
import cordon.sdk.Description;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.DoublePredicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads {@code observations}: what is observed, in which groups, and where the values are. */
final class ObservationsReader {

    private final ReadContext reading;
    private final Description model;
    private final Strata strata;
    private final Groups groups;
    private final Calendar calendar;
    private final Map<String, Scalar> urls = new HashMap<>();

    private final ParametersReader.Inputs inputs;
    private final List<SourceText> scripts;

    ObservationsReader(
            ReadContext reading,
            Description model,
            Strata strata,
            Calendar calendar,
            ParametersReader.Inputs inputs,
            List<SourceText> scripts) {
        this.inputs = inputs;
        this.scripts = scripts;
        this.reading = reading;
        this.model = model;
        this.strata = strata;
        this.groups = strata.groups();
        this.calendar = calendar;
    }

    /** Returns how each observation's series becomes counts, by its place. What does not suit a variant is left out of it, and is no fault. */
    Map<Integer, Reporting> reportings(Mapping root, boolean ofBaseline) {
        return new ReportingReader(model, groups, calendar, inputs, ofBaseline ? reading.problems : new Problems())
                .read(root, this::series);
    }

    List<Observation> read(Mapping root, Map<Integer, Reporting> reportings) {
        Map<Integer, Mapping> entries = new TreeMap<>();
        List<Node> items = root.itemsAt("observations");
        for (int place = 0; place < items.size(); place++) {
            int number = place;
            reading.problems.check(() -> {
                Mapping entry = items.get(number).mapping("an observation");
                // One url serves every observation that names the same file.
                entry.scalarAt("file")
                        .ifPresent(file -> entry.scalarAt("url").ifPresent(url -> urls.putIfAbsent(file.text(), url)));
                entries.put(number, entry);
            });
        }
        return entries.entrySet().stream()
                .flatMap(entry -> reading
                        .problems
                        .attempt(
                                () -> {
                                    Supplier<List<Observation>> reader = () ->
                                            observed(entry.getKey(), entry.getValue(), reportings.get(entry.getKey()));
                                    return entry.getValue().has("by_region")
                                            ? reading.onceForAllRegions(reader)
                                            : reader.get();
                                },
                                List.<Observation>of())
                        .stream())
                .toList();
    }

    /** Whether the run has a series beyond the model's own is known only once its scripts have been compiled. */
    private Series series(Scalar name) {
        List<Series> known = new ArrayList<>(Series.of(model));
        known.add(Series.RT);
        if (!scripts.isEmpty()) {
            known.addAll(List.of(Series.NEW_DOSES, Series.CUM_DOSES));
        }
        if (scripts.stream().anyMatch(script -> script.text().contains("record"))) {
            known.add(Series.recorded(name.text()));
        }
        return Series.named(name.text(), known, name.location());
    }

    /** Returns which values count in the likelihood. */
    private static DoublePredicate usable(Mapping entry, boolean negativeToo) {
        boolean used = entry.scalarAt("use").map(use -> use.flag("use")).orElse(true);
        return value -> used && (value >= 0 || negativeToo);
    }

    /** Returns whether a negative value is a measurement like any other. */
    private static boolean canBeNegative(Series series, Noise noise) {
        return (series.kind() == Series.Kind.RECORDED || series.kind() == Series.Kind.DERIVED)
                && noise.kind() == Noise.Kind.NORMAL;
    }

    private List<Observation> survey(int place, Mapping entry) {
        entry.allowOnly(ObservationFormat.SURVEYED.names(), "an observation with \"survey\"");
        Series series = series(
                entry.required("series", "an observation", "cum_infections").scalar("series"));
        Mapping survey = entry.section("survey");
        survey.allowOnly(ObservationFormat.SURVEY.names(), "a survey");
        if (survey.has("date") && survey.has("day")) {
            throw new InputException(survey.at("day"), "a survey has a date or a day, not both", "Keep one of them.");
        }
        Scalar time = survey.required(survey.has("day") ? "day" : "date", "a survey", "2020-05-04")
                .scalar("date");
        int day = calendar.day(time, "a survey's date");
        double[] shares = Stream.of(ObservationFormat.LOW, ObservationFormat.SHARE, ObservationFormat.HIGH)
                .mapToDouble(key -> survey.required(key.name(), "a survey", "0.05")
                        .scalar(key.name())
                        .number(key.name(), key.range()))
                .toArray();
        if (shares[0] > shares[1] || shares[1] > shares[2] || shares[0] == shares[2]) {
            throw new InputException(
                    survey.location(),
                    "a survey's share must lie between its low and its high",
                    "Give its 95% interval.");
        }
        int part = covered(series, part(entry), entry);
        if (day >= 0) {
            reading.publications.add(day);
        }
        if (day > calendar.asOf()) {
            return List.of();
        }
        if (day < 0 || day > calendar.lastDay()) {
            reading.problems.warn(time.location(), "this survey is outside the run, and is left out", "");
            return List.of();
        }
        return List.of(new Observation(
                place,
                series,
                new ObservedValues(
                        new TreeMap<>(Map.of(day, shares[1])),
                        Period.DAY,
                        any -> 1,
                        usable(entry, true),
                        new ObservedValues.Survey(shares[0], shares[2])),
                new ObservationModel(series, part, true),
                new Noise(Noise.Kind.NORMAL, (shares[2] - shares[0]) / 3.92, null, entry.at("series"))));
    }

    private int covered(Series series, int part, Mapping entry) {
        if (!series.covers(part)) {
            String kind = strata.region(part) == Regions.ALL ? "group" : "region";
            throw new InputException(
                    entry.at("series"),
                    series.name() + " has no value for a single " + kind,
                    "Record a series for each " + kind + ", and observe each on its own.");
        }
        return part;
    }

    private List<Observation> observed(int place, Mapping entry, @Nullable Reporting reporting) {
        if (entry.has("survey")) {
            return survey(place, entry);
        }
        entry.allowOnly(
                (entry.has("values") ? ObservationFormat.TYPED : ObservationFormat.FILED).names(),
                entry.has("values") ? "an observation with \"values\"" : "an observation");
        Scalar name =
                entry.required("series", "an observation", "new_infections").scalar("series");
        Series series = series(name);
        Noise noise = NoiseReader.read(entry, inputs);
        if (entry.has("file") == entry.has("values")) {
            throw new InputException(
                    name.location(),
                    "an observation needs one of \"file\", \"values\" and \"survey\"",
                    "Name a CSV file, or type the values in: values: {1: 3, 2: 8}.");
        }
        Optional<RawTable> cells = entry.has("values") ? Optional.empty() : cells(entry);
        DatedValues table = entry.has("values")
                ? typed(entry, series)
                : cells.map(found -> filed(entry, series, found))
                        .orElseGet(() -> new DatedValues(
                                Map.of(), new TreeSet<>(), RowTimes.Implied.NOTHING, "", new TreeSet<>()));
        Series compared = reporting == null ? series : reporting.counted();
        Counted counted = reading.rememberedReading(
                List.of(cells.map(RawTable::source), place, entry, calendar, strata, series, compared, noise),
                Counted.class,
                () -> counted(place, entry, table, series, compared, noise));
        reading.publications.addAll(counted.publications);
        return counted.observations;
    }

    /** An entry's observations, and the days on which their values became known. */
    private record Counted(List<Observation> observations, Set<Integer> publications) {}

    private Counted counted(int place, Mapping entry, DatedValues table, Series series, Series compared, Noise noise) {
        Set<Integer> publications = new HashSet<>();
        ObservationPeriods counting = periods(entry, series, table.implied());
        counting.completeUntil().ifPresent(publications::add);
        List<Observation> observed = new ArrayList<>();
        table.byPart().forEach((part, read) -> {
            String what = series.name() + (part == Groups.ALL ? "" : " in " + strata.title(part));
            ObservationPeriods.Counts counts = counting.of(table, read, what);
            review(
                    counts,
                    series,
                    noise,
                    what,
                    entry.scalarAt("series").orElseThrow().location());
            publications.addAll(table.published().isEmpty() ? counts.byDay().keySet() : table.published());
            if (!counts.byDay().isEmpty()) {
                observed.add(new Observation(
                        place,
                        series,
                        new ObservedValues(
                                counts.byDay(),
                                counting.period,
                                day -> requireNonNull(counts.spans().get(day)),
                                usable(entry, canBeNegative(series, noise)),
                                null),
                        new ObservationModel(compared, covered(series, part, entry), false),
                        noise));
            }
        });
        return new Counted(List.copyOf(observed), publications);
    }

    private ObservationPeriods periods(Mapping entry, Series series, RowTimes.Implied implied) {
        return new ObservationPeriods(entry, series, calendar, implied, reading.problems);
    }

    private DatedValues typed(Mapping entry, Series series) {
        ObservationPeriods counting = periods(entry, series, RowTimes.Implied.NOTHING);
        NavigableMap<Integer, Double> byDay = new TreeMap<>();
        NavigableSet<Integer> seen = new TreeSet<>();
        Problems.each(entry.section("values").entries(), value -> {
            int day = calendar.day(value.key(), "the time of a value");
            if (!seen.add(day)) {
                throw new InputException(
                        value.key().location(), calendar.describe(day) + " has two values", "Keep one of them.");
            }
            Scalar count = value.value().scalar("the value for " + value.name());
            byDay.put(day, NumberParser.isMissing(count.text()) ? Double.NaN : count.number("an observed value"));
            return day;
        });
        seen.removeIf(day -> counting.knownOn(day) > calendar.asOf());
        byDay.keySet().removeIf(day -> !counting.needs(day) || !seen.contains(day));
        return new DatedValues(Map.of(part(entry), byDay), seen, RowTimes.Implied.NOTHING, "", new TreeSet<>());
    }

    /** Returns nothing for a file that is yet to be fetched. */
    private Optional<RawTable> cells(Mapping entry) {
        Map<Integer, List<ColumnName>> columns = ObservationColumns.of(entry, groups, "an observation");
        Scalar name = entry.scalarAt("file").orElseThrow();
        Scalar url = urls.get(name.text());
        if (url != null && reading.lacks(name, url, "its observations are left out")) {
            return Optional.empty();
        }
        return Optional.of(reading.cells(
                TableReference.in(entry, "an observation"), sheet -> ObservationTable.fits(sheet, entry, columns)));
    }

    private DatedValues filed(Mapping entry, Series series, RawTable cells) {
        return reading.remembered(List.of(cells.source(), entry, calendar, strata), DatedValues.class, problems -> {
            ObservationTable table = new ObservationTable(
                    cells, entry, ObservationColumns.of(entry, groups, "an observation"), problems);
            return table.read(calendar, strata, periods(entry, series, table.implied()));
        });
    }

    private int part(Mapping entry) {
        return strata.part(
                ObservationColumns.region(entry, strata.regions()),
                entry.scalarAt("group")
                        .map(name -> ObservationColumns.group(name, groups))
                        .orElse(Groups.ALL));
    }

    private void review(ObservationPeriods.Counts counts, Series series, Noise noise, String what, Location at) {
        NavigableMap<Integer, Double> byDay = counts.byDay();
        if (byDay.isEmpty() && calendar.asOf() != Calendar.ALWAYS) {
            reading.problems.add(Problem.note(
                    at, what + " has no value within the run that was known on " + calendar.describe(calendar.asOf())));
        } else if (byDay.isEmpty()) {
            reading.problems.warn(
                    at,
                    what + " has no observed value within the run",
                    "Check that the cells are filled, and the dates, \"from\" and \"until\".");
        }
        List<Integer> negative = byDay.entrySet().stream()
                .filter(point -> point.getValue() < 0 && !canBeNegative(series, noise))
                .map(Map.Entry::getKey)
                .toList();
        if (!negative.isEmpty()) {
            reading.problems.warn(
                    at,
                    what + " has " + Wording.count(negative.size(), "negative count") + ", the first on "
                            + calendar.describe(negative.get(0)),
                    "Those are kept in the results, and not used in the likelihood.");
        }
        byDay.values().stream()
                .filter(value -> value != Math.rint(value) && noise.kind() != Noise.Kind.NORMAL)
                .findFirst()
                .ifPresent(value -> reading.problems.warn(
                        at,
                        what + " has values that are not whole, such as " + Wording.number(value),
                        "This noise is meant for counts; for other values, use noise: normal."));
        if ((series.kind() == Series.Kind.NEW || series.kind() == Series.Kind.CUMULATIVE)
                && calendar.runUp() == 0
                && byDay.getOrDefault(0, 0.0) > 0) {
            reading.problems.warn(
                    at,
                    series.name() + " is observed on day 0, when nothing has been simulated and the model expects 0",
                    "That weighs heavily in the likelihood. Add a run_up, or from: 1.");
        }
    }
}
