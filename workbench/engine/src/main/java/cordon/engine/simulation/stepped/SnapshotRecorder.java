package cordon.engine.simulation.stepped;

import cordon.engine.results.GridFrame;
import cordon.engine.results.ModelOutput;
import cordon.engine.scenario.OptionValues;
import cordon.engine.scenario.Scenario;
import cordon.sdk.Compartment;
import cordon.sdk.Layout;
import cordon.sdk.Option;
import cordon.sdk.Replicate;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Saves who is where, on the days that the options ask for, for any model that offers a layout. */
final class SnapshotRecorder {
    private static final int LONGEST_SNAPSHOT_SIDE = 2048;
    private static final int LONGEST_ANIMATED_SIDE = 500;
    private static final int MOST_FRAMES = 400;

    private final Layout layout;
    private final ModelOutput output;
    private final List<String> compartments;
    private final Set<Integer> days;
    private final int lastDay;
    private final boolean animated;
    private Replicate.@Nullable Rows nodes;

    SnapshotRecorder(Scenario scenario, Layout layout, ModelOutput output) {
        OptionValues options = scenario.options();
        this.layout = layout;
        this.output = output;
        this.compartments = scenario.description().compartments().stream()
                .map(Compartment::name)
                .toList();
        this.days = options.declares(Option.snapshots())
                ? Set.copyOf(options.days(Option.snapshots().name()))
                : Set.of();
        this.lastDay = scenario.calendar().lastDay();
        this.animated = options.declares(Option.animation())
                && options.flag(Option.animation().name());
    }

    void take(int day) {
        if (day < 0) {
            return;
        }
        if (layout instanceof Layout.Grid grid) {
            if (days.contains(day)) {
                output.snapshot(new GridFrame(day, grid, LONGEST_SNAPSHOT_SIDE));
            }
            if (animated && (day % (lastDay / MOST_FRAMES + 1) == 0 || day == lastDay)) {
                output.animate(new GridFrame(day, grid, LONGEST_ANIMATED_SIDE));
            }
        } else if (layout instanceof Layout.Network network && (days.contains(day) || day == lastDay)) {
            list(network, day);
        }
    }

    private void list(Layout.Network network, int day) {
        if (nodes == null) {
            nodes = output.table(ModelOutput.NODES, List.of("day", "node", "state"));
        }
        Double shared = (double) day;
        for (int node = 0; node < network.graph().nodes(); node++) {
            int state = network.compartment(node);
            nodes.add(shared, network.graph().label(node), state == Layout.EMPTY ? "" : compartments.get(state));
        }
        if (day == lastDay) {
            output.finalNetwork(network);
        }
    }
}
