package cordon.engine.results;

import cordon.sdk.Layout;
import cordon.sdk.Replicate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What one replicate of a stepped model gives beyond its counts. */
public final class ModelOutput {
    /** The table of each node's state, which Cordon writes for a model on a graph. */
    public static final String NODES = "nodes";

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
            "predictive");

    /** A table whose cells, row after row, are each a {@link Double} or a text. */
    public record OwnTable(List<String> columns, List<Object> cells) {}

    private final boolean keepsDetails;
    private final Map<String, Double> facts = new LinkedHashMap<>();
    private final Map<String, OwnTable> tables = new LinkedHashMap<>();
    private final List<GridFrame> snapshots = new ArrayList<>();
    private final List<GridFrame> animation = new ArrayList<>();
    private final Set<Transition> transitions = new LinkedHashSet<>();
    private Layout.@Nullable Network network;

    private boolean drewRandomNumbers;

    public ModelOutput(boolean keepsDetails) {
        this.keepsDetails = keepsDetails;
    }

    /** Returns whether anyone will read the tables and pictures. */
    public boolean keepsDetails() {
        return keepsDetails;
    }

    public void fact(String name, double value) {
        facts.put(name, value);
    }

    /** Opens a table, whose name becomes that of a file in the result folder. */
    public Replicate.Rows table(String name, List<String> columns) {
        OwnTable table = new OwnTable(columns, new ArrayList<>());
        if (!name.matches("[a-z0-9][a-z0-9-]{0,60}")
                || RESERVED.contains(name)
                || columns.isEmpty()
                || tables.putIfAbsent(name, table) != null) {
            throw new IllegalArgumentException(
                    "a table cannot be named \"" + name + "\", be opened twice, or have no columns");
        }
        return cells -> {
            if (cells.length != columns.size()) {
                throw new IllegalArgumentException(
                        "the table " + name + " has " + columns.size() + " columns, not " + cells.length);
            }
            for (Object cell : cells) {
                table.cells()
                        .add(
                                cell instanceof Double
                                        ? cell
                                        : cell instanceof Number number
                                                ? (Object) number.doubleValue()
                                                : String.valueOf(cell));
            }
        };
    }

    public void saw(Transition transition) {
        transitions.add(transition);
    }

    /** Returns the ways that people went. After the first replicate, only arrivals and departures are noted. */
    public Set<Transition> transitions() {
        return Collections.unmodifiableSet(transitions);
    }

    public void snapshot(GridFrame frame) {
        snapshots.add(frame);
    }

    public void animate(GridFrame frame) {
        animation.add(frame);
    }

    /** Keeps the graph as it is on the last day. */
    public void finalNetwork(Layout.Network last) {
        network = last;
    }

    public Map<String, Double> facts() {
        return Collections.unmodifiableMap(facts);
    }

    public Map<String, OwnTable> tables() {
        return Collections.unmodifiableMap(tables);
    }

    public List<GridFrame> snapshots() {
        return Collections.unmodifiableList(snapshots);
    }

    public List<GridFrame> animation() {
        return Collections.unmodifiableList(animation);
    }

    public Optional<Layout.Network> network() {
        return Optional.ofNullable(network);
    }

    public void noteRandomNumbers() {
        drewRandomNumbers = true;
    }

    /** Returns whether a stepped model has asked for random numbers. */
    public boolean drewRandomNumbers() {
        return drewRandomNumbers;
    }
}
