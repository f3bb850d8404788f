package cordon.engine.output;

import static java.util.Objects.requireNonNull;

import cordon.engine.Experiment;
import cordon.engine.dynamics.ModelOutput;
import cordon.engine.results.Metrics;
import cordon.engine.results.Run;
import cordon.engine.scenario.Groups;
import cordon.engine.scenario.ModelChoice;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.Series;
import cordon.engine.timeline.Spell;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The rows that one replicate adds to each table. Variants with different models share the columns. */
final class RunRows {
    private final Map<String, OptionalDouble> r0 = new HashMap<>();
    private final List<String> seriesNames;
    private final List<String> metricNames;
    private final boolean hasRt;
    private final boolean hasR0;

    RunRows(Experiment experiment) {
        List<Scenario> variants = experiment.file().variants();
        experiment.plans().forEach(plan -> r0.put(plan.scenario().variant(), plan.r0()));
        seriesNames = variants.stream()
                .flatMap(variant -> Series.of(variant.description()).stream())
                .sorted(Comparator.comparing(Series::kind))
                .map(Series::name)
                .distinct()
                .toList();
        metricNames = variants.stream()
                .flatMap(variant -> Metrics.names(variant.description()).stream())
                .distinct()
                .toList();
        hasRt = variants.stream().anyMatch(variant -> variant.model() instanceof ModelChoice.Compartmental);
        hasR0 = r0.values().stream().anyMatch(OptionalDouble::isPresent);
    }

    List<String> trajectoryColumns() {
        return Stream.of(List.of("day", "date", "group"), seriesNames, hasRt ? List.of("Rt") : List.<String>of())
                .flatMap(List::stream)
                .toList();
    }

    List<String> metricColumns() {
        return Stream.of(List.of("group"), metricNames, hasR0 ? List.of("R0") : List.<String>of())
                .flatMap(List::stream)
                .toList();
    }

    void trajectory(Run run, Csv csv) throws IOException {
        Scenario scenario = run.scenario();
        Map<String, Series> own =
                Series.of(scenario.description()).stream().collect(Collectors.toMap(Series::name, series -> series));
        List<Optional<Series>> columns = seriesNames.stream()
                .map(name -> Optional.ofNullable(own.get(name)))
                .toList();
        double[] rt = run.trajectory().rt().orElse(null);
        int[] groups = scenario.groups().reported();
        for (int day = 0; day <= scenario.calendar().lastDay(); day++) {
            for (int group : groups) {
                begin(csv, run)
                        .day(day, scenario.calendar())
                        .text(scenario.groups().name(group));
                for (Optional<Series> column : columns) {
                    csv.number(column.isPresent() ? run.trajectory().value(column.get(), group, day) : Double.NaN);
                }
                if (hasRt) {
                    csv.number(rt != null && group == Groups.ALL ? rt[day] : Double.NaN);
                }
                csv.endRow();
            }
        }
    }

    void metrics(Run run, Csv csv) throws IOException {
        for (int group : run.scenario().groups().reported()) {
            Map<String, Double> metrics = Metrics.of(run, group);
            begin(csv, run).text(run.scenario().groups().name(group));
            metricNames.forEach(name -> csv.number(metrics.getOrDefault(name, Double.NaN)));
            if (hasR0) {
                csv.number(
                        group == Groups.ALL
                                ? requireNonNull(r0.get(run.scenario().variant()))
                                        .orElse(Double.NaN)
                                : Double.NaN);
            }
            csv.endRow();
        }
    }

    static void spells(Run run, Csv csv) throws IOException {
        for (Spell spell : run.spells()) {
            begin(csv, run)
                    .text(spell.name())
                    .number(spell.from())
                    .number(spell.until())
                    .endRow();
        }
    }

    static void ownTable(Run run, ModelOutput.OwnTable table, Csv csv) throws IOException {
        for (int first = 0;
                first < table.cells().size();
                first += table.columns().size()) {
            begin(csv, run);
            for (Object cell :
                    table.cells().subList(first, first + table.columns().size())) {
                if (cell instanceof Double number) {
                    csv.number(number);
                } else {
                    csv.text(cell.toString());
                }
            }
            csv.endRow();
        }
    }

    private static Csv begin(Csv csv, Run run) {
        return csv.text(run.scenario().variant()).number(run.replicate());
    }
}
