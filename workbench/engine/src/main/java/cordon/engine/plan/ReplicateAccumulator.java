package cordon.engine.plan;

import static java.util.Objects.requireNonNull;

import cordon.engine.io.output.BinaryReader;
import cordon.engine.io.output.BinaryWriter;
import cordon.engine.results.DailySummary;
import cordon.engine.results.DistributionSummary;
import cordon.engine.results.InterventionPeriod;
import cordon.engine.results.MetricTable;
import cordon.engine.results.Metrics;
import cordon.engine.results.RunWarnings;
import cordon.engine.results.VariantResult;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** What the replicates of one variant give beside their days, gathered in their order. */
final class ReplicateAccumulator {
    /**
     * What some consecutive replicates give.
     *
     * @param figures the metrics of each
     * @param periods those of the first, as are the facts
     */
    record Part(
            List<double[][]> figures,
            List<InterventionPeriod> periods,
            boolean periodsVary,
            Map<String, Double> facts,
            RunWarnings remarks) {
        static Part join(List<Part> parts) {
            Part first = parts.get(0);
            return new Part(
                    parts.stream().flatMap(part -> part.figures.stream()).toList(),
                    first.periods,
                    parts.stream().anyMatch(part -> part.periodsVary || !part.periods.equals(first.periods)),
                    first.facts,
                    parts.stream().map(Part::remarks).reduce(RunWarnings::and).orElseThrow());
        }

        void pack(BinaryWriter out) {
            out.each(figures, byGroup -> out.each(List.of(byGroup), out::numbers))
                    .each(
                            periods,
                            period ->
                                    out.text(period.name()).count(period.from()).count(period.until()))
                    .count(periodsVary ? 1 : 0)
                    .each(facts.entrySet(), fact -> out.text(fact.getKey()).numbers(fact.getValue()))
                    .each(
                            remarks.always().entrySet(),
                            remark -> out.text(remark.getKey()).problem(remark.getValue()))
                    .each(remarks.idle(), out::problem);
        }

        static Part unpack(BinaryReader in) {
            return new Part(
                    in.each(() -> in.each(in::numbers).toArray(double[][]::new)),
                    in.each(() -> new InterventionPeriod(in.text(), in.count(), in.count())),
                    in.count() == 1,
                    inOrder(in.each(() -> Map.entry(in.text(), in.numbers()[0]))),
                    new RunWarnings(
                            inOrder(in.each(() -> Map.entry(in.text(), in.problem()))),
                            new LinkedHashSet<>(in.each(in::problem))));
        }

        private Part withoutFigures() {
            return new Part(List.of(), periods, periodsVary, facts, remarks);
        }

        private static <T> Map<String, T> inOrder(List<Map.Entry<String, T>> entries) {
            Map<String, T> map = new LinkedHashMap<>();
            entries.forEach(entry -> map.put(entry.getKey(), entry.getValue()));
            return map;
        }
    }

    private final Plan plan;
    private final MetricTable table;
    private @Nullable Part soFar;
    private int replicates;

    ReplicateAccumulator(Plan plan) {
        this.plan = plan;
        this.table = new MetricTable(plan.scenario(), plan.metrics().names());
    }

    void add(Part part) {
        for (double[][] figures : part.figures) {
            table.put(++replicates, figures);
        }
        soFar = soFar == null ? part.withoutFigures() : Part.join(List.of(soFar, part.withoutFigures()));
    }

    boolean isComplete() {
        return replicates == plan.scenario().replicates();
    }

    RunWarnings remarks() {
        return requireNonNull(soFar).remarks;
    }

    VariantResult outcome(DailySummary summary, boolean filtered) {
        Part all = requireNonNull(soFar);
        OptionalDouble r0 = table.get("all", Metrics.R0).stream()
                .mapToDouble(each -> DistributionSummary.of(each).mean())
                .findFirst();
        return new VariantResult(
                plan.scenario(), plan.columns(), summary, table, r0, all.periods, all.periodsVary, all.facts, filtered);
    }
}
