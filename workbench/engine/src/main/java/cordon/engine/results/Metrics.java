package cordon.engine.results;

import cordon.engine.model.Groups;
import cordon.engine.model.Series;
import cordon.sdk.Compartment;
import cordon.sdk.Description;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The figures that sum up one run of a variant. A ratio with nothing below the line is NaN. */
public final class Metrics {
    public static final String R0 = "R0";

    private final Description model;
    private final ResultColumns columns;
    private final List<Series> own;
    private final List<String> names = new ArrayList<>();
    private final int[] perInfection;
    private final boolean hasR0;
    private final int firstTotal;

    public Metrics(Description model, ResultColumns columns, boolean hasR0) {
        this.model = model;
        this.columns = columns;
        this.own = Stream.concat(Series.derived(model).stream(), columns.recorded().stream())
                .toList();
        this.hasR0 = hasR0;
        this.firstTotal = columns.all().indexOf(columns.named("cum_infections"))
                - model.compartments().size();
        for (Compartment compartment : model.compartments()) {
            Stream.of("peak_", "peak_day_", "final_", "total_")
                    .forEach(prefix -> names.add(prefix + compartment.name()));
        }
        names.addAll(List.of("total_infections", "attack_rate"));
        this.perInfection = model.perInfection().values().stream()
                .mapToInt(compartment -> names.indexOf("total_" + compartment))
                .toArray();
        names.addAll(model.perInfection().keySet());
        if (columns.has(Series.CUM_DOSES)) {
            names.add("total_doses");
        }
        own.forEach(series -> names.addAll(List.of("peak_" + series.name(), "final_" + series.name())));
        if (hasR0) {
            names.add(R0);
        }
    }

    /** Returns the names, in the order of the values. */
    public List<String> names() {
        return Collections.unmodifiableList(names);
    }

    /** Returns the values for each part that is reported, of a run that tracked all of the model's series. */
    public double[][] of(Run run, double r0) {
        int[] parts = run.scenario().strata().reported();
        int[][] peakDays = new int[model.compartments().size()][];
        Arrays.setAll(peakDays, c -> run.trajectory().peakDays(columns.all().get(c), parts));
        return IntStream.range(0, parts.length)
                .mapToObj(row -> of(run, parts[row], c -> peakDays[c][row], r0))
                .toArray(double[][]::new);
    }

    /** Returns the first day on which a series is at its highest, passing over days without a value. */
    public static int peakDay(double[] byDay) {
        int peak = 0;
        for (int day = 1; day < byDay.length; day++) {
            peak = byDay[day] > byDay[peak] || Double.isNaN(byDay[peak]) ? day : peak;
        }
        return peak;
    }

    private double[] of(Run run, int part, IntUnaryOperator peakDays, double r0) {
        Trajectory days = run.trajectory();
        int lastDay = run.scenario().calendar().lastDay();
        int compartments = model.compartments().size();
        List<Series> series = columns.all();

        double[] values = new double[names.size()];
        int next = 0;
        for (int c = 0; c < compartments; c++) {
            int peak = peakDays.applyAsInt(c);
            values[next++] = days.value(series.get(c), part, peak);
            values[next++] = peak;
            values[next++] = days.value(series.get(c), part, lastDay);
            values[next++] = days.value(series.get(firstTotal + c), part, lastDay);
        }
        double infections = days.value(series.get(firstTotal + compartments), part, lastDay);
        values[next++] = infections;
        values[next++] = ratio(infections, run.scenario().initial().size(part));
        for (int total : perInfection) {
            values[next++] = ratio(values[total], infections);
        }
        if (columns.has(Series.CUM_DOSES)) {
            values[next++] = days.value(Series.CUM_DOSES, part, lastDay);
        }
        for (Series added : own) {
            double[] byDay = days.series(added, part);
            values[next++] = byDay[peakDay(byDay)];
            values[next++] = byDay[lastDay];
        }
        if (hasR0) {
            values[next] = part == Groups.ALL ? r0 : Double.NaN;
        }
        return values;
    }

    private static double ratio(double above, double below) {
        return below == 0 ? Double.NaN : above / below;
    }
}
