package cordon.engine.scenario.read;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.table.DataTable;
import cordon.engine.io.table.RawTable;
import cordon.engine.io.table.RowFilter;
import cordon.engine.io.table.TypedTable;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Node;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.io.yaml.Sequence;
import cordon.engine.scenario.Address;
import cordon.engine.scenario.format.ForecastFormat;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads {@code forecast.each}. */
record PlacesReader(ReadContext reading) {
    private static final Set<String> SHARED = Set.of("variants", "format", "plugins", "forecast", "as_of", "scripts");

    List<Place> read(Mapping root) {
        if (!root.section("forecast").has("each")) {
            return List.of();
        }
        Mapping keys = root.section("forecast").section("each");
        keys.allowOnly(ForecastFormat.EACH.names(), "each");
        TableReference reference = TableReference.in(keys, "each");
        Scalar name = keys.required("name", "each", "location").scalar("name");
        Map<Address, Scalar> columns =
                columns(keys.required("set", "each", "{population: people}").mapping("set"));
        if (keys.scalarAt("url")
                .filter(url -> reading.lacks(reference.file(), url, "there are no places to forecast"))
                .isPresent()) {
            return List.of();
        }
        List<String> headers = Stream.concat(Stream.of(name), columns.values().stream())
                .map(Scalar::text)
                .toList();
        RawTable cells = reading.cells(reference, sheet -> sheet.names(headers));
        return reading.remembered(List.of(cells.source(), keys), Rows.class, problems -> {
                    DataTable table = DataTable.in(cells, headers, reference.decimalMark());
                    return rows(
                            table,
                            RowFilter.of(
                                    table,
                                    table.body().subList(0, table.rows()),
                                    present(keys.section("where"), table),
                                    problems),
                            name,
                            columns);
                })
                .places();
    }

    /** Drops what is to be left out and is not there. Elsewhere that is a slip which spoils a sum, but here a row too many is only one more forecast. */
    private static Mapping present(Mapping where, DataTable table) {
        Mapping kept = where;
        for (Mapping.Entry condition : where.entries()) {
            if (condition.value() instanceof Mapping but && but.has("not")) {
                int column = table.column(condition.name(), condition.key().location());
                List<Node> listed = but.itemsAt("not").stream()
                        .filter(value -> table.body().stream()
                                .anyMatch(row -> RawTable.sameName(
                                        row.cell(column),
                                        value.scalar("a value under \"where\"").text())))
                        .toList();
                kept = kept.with(
                        condition.key(),
                        but.with(new Scalar("not", false, but.location()), new Sequence(listed, but.location())));
            }
        }
        return kept;
    }

    private record Rows(List<Place> places) {}

    private static Map<Address, Scalar> columns(Mapping set) {
        Map<Address, Scalar> columns = new LinkedHashMap<>();
        Problems.each(set.entries(), entry -> {
            Address address = Address.parse(entry.name(), entry.key().location());
            if (SHARED.contains(address.section())) {
                throw new InputException(
                        address.location(),
                        "a row cannot change " + address.section(),
                        "That belongs to all the rows.");
            }
            return columns.computeIfAbsent(address, key -> entry.value().scalar("the column for " + entry.name()));
        });
        return columns;
    }

    private static Rows rows(DataTable table, List<RawTable.Row> rows, Scalar name, Map<Address, Scalar> columns) {
        int names = table.column(name.text(), name.location());
        if (rows.isEmpty()) {
            throw new InputException(
                    name.location(),
                    table.cells().source().name() + " has no row to forecast",
                    "Check the file, and \"where\".");
        }
        TypedTable typed = new TypedTable(table, rows, null);
        Map<String, Integer> lines = new HashMap<>();
        List<Place> places = new ArrayList<>();
        for (RawTable.Row row : rows) {
            Integer earlier = lines.put(row.cell(names), row.line());
            if (earlier != null || row.cell(names).isEmpty()) {
                throw new InputException(
                        table.cells().at(row, names),
                        earlier == null
                                ? "this row has no name"
                                : Wording.quote(row.cell(names)) + " already has a row, on line " + earlier,
                        "Give each row a name of its own, or pick rows with \"where\".");
            }
            List<ValueChange> changes = new ArrayList<>();
            columns.forEach((address, column) -> {
                int place = table.column(column.text(), column.location());
                Object cell = typed.cell(places.size(), column.text(), column::location);
                changes.add(new ValueChange(
                        address,
                        value(
                                cell,
                                new Scalar(row.cell(place), false, table.cells().at(row, place)))));
            });
            places.add(new Place(row.cell(names), List.copyOf(changes)));
        }
        return new Rows(List.copyOf(places));
    }

    /** A cell keeps its spelling where a scenario would read that alike, since it may be a code that picks rows. */
    private static Scalar value(@Nullable Object cell, Scalar written) {
        if (cell instanceof Double number) {
            return written.isNumber() && written.number("a cell") == number
                    ? written
                    : Scalar.of(number, written.location());
        }
        return new Scalar(cell == null ? "" : cell.toString(), false, written.location());
    }
}
