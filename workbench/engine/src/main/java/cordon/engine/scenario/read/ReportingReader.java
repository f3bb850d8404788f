package cordon.engine.scenario.read;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Problems;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Node;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.io.yaml.Sequence;
import cordon.engine.model.Groups;
import cordon.engine.model.Series;
import cordon.engine.observation.Amount;
import cordon.engine.observation.Delay;
import cordon.engine.observation.Reporting;
import cordon.engine.scenario.Calendar;
import cordon.engine.scenario.NumberAddress;
import cordon.engine.scenario.format.ObservationFormat;
import cordon.sdk.Description;
import cordon.sdk.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads {@code reporting}, {@code delay} and {@code weekdays}. Every variant has them, though only the baseline has the data. */
final class ReportingReader {
    private static final Range FROM_ZERO = new Range(0, Double.POSITIVE_INFINITY);

    private final Description model;
    private final Groups groups;
    private final Calendar calendar;
    private final ParametersReader.Inputs inputs;
    private final Problems problems;

    ReportingReader(
            Description model, Groups groups, Calendar calendar, ParametersReader.Inputs inputs, Problems problems) {
        this.model = model;
        this.groups = groups;
        this.calendar = calendar;
        this.inputs = inputs;
        this.problems = problems;
    }

    /** Returns those of the observations that have any of these keys, by their places. Those that say the same share one. */
    Map<Integer, Reporting> read(Mapping root, Function<Scalar, Series> series) {
        Map<Integer, Reporting> all = new TreeMap<>();
        Map<List<Object>, Reporting> alike = new LinkedHashMap<>();
        List<Node> entries = root.itemsAt("observations");
        for (int place = 0; place < entries.size(); place++) {
            int number = place;
            if (entries.get(place) instanceof Mapping entry
                    && entry.has("series")
                    && !entry.has("survey")
                    && Stream.of("reporting", "delay", "weekdays").anyMatch(entry::has)) {
                List<Object> says = List.of(
                        Stream.of("series", "reporting", "delay", "weekdays")
                                .map(key -> entry.get(key).map(Node::inline))
                                .toList(),
                        entry.get("weekdays").orElse(null) instanceof Scalar ? number : -1,
                        entry.get("reporting").orElse(null) instanceof Mapping ? number : -1);
                problems.check(() -> all.put(
                        number,
                        alike.computeIfAbsent(
                                says,
                                key -> read(
                                        entry,
                                        NumberAddress.ofWeekdays(root, number),
                                        series.apply(entry.scalarAt("series").orElseThrow()),
                                        List.copyOf(alike.values())))));
            }
        }
        return Collections.unmodifiableMap(all);
    }

    private Reporting read(Mapping entry, String weekdaysAddress, Series events, Collection<Reporting> earlier) {
        long alike =
                earlier.stream().filter(other -> other.events().equals(events)).count();
        String name = "reported_" + events.name() + (alike == 0 ? "" : "_" + (alike + 1));
        for (List<String> taken = Series.of(model).stream().map(Series::name).toList(); taken.contains(name); ) {
            name += "_";
        }
        String label = events.label() + ", as reported";
        Series counted = events.kind() == Series.Kind.RECORDED
                ? new Series(name, Series.Kind.RECORDED, Series.NO_INDEX, label)
                : new Series(name, Series.Kind.REPORTED, earlier.size(), label);
        return new Reporting(
                events,
                counted,
                entry.get("reporting")
                        .map(written -> shares(written, entry, events))
                        .orElse(List.of()),
                entry.get("delay").map(this::delay).orElse(new Delay.Listed(List.of())),
                entry.get("weekdays").map(written -> weekdays(written, events)).orElse(List.of()),
                weekdaysAddress,
                calendar.date(0).map(date -> date.getDayOfWeek().getValue() - 1).orElse(0));
    }

    private List<Amount> shares(Node written, Mapping entry, Series events) {
        if (written instanceof Scalar one) {
            return List.of(share(one));
        }
        if (events.kind() == Series.Kind.RECORDED) {
            throw new InputException(
                    written.location(), events.name() + " has no value for a single group", "Give one share.");
        }
        // The reader of values by group gives each group the place of its share here.
        List<Amount> found = new ArrayList<>(List.of(new Amount(1, null, "reporting", written.location())));
        boolean ofSomeGroups = entry.has("group") || entry.get("columns").orElse(null) instanceof Mapping;
        double[] places = GroupValuesReader.read(
                written,
                "reporting",
                groups,
                value -> {
                    found.add(share(value));
                    return found.size() - 1;
                },
                ofSomeGroups ? OptionalDouble.of(0) : OptionalDouble.empty());
        return Arrays.stream(places).mapToObj(place -> found.get((int) place)).toList();
    }

    private Amount share(Scalar written) {
        Amount share = inputs.amount(written, "reporting", FROM_ZERO);
        if (share.number() > 1) {
            problems.warn(
                    written.location(),
                    "reporting is " + written.text() + ", so more are counted than there are",
                    "It is a share, not a percentage. If so many are meant, make it an input.");
        }
        return share;
    }

    private Delay delay(Node written) {
        if (written instanceof Mapping gamma) {
            gamma.allowOnly(ObservationFormat.DELAY.names(), "a delay");
            return new Delay.GammaDistributed(
                    steady(gamma.required("mean", "a delay", "7"), "the delay's mean"),
                    steady(gamma.required("sd", "a delay", "3"), "the delay's sd"));
        }
        if (!(written instanceof Sequence chances) || chances.nodes().isEmpty()) {
            throw new InputException(
                    written.location(),
                    "a delay has a mean and an sd, or is a list of the chances of 0, 1, 2, ... days",
                    "Write delay: {mean: 7, sd: 3}. For exactly 7 days, write sd: 0.");
        }
        return new Delay.Listed(weights(chances, "delay"));
    }

    private List<Amount> weekdays(Node written, Series events) {
        if (calendar.start() == null || events.kind() != Series.Kind.NEW) {
            throw new InputException(
                    written.location(),
                    calendar.start() == null
                            ? "weekdays need dates, and the scenario has no \"start\""
                            : "weekdays are for a new_ series, and " + events.name() + " is none",
                    calendar.start() == null ? "Add the date of day 0." : "Remove them.");
        }
        if (written instanceof Scalar word && word.text().equals("fit")) {
            return Collections.nCopies(7, new Amount(1, null, "weekdays", word.location()));
        }
        if (!(written instanceof Sequence weights) || weights.nodes().size() != 7) {
            throw new InputException(
                    written.location(),
                    "weekdays are seven weights, or the word fit",
                    "Begin with Monday, as in [1.2, 1.1, 1.1, 1.1, 1.1, 0.8, 0.6].");
        }
        return weights(weights, "weekdays");
    }

    private List<Amount> weights(Sequence written, String key) {
        List<Amount> weights = Problems.each(written.nodes(), weight -> steady(weight, key));
        if (weights.stream().allMatch(weight -> weight.input() == null && weight.number() == 0)) {
            throw new InputException(
                    written.location(), "the numbers of " + key + " are all 0", "At least one must be more.");
        }
        return weights;
    }

    private Amount steady(Node written, String key) {
        return inputs.steadyAmount(written, key, FROM_ZERO);
    }
}
