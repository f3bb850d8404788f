package cordon.charts.map;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.scenario.Scenario;
import cordon.sdk.Graph;
import cordon.sdk.Layout;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The state of every place on every day of a run, kept as each day's changes. */
public final class PlaceHistory {
    private static final int LONGEST_SIDE = 1000;
    private static final long MOST_CHANGES = 100_000_000;

    private final Scenario scenario;
    // Each is a place, shifted up by a byte, and the bits in which its state differs from the day before.
    private final List<int[]> changes = new ArrayList<>();
    private byte[] last = {};
    private @Nullable Graph graph;
    private int width;
    private int height;

    private long total;

    public PlaceHistory(Scenario scenario) {
        this.scenario = scenario;
    }

    public Scenario scenario() {
        return scenario;
    }

    public int lastDay() {
        return changes.size() - 1;
    }

    public Optional<Graph> graph() {
        return Optional.ofNullable(graph);
    }

    int width() {
        return width;
    }

    int height() {
        return height;
    }

    int places() {
        return last.length;
    }

    /** Takes states, each a compartment plus one, from one day to another. All are 0 on day -1. */
    void wind(byte[] states, int from, int to) {
        for (int day = Math.min(from, to) + 1; day <= Math.max(from, to); day++) {
            for (int change : changes.get(day)) {
                states[change >>> 8] ^= (byte) change;
            }
        }
    }

    public boolean isEmpty() {
        return changes.isEmpty();
    }

    /** Adds the next day. */
    public void add(Layout layout) {
        IntUnaryOperator compartment;
        if (layout instanceof Layout.Grid grid) {
            int stride = (Math.max(grid.width(), grid.height()) + LONGEST_SIDE - 1) / LONGEST_SIDE;
            width = (grid.width() + stride - 1) / stride;
            height = (grid.height() + stride - 1) / stride;

            compartment = place -> grid.compartment(place % width * stride, place / width * stride);
        } else {
            Layout.Network network = (Layout.Network) layout;
            graph = network.graph();
            GraphLayout.requireDrawable(graph);
            width = graph.nodes();
            height = 1;
            compartment = network::compartment;
        }
        last = changes.isEmpty() ? new byte[width * height] : last;
        IntStream.Builder changed = IntStream.builder();
        for (int place = 0; place < last.length; place++) {
            byte state = (byte) (compartment.applyAsInt(place) + 1);
            if (state != last[place]) {
                changed.add(place << 8 | ((state ^ last[place]) & 0xFF));
                last[place] = state;
            }
        }
        changes.add(changed.build().toArray());
        total += changes.get(lastDay()).length;
        if (total > MOST_CHANGES) {
            throw new InputException(
                    Location.of("Map"), "this run changes too often to be kept for the map", "Run fewer days.");
        }
    }
}
