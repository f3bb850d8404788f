package cordon.engine.scenario.read;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Limits;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.table.ColumnName;
import cordon.engine.io.table.DataTable;
import cordon.engine.io.table.RawTable;
import cordon.engine.io.table.TotalRowCheck;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Node;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.io.yaml.YamlEditor;
import cordon.engine.model.Groups;
import cordon.engine.model.Regions;
import cordon.engine.scenario.Apportionment;
import cordon.engine.scenario.InitialState;
import cordon.engine.scenario.format.RegionsFormat;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads {@code regions.people}: the regions, their residents, and their groups if each has its own. */
final class RegionalPeople {
    final Regions regions;

    /** Has no names where the regions take the groups of {@code population}. */
    final Groups groups;

    private final List<Region> all;

    private static final class Region {
        final String name;
        final double[] people;
        final Supplier<Location> location;

        Region(String name, double[] people, Supplier<Location> location) {
            this.name = name;
            this.people = people;
            this.location = location;
        }
    }

    private RegionalPeople(List<Region> all, List<String> groups, Location at) {
        if (all.isEmpty() || all.size() > Limits.REGIONS) {
            throw new InputException(
                    at,
                    "a scenario has from 1 to " + Wording.count(Limits.REGIONS, "region") + ", not "
                            + Wording.figure(all.size()),
                    all.isEmpty()
                            ? "Name some, such as {north: 60_000, south: 40_000}."
                            : "Join some of them, or pick a part with \"where\".");
        }
        if (groups.size() > Limits.GROUPS) {
            throw new InputException(at, "a population has from 1 to " + Limits.GROUPS + " groups", "");
        }
        this.all = all;
        this.regions = new Regions(all.stream().map(region -> region.name).toList());
        this.groups = new Groups(groups);
    }

    static RegionalPeople read(Node written, ReadContext reading) {
        Mapping keys = written.mapping("regions.people");
        if (!TableReference.isOne(keys)) {
            return typed(keys, reading.problems);
        }
        keys.allowOnly(RegionsFormat.PEOPLE.names(), "regions.people with \"file\"");
        if (keys.has("column") && keys.has("columns")) {
            throw new InputException(
                    keys.at("columns"),
                    "regions.people has \"column\" or \"columns\", not both",
                    "Write column: NAME for everyone, or columns: {GROUP: NAME} by group.");
        }
        Mapping byGroup = keys.section("columns");
        List<ColumnName> named = Stream.concat(
                        RegionTable.named(keys, "name", "column").stream(),
                        byGroup.entries().stream().flatMap(group -> ColumnName.at(byGroup, group.name()).stream()))
                .toList();
        RawTable cells = RegionTable.cells(keys, named, reading);
        return reading.remembered(
                List.of(cells.source(), keys),
                RegionalPeople.class,
                remarks -> filed(new RegionTable(cells, keys, named, remarks), keys, remarks));
    }

    /** Returns the residents of a region. */
    double size(int region) {
        return Arrays.stream(all.get(region).people).sum();
    }

    /** Returns the size of each of the regions' own groups, in all of them together. */
    double[] byGroup() {
        return IntStream.range(0, groups.count())
                .mapToDouble(group ->
                        all.stream().mapToDouble(region -> region.people[group]).sum())
                .toArray();
    }

    /** Returns the size of each stratum. {@code shares} divide a region that has no groups of its own. */
    double[] sizes(double[] shares, boolean whole) {
        return all.stream()
                .flatMapToDouble(region -> {
                    for (double people : region.people) {
                        if (whole && people != Math.rint(people)) {
                            InitialState.checked(people, true, "the size of " + region.name, region.location.get());
                        }
                    }
                    double size = region.people[0];
                    if (!groups.names().isEmpty() || shares.length < 2) {
                        return Arrays.stream(region.people);
                    }
                    return Arrays.stream(
                            whole
                                    ? Apportionment.whole(
                                            size,
                                            shares,
                                            Arrays.stream(shares)
                                                    .map(share -> size)
                                                    .toArray())
                                    : Apportionment.exact(size, shares));
                })
                .toArray();
    }

    private static RegionalPeople typed(Mapping written, Problems problems) {
        List<String> names = written.entries().stream()
                .flatMap(region -> region.value() instanceof Mapping own ? own.entries().stream() : Stream.empty())
                .map(group -> group.key().name("a group"))
                .distinct()
                .toList();
        Groups groups = new Groups(names);
        List<Region> all = Problems.each(written.entries(), entry -> {
            String what = "the size of " + entry.name();
            if (!names.isEmpty()) {
                entry.value().mapping(what);
            }
            double[] people = GroupValuesReader.read(
                    entry.value(),
                    what,
                    groups,
                    size -> {
                        PopulationReader.warnOfThousands(size, problems);
                        return InitialState.checked(size.number(what), false, what, size.location());
                    },
                    OptionalDouble.empty());
            return new Region(entry.key().name("a region"), people, entry.value()::location);
        });
        return new RegionalPeople(all, names, written.location());
    }

    private static RegionalPeople filed(RegionTable people, Mapping keys, Problems problems) {
        DataTable table = people.table;
        int name = ColumnName.at(keys, "name").stream()
                .findFirst()
                .map(table::column)
                .orElse(0);
        Mapping byGroup = keys.section("columns");
        List<String> groups =
                Problems.each(byGroup.entries(), group -> group.key().name("a group"));
        people.columns(groups.stream()
                .flatMap(group -> ColumnName.at(byGroup, group).stream())
                .toList());
        List<List<Integer>> columns = groups.isEmpty()
                ? List.of(
                        !keys.has("column") && table.header().width() == 2
                                ? List.of(1 - name)
                                : people.columns(someColumns(keys, "column")))
                : groups.stream()
                        .map(group -> people.columns(someColumns(byGroup, group)))
                        .toList();
        double times = keys.scalarAt("times")
                .map(factor -> factor.number("times", InitialState.PEOPLE))
                .orElse(1.0);
        Map<String, Region> all = new LinkedHashMap<>();
        List<TotalRowCheck.Part> parts = new ArrayList<>();
        people.each(row -> {
            Supplier<Location> at = () -> table.cells().at(row, name);
            if (TotalRowCheck.isLabel(row.cell(name))) {
                problems.add(Problem.note(
                        at.get(), Wording.quote(row.cell(name)) + " is taken for a total, and is no region"));
                return;
            }
            double[] sizes = columns.stream()
                    .mapToDouble(own -> new BigDecimal(Double.toString(people.people(row, own, "residents")))
                            .multiply(BigDecimal.valueOf(times))
                            .doubleValue())
                    .toArray();
            parts.add(new TotalRowCheck.Part(row, Arrays.stream(sizes).sum()));
            Region earlier = all.putIfAbsent(
                    row.cell(name),
                    new Region(new Scalar(row.cell(name), false, at.get()).name("a region"), sizes, at));
            if (earlier != null && !people.adds) {
                throw new InputException(
                        at.get(),
                        "the region " + Wording.quote(earlier.name) + " already has a row, on line "
                                + earlier.location.get().line(),
                        "Pick rows with \"where\", or add them up with sum: true.");
            }
            if (earlier != null) {
                Arrays.setAll(earlier.people, group -> earlier.people[group] + sizes[group]);
            }
        });
        warnOfATotal(parts, table, name, problems);
        return new RegionalPeople(List.copyOf(all.values()), groups, keys.at("file"));
    }

    private static List<ColumnName> someColumns(Mapping keys, String key) {
        if (keys.itemsAt(key).isEmpty()) {
            throw new InputException(
                    keys.at(key),
                    "regions.people needs the column of the residents",
                    "Write column: NAME for everyone, or columns: {GROUP: NAME} by group.");
        }
        return ColumnName.at(keys, key);
    }

    /** A table of provinces often has the country too, under its own name. */
    private static void warnOfATotal(List<TotalRowCheck.Part> parts, DataTable table, int name, Problems problems) {
        double sum = parts.stream().mapToDouble(TotalRowCheck.Part::value).sum();
        parts.stream()
                .filter(part -> parts.size() > 3 && sum > 0 && Math.abs(2 * part.value() - sum) <= 1e-4 * sum)
                .findFirst()
                .ifPresent(total -> problems.warn(
                        table.cells().at(total.row(), name),
                        "this row has as many people as all the others together, so it looks like their total",
                        "If it is, write where: "
                                + YamlEditor.spell(Map.of(
                                        table.header().cell(name),
                                        Map.of("not", total.row().cell(name))))
                                + "."));
    }
}
