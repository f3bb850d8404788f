package cordon.engine.io.table;

import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problems;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Node;
import java.util.List;
import java.util.stream.Stream;

/**
 * A scenario's mention of a column: its header, or {@code {number: 3}}.
 *
 * @param header empty if it goes by its number
 * @param number counted from 1, or 0 if it goes by its header
 */
public record ColumnName(String header, int number, Location location) {
    public static boolean isNumbered(Node node) {
        return node instanceof Mapping keys && keys.entries().size() == 1 && keys.has("number");
    }

    public static ColumnName of(Node node) {
        return isNumbered(node)
                ? new ColumnName(
                        "",
                        (int) ((Mapping) node)
                                .scalarAt("number")
                                .orElseThrow()
                                .whole("a column's number", 1, Integer.MAX_VALUE),
                        node.location())
                : new ColumnName(node.scalar("a column").text(), 0, node.location());
    }

    /** Returns the one column or the several that a key names. */
    public static List<ColumnName> at(Mapping keys, String key) {
        return Problems.each(keys.itemsAt(key), ColumnName::of);
    }

    /** Returns the headers that some keys name, and those under {@code where}. */
    public static List<String> headers(Mapping keys, Stream<ColumnName> named) {
        return Stream.concat(
                        named.filter(name -> name.number == 0).map(ColumnName::header),
                        keys.section("where").entries().stream().map(Mapping.Entry::name))
                .toList();
    }
}
