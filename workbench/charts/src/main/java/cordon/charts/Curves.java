package cordon.charts;

import cordon.engine.results.Outcome;
import cordon.engine.results.Results;
import cordon.engine.scenario.Groups;
import cordon.engine.scenario.ModelChoice;
import cordon.engine.scenario.Observed;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.Series;
import cordon.sdk.Compartment;
import cordon.sdk.Description;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;

/**
 * Charts of results over time, with observations as points and the baseline's interventions shaded.
 *
 * @param group one of the baseline's groups, or {@link Groups#ALL}
 * @param log whether the value axis is logarithmic
 */
public record Curves(Results results, int group, boolean log, Theme theme) {
    private static final int MOST_SINGLE_SERIES = 7;
    private static final int MOST_LINES = 12;

    /** Returns the run at a glance: what is observed, the model's outcomes, infections, compartments and Rt. */
    public List<JFreeChart> overview() {
        Description model = scenario().description();
        Stream<Series> observed = scenario().observations().stream().map(Observed::series);
        Stream<Series> outcomes = model.outcomes().keySet().stream().map(name -> Series.named("new_" + name, model));
        Series infections = Series.named("new_infections", model);
        boolean transmits = !(scenario().model() instanceof ModelChoice.Compartmental own)
                || own.flows().transmits();
        List<JFreeChart> charts = new ArrayList<>(
                Stream.of(observed, outcomes, Stream.of(infections).limit(transmits ? 1 : 0))
                        .flatMap(series -> series)
                        .distinct()
                        .limit(MOST_SINGLE_SERIES)
                        .map(this::series)
                        .toList());
        charts.add(scenario().observations().isEmpty() ? 0 : charts.size(), compartments());
        rt().ifPresent(charts::add);
        return charts;
    }

    /** Returns one series in every variant, against its observations. */
    public JFreeChart series(Series series) {
        Optional<ObservedPoints> points = ObservedPoints.of(scenario(), series, group);
        List<String> groups = points
                .map(ObservedPoints::groups)
                .filter(observed -> observed.size() < scenario().groups().count())
                .orElse(List.of(group))
                .stream()
                .map(scenario().groups()::name)
                .toList();
        CurveChart chart = chart();
        points.ifPresent(observed ->
                chart.points("Observed", observed.until(scenario().calendar().lastDay())));
        eachVariant(
                chart,
                points.isPresent() ? theme.variant(0) : colour(series),
                outcome -> values(outcome, series.name(), groups));
        return chart.build(series.label() + suffix(groups), log);
    }

    /** Returns the baseline's compartments. In a large model the infected stand alone, or the rest would dwarf them. */
    public JFreeChart compartments() {
        Description model = scenario().description();
        boolean infectedOnly =
                model.compartments().size() > 5 && !model.infected().isEmpty();
        CurveChart chart = chart();
        model.compartments().stream()
                .filter(compartment -> !infectedOnly || model.infected().contains(compartment.name()))
                .limit(MOST_LINES)
                .forEach(compartment -> chart.line(
                        compartment.label(),
                        results.baseline().mean().series(Series.named(compartment.name(), model), group),
                        scenario().calendar(),
                        theme.line(compartment.colour()),
                        false));
        return chart.build(
                (infectedOnly ? "People infected" : "People")
                        + suffix(List.of(scenario().groups().name(group)))
                        + (results.outcomes().size() > 1 ? ", baseline" : ""),
                log);
    }

    /** Returns Rt in every variant, if the baseline has it on any day. */
    public Optional<JFreeChart> rt() {
        return results.baseline()
                .mean()
                .rt()
                .filter(values -> Arrays.stream(values).anyMatch(Double::isFinite))
                .map(values -> {
                    CurveChart chart = chart();
                    chart.level(1);
                    eachVariant(
                            chart, theme.variant(0), outcome -> outcome.mean().rt());
                    return chart.build("Reproduction number, Rt", log);
                });
    }

    private Scenario scenario() {
        return results.baseline().scenario();
    }

    private CurveChart chart() {
        CurveChart chart = new CurveChart(scenario().calendar(), theme);
        chart.spells(results.baseline().spells());
        return chart;
    }

    private void eachVariant(CurveChart chart, Color alone, Function<Outcome, Optional<double[]>> values) {
        List<Outcome> outcomes = results.outcomes();
        for (int v = 0; v < Math.min(outcomes.size(), MOST_LINES); v++) {
            Scenario variant = outcomes.get(v).scenario();
            double[] byDay = values.apply(outcomes.get(v)).orElse(null);
            if (byDay != null) {
                chart.line(
                        outcomes.size() == 1 ? "Model" : variant.variant(),
                        byDay,
                        variant.calendar(),
                        outcomes.size() == 1 ? alone : theme.variant(v),
                        v > 0);
            }
        }
    }

    /** Returns a series summed over groups, unless this variant lacks the series or one of the groups. */
    private static Optional<double[]> values(Outcome outcome, String name, List<String> groups) {
        Scenario variant = outcome.scenario();
        if (!groups.stream()
                .allMatch(
                        group -> group.equals("all") || variant.groups().names().contains(group))) {
            return Optional.empty();
        }
        return Series.of(variant.description()).stream()
                .filter(series -> series.name().equals(name))
                .findFirst()
                .map(series -> {
                    double[] sum = new double[variant.calendar().lastDay() + 1];
                    for (String group : groups) {
                        double[] part = outcome.mean()
                                .series(
                                        series,
                                        group.equals("all")
                                                ? Groups.ALL
                                                : variant.groups().names().indexOf(group));
                        Arrays.setAll(sum, day -> sum[day] + part[day]);
                    }
                    return sum;
                });
    }

    private Color colour(Series series) {
        List<Compartment> compartments = scenario().description().compartments();
        return series.index() < compartments.size()
                ? theme.line(compartments.get(series.index()).colour())
                : theme.variant(1);
    }

    private static String suffix(List<String> groups) {
        return groups.equals(List.of("all"))
                ? ""
                : ": " + (groups.size() > 3 ? "the observed groups" : String.join(" and ", groups));
    }
}
