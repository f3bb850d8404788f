package cordon.engine.io.graph;

import cordon.engine.common.problem.Limits;
import cordon.sdk.Graph;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects edges in any order. Repeated and reversed ones count once, and self-loops are dropped. */
final class EdgeCollector {

    private long[] pairs = new long[1024];
    private int size;
    private int selfLoops;

    void add(int a, int b) {
        if (a == b) {
            selfLoops++;
            return;
        }
        if (size == pairs.length) {
            pairs = Arrays.copyOf(pairs, size + size / 2);
        }
        pairs[size++] = ((long) Math.min(a, b) << 32) | Math.max(a, b);
    }

    /** Gives each node the number that stands at its place. */
    void renumber(int[] numbers) {
        int count = size;
        size = 0;
        for (int e = 0; e < count; e++) {
            add(numbers[(int) (pairs[e] >>> 32)], numbers[(int) pairs[e]]);
        }
    }

    int selfLoops() {
        return selfLoops;
    }

    boolean isFull() {
        return size >= Limits.EDGES;
    }

    /** Drops the repeats, and returns how many edges are left. */
    int distinct() {
        Arrays.sort(pairs, 0, size);
        int kept = 0;
        for (int e = 0; e < size; e++) {
            if (kept == 0 || pairs[e] != pairs[kept - 1]) {
                pairs[kept++] = pairs[e];
            }
        }
        size = kept;
        return size;
    }

    Graph graph(int nodes, @Nullable List<String> labels) {
        int edges = distinct();
        int[] offsets = new int[nodes + 1];
        for (int e = 0; e < edges; e++) {
            offsets[(int) (pairs[e] >>> 32) + 1]++;
            offsets[(int) pairs[e] + 1]++;
        }
        for (int node = 0; node < nodes; node++) {
            offsets[node + 1] += offsets[node];
        }
        int[] next = Arrays.copyOf(offsets, nodes);
        int[] neighbours = new int[2 * edges];
        for (int e = 0; e < edges; e++) {
            int a = (int) (pairs[e] >>> 32);
            int b = (int) pairs[e];
            neighbours[next[a]++] = b;
            neighbours[next[b]++] = a;
        }
        return new CompactGraph(offsets, neighbours, labels);
    }
}
