package cordon.engine.io.graph;

import cordon.sdk.Graph;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** A graph as two arrays. Each node's neighbours are in rising order. */
final class CompactGraph implements Graph {
    private final int[] offsets;
    private final int[] neighbours;
    private final @Nullable List<String> labels;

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
        int node = labels != null
                ? labels.indexOf(label)
                : label.matches("0|[1-9]\\d{0,8}") ? Integer.parseInt(label) : -1;
        return node >= 0 && node < nodes() ? OptionalInt.of(node) : OptionalInt.empty();
    }
}
