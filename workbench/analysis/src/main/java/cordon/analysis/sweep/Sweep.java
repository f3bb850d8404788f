package cordon.analysis.sweep;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Limits;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Node;
import cordon.engine.scenario.Address;
import cordon.engine.scenario.NumberAddress;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.read.ScenarioFile;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A scenario's {@code sweep}. Its points are numbered so that the last address changes fastest. */
public record Sweep(List<SweepAxis> axes) {
    /** Reads and checks the section, without compiling any script. */
    public static Sweep read(ScenarioFile file) {
        Mapping root = file.yaml();
        List<SweepAxis> axes = Problems.each(root.section("sweep").entries(), SweepAxis::read);
        if (axes.isEmpty()) {
            throw new InputException(
                    root.at("sweep"),
                    "the scenario has nothing to sweep",
                    "Add a section such as sweep: {inputs.day: [10, 20, 30], beta: {from: 0.2, to: 0.5, steps: 4}}");
        }
        if (axes.stream().mapToDouble(axis -> axis.values().size()).reduce(1, (a, b) -> a * b) > Limits.SWEEP_POINTS) {
            throw new InputException(
                    root.at("sweep"),
                    "this sweep has more than " + Wording.count(Limits.SWEEP_POINTS, "point"),
                    "Take fewer values.");
        }
        Sweep sweep = new Sweep(axes);
        NumberAddress.refuseOverlaps(file.baseline(), sweep.addresses());
        Problems.each(axes, axis -> check(axis, file));
        return sweep;
    }

    public List<Address> addresses() {
        return axes.stream().map(SweepAxis::address).toList();
    }

    public int points() {
        return axes.stream().mapToInt(axis -> axis.values().size()).reduce(1, Math::multiplyExact);
    }

    /** Returns which of each axis's values a point has. */
    public int[] indices(int point) {
        int[] indices = new int[axes.size()];
        for (int a = axes.size() - 1, left = point; a >= 0; a--) {
            indices[a] = left % axes.get(a).values().size();
            left /= axes.get(a).values().size();
        }
        return indices;
    }

    /** Returns the value of each address at a point. */
    public List<Node> values(int point) {
        int[] indices = indices(point);
        return IntStream.range(0, indices.length)
                .mapToObj(a -> axes.get(a).values().get(indices[a]))
                .toList();
    }

    /** Returns a point as a message calls it. */
    public String describe(int point) {
        int[] indices = indices(point);
        return IntStream.range(0, indices.length)
                .mapToObj(
                        a -> axes.get(a).address().text() + " = " + axes.get(a).label(indices[a]))
                .collect(Collectors.joining(", ", "at ", ""));
    }

    /** Tries the numbers of one axis. Other values may suit the scenario only in their combinations. */
    private static SweepAxis check(SweepAxis axis, ScenarioFile file) {
        Scenario scenario = file.baseline();
        NumberAddress.of(scenario, axis.address()).ifPresent(number -> {
            for (int index = 0; index < axis.values().size(); index++) {
                double value = axis.number(index);
                if (!Double.isNaN(value)) {
                    number.set(
                            scenario.numbers(),
                            axis.evenlySpaced() && number instanceof NumberAddress.OfInitialCount
                                    ? Math.rint(value)
                                    : value);
                }
            }
        });
        return axis;
    }
}
