package cordon.engine.results;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.problem.Wording;
import cordon.engine.model.CompartmentRoles;
import cordon.engine.model.Groups;
import cordon.engine.model.Series;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.ScenarioModel;
import cordon.sdk.Description;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;

/** A figure that sums up an outcome for people, such as "Deaths" and "52,100". */
public record HeadlineFigure(String label, String value, String detail) {
    private static final double NEGLIGIBLE_RISE = 1e-5;

    /** Returns the figures that a model's description makes the main ones. */
    public static List<HeadlineFigure> of(VariantResult outcome) {
        Scenario scenario = outcome.scenario();
        Description model = scenario.description();
        List<HeadlineFigure> headlines = new ArrayList<>();
        outcome.r0().ifPresent(r0 -> headlines.add(new HeadlineFigure("R0", Wording.figure(r0), r0Spread(outcome))));
        if (scenario.model().transmits()) {
            double infections = last(outcome, "cum_infections");
            double people = scenario.initial().size(Groups.ALL);
            headlines.add(new HeadlineFigure(
                    "Infections",
                    Wording.figure(infections),
                    people == 0 || scenario.replicates() > 1
                            ? spread(outcome, "cum_infections")
                            : Wording.percent(infections / people) + " of the population"));
        }
        peak(outcome).ifPresent(headlines::add);
        over(outcome).ifPresent(headlines::add);
        model.outcomes()
                .forEach((name, label) -> headlines.add(new HeadlineFigure(
                        label, Wording.figure(last(outcome, "cum_" + name)), spread(outcome, "cum_" + name))));
        doses(outcome).ifPresent(headlines::add);
        if (model.infected().isEmpty()) {
            model.compartments().stream()
                    .limit(5)
                    .forEach(c -> headlines.add(new HeadlineFigure(
                            c.label() + " at the end",
                            Wording.figure(last(outcome, c.name())),
                            spread(outcome, c.name()))));
        }
        return headlines;
    }

    /** Returns the doses that were given, if any variant vaccinates. */
    public static Optional<HeadlineFigure> doses(VariantResult outcome) {
        return outcome.columns().has(Series.CUM_DOSES)
                ? Optional.of(new HeadlineFigure(
                        "Doses", Wording.figure(last(outcome, "cum_doses")), spread(outcome, "cum_doses")))
                : Optional.empty();
    }

    /** Returns the highest number of people who are ill, or in hospital if the model has that. */
    public static Optional<HeadlineFigure> peak(VariantResult outcome) {
        return Optional.of(peaking(outcome.scenario()))
                .filter(names -> !names.isEmpty())
                .map(names -> peak(outcome, names));
    }

    /** Returns, by name, what to call the metrics that say most about a scenario's model. */
    public static Map<String, String> metrics(Scenario scenario, ResultColumns columns) {
        Description model = scenario.description();
        Map<String, String> metrics = new LinkedHashMap<>();
        if (scenario.model().transmits()) {
            metrics.put("total_infections", "Infections");
        }
        peaking(scenario)
                .forEach(name ->
                        metrics.put("peak_" + name, Series.named(name, model).label() + ", at the peak"));
        model.outcomes().forEach((name, label) -> metrics.put("total_" + name, label));
        Stream.concat(Series.derived(model).stream(), columns.recorded().stream())
                .forEach(series -> metrics.put("peak_" + series.name(), series.label() + ", at the peak"));
        model.compartments().stream()
                .limit(model.infected().isEmpty() ? 5 : 0)
                .forEach(
                        compartment -> metrics.put("final_" + compartment.name(), compartment.label() + " at the end"));
        return metrics;
    }

    /** Returns the compartments whose joint peak matters most. In a model of the user's, they are those that transmit. */
    private static List<String> peaking(Scenario scenario) {
        List<String> infectious = scenario.model() instanceof ScenarioModel.Compartmental own
                        && own.installed().isEmpty()
                ? new CompartmentRoles(own.flows()).infectious()
                : List.of();
        Description model = scenario.description();
        List<String> infected =
                model.infected().stream().filter(model::isCounted).toList();
        return !infectious.isEmpty()
                ? infectious
                : model.outcomes().keySet().stream()
                        .filter(infected::contains)
                        .findFirst()
                        .or(() -> infected.stream().reduce((first, second) -> second))
                        .stream()
                        .toList();
    }

    private static HeadlineFigure peak(VariantResult outcome, List<String> compartments) {
        List<Series> parts = compartments.stream()
                .map(name -> Series.named(name, outcome.scenario().description()))
                .toList();
        double[] counts = parts.stream()
                .map(part -> outcome.mean().series(part, Groups.ALL))
                .reduce(MathArrays::ebeAdd)
                .orElseThrow();
        int day = Metrics.peakDay(counts);
        boolean last = day > 0 && day == outcome.scenario().calendar().lastDay();
        boolean rising = last && counts[day] > (1 + NEGLIGIBLE_RISE) * counts[day - 1];
        return new HeadlineFigure(
                parts.stream().map(Series::label).collect(Collectors.joining(" + "))
                        + (last
                                ? ", at the end"
                                : outcome.scenario().replicates() > 1 ? ", peak of the mean" : ", at the peak"),
                Wording.figure(counts[day]),
                (rising ? "still rising on " : "on ")
                        + outcome.scenario()
                                .calendar()
                                .date(day)
                                .map(LocalDate::toString)
                                .orElse("day " + day));
    }

    /** Returns the chance that an outbreak which particles have followed is over on the last day. */
    private static Optional<HeadlineFigure> over(VariantResult outcome) {
        Scenario scenario = outcome.scenario();
        return scenario.description().infected().stream()
                .filter(name -> outcome.filtered() && scenario.initial().wholePeople())
                .map(name -> outcome.metrics().get("all", "final_" + name).orElseThrow())
                .reduce(MathArrays::ebeAdd)
                .map(infected -> new HeadlineFigure(
                        "Chance that it is over",
                        Wording.percent((double) Arrays.stream(infected)
                                        .filter(count -> count == 0)
                                        .count()
                                / infected.length),
                        "of " + Wording.count(infected.length, "run") + " have nobody infected on "
                                + scenario.calendar()
                                        .describe(scenario.calendar().lastDay())));
    }

    private static String r0Spread(VariantResult outcome) {
        DistributionSummary r0 =
                DistributionSummary.of(outcome.metrics().get("all", Metrics.R0).orElseThrow());
        return r0.sd() > 0
                ? "mean; 95% of runs: " + Wording.figure(r0.q025()) + " to " + Wording.figure(r0.q975())
                : "";
    }

    private static String spread(VariantResult outcome, String name) {
        return outcome.scenario().replicates() == 1
                ? ""
                : "mean; 95% of runs: " + Wording.figure(last(outcome, name, DailySummary.Statistic.Q025)) + " to "
                        + Wording.figure(last(outcome, name, DailySummary.Statistic.Q975));
    }

    private static double last(VariantResult outcome, String name) {
        return last(outcome, name, DailySummary.Statistic.MEAN);
    }

    private static double last(VariantResult outcome, String name, DailySummary.Statistic statistic) {
        return outcome.summary()
                .of(statistic)
                .series(requireNonNull(outcome.columns().named(name)), Groups.ALL)[
                outcome.scenario().calendar().lastDay()];
    }
}
