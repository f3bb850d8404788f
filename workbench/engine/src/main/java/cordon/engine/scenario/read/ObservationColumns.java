package cordon.engine.scenario.read;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Problems;
import cordon.engine.io.table.ColumnName;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Node;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.model.Groups;
import cordon.engine.model.Regions;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Reads which columns of a dated table go with which group. */
final class ObservationColumns {
    private ObservationColumns() {}

    /** Returns, by group or under {@link Groups#ALL}, the columns to be summed. {@code owner} is such as "a schedule". */
    static Map<Integer, List<ColumnName>> of(Mapping entry, Groups groups, String owner) {
        if (entry.has("by")
                && (groups.names().isEmpty()
                        || entry.has("group")
                        || (entry.get("columns").orElse(null) instanceof Mapping named
                                && !ColumnName.isNumbered(named)))) {
            throw new InputException(
                    entry.at("by"),
                    groups.names().isEmpty()
                            ? "\"by\" gives each row's group, and the population has no groups"
                            : "\"by\" gives each row's group, and so do other keys here",
                    groups.names().isEmpty()
                            ? "To add the rows up, write sum: true."
                            : "Keep one of by, group and columns.");
        }
        if (entry.has("column") && entry.has("columns")) {
            throw new InputException(
                    entry.at("columns"),
                    owner + " has \"column\" or \"columns\", not both",
                    "Write column: NAME for everyone, or columns: {GROUP: NAME} by group.");
        }
        Optional<Node> written = entry.get("column").or(() -> entry.get("columns"));
        if (!(written.orElse(null) instanceof Mapping byGroup)
                || byGroup.entries().isEmpty()
                || (ColumnName.isNumbered(byGroup)
                        && (entry.has("column") || !groups.names().contains("number")))) {
            return Map.of(
                    entry.scalarAt("group").map(name -> group(name, groups)).orElse(Groups.ALL),
                    written.map(ObservationColumns::names).orElse(List.of()));
        }
        if (entry.has("group")) {
            throw new InputException(
                    entry.at("group"), "\"columns\" already says which groups are observed", "Remove \"group\".");
        }
        Map<Integer, List<ColumnName>> columns = new TreeMap<>();
        Problems.each(
                byGroup.entries(),
                group -> columns.computeIfAbsent(group(group.key(), groups), key -> names(group.value())));
        return columns;
    }

    /** Returns the one region that an observation is of, or {@link Regions#ALL}. */
    static int region(Mapping entry, Regions regions) {
        return entry.scalarAt("region")
                .filter(name -> !name.text().equals("all"))
                .map(name -> regions.index(name.text(), name.location()))
                .orElse(Regions.ALL);
    }

    static int group(Scalar name, Groups groups) {
        int group = name.text().equals("all") ? Groups.ALL : groups.index(name.text(), name.location());
        return groups.names().isEmpty() ? Groups.ALL : group;
    }

    private static List<ColumnName> names(Node written) {
        if (written.items().isEmpty()) {
            throw new InputException(
                    written.location(),
                    "no column is named here",
                    "Give a header of the file, or a list of them to be summed.");
        }
        return Problems.each(written.items(), ColumnName::of);
    }
}
