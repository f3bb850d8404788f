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
import cordon.engine.model.Commuting;
import cordon.engine.model.Regions;
import cordon.engine.scenario.InitialState;
import cordon.engine.scenario.format.RegionsFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads {@code regions.commuting}: typed in, from a row for each pair, or from a square matrix with labels. */
final class Commuters {
    private final Regions regions;
    private final Map<Long, Integer> known = new HashMap<>();
    private int[] homes = new int[16];
    private int[] places = new int[16];
    private int[] lines = new int[16];
    private double[] people = new double[16];
    private int pairs;
    private IntFunction<Location> locations = line -> Location.of("commuting");

    private Commuters(Regions regions) {
        this.regions = regions;
    }

    static Commuters read(Optional<Node> written, Regions regions, ReadContext reading) {
        if (written.isEmpty()
                || !(TableReference.isOne(written.get())
                        || (written.get() instanceof Scalar file && !file.isEmpty()))) {
            Commuters typed = new Commuters(regions);
            written.ifPresent(byHome -> typed.readTyped(byHome.mapping("regions.commuting"), reading.problems));
            return typed;
        }
        Mapping keys = RegionsReader.withFile(written.get());
        keys.allowOnly(RegionsFormat.COMMUTING.names(), "regions.commuting with \"file\"");
        List<ColumnName> named = RegionTable.named(keys, "from", "to", "column");
        RawTable cells = RegionTable.cells(keys, named, reading);
        return reading.remembered(List.of(cells.source(), keys, regions), Commuters.class, remarks -> {
            Commuters filed = new Commuters(regions);
            filed.locations = cells.source()::at;
            if (named.isEmpty()) {
                filed.readMatrix(cells, keys, remarks);
            } else {
                filed.readPairs(new RegionTable(cells, keys, named, remarks), keys, remarks);
            }
            if (filed.pairs == 0) {
                remarks.warn(
                        keys.at("file"),
                        "this table has no pair of regions, so nobody commutes",
                        "Check its rows and any \"where\", or remove \"commuting\".");
            }
            filed.known.clear();
            return filed;
        });
    }

    /** Returns the shares of contacts, or reports each region that more people leave than live in. */
    Commuting shares(RegionalPeople residents, double timeAway, Location named, Problems problems) {
        double[] sizes =
                IntStream.range(0, regions.count()).mapToDouble(residents::size).toArray();
        double[] leaving = new double[sizes.length];
        Map<Integer, Integer> excess = new LinkedHashMap<>();
        for (int pair = 0; pair < pairs; pair++) {
            leaving[homes[pair]] += people[pair];
            if (leaving[homes[pair]] > sizes[homes[pair]] * (1 + 1e-12)) {
                excess.putIfAbsent(homes[pair], pair);
            }
        }
        if (!excess.isEmpty()) {
            throw new InputException(excess.entrySet().stream()
                    .limit(10)
                    .map(home -> Problem.error(
                            locations.apply(lines[home.getValue()]),
                            regions.name(home.getKey()) + " has more commuters than residents: "
                                    + Wording.number(leaving[home.getKey()]) + " leave it, and "
                                    + Wording.number(sizes[home.getKey()]) + " live there",
                            "Check the units of people and of commuting (" + named
                                    + "), and that the home comes first in each pair."))
                    .toList());
        }
        int[] used = IntStream.range(0, pairs).filter(pair -> people[pair] > 0).toArray();
        if (used.length > 0
                && Arrays.stream(leaving).allMatch(sum -> sum <= 1.001)
                && Arrays.stream(sizes).allMatch(size -> size == 0 || size >= 100)
                && Arrays.stream(people).anyMatch(count -> count != Math.rint(count))) {
            problems.warn(
                    named,
                    "no region has more than one commuter, so these numbers look like shares",
                    "Commuting counts people. Multiply each share by the residents of its home.");
        }
        return Commuting.of(
                sizes.length,
                Arrays.stream(used).map(pair -> homes[pair]).toArray(),
                Arrays.stream(used).map(pair -> places[pair]).toArray(),
                Arrays.stream(used)
                        .mapToDouble(pair -> timeAway * people[pair] / sizes[homes[pair]])
                        .toArray());
    }

    private void readTyped(Mapping byHome, Problems problems) {
        List<Location> written = new ArrayList<>();
        locations = written::get;
        Problems.each(byHome.entries(), from -> {
            int home = regions.index(from.name(), from.key().location());
            return Problems.each(
                    from.value().mapping("the commuters from " + from.name()).entries(), to -> {
                        String what = "the commuters from " + from.name() + " to " + to.name();
                        Scalar count = to.value().scalar(what);
                        PopulationReader.warnOfThousands(count, problems);
                        written.add(count.location());
                        add(
                                home,
                                regions.index(to.name(), to.key().location()),
                                () -> InitialState.checked(count.number(what), false, what, count.location()),
                                written.size() - 1,
                                false);
                        return to;
                    });
        });
    }

    private void readPairs(RegionTable table, Mapping keys, Problems problems) {
        RegionNames names = new RegionNames(regions, problems);
        int from = table.table.column(ColumnName.of(keys.required("from", "a table of pairs", "origin")));
        int to = table.table.column(ColumnName.of(keys.required("to", "a table of pairs", "destination")));
        keys.required("column", "a table of pairs", "commuters");
        List<Integer> columns = table.columns(RegionTable.named(keys, "from", "to", "column"));
        List<Integer> counted = columns.subList(2, columns.size());
        table.each(row -> add(
                names.index(table.table, row, from),
                names.index(table.table, row, to),
                () -> table.people(row, counted, "commuters"),
                row.line(),
                table.adds));
    }

    /** A row is a home, and a column a destination. An empty cell is no one. */
    private void readMatrix(RawTable cells, Mapping keys, Problems problems) {
        RegionNames names = new RegionNames(regions, problems);
        List<RawTable.Row> all = cells.rows();
        int top = IntStream.range(0, all.size() - 1)
                .filter(r -> all.get(r).cells().stream().skip(1).anyMatch(names::knows)
                        && !all.get(r + 1).cell(0).isEmpty())
                .findFirst()
                .orElseThrow(
                        () -> new InputException(
                                keys.at("file"),
                                cells.source().name()
                                        + " is not a square matrix with the regions' names above and beside it",
                                "For a row for each pair, name the columns: from: origin, to: destination, column: commuters."));
        RawTable.Row labels = all.get(top);
        if (top > 0 && labels.width() == 3 && all.get(top - 1).width() == 3 && names.knows(labels.cell(0))) {
            throw new InputException(
                    keys.at("file"),
                    cells.source().name() + " has a row for each pair, and its columns are not named",
                    "Add from: " + all.get(top - 1).cell(0) + ", to: "
                            + all.get(top - 1).cell(1) + ", column: "
                            + all.get(top - 1).cell(2) + ".");
        }
        // R gives the column of the labels no header.
        int shift = names.knows(labels.cell(0))
                        && all.get(top + 1).cells().size() == labels.cells().size() + 1
                ? 1
                : 0;
        RawTable.Row header = new RawTable.Row(
                labels.line(),
                Stream.concat(Stream.of("").limit(shift), labels.cells().stream())
                        .toList());
        DataTable table = new DataTable(
                cells,
                header,
                all.subList(top + 1, all.size()),
                TableReference.in(keys, "a table").decimalMark());
        Predicate<String> total = label -> !names.knows(label) && TotalRowCheck.isLabel(label);
        int[] destinations = IntStream.range(0, header.width())
                .map(column -> column == 0 || total.test(header.cell(column))
                        ? -1
                        : names.index(header.cell(column), () -> cells.at(labels, column - shift)))
                .toArray();
        RegionTable matrix = new RegionTable(table, keys, problems);
        matrix.each(row -> {
            int home = total.test(row.cell(0)) ? -1 : names.index(row.cell(0), () -> cells.at(row, 0));
            for (int column = 1; column < destinations.length && home >= 0; column++) {
                List<Integer> cell = List.of(column);
                if (destinations[column] >= 0
                        && !row.cell(column).isEmpty()
                        && !row.cell(column).equals("0")) {
                    add(
                            home,
                            destinations[column],
                            () -> matrix.people(row, cell, "commuters"),
                            row.line(),
                            matrix.adds);
                }
            }
        });
        problems.read(cells.source().name(), "a row for each home, and a column for each destination");
    }

    /** The number is not asked for where people stay in their own region. */
    private void add(int home, int place, DoubleSupplier count, int line, boolean adds) {
        if (home == place) {
            return;
        }
        double commuters = count.getAsDouble();
        Integer earlier = known.putIfAbsent((long) home * regions.count() + place, pairs);
        if (earlier != null && !adds) {
            throw new InputException(
                    locations.apply(line),
                    "the commuters from " + regions.name(home) + " to " + regions.name(place)
                            + " are given already, on line "
                            + locations.apply(lines[earlier]).line(),
                    "Pick rows with \"where\", or add them up with sum: true.");
        }
        if (earlier != null) {
            people[earlier] += commuters;
            return;
        }
        if (pairs == Limits.COMMUTING_PAIRS) {
            throw new InputException(
                    locations.apply(line),
                    "more than " + Wording.count(Limits.COMMUTING_PAIRS, "pair") + " of regions commute",
                    "Leave out the smallest, or join some regions.");
        }
        if (pairs == homes.length) {
            homes = Arrays.copyOf(homes, 2 * pairs);
            places = Arrays.copyOf(places, 2 * pairs);
            lines = Arrays.copyOf(lines, 2 * pairs);
            people = Arrays.copyOf(people, 2 * pairs);
        }
        homes[pairs] = home;
        places[pairs] = place;
        lines[pairs] = line;
        people[pairs++] = commuters;
    }
}
