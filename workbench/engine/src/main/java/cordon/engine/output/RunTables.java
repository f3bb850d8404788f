package cordon.engine.output;

import static java.util.Objects.requireNonNull;

import cordon.engine.Experiment;
import cordon.engine.dynamics.ModelOutput;
import cordon.engine.results.Metrics;
import cordon.engine.results.Results;
import cordon.engine.results.Run;
import cordon.engine.scenario.Groups;
import cordon.engine.scenario.ModelChoice;
import cordon.engine.scenario.Observed;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.Series;
import cordon.engine.timeline.Spell;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes the CSV files of a run as its replicates arrive. Variants with different models share the columns. */
public final class RunTables implements Closeable {
    private final ResultFolder folder;
    private final Map<String, Csv> open = new LinkedHashMap<>();
    private final Map<String, OptionalDouble> r0 = new HashMap<>();
    private final List<String> seriesNames;
    private final List<String> metricNames;
    private final boolean hasRt;
    private final boolean hasR0;

    public RunTables(ResultFolder folder, Experiment experiment) {
        this.folder = folder;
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

    /** Writes one replicate's rows. */
    public void add(Run run) {
        try {
            trajectory(run);
            metrics(run);
            Csv spells = table("interventions", List.of("name", "from", "until"));
            for (Spell spell : run.spells()) {
                begin(spells, run)
                        .text(spell.name())
                        .number(spell.from())
                        .number(spell.until())
                        .endRow();
            }
            for (Map.Entry<String, ModelOutput.OwnTable> own :
                    run.output().tables().entrySet()) {
                ownTable(run, table(own.getKey(), own.getValue().columns()), own.getValue());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Writes what needs all the replicates. */
    public void finish(Results results) throws IOException {
        Scenario scenario = results.baseline().scenario();
        if (scenario.observations().isEmpty()) {
            return;
        }
        try (Csv csv = new Csv(
                folder.file("observations.csv"),
                List.of("series", "group", "day", "date", "observed", "expected", "used"))) {
            for (Observed observed : scenario.observations()) {
                double[] expected = results.baseline().mean().series(observed.series(), observed.group());
                for (int point = 0; point < observed.size(); point++) {
                    csv.text(observed.series().name())
                            .text(scenario.groups().name(observed.group()))
                            .day(observed.day(point), scenario.calendar())
                            .number(observed.value(point))
                            .number(expected[observed.day(point)])
                            .text(Boolean.toString(observed.isUsed(point)))
                            .endRow();
                }
            }
        }
    }

    @Override
    public void close() throws IOException {
        for (Csv csv : open.values()) {
            csv.close();
        }
    }

    private void trajectory(Run run) throws IOException {
        Scenario scenario = run.scenario();
        Csv csv = table(
                "trajectory",
                Stream.of(List.of("day", "date", "group"), seriesNames, hasRt ? List.of("Rt") : List.<String>of())
                        .flatMap(List::stream)
                        .toList());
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

    private void metrics(Run run) throws IOException {
        Csv csv = table(
                "metrics",
                Stream.of(List.of("group"), metricNames, hasR0 ? List.of("R0") : List.<String>of())
                        .flatMap(List::stream)
                        .toList());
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

    private static void ownTable(Run run, Csv csv, ModelOutput.OwnTable table) throws IOException {
        for (List<Object> row : table.rows()) {
            begin(csv, run);
            for (Object cell : row) {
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

    private Csv table(String name, List<String> columns) throws IOException {
        Csv csv = open.get(name);
        if (csv == null) {
            csv = new Csv(
                    folder.file(name + ".csv"),
                    Stream.concat(Stream.of("variant", "replicate"), columns.stream())
                            .toList());
            open.put(name, csv);
        }
        return csv;
    }
}
