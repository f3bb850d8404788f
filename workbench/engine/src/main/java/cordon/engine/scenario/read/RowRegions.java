package cordon.engine.scenario.read;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.table.ColumnName;
import cordon.engine.io.table.DataTable;
import cordon.engine.io.table.RawTable;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.model.Regions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Gives each row of an observation's table its region, as {@code region} or {@code by_region} says. */
final class RowRegions {
    private RowRegions() {}

    /** Returns the rows by region. With {@code absentIsZero}, it notes that a region without rows is not taken for zero. */
    static Map<Integer, List<RawTable.Row>> split(
            DataTable table,
            List<RawTable.Row> rows,
            Mapping entry,
            Regions regions,
            boolean absentIsZero,
            Problems problems) {
        if (!entry.has("by_region")) {
            return Map.of(ObservationColumns.region(entry, regions), rows);
        }
        if (regions.names().isEmpty() || entry.has("region")) {
            throw new InputException(
                    entry.at("by_region"),
                    "by_region gives each row's region, and "
                            + (entry.has("region") ? "so does \"region\"" : "the scenario has no regions"),
                    entry.has("region")
                            ? "Keep one of them."
                            : "Pick rows with \"where\", or add them up with sum: true.");
        }
        int column = table.column(ColumnName.of(entry.get("by_region").orElseThrow()));
        RegionNames names = new RegionNames(regions, problems);
        Map<Integer, List<RawTable.Row>> split = new TreeMap<>();
        rows.forEach(row -> split.computeIfAbsent(names.index(table, row, column), region -> new ArrayList<>())
                .add(row));
        if (absentIsZero && split.size() < regions.count()) {
            problems.add(Problem.note(
                    entry.at("by_region"),
                    "no row is of " + Wording.count(regions.count() - split.size(), "region")
                            + ", whose counts are taken as unknown and not as 0"));
        }
        return split;
    }
}
