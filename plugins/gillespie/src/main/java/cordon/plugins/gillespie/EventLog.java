package cordon.plugins.gillespie;

import cordon.sdk.Graph;
import cordon.sdk.Replicate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Writes who changed state when, and who infected them. Recoveries are drawn out of order, so each day is sorted. */
final class EventLog {
    private static final List<String> STATES = List.of("S", "I", "R");
    private static final int NO_ONE = -1;

    private record Event(double time, int node, int state, int source) {}

    private final Graph graph;
    private final Replicate.Rows rows;
    private final int[] sources;
    private final List<Event> pending = new ArrayList<>();

    EventLog(Graph graph, Replicate replicate) {
        this.graph = graph;
        this.rows = replicate.table("events", "time", "node", "state", "source");
        this.sources = new int[graph.nodes()];
    }

    /** Notes who will infect a node, unless someone else does so sooner. */
    void threat(int node, int source) {
        sources[node] = source;
    }

    void infection(double time, int node) {
        pending.add(new Event(time, node, NetworkSir.I, sources[node]));
    }

    void change(double time, int node, int state) {
        pending.add(new Event(time, node, state, NO_ONE));
    }

    void flush() {
        pending.sort(Comparator.comparingDouble(Event::time));
        pending.forEach(event -> rows.add(
                event.time(),
                graph.label(event.node()),
                STATES.get(event.state()),
                event.source() == NO_ONE ? "" : graph.label(event.source())));
        pending.clear();
    }
}
