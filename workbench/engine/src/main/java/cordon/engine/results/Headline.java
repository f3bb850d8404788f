package cordon.engine.results;

import cordon.engine.problem.Words;
import cordon.engine.scenario.Groups;
import cordon.engine.scenario.ModelChoice;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.Series;
import cordon.sdk.Description;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A figure that sums up an outcome for people, such as "Deaths" and "52,100". */
public record Headline(String label, String value, String detail) {
    /** Returns the figures that a model's description makes the main ones. */
    public static List<Headline> of(Outcome outcome) {
        Scenario scenario = outcome.scenario();
        Description model = scenario.description();
        List<Headline> headlines = new ArrayList<>();
        outcome.r0().ifPresent(r0 -> headlines.add(new Headline("R0", Words.figure(r0), "")));
        if (!(scenario.model() instanceof ModelChoice.Compartmental own)
                || own.flows().transmits()) {
            double infections = last(outcome, "cum_infections");
            double people = scenario.initial().size(Groups.ALL);
            headlines.add(new Headline(
                    "Infections",
                    Words.figure(infections),
                    people == 0 || scenario.replicates() > 1
                            ? spread(outcome, "cum_infections")
                            : Words.figure(100 * infections / people) + "% of the population"));
        }
        Optional<String> burden = model.outcomes().keySet().stream()
                .filter(model.infected()::contains)
                .findFirst();
        burden.or(() -> model.infected().stream().reduce((first, second) -> second))
                .ifPresent(name -> headlines.add(peak(outcome, Series.named(name, model))));
        model.outcomes()
                .forEach((name, label) -> headlines.add(new Headline(
                        label, Words.figure(last(outcome, "cum_" + name)), spread(outcome, "cum_" + name))));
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
                .series(Series.named(name, outcome.scenario().description()), Groups.ALL)[
                outcome.scenario().calendar().lastDay()];
    }
}
