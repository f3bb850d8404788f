package cordon.engine;

import static java.util.Objects.requireNonNull;

import cordon.engine.results.MetricTable;
import cordon.engine.results.Metrics;
import cordon.engine.results.Outcome;
import cordon.engine.results.Remarks;
import cordon.engine.results.Spread;
import cordon.engine.results.Summary;
import cordon.engine.timeline.Spell;
import cordon.engine.wire.Packer;
import cordon.engine.wire.Unpacker;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** What the replicates of one variant give beside their days, gathered in their order. */
final class Tally {
    /**
     * What some consecutive replicates give.
     *
     * @param figures the metrics of each
     * @param spells those of the first, as are the facts
     */
    record Part(
            List<double[][]> figures,
            List<Spell> spells,
            boolean spellsVary,
            Map<String, Double> facts,
            Remarks remarks) {
        static Part join(List<Part> parts) {
            Part first = parts.get(0);
            return new Part(
                    parts.stream().flatMap(part -> part.figures.stream()).toList(),
                    first.spells,
                    parts.stream().anyMatch(part -> part.spellsVary || !part.spells.equals(first.spells)),
                    first.facts,
                    parts.stream().map(Part::remarks).reduce(Remarks::and).orElseThrow());
        }

        void pack(Packer out) {
            out.each(figures, byGroup -> out.each(List.of(byGroup), out::numbers))
                    .each(
                            spells,
                            spell -> out.text(spell.name()).count(spell.from()).count(spell.until()))
                    .count(spellsVary ? 1 : 0)
                    .each(facts.entrySet(), fact -> out.text(fact.getKey()).numbers(fact.getValue()))
                    .each(
                            remarks.always().entrySet(),
                            remark -> out.text(remark.getKey()).problem(remark.getValue()))
                    .each(remarks.idle(), out::problem);
        }

        static Part unpack(Unpacker in) {
            return new Part(
                    in.each(() -> in.each(in::numbers).toArray(double[][]::new)),
                    in.each(() -> new Spell(in.text(), in.count(), in.count())),
                    in.count() == 1,
                    inOrder(in.each(() -> Map.entry(in.text(), in.numbers()[0]))),
                    new Remarks(
                            inOrder(in.each(() -> Map.entry(in.text(), in.problem()))),
                            new LinkedHashSet<>(in.each(in::problem))));
        }

        private Part withoutFigures() {
            return new Part(List.of(), spells, spellsVary, facts, remarks);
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

    Tally(Plan plan) {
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

    Remarks remarks() {
        return requireNonNull(soFar).remarks;
    }

    Outcome outcome(Summary summary) {
        Part all = requireNonNull(soFar);
        OptionalDouble r0 = table.get("all", Metrics.R0).stream()
                .mapToDouble(each -> Spread.of(each).mean())
                .findFirst();
        return new Outcome(plan.scenario(), plan.columns(), summary, table, r0, all.spells, all.spellsVary, all.facts);
    }
}
