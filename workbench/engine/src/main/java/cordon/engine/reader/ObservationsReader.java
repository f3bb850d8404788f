package cordon.engine.reader;

import cordon.engine.data.Download;
import cordon.engine.data.InputFiles;
import cordon.engine.data.NumberStyle;
import cordon.engine.problem.InputException;
import cordon.engine.problem.Location;
import cordon.engine.problem.Problems;
import cordon.engine.problem.Words;
import cordon.engine.scenario.Calendar;
import cordon.engine.scenario.Groups;
import cordon.engine.scenario.Observed;
import cordon.engine.scenario.Series;
import cordon.engine.yaml.Mapping;
import cordon.engine.yaml.Node;
import cordon.engine.yaml.Scalar;
import cordon.sdk.Description;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/** Reads {@code observations}: what is observed, in which groups, and where the values are. */
final class ObservationsReader {
    private static final List<String> COMMON_KEYS = List.of("series", "file", "values", "from", "until", "noise");
    private static final List<String> FILE_KEYS = List.of("url", "column", "columns", "date", "date_format", "decimal");

    private final Reading reading;
    private final Description model;
    private final Groups groups;
    private final Calendar calendar;
    private final Map<String, Scalar> urls = new HashMap<>();

    ObservationsReader(Reading reading, Description model, Groups groups, Calendar calendar) {
        this.reading = reading;
        this.model = model;
        this.groups = groups;
        this.calendar = calendar;
    }

    List<Observed> read(Mapping root) {
        List<Mapping> entries = new ArrayList<>();
        for (Node item : root.itemsAt("observations")) {
            reading.problems.check(() -> {
                Mapping entry = item.mapping("an observation");
                // One url serves every observation that names the same file.
                entry.scalarAt("file")
                        .ifPresent(file -> entry.scalarAt("url").ifPresent(url -> urls.putIfAbsent(file.text(), url)));
                entries.add(entry);
            });
        }
        return entries.stream()
                .flatMap(entry -> reading.problems.attempt(() -> observed(entry), List.<Observed>of()).stream())
                .toList();
    }

    private List<Observed> observed(Mapping entry) {
        entry.allowOnly(
                Stream.concat(COMMON_KEYS.stream(), entry.has("values") ? Stream.of("group") : FILE_KEYS.stream())
                        .toList(),
                entry.has("values") ? "an observation with \"values\"" : "an observation");
        Scalar name =
                entry.required("series", "an observation", "new_infections").scalar("series");
        Series series = Series.named(name.text(), Series.of(model), name.location());
        entry.scalarAt("noise").ifPresent(noise -> noise.choice("noise", List.of("poisson")));
        if (entry.has("file") == entry.has("values")) {
            throw new InputException(
                    name.location(),
                    "an observation needs either \"file\" or \"values\"",
                    "Name a CSV file, or type the values in: values: {1: 3, 2: 8}.");
        }
        int from = Math.max(
                0, entry.scalarAt("from").map(day -> calendar.day(day, "from")).orElse(0));
        int until = Math.min(
                calendar.lastDay() + 1,
                entry.scalarAt("until").map(day -> calendar.day(day, "until")).orElse(Integer.MAX_VALUE));
        IntPredicate wanted = day -> day >= from && day < until;
        Map<Integer, NavigableMap<Integer, Double>> byGroup =
                entry.has("values") ? typed(entry, wanted) : filed(entry, wanted);
        List<Observed> observed = new ArrayList<>();
        byGroup.forEach((group, byDay) -> {
            review(
                    byDay,
                    series,
                    series.name() + (group == Groups.ALL ? "" : " in " + groups.name(group)),
                    name.location());
            if (!byDay.isEmpty()) {
                observed.add(new Observed(series, group, byDay));
            }
        });
        return observed;
    }

    private Map<Integer, NavigableMap<Integer, Double>> typed(Mapping entry, IntPredicate wanted) {
        NavigableMap<Integer, Double> byDay = new TreeMap<>();
        Set<Integer> seen = new HashSet<>();
        Problems.each(entry.section("values").entries(), value -> {
            int day = calendar.day(value.key(), "the time of a value");
            if (!seen.add(day)) {
                throw new InputException(
                        value.key().location(), calendar.describe(day) + " has two values", "Keep one of them.");
            }
            Scalar count = value.value().scalar("the value for " + value.name());
            if (!NumberStyle.isMissing(count.text())) {
                byDay.put(day, count.number("an observed value"));
            }
            return day;
        });
        byDay.keySet().removeIf(day -> !wanted.test(day));
        return Map.of(entry.scalarAt("group").map(this::group).orElse(Groups.ALL), byDay);
    }

    private Map<Integer, NavigableMap<Integer, Double>> filed(Mapping entry, IntPredicate wanted) {
        Map<Integer, List<Scalar>> columns = columns(entry);
        Scalar name = entry.scalarAt("file").orElseThrow();
        Optional<Download> download = Optional.ofNullable(urls.get(name.text()))
                .map(url -> new Download(
                        Download.address(url.text(), url.location()),
                        reading.files.beside(name.text(), name.location()),
                        url.location()));
        if (download.isPresent()
                && reading.files.findData(name.text(), name.location()).isEmpty()) {
            Download missing = download.get();
            reading.downloads.putIfAbsent(missing.target(), missing);
            reading.problems.warn(
                    missing.location(),
                    InputFiles.shown(missing.target())
                            + (reading.files.hasDataFolders() ? " is not here or in a --data folder" : " is not here")
                            + ", so its observations are left out",
                    "Add --download to fetch it from " + missing.url()
                            + ", or --data DIR to name a folder that has it.");
            return Map.of();
        }
        return new ObservedTable(reading.cells(name), entry, columns, reading.problems).read(calendar, wanted);
    }

    private Map<Integer, List<Scalar>> columns(Mapping entry) {
        if (entry.has("column") == entry.has("columns")) {
            throw new InputException(
                    entry.at("file"),
                    "an observation from a file needs either \"column\" or \"columns\"",
                    "Write column: NAME for everyone, or columns: {GROUP: NAME} by group.");
        }
        Node written = entry.get(entry.has("column") ? "column" : "columns").orElseThrow();
        if (!(written instanceof Mapping byGroup) || byGroup.entries().isEmpty()) {
            return Map.of(Groups.ALL, names(written));
        }
        Map<Integer, List<Scalar>> columns = new TreeMap<>();
        Problems.each(
                byGroup.entries(), group -> columns.computeIfAbsent(group(group.key()), key -> names(group.value())));
        return columns;
    }

    private static List<Scalar> names(Node written) {
        if (written.items().isEmpty()) {
            throw new InputException(
                    written.location(),
                    "no column is named here",
                    "Give a header of the file, or a list of them to be summed.");
        }
        return Problems.each(written.items(), column -> column.scalar("a column"));
    }

    private int group(Scalar name) {
        int group = name.text().equals("all") ? Groups.ALL : groups.index(name.text(), name.location());
        return groups.names().isEmpty() ? Groups.ALL : group;
    }

    private void review(NavigableMap<Integer, Double> byDay, Series series, String what, Location at) {
        if (byDay.isEmpty()) {
            reading.problems.warn(
                    at,
                    what + " has no observed value within the run",
                    "Check that the cells are filled, and the dates, \"from\" and \"until\".");
        }
        List<Integer> negative = byDay.entrySet().stream()
                .filter(point -> point.getValue() < 0)
                .map(Map.Entry::getKey)
                .toList();
        if (!negative.isEmpty()) {
            reading.problems.warn(
                    at,
                    what + " has " + Words.count(negative.size(), "negative count") + ", the first on "
                            + calendar.describe(negative.get(0)),
                    "Those are kept in the results, and not used in the likelihood.");
        }
        byDay.values().stream()
                .filter(value -> value != Math.rint(value))
                .findFirst()
                .ifPresent(value -> reading.problems.warn(
                        at,
                        what + " has values that are not whole, such as " + Words.number(value),
                        "Poisson noise is meant for counts."));
        if (series.kind() != Series.Kind.COUNT && calendar.runUp() == 0 && byDay.getOrDefault(0, 0.0) > 0) {
            reading.problems.warn(
                    at,
                    series.name() + " is observed on day 0, when nothing has been simulated and the model expects 0",
                    "That weighs heavily in the likelihood. Add a run_up, or from: 1.");
        }
    }
}
