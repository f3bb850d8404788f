package cordon.engine.plan;

import cordon.engine.common.parallel.ParallelInOrder;
import cordon.engine.io.output.BinaryReader;
import cordon.engine.io.output.BinaryWriter;
import cordon.engine.model.Groups;
import cordon.engine.model.Series;
import cordon.engine.results.DailySummary;
import cordon.engine.results.Metrics;
import cordon.engine.results.ReplicateStore;
import cordon.engine.results.Run;
import cordon.engine.results.TrackedSeries;
import cordon.engine.results.Trajectory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs the replicates of one variant, in batches on several threads. */
final class ReplicateRunner {
    private static final int LARGEST_BATCH = 64;
    private static final int MOST_VALUES_IN_A_BATCH = 200_000;

    private record FinishedBatch(ReplicateAccumulator.Part part, ReplicateStore.Batch days, List<Runnable> toHear) {}

    private final Plan plan;
    private final ReplicateListener listener;
    private final TrackedSeries tracked;
    private final Metrics metrics;
    private final OptionalDouble r0;
    private final SurveyedPeople surveyed;
    private final @Nullable IntFunction<Plan> drawn;

    /** {@code drawn} gives each replicate a plan of its own, if they differ by more than their random numbers. */
    ReplicateRunner(Plan plan, TrackedSeries tracked, ReplicateListener listener, @Nullable IntFunction<Plan> drawn) {
        this.drawn = drawn;
        this.plan = plan;
        this.listener = listener;
        this.tracked = tracked;
        this.metrics = plan.metrics();
        this.r0 = plan.r0();
        this.surveyed = new SurveyedPeople(plan);
    }

    /** Runs them all into a tally, and returns the summary of their days. */
    DailySummary run(int threads, ReplicateAccumulator accumulator, Predicate<Series> byPart) {
        if (plan.scenario().replicates() == 1) {
            List<Runnable> toHear = new ArrayList<>();
            List<ReplicateAccumulator.Part> parts = new ArrayList<>();
            Trajectory only = replicate(1, parts, toHear);
            parts.forEach(accumulator::add);
            toHear.forEach(Runnable::run);
            return DailySummary.ofOne(only);
        }
        try (ReplicateStore store = store(plan, byPart)) {
            batches(0, plan.scenario().replicates(), threads, store, (part, days) -> {
                accumulator.add(part);
                store.add(days);
            });
            return store.summarise(threads);
        }
    }

    /** Runs the replicates {@code [from, until)}, counted from 0, and packs what {@link #unpack} needs of them. */
    void pack(int from, int until, int threads, BinaryWriter out) {
        try (ReplicateStore store = store(plan, series -> true)) {
            batches(from, until, threads, store, (part, days) -> {
                part.pack(out);
                days.pack(out);
            });
        }
    }

    /** Does what {@link #run} does, with replicates that have been run elsewhere. */
    static DailySummary unpack(
            Plan plan, int threads, ReplicateAccumulator accumulator, BinaryReader in, IntConsumer progress) {
        try (ReplicateStore store = store(plan, series -> true)) {
            while (!accumulator.isComplete()) {
                ReplicateAccumulator.Part part = ReplicateAccumulator.Part.unpack(in);
                accumulator.add(part);
                store.add(ReplicateStore.Batch.unpack(in));
                progress.accept(part.figures().size());
            }
            return store.summarise(threads);
        }
    }

    private static ReplicateStore store(Plan plan, Predicate<Series> byPart) {
        return new ReplicateStore(
                plan.scenario(),
                plan.columns(),
                byPart,
                Math.min(256 << 20, Runtime.getRuntime().maxMemory() / 5));
    }

    private void batches(
            int from,
            int until,
            int threads,
            ReplicateStore store,
            BiConsumer<ReplicateAccumulator.Part, ReplicateStore.Batch> take) {
        // Batches spare short runs the cost of a hand-over each, and stay small enough to keep all threads busy.
        double logged = plan.scenario().options().logs(until)
                ? 10 * plan.scenario().initial().size(Groups.ALL)
                : 0;
        int fitting = (int) (MOST_VALUES_IN_A_BATCH / ((double) store.valuesPerReplicate() + logged));
        int size = Math.max(
                1,
                Math.min(
                        Math.min(LARGEST_BATCH, plan.scenario().replicates() / (32 * threads)),
                        Math.min(fitting, (until - from) / (4 * threads))));
        ParallelInOrder.run(
                (until - from + size - 1) / size,
                threads,
                batch -> {
                    List<Runnable> toHear = new ArrayList<>();
                    List<ReplicateAccumulator.Part> parts = new ArrayList<>();
                    List<Trajectory> runs = IntStream.range(
                                    from + batch * size, Math.min(until, from + (batch + 1) * size))
                            .mapToObj(index -> replicate(index + 1, parts, toHear))
                            .toList();
                    return new FinishedBatch(ReplicateAccumulator.Part.join(parts), store.pack(runs), toHear);
                },
                done -> {
                    take.accept(done.part(), done.days());
                    done.toHear().forEach(Runnable::run);
                });
    }

    private Trajectory replicate(int number, List<ReplicateAccumulator.Part> parts, List<Runnable> toHear) {
        Plan own = drawn == null ? plan : drawn.apply(number);
        Run run = own.run(number, tracked);
        double[][] figures = metrics.of(run, (drawn == null ? r0 : own.r0()).orElse(Double.NaN));
        parts.add(new ReplicateAccumulator.Part(
                Collections.singletonList(figures),
                run.periods(),
                false,
                run.output().facts(),
                run.warnings().with(surveyed.notes(run))));
        toHear.add(listener.prepare(run, figures));
        return run.trajectory();
    }
}
