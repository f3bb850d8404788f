package cordon.engine;

import cordon.engine.parallel.InOrder;
import cordon.engine.results.MetricTable;
import cordon.engine.results.Metrics;
import cordon.engine.results.Outcome;
import cordon.engine.results.Remarks;
import cordon.engine.results.ReplicateStore;
import cordon.engine.results.Run;
import cordon.engine.results.Spread;
import cordon.engine.results.Summary;
import cordon.engine.results.Tracked;
import cordon.engine.results.Trajectory;
import cordon.engine.scenario.Groups;
import cordon.engine.timeline.Spell;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs all the replicates of one variant, in batches on several threads, and sums them up. */
final class Replicates {
    private static final int LARGEST_BATCH = 64;
    private static final int MOST_VALUES_IN_A_BATCH = 200_000;

    private record Done(ReplicateStore.Batch batch, List<Runnable> toHear) {}

    private final Plan plan;
    private final Experiment.Listener listener;
    private final Tracked tracked;
    private final Metrics metrics;
    private final OptionalDouble r0;
    private final MetricTable table;
    private final @Nullable IntFunction<Plan> drawn;
    private List<Spell> spells = List.of();
    private boolean spellsVary;
    private Map<String, Double> facts = Map.of();
    private Remarks remarks = Remarks.NONE;

    /** {@code drawn} gives each replicate a plan of its own, if they differ by more than their random numbers. */
    Replicates(Plan plan, Tracked tracked, Experiment.Listener listener, @Nullable IntFunction<Plan> drawn) {
        this.drawn = drawn;
        this.plan = plan;
        this.listener = listener;
        this.tracked = tracked;
        this.metrics = plan.metrics();
        this.r0 = plan.r0();
        this.table = new MetricTable(plan.scenario(), metrics.names());
    }

    Outcome run(int threads) {
        Summary summary = plan.scenario().replicates() == 1 ? one() : many(threads);
        OptionalDouble mean = table.get("all", Metrics.R0).stream()
                .mapToDouble(each -> Spread.of(each).mean())
                .findFirst();
        return new Outcome(plan.scenario(), plan.columns(), summary, table, mean, spells, spellsVary, facts);
    }

    Remarks remarks() {
        return remarks;
    }

    private Summary one() {
        List<Runnable> toHear = new ArrayList<>();
        Trajectory only = replicate(1, toHear);
        toHear.forEach(Runnable::run);
        return Summary.ofOne(only);
    }

    private Summary many(int threads) {
        int count = plan.scenario().replicates();
        try (ReplicateStore store = new ReplicateStore(
                plan.scenario(),
                plan.columns(),
                Math.min(256 << 20, Runtime.getRuntime().maxMemory() / 5))) {
            // Batches spare short runs the cost of a hand-over each, and stay small enough to keep all threads busy.
            double logged = plan.scenario().options().logs(count)
                    ? 10 * plan.scenario().initial().size(Groups.ALL)
                    : 0;
            int fitting = (int) (MOST_VALUES_IN_A_BATCH / ((double) store.valuesPerReplicate() + logged));
            int size = Math.max(1, Math.min(Math.min(LARGEST_BATCH, count / (32 * threads)), fitting));
            InOrder.run(
                    (count + size - 1) / size,
                    threads,
                    batch -> {
                        List<Runnable> toHear = new ArrayList<>();
                        List<Trajectory> runs = IntStream.range(batch * size, Math.min(count, (batch + 1) * size))
                                .mapToObj(index -> replicate(index + 1, toHear))
                                .toList();
                        return new Done(store.pack(runs), toHear);
                    },
                    done -> {
                        store.add(done.batch());
                        done.toHear().forEach(Runnable::run);
                    });
            return store.summarise(threads);
        }
    }

    private Trajectory replicate(int number, List<Runnable> toHear) {
        Plan own = drawn == null ? plan : drawn.apply(number);
        Run run = own.run(number, tracked);
        double[][] figures = metrics.of(run, (drawn == null ? r0 : own.r0()).orElse(Double.NaN));
        table.put(number, figures);
        List<Spell> ownSpells = run.spells();
        Remarks ownRemarks = run.remarks();
        Map<String, Double> ownFacts = run.output().facts();
        toHear.add(() -> {
            spells = number == 1 ? ownSpells : spells;
            facts = number == 1 ? ownFacts : facts;
            remarks = number == 1 ? ownRemarks : remarks.and(ownRemarks);
            spellsVary |= !spells.equals(ownSpells);
        });
        toHear.add(listener.prepare(run, figures));
        return run.trajectory();
    }
}
