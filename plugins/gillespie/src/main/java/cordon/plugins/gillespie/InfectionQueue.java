package cordon.plugins.gillespie;

import java.util.Arrays;

/** Nodes by the time of their infection, in a binary heap of primitives. */
final class InfectionQueue {
    private double[] times = new double[256];
    private int[] nodes = new int[256];
    private int size;

    boolean isEmpty() {
        return size == 0;
    }

    double firstTime() {
        return times[0];
    }

    void add(double time, int node) {
        if (size == times.length) {
            times = Arrays.copyOf(times, 2 * size);
            nodes = Arrays.copyOf(nodes, 2 * size);
        }
        rise(size++, time, node);
    }

    int removeFirst() {
        int first = nodes[0];
        size--;
        // The last entry usually belongs near the bottom, so the hole sinks all the way before it is compared.
        int hole = 0;
        for (int child = 1; child < size; child = 2 * hole + 1) {
            child += times[child + 1] < times[child] ? 1 : 0;
            if (child == size) {
                break;
            }
            times[hole] = times[child];
            nodes[hole] = nodes[child];
            hole = child;
        }
        rise(hole, times[size], nodes[size]);
        return first;
    }

    private void rise(int from, double time, int node) {
        int hole = from;
        while (hole > 0 && times[(hole - 1) >> 1] > time) {
            times[hole] = times[(hole - 1) >> 1];
            nodes[hole] = nodes[(hole - 1) >> 1];
            hole = (hole - 1) >> 1;
        }
        times[hole] = time;
        nodes[hole] = node;
    }
}
