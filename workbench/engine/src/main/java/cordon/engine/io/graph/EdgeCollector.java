package cordon.engine.io.graph;

import cordon.engine.common.problem.Limits;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Collects edges in any order. Repeated and reversed ones count once, and self-loops are dropped. */
final class EdgeCollector {

    private static final Comparator<String> NATURAL =
            Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder());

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

    /** Returns the graph with its nodes in the order of their names, so that the order of a file does not matter. */
    CompactGraph sortedBy(List<String> names) {
        List<Integer> order = IntStream.range(0, names.size())
                .boxed()
                .sorted(Comparator.comparing(names::get, NATURAL))
                .toList();
        int[] moved = new int[order.size()];
        for (int place = 0; place < moved.length; place++) {
            moved[order.get(place)] = place;
        }
        renumber(moved);
        return graph(moved.length, order.stream().map(names::get).toList());
    }

    /** Gives each node the number that stands at its place. */
    private void renumber(int[] numbers) {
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

    CompactGraph graph(int nodes, @Nullable List<String> labels) {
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
