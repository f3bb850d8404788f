package cordon.engine.plan;

import cordon.engine.common.parallel.ParallelInOrder;
import cordon.engine.common.problem.Problem;
import cordon.engine.results.DailySummary;
import cordon.engine.results.ExperimentResults;
import cordon.engine.results.TrackedSeries;
import cordon.engine.results.VariantComparison;
import cordon.engine.results.VariantResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs every replicate of every variant. The results do not depend on the number of threads. */
public record ExperimentRunner(Experiment experiment, int threads) {
    /** Uses all cores. */
    public ExperimentRunner(Experiment experiment) {
        this(experiment, Runtime.getRuntime().availableProcessors());
    }

    public ExperimentResults run() {
        return run(ReplicateListener.NONE);
    }

    public ExperimentResults run(ReplicateListener listener) {
        return run(1, listener, true, true);
    }

    /** Runs for a report, which shows the days of single groups only where they are observed. Their summaries would be most of the work. */
    public ExperimentResults runForReport() {
        Set<String> observed = experiment.baseline().scenario().observations().stream()
                .flatMap(one ->
                        Stream.of(one.series().name(), one.model().series().name()))
                .collect(Collectors.toSet());
        return gather(
                1,
                (plan, accumulator) -> replicates(plan, ReplicateListener.NONE, true, false)
                        .run(
                                threads,
                                accumulator,
                                series -> observed.contains(series.name())
                                        || plan.scenario().strata().hasRegions()));
    }

    /** Runs for the screen: without logs and pictures, and with Rt only if it is wanted. */
    public ExperimentResults preview(boolean rt, Runnable afterReplicate) {
        boolean single =
                experiment.plans().stream().allMatch(plan -> plan.scenario().replicates() == 1);
        ReplicateListener counting = (run, metrics) -> {
            afterReplicate.run();
            return () -> {};
        };
        return run(single ? threads : 1, counting, rt, false);
    }

    ReplicateRunner replicates(Plan plan, ReplicateListener listener, boolean rt, boolean details) {
        return new ReplicateRunner(
                plan,
                TrackedSeries.counts(plan.scenario().description(), rt, details).withConditions(),
                listener,
                experiment
                        .draws()
                        .map(draws -> experiment.replicates(plan, draws))
                        .orElse(null));
    }

    /** Returns the results of all variants, of which so many at a time get their replicates from a function. */
    ExperimentResults gather(int sideBySide, BiFunction<Plan, ReplicateAccumulator, DailySummary> replicates) {
        List<Plan> plans = experiment.plans();
        Map<Plan, List<Problem>> warnings = new ConcurrentHashMap<>();
        Function<Plan, VariantResult> work = plan -> Experiment.inVariant(experiment.file(), plan.scenario(), () -> {
            ReplicateAccumulator accumulator = new ReplicateAccumulator(plan);
            VariantResult done = accumulator.outcome(
                    replicates.apply(plan, accumulator),
                    experiment.draws().filter(draws -> draws.particles() > 0).isPresent());
            warnings.put(plan, accumulator.remarks().all());
            return done;
        });
        List<VariantResult> variants = sideBySide == 1
                ? plans.stream().map(work).toList()
                : ParallelInOrder.list(plans.size(), sideBySide, p -> work.apply(plans.get(p)));
        List<VariantComparison> comparisons = new ArrayList<>();
        List<Problem> ofPairs = new ArrayList<>();
        for (int v = 1; v < plans.size(); v++) {
            BaselinePairing pairing = new BaselinePairing(experiment, plans.get(v));
            comparisons.add(pairing.compare(variants.get(v), variants.get(0)));
            pairing.unlikeReplicates(comparisons.get(v - 1)).ifPresent(ofPairs::add);
        }
        return new ExperimentResults(
                        experiment.file(),
                        variants,
                        List.copyOf(comparisons),
                        new ExperimentWarnings(experiment).afterRunning(plan -> warnings.getOrDefault(plan, List.of())))
                .withWarnings(ofPairs);
    }

    private ExperimentResults run(int sideBySide, ReplicateListener listener, boolean rt, boolean details) {
        return gather(
                sideBySide,
                (plan, accumulator) ->
                        replicates(plan, listener, rt, details).run(threads, accumulator, series -> true));
    }
}
