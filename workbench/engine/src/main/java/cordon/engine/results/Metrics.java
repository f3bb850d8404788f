package cordon.engine.results;

import static java.util.Objects.requireNonNull;

import cordon.engine.scenario.Series;
import cordon.sdk.Compartment;
import cordon.sdk.Description;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/** The figures that sum up one run. A ratio with nothing below the line is NaN. */
public final class Metrics {
    private Metrics() {}

    /** Returns the names of a model's metrics in the order of their columns, apart from R0. */
    public static List<String> names(Description model) {
        List<String> names = new ArrayList<>();
        for (Compartment compartment : model.compartments()) {
            Stream.of("peak_", "peak_day_", "final_", "total_")
                    .forEach(prefix -> names.add(prefix + compartment.name()));
        }
        names.addAll(List.of("total_infections", "attack_rate"));
        names.addAll(model.perInfection().keySet());
        return names;
    }

    /** Returns the metrics by name, for one group or for {@link Groups#ALL}, of a run that tracked everything. */
    public static Map<String, Double> of(Run run, int group) {
        Description model = run.scenario().description();
        int lastDay = run.scenario().calendar().lastDay();
        IntToDoubleFunction total =
                counter -> run.trajectory().value(Series.of(model, Series.Kind.CUMULATIVE, counter), group, lastDay);
        Map<String, Double> metrics = new HashMap<>();
        for (int c = 0; c < model.compartments().size(); c++) {
            String name = model.compartments().get(c).name();
            double[] counts = run.trajectory().series(Series.of(model, Series.Kind.COUNT, c), group);
            int peak = peakDay(counts);
            metrics.put("peak_" + name, counts[peak]);
            metrics.put("peak_day_" + name, (double) peak);
            metrics.put("final_" + name, counts[lastDay]);
            metrics.put("total_" + name, total.applyAsDouble(c));
        }
        double infections = total.applyAsDouble(model.compartments().size());
        metrics.put("total_infections", infections);
        metrics.put("attack_rate", ratio(infections, run.scenario().initial().size(group)));
        model.perInfection()
                .forEach((name, compartment) ->
                        metrics.put(name, ratio(requireNonNull(metrics.get("total_" + compartment)), infections)));
        return metrics;
    }

    /** Returns the first day on which a series is at its highest. */
    public static int peakDay(double[] byDay) {
        int peak = 0;
        for (int day = 1; day < byDay.length; day++) {
            peak = byDay[day] > byDay[peak] ? day : peak;
        }
        return peak;
    }

    private static double ratio(double above, double below) {
        return below == 0 ? Double.NaN : above / below;
    }
}
