package cordon.charts;

import cordon.engine.model.CompartmentRoles;
import cordon.engine.model.Groups;
import cordon.engine.model.Regions;
import cordon.engine.model.Series;
import cordon.engine.model.Strata;
import cordon.engine.results.DailySummary;
import cordon.engine.results.DailyValues;
import cordon.engine.results.ExperimentResults;
import cordon.engine.results.InterventionPeriod;
import cordon.engine.results.VariantResult;
import cordon.engine.scenario.Calendar;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.ScenarioModel;
import cordon.sdk.Compartment;
import cordon.sdk.Description;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;

/**
 * Charts of results over time, with observations as points and the baseline's interventions shaded.
 *
 * @param part of the baseline's {@link Strata}
 * @param log whether the value axis is logarithmic
 * @param hidden the variants that are left out, whose colours the others do not take
 */
public record TimeSeriesCharts(ExperimentResults results, int part, boolean log, Theme theme, Set<String> hidden) {
    private static final int MOST_SINGLE_SERIES = 7;
    private static final int MOST_LINES = 12;

    /** Shows every variant. */
    public TimeSeriesCharts(ExperimentResults results, int part, boolean log, Theme theme) {
        this(results, part, log, theme, Set.of());
    }

    /** Returns the run at a glance: what is observed, the model's outcomes, infections, compartments and Rt. */
    public List<JFreeChart> overview() {
        Description model = scenario().description();
        Stream<Series> observed = scenario().observations().stream()
                .map(observation -> observation.model().series());
        Stream<Series> outcomes = model.outcomes().keySet().stream()
                .map(name -> Series.named("new_" + name, model))
                .filter(series -> scenario().reportings().stream()
                        .noneMatch(reporting -> reporting.events().equals(series)));
        Series infections = Series.named("new_infections", model);
        Stream<Series> scripted = results.outcomes().stream()
                .flatMap(outcome -> Stream.of(
                                Series.derived(model),
                                List.of(Series.CUM_DOSES),
                                outcome.columns().recorded())
                        .flatMap(List::stream)
                        .filter(series -> series.covers(part) && outcome.hasValues(series)));
        List<JFreeChart> charts = new ArrayList<>(Stream.of(
                        observed,
                        outcomes,
                        Stream.of(infections).limit(scenario().model().transmits() ? 1 : 0),
                        scripted,
                        otherThanPeople().stream().map(name -> Series.named(name, model)))
                .flatMap(series -> series)
                .distinct()
                .limit(MOST_SINGLE_SERIES)
                .map(this::series)
                .toList());
        charts.add(scenario().observations().isEmpty() ? 0 : charts.size(), compartments());
        if (results.baseline().hasValues(Series.RT)) {
            charts.add(series(Series.RT));
        }
        return charts;
    }

    /** Returns one series in every variant, against its observations. */
    public JFreeChart series(Series series) {
        Optional<ObservedPoints> points = ObservedPoints.of(scenario(), series, part);
        Strata strata = scenario().strata();
        List<Strata.Label> parts = points
                .map(ObservedPoints::parts)
                .filter(observed -> observed.stream().flatMapToInt(strata::of).count()
                        < strata.of(part).count())
                .orElse(List.of(series.covers(part) ? part : Groups.ALL))
                .stream()
                .map(strata::label)
                .toList();
        TimeChartBuilder chart = chart(true);
        if (series.equals(Series.RT)) {
            chart.level(1);
        }
        points.ifPresent(observed -> chart.points(
                "Observed" + (observed.averaged() ? ", as a daily mean" : "")
                        + (observed.partial()
                                ? ", on days that all " + (strata.hasRegions() ? "regions" : "groups") + " have"
                                : ""),
                observed.until(scenario().calendar().lastDay())));
        eachVariant(
                chart,
                points.isPresent() ? theme.variant(0) : colour(series),
                parts.size() == 1,
                points.isPresent(),
                (variant, statistic) -> values(variant, statistic, series.name(), parts));
        return chart.build(
                results.outcomes().stream()
                                .map(outcome -> outcome.columns().label(series))
                                .filter(label -> !label.equals(series.label()))
                                .findFirst()
                                .orElse(series.label())
                        + suffix(parts),
                log);
    }

    /** Returns the baseline's compartments. In a large model the infected stand alone, or the rest would dwarf them. */
    public JFreeChart compartments() {
        Description model = scenario().description();
        List<String> apart = otherThanPeople();
        boolean infectedOnly = model.compartments().size() - apart.size() > 5
                && !model.infected().isEmpty();
        TimeChartBuilder chart = chart(false);
        model.compartments().stream()
                .filter(compartment -> !apart.contains(compartment.name()))
                .filter(compartment -> !infectedOnly || model.infected().contains(compartment.name()))
                .limit(MOST_LINES)
                .forEach(compartment -> curve(
                        chart,
                        results.baseline().columns().label(Series.named(compartment.name(), model)),
                        results.baseline(),
                        theme.line(compartment.colour()),
                        Bands.WIDE,
                        0,
                        statistic -> Optional.of(statistic.series(Series.named(compartment.name(), model), part))));
        return chart.build(
                (infectedOnly ? "People infected" : "People")
                        + suffix(List.of(scenario().strata().label(part)))
                        + (results.outcomes().size() > 1 ? ", baseline" : "")
                        + (scenario().replicates() > 1 ? " (median and 95% of runs)" : ""),
                log);
    }

    /** Returns the compartments, such as water or mosquitoes, that have no place on a chart of people. */
    private List<String> otherThanPeople() {
        return scenario().model() instanceof ScenarioModel.Compartmental own
                ? new CompartmentRoles(own.flows())
                        .apartFromPeople().stream()
                                .filter(name -> !own.description().isCounted(name))
                                .toList()
                : List.of();
    }

    private boolean isHidden(VariantResult outcome) {
        return hidden.contains(outcome.scenario().variant());
    }

    private Scenario scenario() {
        return results.baseline().scenario();
    }

    /** Names the periods of the baseline and of each variant that has others, and shades those of the first that has any. */
    private TimeChartBuilder chart(boolean variants) {
        TimeChartBuilder chart = new TimeChartBuilder(scenario().calendar(), theme);
        List<VariantResult> outcomes = variants ? results.outcomes() : List.of(results.baseline());
        Predicate<InterventionPeriod> shared = period -> outcomes.stream()
                .allMatch(outcome -> isHidden(outcome) || outcome.periods().contains(period));
        int shaded = IntStream.range(0, outcomes.size())
                .filter(v -> !outcomes.get(v).periods().isEmpty())
                .findFirst()
                .orElse(0);
        for (int v = 0; v < Math.min(outcomes.size(), MOST_LINES); v++) {
            VariantResult outcome = outcomes.get(v);
            if (v > 0
                    && (isHidden(outcome)
                            || outcome.periods().equals(results.baseline().periods()))) {
                continue;
            }
            Calendar calendar = outcome.scenario().calendar();
            String run = outcome.periodsVary() ? ", in the first replicate" : "";
            if (v == 0) {
                chart.periods(outcome.periods().stream().filter(shared).toList(), calendar, run, theme.faint(), true);
            }
            chart.periods(
                    outcome.periods().stream().filter(shared.negate()).toList(),
                    calendar,
                    " (" + Theme.shortened(outcome.scenario().variant(), 24) + ")" + run,
                    theme.variant(v),
                    v == shaded);
        }
        return chart;
    }

    /** Quantiles do not add up, so a sum of several groups is drawn as its mean alone. */
    private enum Bands {
        NONE,
        WIDE,
        BOTH
    }

    private void eachVariant(
            TimeChartBuilder chart,
            Color alone,
            boolean banded,
            boolean observed,
            BiFunction<VariantResult, DailyValues, Optional<double[]>> values) {
        List<VariantResult> outcomes = results.outcomes();
        boolean single = outcomes.size() == 1;
        for (int v = 0; v < Math.min(outcomes.size(), MOST_LINES); v++) {
            VariantResult outcome = outcomes.get(v);
            if (isHidden(outcome)) {
                continue;
            }
            Scenario variant = outcome.scenario();
            String label =
                    !single ? variant.variant() : variant.replicates() == 1 ? "Model" : banded ? "Median" : "Mean";
            curve(
                    chart,
                    label,
                    outcomes.get(v),
                    single ? alone : theme.variant(v),
                    !banded ? Bands.NONE : single ? Bands.BOTH : Bands.WIDE,
                    v,
                    statistic -> values.apply(outcome, statistic));
            if (observed && v == 0) {
                chart.keepReadable();
            }
        }
    }

    private static void curve(
            TimeChartBuilder chart,
            String label,
            VariantResult outcome,
            Color colour,
            Bands bands,
            int variant,
            Function<DailyValues, Optional<double[]>> values) {
        Function<DailySummary.Statistic, double[]> of =
                statistic -> values.apply(outcome.summary().of(statistic)).orElseThrow();
        Calendar calendar = outcome.scenario().calendar();
        if (values.apply(outcome.mean()).isEmpty()) {
            return;
        }
        if (outcome.scenario().replicates() > 1 && bands != Bands.NONE) {
            chart.band(
                    bands == Bands.BOTH ? "95% of runs" : "",
                    of.apply(DailySummary.Statistic.Q025),
                    of.apply(DailySummary.Statistic.Q975),
                    calendar,
                    colour,
                    40);
            if (bands == Bands.BOTH) {
                chart.band(
                        "50% of runs",
                        of.apply(DailySummary.Statistic.Q25),
                        of.apply(DailySummary.Statistic.Q75),
                        calendar,
                        colour,
                        75);
            }
        }
        chart.line(
                label,
                of.apply(bands == Bands.NONE ? DailySummary.Statistic.MEAN : DailySummary.Statistic.Q50),
                calendar,
                colour,
                variant);
    }

    /** Returns a series summed over parts, unless this variant lacks the series or one of the parts. */
    private static Optional<double[]> values(
            VariantResult outcome, DailyValues statistic, String name, List<Strata.Label> parts) {
        Scenario variant = outcome.scenario();
        if (parts.stream().map(variant.strata()::find).anyMatch(OptionalInt::isEmpty)) {
            return Optional.empty();
        }
        return Optional.ofNullable(outcome.columns().named(name)).map(series -> {
            double[] sum = new double[variant.calendar().lastDay() + 1];
            for (Strata.Label label : parts) {
                double[] own =
                        statistic.series(series, variant.strata().find(label).orElseThrow());
                Arrays.setAll(sum, day -> sum[day] + own[day]);
            }
            return sum;
        });
    }

    private Color colour(Series series) {
        List<Compartment> compartments = scenario().description().compartments();
        return series.index() == Series.NO_INDEX || series.kind() == Series.Kind.REPORTED
                ? theme.variant(0)
                : series.index() < compartments.size()
                        ? theme.line(compartments.get(series.index()).colour())
                        : theme.variant(1);
    }

    private String suffix(List<Strata.Label> parts) {
        if (parts.size() > 3) {
            return ": the observed " + (parts.get(0).region().equals("all") ? "groups" : "regions");
        }
        return parts.equals(List.of(Strata.Label.ALL))
                ? ""
                : parts.stream().map(this::title).collect(Collectors.joining(" and ", ": ", ""));
    }

    private String title(Strata.Label label) {
        int region = scenario().regions().find(label.region()).orElse(Regions.ALL);
        return new Strata.Label(scenario().shapes().title(region, label.region()), label.group()).title();
    }
}
