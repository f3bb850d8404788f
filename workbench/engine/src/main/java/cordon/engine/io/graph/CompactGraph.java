package cordon.engine.io.graph;

import cordon.sdk.Graph;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A graph as two arrays. Each node's neighbours are in rising order. */
final class CompactGraph implements Graph {
    private final int[] offsets;
    private final int[] neighbours;
    private final @Nullable List<String> labels;
    // What the file calls each node beside its id, if it does.
    private List<String> aliases = List.of();
    private @Nullable Graph byAliases;

    /** Without labels, a node is called by its number. */
    CompactGraph(int[] offsets, int[] neighbours, @Nullable List<String> labels) {
        this.offsets = offsets;
        this.neighbours = neighbours;
        this.labels = labels;
    }

    @Override
    public int nodes() {
        return offsets.length - 1;
    }

    @Override
    public int edges() {
        return offsets[nodes()] / 2;
    }

    @Override
    public int offset(int node) {
        return offsets[node];
    }

    @Override
    public int neighbour(int place) {
        return neighbours[place];
    }

    @Override
    public String label(int node) {
        return labels == null ? Integer.toString(node) : labels.get(node);
    }

    @Override
    public OptionalInt node(String label) {
        int node = byName(label) >= 0 ? byName(label) : byAlias(label);
        return node >= 0 ? OptionalInt.of(node) : OptionalInt.empty();
    }

    /** Returns this graph with a second name for each node. */
    CompactGraph withAliases(List<String> others) {
        CompactGraph graph = new CompactGraph(offsets, neighbours, labels);
        graph.aliases = others;
        return graph;
    }

    boolean hasAliases() {
        return !aliases.isEmpty();
    }

    /** Returns a node's place, or -1. */
    int byName(String name) {
        int node =
                labels != null ? labels.indexOf(name) : name.matches("0|[1-9]\\d{0,8}") ? Integer.parseInt(name) : -1;
        return node < nodes() ? node : -1;
    }

    /** Returns the place of the one node that has an alias, or -1. */
    int byAlias(String alias) {
        return aliases.indexOf(alias) == aliases.lastIndexOf(alias) ? aliases.indexOf(alias) : -1;
    }

    /** Returns the graph as a file would give it that had the aliases for ids, unless some nodes share one. */
    synchronized Optional<Graph> byAliases() {
        if (byAliases == null && Set.copyOf(aliases).size() == nodes()) {
            EdgeCollector edges = new EdgeCollector();
            for (int node = 0; node < nodes(); node++) {
                for (int place = offset(node); place < offset(node + 1) && neighbour(place) < node; place++) {
                    edges.add(node, neighbour(place));
                }
            }
            byAliases = edges.sortedBy(aliases);
        }
        return Optional.ofNullable(byAliases);
    }
}
