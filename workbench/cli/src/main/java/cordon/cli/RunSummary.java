package cordon.cli;

import cordon.engine.common.problem.Wording;
import cordon.engine.model.Groups;
import cordon.engine.model.Series;
import cordon.engine.observation.Observation;
import cordon.engine.results.AvertedHarm;
import cordon.engine.results.ExperimentResults;
import cordon.engine.results.HeadlineFigure;
import cordon.engine.results.InterventionPeriod;
import cordon.engine.results.VariantResult;
import cordon.engine.scenario.Calendar;
import cordon.engine.scenario.Scenario;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The few lines that a run prints. */
final class RunSummary {
    private static final int MOST_EFFECTS = 8;

    private RunSummary() {}

    static void print(ExperimentResults results, Terminal terminal) {
        Scenario baseline = results.baseline().scenario();
        terminal.say(baseline.name() + ": " + baseline.caption());
        for (VariantResult outcome : results.outcomes()) {
            terminal.say(
                    results.outcomes().size() > 1 ? "\n" + outcome.scenario().variant() : "");
            List<List<String>> rows = new ArrayList<>();
            HeadlineFigure.of(outcome)
                    .forEach(headline -> rows.add(List.of(headline.label(), headline.value(), headline.detail())));
            rows.addAll(periods(outcome));
            terminal.table("lrl", rows);
        }
        printAverted(results, terminal);
        results.baseline().logLikelihood().ifPresent(value -> {
            terminal.say("");
            List<List<String>> totals = observedTotals(results.baseline());
            terminal.table("lr", totals.size() > 1 ? totals : List.of());
            for (Observation observed : baseline.observations()) {
                observed.data()
                        .survey()
                        .ifPresent(survey -> terminal.say("  Survey of "
                                + observed.series().name() + " on "
                                + baseline.calendar().describe(observed.data().day(0)) + ": "
                                + Wording.figure(100 * observed.data().value(0)) + "%, and "
                                + Wording.figure(
                                        100 * results.baseline().mean().expected(observed, baseline.numbers())[0])
                                + "% in the model"));
            }
            terminal.say("  Log-likelihood " + Wording.tenths(value));
        });
    }

    private static List<List<String>> periods(VariantResult outcome) {
        Calendar calendar = outcome.scenario().calendar();
        Map<String, List<InterventionPeriod>> byName =
                InterventionPeriod.worthNaming(
                                outcome.periods(), outcome.scenario().calendar().lastDay())
                        .stream()
                        .collect(Collectors.groupingBy(
                                InterventionPeriod::name, LinkedHashMap::new, Collectors.toList()));
        Stream<List<String>> listed = byName.values().stream()
                .limit(MOST_EFFECTS)
                .map(periods -> List.of(
                        periods.get(0).name(),
                        Wording.count(
                                periods.stream()
                                        .mapToLong(period -> period.until() - period.from())
                                        .sum(),
                                "day"),
                        (periods.size() > 1 ? "in " + periods.size() + " spells, " : "") + "from "
                                + calendar.describe(periods.get(0).from())
                                + (outcome.periodsVary() ? ", in the first replicate" : "")));
        Stream<List<String>> more =
                Stream.of(List.of("and " + (byName.size() - MOST_EFFECTS) + " more", "", "in interventions.csv"));
        return Stream.concat(listed, more.filter(row -> byName.size() > MOST_EFFECTS))
                .toList();
    }

    private static void printAverted(ExperimentResults results, Terminal terminal) {
        List<AvertedHarm> averted = AvertedHarm.of(results);
        if (averted.isEmpty()) {
            return;
        }
        boolean intervals = averted.stream().anyMatch(row -> !row.interval().isEmpty());
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("", "", intervals ? "Mean" : "", "", intervals ? "95% of paired runs" : ""));
        String before = "";
        for (AvertedHarm row : averted) {
            rows.add(List.of(
                    row.variant().equals(before) ? "" : row.variant(),
                    row.harm(),
                    row.figure(),
                    row.share(),
                    row.interval()));
            before = row.variant();
        }
        terminal.say("\nAverted, against the baseline (a negative figure means more)");
        terminal.table("llrrl", rows.subList(intervals ? 0 : 1, rows.size()));
        results.remarksOnVariants().forEach(remark -> terminal.say("  " + remark));
    }

    /** Prints everyone's compartments on each day: the mean, if there are replicates. */
    static void printDays(ExperimentResults results, Terminal terminal) {
        for (VariantResult outcome : results.outcomes()) {
            Scenario scenario = outcome.scenario();
            List<Series> shown = Series.of(scenario.description()).stream()
                    .filter(series -> series.kind() == Series.Kind.COUNT)
                    .toList();
            List<double[]> columns = shown.stream()
                    .map(series -> outcome.mean().series(series, Groups.ALL))
                    .toList();
            String format = scenario.initial().wholePeople() && scenario.replicates() == 1 ? "%.0f" : "%.2f";
            List<List<String>> rows = new ArrayList<>();
            rows.add(Stream.of(
                            Stream.of("day"),
                            scenario.calendar().date(0).stream().map(date -> "date"),
                            shown.stream().map(Series::name))
                    .flatMap(cells -> cells)
                    .toList());
            IntStream.rangeClosed(0, scenario.calendar().lastDay())
                    .forEach(day -> rows.add(Stream.of(
                                    Stream.of(Integer.toString(day)),
                                    scenario.calendar().date(day).stream().map(LocalDate::toString),
                                    columns.stream().map(column -> String.format(Locale.ROOT, format, column[day])))
                            .flatMap(cells -> cells)
                            .toList()));
            terminal.say("\n" + (results.outcomes().size() > 1 ? scenario.variant() : "By day")
                    + (scenario.replicates() > 1 ? ", the mean of the replicates" : ""));
            terminal.table("r", rows);
        }
    }

    private static List<List<String>> observedTotals(VariantResult outcome) {
        Map<String, double[]> totals = new LinkedHashMap<>();
        for (Observation observed : outcome.scenario().observations()) {
            if (observed.data().survey().isPresent()) {
                continue;
            }
            double[] expected =
                    outcome.mean().expected(observed, outcome.scenario().numbers());
            double[] total = totals.computeIfAbsent(observed.series().name(), name -> new double[3]);
            IntStream.range(0, observed.data().size())
                    .filter(observed.data()::isUsed)
                    .forEach(point -> {
                        total[0]++;
                        total[1] += observed.data().value(point);
                        total[2] += expected[point];
                    });
        }
        List<List<String>> rows =
                new ArrayList<>(List.of(List.of("Series", "Values", "Sum observed", "Sum in the model")));
        totals.forEach((name, total) ->
                rows.add(Stream.concat(Stream.of(name), Arrays.stream(total).mapToObj(Wording::figure))
                        .toList()));
        return rows;
    }
}
