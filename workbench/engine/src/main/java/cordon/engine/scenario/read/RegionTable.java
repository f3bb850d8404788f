package cordon.engine.scenario.read;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.table.ColumnName;
import cordon.engine.io.table.DataTable;
import cordon.engine.io.table.NumberParser;
import cordon.engine.io.table.RawTable;
import cordon.engine.io.table.RowFilter;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.scenario.InitialState;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A table of people that {@code regions} names: its rows, and the numbers in them. */
final class RegionTable {
    private static final int MOST_ERRORS = 10;

    final DataTable table;
    final List<RawTable.Row> rows;
    final boolean adds;

    private final Problems problems;

    /** {@code named} are the columns that the keys mention. */
    RegionTable(RawTable cells, Mapping keys, List<ColumnName> named, Problems problems) {
        this(find(cells, keys, named), keys, problems);
    }

    RegionTable(DataTable table, Mapping keys, Problems problems) {
        this.table = table;
        this.problems = problems;
        this.adds = keys.scalarAt("sum").map(flag -> flag.flag("sum")).orElse(false);
        this.rows = RowFilter.of(table, table.body().subList(0, table.rows()), keys.section("where"), problems);
    }

    /** Reads the file that some keys name. Of a workbook, it is the sheet with their columns. */
    static RawTable cells(Mapping keys, List<ColumnName> named, ReadContext reading) {
        return reading.cells(
                TableReference.in(keys, "a table"), sheet -> sheet.names(ColumnName.headers(keys, named.stream())));
    }

    /** Returns the columns under some keys. */
    static List<ColumnName> named(Mapping keys, String... under) {
        return Stream.of(under)
                .flatMap(key -> ColumnName.at(keys, key).stream())
                .toList();
    }

    List<Integer> columns(List<ColumnName> names) {
        Set<Integer> seen = new HashSet<>();
        return Problems.each(names, name -> {
            int column = table.column(name);
            if (!seen.add(column)) {
                throw new InputException(
                        name.location(),
                        "the column " + Wording.quote(table.header().cell(column)) + " is counted twice",
                        "Name it once.");
            }
            return column;
        });
    }

    /** Reads each row, and reports the first few faults together. */
    void each(Consumer<RawTable.Row> reader) {
        Map<String, Problem> errors = new LinkedHashMap<>();
        for (int r = 0; r < rows.size() && errors.size() < MOST_ERRORS; r++) {
            try {
                reader.accept(rows.get(r));
            } catch (InputException e) {
                e.problems().forEach(error -> errors.putIfAbsent(error.message(), error));
            }
        }
        if (!errors.isEmpty()) {
            throw new InputException(List.copyOf(errors.values()));
        }
        table.describe(rows, problems);
    }

    /** Returns the sum of some cells of a row. {@code what} is such as "commuters". */
    double people(RawTable.Row row, List<Integer> columns, String what) {
        double sum = 0;
        for (int column : columns) {
            double people = table.number(row, column).orElse(Double.NaN);
            if (!InitialState.PEOPLE.contains(people)) {
                throw new InputException(
                        table.cells().at(row, column),
                        "the number of " + what
                                + (Double.isNaN(people) ? " is missing" : " cannot be " + Wording.number(people)),
                        "Give a number from 0 to 9e15.");
            }
            sum += people;
        }
        return sum;
    }

    /** A table whose columns go by their numbers need have no header. */
    private static DataTable find(RawTable cells, Mapping keys, List<ColumnName> named) {
        List<String> headers = ColumnName.headers(keys, named.stream());
        Character decimalMark = TableReference.in(keys, "a table").decimalMark();
        DataTable found = DataTable.in(cells, headers, decimalMark);
        boolean headless = headers.isEmpty()
                && NumberParser.looksNumeric(
                        found.header().cell(Math.max(0, found.header().width() - 1)));
        return headless
                ? DataTable.from(cells, cells.rows().size() - found.body().size() - 1, decimalMark)
                : found;
    }
}
