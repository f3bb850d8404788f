package cordon.app.run;

import static java.util.Objects.requireNonNull;

import cordon.engine.io.output.CsvWriter;
import cordon.engine.model.Series;
import cordon.engine.plan.Plan;
import cordon.engine.results.InterventionPeriod;
import cordon.engine.results.MetricColumns;
import cordon.engine.results.ModelOutput;
import cordon.engine.results.PartColumns;
import cordon.engine.results.ResultColumns;
import cordon.engine.results.Run;
import cordon.engine.scenario.Scenario;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The rows that one replicate adds to each table. Variants with different models share the columns. */
final class RunRows {
    private final Map<String, ResultColumns> columns = new HashMap<>();
    private final Map<String, List<String>> ownMetrics = new HashMap<>();
    private final List<String> seriesNames;
    private final PartColumns parts;
    private final MetricColumns metricColumns;

    RunRows(List<Plan> plans) {
        for (Plan plan : plans) {
            columns.put(plan.scenario().variant(), plan.columns());
            ownMetrics.put(plan.scenario().variant(), plan.metrics().names());
        }
        seriesNames = plans.stream()
                .flatMap(plan -> plan.columns().all().stream())
                .sorted(Comparator.comparing(Series::kind).thenComparing(Series.RT::equals))
                .map(Series::name)
                .distinct()
                .toList();
        parts = PartColumns.of(plans.stream().map(Plan::scenario).toList());
        metricColumns = new MetricColumns(
                parts, plans.stream().map(plan -> plan.metrics().names()).toList());
    }

    List<String> trajectoryColumns() {
        return Stream.concat(parts.in(List.of("day", "date", "group")).stream(), seriesNames.stream())
                .toList();
    }

    List<String> metricColumns() {
        return metricColumns.header();
    }

    void trajectory(Run run, CsvWriter csv) throws IOException {
        Scenario scenario = run.scenario();
        ResultColumns own = requireNonNull(columns.get(scenario.variant()));
        List<Optional<Series>> shown = seriesNames.stream()
                .map(name -> Optional.ofNullable(own.named(name)))
                .toList();
        int[] reported = scenario.strata().reported();
        for (int day = 0; day <= scenario.calendar().lastDay(); day++) {
            for (int part : reported) {
                parts.write(
                        begin(csv, run).day(day, scenario.calendar().date(day)),
                        scenario.strata().label(part));
                for (Optional<Series> column : shown) {
                    csv.number(column.isPresent() ? run.trajectory().value(column.get(), part, day) : Double.NaN);
                }
                csv.endRow();
            }
        }
    }

    void metrics(Run run, double[][] values, CsvWriter csv) throws IOException {
        metricColumns.rows(
                run, requireNonNull(ownMetrics.get(run.scenario().variant())), values, () -> begin(csv, run));
    }

    static void periods(Run run, CsvWriter csv) throws IOException {
        for (InterventionPeriod period : run.periods()) {
            begin(csv, run)
                    .text(period.name())
                    .number(period.from())
                    .number(period.until())
                    .endRow();
        }
    }

    static void ownTable(Run run, ModelOutput.OwnTable table, CsvWriter csv) throws IOException {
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

    private static CsvWriter begin(CsvWriter csv, Run run) {
        return csv.text(run.scenario().variant()).number(run.replicate());
    }
}
