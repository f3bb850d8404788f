package cordon.engine.io.graph;

import cordon.sdk.Graph;
import cordon.sdk.RandomStream;
import java.util.Arrays;

/**
 * A recipe for a random graph.
 *
 * @param degree the mean number of neighbours
 * @param rewire for a small world, the chance that an edge is moved
 */
public record GraphGenerator(String kind, int nodes, double degree, double rewire) {
    public static final String RANDOM = "erdos-renyi";
    public static final String SCALE_FREE = "barabasi-albert";
    public static final String SMALL_WORLD = "watts-strogatz";

    public Graph generate(RandomStream random) {
        EdgeCollector edges = new EdgeCollector();
        switch (kind) {
            case RANDOM -> uniform(edges, random);
            case SCALE_FREE -> preferential(edges, random);
            default -> rewiredRing(edges, random);
        }
        return edges.graph(nodes, null);
    }

    /** G(n, m): every graph with the wanted number of edges is equally likely. */
    private void uniform(EdgeCollector edges, RandomStream random) {
        long wanted = Math.round(nodes * degree / 2);
        long pairs = (long) nodes * (nodes - 1) / 2;
        if (pairs <= 8 * wanted) {
            for (int a = 0; a < nodes; a++) {
                for (int b = 0; b < a; b++, pairs--) {
                    if (random.nextDouble() * (double) pairs < (double) wanted) {
                        edges.add(a, b);
                        wanted--;
                    }
                }
            }
            return;
        }
        for (long missing = wanted; missing > 0; missing = wanted - edges.distinct()) {
            for (long e = 0; e < missing; e++) {
                edges.add(random.nextInt(nodes), random.nextInt(nodes));
            }
        }
    }

    /** Begins with a complete graph, and joins each new node to others chosen in proportion to their degree. */
    private void preferential(EdgeCollector edges, RandomStream random) {
        int each = (int) degree / 2;
        // Both ends of every edge, so that a uniform choice among them is in proportion to degree.
        int[] ends = new int[2 * each * nodes];
        int[] joinedBy = new int[nodes];
        int size = 0;
        for (int node = 1; node < nodes; node++) {
            int known = size;
            for (int joined = 0; joined < Math.min(node, each); ) {
                int other = node <= each ? joined : ends[random.nextInt(known)];
                if (joinedBy[other] != node) {
                    joinedBy[other] = node;
                    edges.add(node, other);
                    ends[size++] = node;
                    ends[size++] = other;
                    joined++;
                }
            }
        }
    }

    /** Joins each node to its nearest on a ring, and then moves the far end of some edges to a node at random. */
    private void rewiredRing(EdgeCollector edges, RandomStream random) {
        int each = (int) degree / 2;
        int[] far = new int[nodes * each];
        int[] degrees = new int[nodes];
        Arrays.setAll(far, edge -> (edge / each + edge % each + 1) % nodes);
        Arrays.fill(degrees, 2 * each);
        for (int edge = 0; edge < far.length; edge++) {
            int node = edge / each;
            if (random.nextDouble() < rewire && degrees[node] < nodes - 1) {
                int other;
                do {
                    other = random.nextInt(nodes);
                } while (other == node || leadsTo(far, each, node, other) || leadsTo(far, each, other, node));
                degrees[far[edge]]--;
                degrees[other]++;
                far[edge] = other;
            }
            edges.add(node, far[edge]);
        }
    }

    private static boolean leadsTo(int[] far, int each, int node, int other) {
        for (int edge = node * each; edge < (node + 1) * each; edge++) {
            if (far[edge] == other) {
                return true;
            }
        }
        return false;
    }
}
