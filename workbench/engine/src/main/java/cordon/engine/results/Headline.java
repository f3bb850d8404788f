package cordon.engine.results;

import static java.util.Objects.requireNonNull;

import cordon.engine.problem.Words;
import cordon.engine.scenario.Groups;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.Series;
import cordon.sdk.Description;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A figure that sums up an outcome for people, such as "Deaths" and "52,100". */
public record Headline(String label, String value, String detail) {
    /** Returns the figures that a model's description makes the main ones. */
    public static List<Headline> of(Outcome outcome) {
        Scenario scenario = outcome.scenario();
        Description model = scenario.description();
        List<Headline> headlines = new ArrayList<>();
        outcome.r0().ifPresent(r0 -> headlines.add(new Headline("R0", Words.figure(r0), r0Spread(outcome))));
        if (scenario.model().transmits()) {
            double infections = last(outcome, "cum_infections");
            double people = scenario.initial().size(Groups.ALL);
            headlines.add(new Headline(
                    "Infections",
                    Words.figure(infections),
                    people == 0 || scenario.replicates() > 1
                            ? spread(outcome, "cum_infections")
                            : Words.figure(100 * infections / people) + "% of the population"));
        }
        burden(model).ifPresent(name -> headlines.add(peak(outcome, Series.named(name, model))));
        model.outcomes()
                .forEach((name, label) -> headlines.add(new Headline(
                        label, Words.figure(last(outcome, "cum_" + name)), spread(outcome, "cum_" + name))));
        if (outcome.columns().has(Series.CUM_DOSES)) {
            headlines.add(
                    new Headline("Doses", Words.figure(last(outcome, "cum_doses")), spread(outcome, "cum_doses")));
        }
        if (model.infected().isEmpty()) {
            model.compartments().stream()
                    .limit(5)
                    .forEach(c -> headlines.add(new Headline(
                            c.label() + " at the end",
                            Words.figure(last(outcome, c.name())),
                            spread(outcome, c.name()))));
        }
        return headlines;
    }

    /** Returns, by name, what to call the metrics that say most about a scenario's model. */
    public static Map<String, String> metrics(Scenario scenario, Columns columns) {
        Description model = scenario.description();
        Map<String, String> metrics = new LinkedHashMap<>();
        if (scenario.model().transmits()) {
            metrics.put("total_infections", "Infections");
        }
        burden(model)
                .ifPresent(name ->
                        metrics.put("peak_" + name, Series.named(name, model).label() + ", at the peak"));
        model.outcomes().forEach((name, label) -> metrics.put("total_" + name, label));
        columns.recorded().forEach(series -> metrics.put("peak_" + series.name(), series.label() + ", at the peak"));
        model.compartments().stream()
                .limit(model.infected().isEmpty() ? 5 : 0)
                .forEach(
                        compartment -> metrics.put("final_" + compartment.name(), compartment.label() + " at the end"));
        return metrics;
    }

    /** Returns the compartment whose peak matters most: the first infected outcome, or else the last infected one. */
    private static Optional<String> burden(Description model) {
        return model.outcomes().keySet().stream()
                .filter(model.infected()::contains)
                .findFirst()
                .or(() -> model.infected().stream().reduce((first, second) -> second));
    }

    private static Headline peak(Outcome outcome, Series series) {
        double[] counts = outcome.mean().series(series, Groups.ALL);
        int day = Metrics.peakDay(counts);
        return new Headline(
                series.label() + (outcome.scenario().replicates() > 1 ? ", peak of the mean" : ", at the peak"),
                Words.figure(counts[day]),
                "on "
                        + outcome.scenario()
                                .calendar()
                                .date(day)
                                .map(LocalDate::toString)
                                .orElse("day " + day));
    }

    private static String r0Spread(Outcome outcome) {
        Spread r0 = Spread.of(outcome.metrics().get("all", Metrics.R0).orElseThrow());
        return r0.sd() > 0 ? "mean; 95% of runs: " + Words.figure(r0.q025()) + " to " + Words.figure(r0.q975()) : "";
    }

    private static String spread(Outcome outcome, String name) {
        return outcome.scenario().replicates() == 1
                ? ""
                : "mean; 95% of runs: " + Words.figure(last(outcome, name, Summary.Statistic.Q025)) + " to "
                        + Words.figure(last(outcome, name, Summary.Statistic.Q975));
    }

    private static double last(Outcome outcome, String name) {
        return last(outcome, name, Summary.Statistic.MEAN);
    }

    private static double last(Outcome outcome, String name, Summary.Statistic statistic) {
        return outcome.summary()
                .of(statistic)
                .series(requireNonNull(outcome.columns().named(name)), Groups.ALL)[
                outcome.scenario().calendar().lastDay()];
    }
}
