package cordon.charts.map;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Wording;
import cordon.sdk.Graph;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;

/**
 * Places a graph's nodes in the unit square. Neighbours draw together, and each node shuns a few others picked at
 * random, as in LargeVis (Tang, Liu, Zhang and Mei 2016), so the work grows with the edges alone.
 */
final class GraphLayout {
    private static final int MOST_NODES = 30_000;
    private static final int MOST_EDGES = 300_000;
    private static final int ROUNDS = 300;
    private static final int TRIED = 6;

    final double[] x;
    final double[] y;

    GraphLayout(Graph graph) {
        int n = graph.nodes();
        SplittableRandom random = new SplittableRandom(1);
        x = random.doubles(n, -5, 5).toArray();
        y = random.doubles(n, -5, 5).toArray();
        for (int round = 0; round < ROUNDS; round++) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException();
            }
            double pace = 1 - (double) round / ROUNDS;
            for (int node = 0; node < n; node++) {
                int degree = graph.offset(node + 1) - graph.offset(node);
                for (int k = 0; k < Math.min(TRIED, degree); k++) {
                    push(node, graph.neighbour(graph.offset(node) + random.nextInt(degree)), -pace);
                }
                // Clusters form first, under little repulsion, and spread out afterwards.
                for (int k = 0; k < TRIED; k++) {
                    push(node, random.nextInt(n), pace * (round < ROUNDS / 3 ? 0.5 : 8));
                }
                x[node] *= 1 - 0.002 * pace;
                y[node] *= 1 - 0.002 * pace;
            }
        }
        normalise(x);
        normalise(y);
    }

    static void requireDrawable(Graph graph) {
        if (graph.nodes() > MOST_NODES || graph.edges() > MOST_EDGES) {
            throw new InputException(
                    Location.of("Map"),
                    "this graph is too large to draw: it has " + Wording.count(graph.nodes(), "node") + " and "
                            + Wording.count(graph.edges(), "edge"),
                    "The limits are " + Wording.count(MOST_NODES, "node") + " and " + Wording.count(MOST_EDGES, "edge")
                            + ". The curves and the exported files cover all of it.");
        }
    }

    /** Moves a node away from another, or with a negative strength toward it. */
    private void push(int node, int other, double strength) {
        double dx = x[node] - x[other];
        double dy = y[node] - y[other];
        double square = dx * dx + dy * dy;
        double share = strength < 0 ? strength * 0.3 / (1 + 0.1 * square) : strength / ((0.3 + square) * (1 + square));
        share = Math.min(share, 2 / Math.sqrt(square + 1e-9));
        x[node] += share * dx;
        y[node] += share * dy;
    }

    private static void normalise(double[] values) {
        DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
        Arrays.setAll(
                values,
                i -> range.getMax() > range.getMin()
                        ? (values[i] - range.getMin()) / (range.getMax() - range.getMin())
                        : 0.5);
    }
}
