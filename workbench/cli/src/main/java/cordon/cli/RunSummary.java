package cordon.cli;

import cordon.engine.problem.Words;
import cordon.engine.results.Averted;
import cordon.engine.results.Headline;
import cordon.engine.results.Outcome;
import cordon.engine.results.Results;
import cordon.engine.scenario.Calendar;
import cordon.engine.scenario.Groups;
import cordon.engine.scenario.Observed;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.Series;
import cordon.engine.timeline.Spell;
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
    private RunSummary() {}

    static void print(Results results, Terminal terminal) {
        Scenario baseline = results.baseline().scenario();
        terminal.say(baseline.name() + ": " + baseline.caption());
        for (Outcome outcome : results.outcomes()) {
            terminal.say(
                    results.outcomes().size() > 1 ? "\n" + outcome.scenario().variant() : "");
            List<List<String>> rows = new ArrayList<>();
            Headline.of(outcome)
                    .forEach(headline -> rows.add(List.of(headline.label(), headline.value(), headline.detail())));
            rows.addAll(spells(outcome));
            terminal.table("lrl", rows);
        }
        printAverted(results, terminal);
        results.baseline().logLikelihood().ifPresent(value -> {
            terminal.say("");
            List<List<String>> totals = observedTotals(results.baseline());
            terminal.table("lr", totals.size() > 1 ? totals : List.of());
            for (Observed observed : baseline.observations()) {
                observed.survey()
                        .ifPresent(survey ->
                                terminal.say("  Survey of " + observed.series().name() + " on "
                                        + baseline.calendar().describe(observed.day(0)) + ": "
                                        + Words.figure(100 * observed.value(0)) + "%, and "
                                        + Words.figure(100
                                                * results.baseline().mean().expected(observed, baseline.numbers())[0])
                                        + "% in the model"));
            }
            terminal.say("  Log-likelihood " + Words.tenths(value));
        });
    }

    private static List<List<String>> spells(Outcome outcome) {
        Calendar calendar = outcome.scenario().calendar();
        Map<String, List<Spell>> byName = outcome.spells().stream()
                .collect(Collectors.groupingBy(Spell::name, LinkedHashMap::new, Collectors.toList()));
        return byName.values().stream()
                .limit(8)
                .map(spells -> List.of(
                        spells.get(0).name(),
                        Words.count(
                                spells.stream()
                                        .mapToLong(spell -> spell.until() - spell.from())
                                        .sum(),
                                "day"),
                        (spells.size() > 1 ? "in " + spells.size() + " spells, " : "") + "from "
                                + calendar.describe(spells.get(0).from())
                                + (outcome.spellsVary() ? ", in the first replicate" : "")))
                .toList();
    }

    private static void printAverted(Results results, Terminal terminal) {
        List<Averted> averted = Averted.of(results);
        if (averted.isEmpty()) {
            return;
        }
        boolean intervals = averted.stream().anyMatch(row -> !row.interval().isEmpty());
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("", "", intervals ? "Mean" : "", "", intervals ? "95% of paired runs" : ""));
        String before = "";
        for (Averted row : averted) {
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
    }

    /** Prints everyone's compartments on each day: the mean, if there are replicates. */
    static void printDays(Results results, Terminal terminal) {
        for (Outcome outcome : results.outcomes()) {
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

    private static List<List<String>> observedTotals(Outcome outcome) {
        Map<String, double[]> totals = new LinkedHashMap<>();
        for (Observed observed : outcome.scenario().observations()) {
            if (observed.survey().isPresent()) {
                continue;
            }
            double[] expected =
                    outcome.mean().expected(observed, outcome.scenario().numbers());
            double[] total = totals.computeIfAbsent(observed.series().name(), name -> new double[3]);
            IntStream.range(0, observed.size()).filter(observed::isUsed).forEach(point -> {
                total[0]++;
                total[1] += observed.value(point);
                total[2] += expected[point];
            });
        }
        List<List<String>> rows =
                new ArrayList<>(List.of(List.of("Series", "Values", "Sum observed", "Sum in the model")));
        totals.forEach((name, total) ->
                rows.add(Stream.concat(Stream.of(name), Arrays.stream(total).mapToObj(Words::figure))
                        .toList()));
        return rows;
    }
}
