package cordon.engine.dynamics;

import cordon.sdk.Replicate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** What a stepped model reports of one replicate beyond its counts. */
public final class ModelOutput {
    private static final Set<String> RESERVED = Set.of(
            "trajectory",
            "summary",
            "metrics",
            "comparison",
            "interventions",
            "observations",
            "sweep",
            "sensitivity",
            "trials",
            "posterior",
            "draws",
            "predictive",
            "nodes");

    /** A table of the model's own. Its cells are numbers and texts. */
    public record OwnTable(List<String> columns, List<List<Object>> rows) {}

    private final Map<String, Double> facts = new LinkedHashMap<>();
    private final Map<String, OwnTable> tables = new LinkedHashMap<>();

    public void fact(String name, double value) {
        facts.put(name, value);
    }

    /** Opens a table, whose name becomes that of a file in the result folder. */
    public Replicate.Rows table(String name, List<String> columns) {
        OwnTable table = new OwnTable(columns, new ArrayList<>());
        if (!name.matches("[a-z0-9][a-z0-9-]{0,60}")
                || RESERVED.contains(name)
                || tables.putIfAbsent(name, table) != null) {
            throw new IllegalArgumentException("a table cannot be named \"" + name + "\", or be opened twice");
        }
        return cells -> {
            if (cells.length != columns.size()) {
                throw new IllegalArgumentException(
                        "the table " + name + " has " + columns.size() + " columns, not " + cells.length);
            }
            table.rows()
                    .add(Stream.of(cells)
                            .<Object>map(cell -> cell instanceof Number number
                                    ? (Object) number.doubleValue()
                                    : String.valueOf(cell))
                            .toList());
        };
    }

    public Map<String, Double> facts() {
        return Collections.unmodifiableMap(facts);
    }

    public Map<String, OwnTable> tables() {
        return Collections.unmodifiableMap(tables);
    }
}
