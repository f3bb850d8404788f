package cordon.engine.scenario.read;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.table.DataTable;
import cordon.engine.io.table.RawTable;
import cordon.engine.io.yaml.YamlEditor;
import cordon.engine.model.Regions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the regions that a file names. One that differs only in leading zeros or case is matched, with a note. */
final class RegionNames {
    private final Regions regions;
    private final Problems problems;
    private final Map<String, Integer> matched = new HashMap<>();
    private @Nullable Map<String, List<String>> alike;

    RegionNames(Regions regions, Problems problems) {
        this.regions = regions;
        this.problems = problems;
    }

    boolean knows(String name) {
        return regions.find(name).isPresent() || alike(name).size() == 1;
    }

    /** Returns the region in a cell. The advice for one that there is not says how to leave its rows out. */
    int index(DataTable table, RawTable.Row row, int column) {
        String name = row.cell(column);
        if (!knows(name)) {
            throw unknown(
                    name,
                    table.cells().at(row, column),
                    " To leave such rows out, write where: "
                            + YamlEditor.spell(Map.of(table.header().cell(column), Map.of("not", name))) + ".");
        }
        return index(name, () -> table.cells().at(row, column));
    }

    int index(String name, Supplier<Location> at) {
        return regions.find(name).orElseGet(() -> matched.computeIfAbsent(name, key -> loosely(name, at.get())));
    }

    private int loosely(String name, Location at) {
        if (!knows(name)) {
            throw unknown(name, at, "");
        }
        String meant = alike(name).get(0);
        if (matched.isEmpty()) {
            problems.add(Problem.note(
                    at,
                    Wording.quote(name) + " is taken for the region " + Wording.quote(meant)
                            + ", and so are other names in this file that differ only in leading zeros or case"));
        }
        return regions.index(meant, at);
    }

    private InputException unknown(String name, Location at, String more) {
        List<String> several = alike(name);
        return new InputException(
                at,
                name.isEmpty() ? "this row names no region" : "there is no region " + Wording.quote(name),
                several.size() > 1
                        ? "It could be " + Wording.quote(several.get(0)) + " or " + Wording.quote(several.get(1))
                                + ". Write it exactly."
                        : regions.advice(name) + more);
    }

    private List<String> alike(String name) {
        if (alike == null) {
            alike = regions.names().stream().collect(Collectors.groupingBy(Regions::loose));
        }
        return alike.getOrDefault(Regions.loose(name), List.of());
    }
}
