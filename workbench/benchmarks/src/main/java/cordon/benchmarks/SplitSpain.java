package cordon.benchmarks;

import cordon.engine.plan.Plan;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.Schedule;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Spain with each age group cut into equal parts, which leaves its epidemic as it was. */
final class SplitSpain {
    private SplitSpain() {}

    /** Returns its plan for a multiple of four groups, with some more changes. */
    static Plan into(int groups, List<String> more) {
        Scenario spain = BenchmarkDefaults.spain(List.of()).scenario();
        int parts = groups / 4;
        List<String> changes = new ArrayList<>();
        changes.add("observations=[]");
        changes.add("population={"
                + joined(groups, g -> "g" + g + ": " + Math.rint(spain.initial().size(g / parts) / parts)) + "}");
        changes.add("contacts=["
                + joined(
                        groups,
                        i -> "["
                                + joined(
                                        groups,
                                        j -> Double.toString(
                                                spain.contacts().total()[i / parts * 4 + j / parts] / parts))
                                + "]")
                + "]");
        for (int p = 0; p < spain.description().parameters().size(); p++) {
            Schedule schedule = spain.numbers().parameters().get(p);
            if (schedule.days().size() == 1) {
                changes.add(spain.description().parameters().get(p).name() + "=["
                        + joined(groups, g -> Double.toString(schedule.on(0)[g / parts])) + "]");
            }
        }
        changes.addAll(more);
        return BenchmarkDefaults.spain(changes);
    }

    private static String joined(int groups, IntFunction<String> item) {
        return IntStream.range(0, groups).mapToObj(item).collect(Collectors.joining(", "));
    }
}
