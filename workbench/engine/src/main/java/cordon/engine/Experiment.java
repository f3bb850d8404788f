package cordon.engine;

import cordon.engine.parallel.ParallelInOrder;
import cordon.engine.parallel.Shard;
import cordon.engine.problem.InputException;
import cordon.engine.problem.Location;
import cordon.engine.problem.Problem;
import cordon.engine.problem.Wording;
import cordon.engine.reader.ScenarioFile;
import cordon.engine.results.DailySummary;
import cordon.engine.results.ExperimentResults;
import cordon.engine.results.Metrics;
import cordon.engine.results.Run;
import cordon.engine.results.TrackedSeries;
import cordon.engine.results.VariantComparison;
import cordon.engine.results.VariantResult;
import cordon.engine.scenario.Address;
import cordon.engine.scenario.Groups;
import cordon.engine.scenario.Method;
import cordon.engine.scenario.Scenario;
import cordon.engine.script.ScenarioScripts;
import cordon.engine.wire.BinaryReader;
import cordon.engine.wire.BinaryWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A plan for each variant of a scenario file. */
public final class Experiment {
    private final ScenarioFile file;
    private final List<Plan> plans;

    private final @Nullable PosteriorDraws draws;

    private Experiment(ScenarioFile file, List<Plan> plans, @Nullable PosteriorDraws draws) {
        this.draws = draws;
        this.file = file;
        this.plans = plans;
    }

    /** Compiles and runs the file's scripts, with the user's rights and the default time limit. */
    public static Experiment prepare(ScenarioFile file) {
        return prepare(file, ScenarioScripts.DEFAULT_TIMEOUT);
    }

    /** Compiles and runs the file's scripts, with the user's rights. */
    public static Experiment prepare(ScenarioFile file, Duration scriptTimeout) {
        return prepare(file, scriptTimeout, List.of());
    }

    /** Compiles and runs the file's scripts. Rates that some earlier plans have compiled are not compiled again. */
    public static Experiment prepare(ScenarioFile file, Duration scriptTimeout, List<Plan> earlier) {
        List<Plan> plans = new ArrayList<>();
        for (Scenario scenario : file.variants()) {
            plans.add(inVariant(
                    file,
                    scenario,
                    () -> Plan.of(
                            scenario,
                            scriptTimeout,
                            Stream.concat(plans.stream(), earlier.stream()).toList())));
        }
        if (plans.stream().anyMatch(plan -> plan.policy().vaccinates())) {
            plans.replaceAll(Plan::countingDoses);
        }
        return new Experiment(file, List.copyOf(plans), null);
    }

    /** Returns this with each replicate of every variant taking its values from a draw. */
    public Experiment over(PosteriorDraws posterior) {
        return new Experiment(file, plans, posterior);
    }

    /** Returns this without its variants. */
    public Experiment baselineOnly() {
        return new Experiment(file, plans.subList(0, 1), draws);
    }

    public ScenarioFile file() {
        return file;
    }

    public Plan baseline() {
        return plans.get(0);
    }

    /** Returns the plans, the baseline first. */
    public List<Plan> plans() {
        return plans;
    }

    /** Runs every replicate of every variant on all cores. */
    public ExperimentResults run() {
        return run(Runtime.getRuntime().availableProcessors(), Listener.NONE);
    }

    /** Hears of each replicate, in two steps so that the costly part can use all the cores. */
    public interface Listener {
        /** Hears nothing. */
        Listener NONE = (run, metrics) -> () -> {};

        /**
         * Called on any thread, in any order. What it returns is run on the caller's thread, in order.
         *
         * @param metrics as {@link Metrics#of} gives them
         */
        Runnable prepare(Run run, double[][] metrics);
    }

    /** Runs every replicate of every variant. The results do not depend on the number of threads. */
    public ExperimentResults run(int threads, Listener listener) {
        return run(1, threads, listener, true, true);
    }

    /** Runs on all cores for the screen: without logs and pictures, and with Rt only if it is wanted. */
    public ExperimentResults preview(boolean rt, Runnable afterReplicate) {
        int cores = Runtime.getRuntime().availableProcessors();
        boolean single = plans.stream().allMatch(plan -> plan.scenario().replicates() == 1);
        Listener counting = (run, metrics) -> {
            afterReplicate.run();
            return () -> {};
        };
        return run(single ? cores : 1, cores, counting, rt, false);
    }

    /** Returns the replicates of all variants together. */
    public long runs() {
        return plans.stream().mapToLong(plan -> plan.scenario().replicates()).sum();
    }

    /** Does a shard of the runs, which are numbered by variant and then by replicate, and packs what a merge needs. */
    public void pack(Shard shard, int threads, Listener listener, BinaryWriter out) {
        long before = 0;
        for (Plan plan : plans) {
            int from = (int) Math.max(0, Math.min(plan.scenario().replicates(), shard.from(runs()) - before));
            int until = (int) Math.max(0, Math.min(plan.scenario().replicates(), shard.until(runs()) - before));
            before += plan.scenario().replicates();
            inVariant(file, plan.scenario(), () -> {
                replicates(plan, listener, true, true).pack(from, until, threads, out);
                return plan;
            });
        }
    }

    /** Returns what {@link #run(int, Listener)} would, from what all the shards have packed. */
    public ExperimentResults unpack(BinaryReader in, int threads, IntConsumer progress) {
        return gather(1, (plan, accumulator) -> ReplicateRunner.unpack(plan, threads, accumulator, in, progress));
    }

    private ReplicateRunner replicates(Plan plan, Listener listener, boolean rt, boolean details) {
        return new ReplicateRunner(
                plan,
                TrackedSeries.counts(plan.scenario().description(), rt, details),
                listener,
                draws == null ? null : draws.plans(file, plan));
    }

    private ExperimentResults run(int sideBySide, int threads, Listener listener, boolean rt, boolean details) {
        return gather(
                sideBySide,
                (plan, accumulator) -> replicates(plan, listener, rt, details).run(threads, accumulator));
    }

    private ExperimentResults gather(int sideBySide, BiFunction<Plan, ReplicateAccumulator, DailySummary> replicates) {
        Map<Plan, List<Problem>> remarks = new ConcurrentHashMap<>();
        Function<Plan, VariantResult> work = plan -> inVariant(file, plan.scenario(), () -> {
            ReplicateAccumulator accumulator = new ReplicateAccumulator(plan);
            VariantResult done = accumulator.outcome(replicates.apply(plan, accumulator));
            remarks.put(plan, accumulator.remarks().all());
            return done;
        });
        List<VariantResult> outcomes = sideBySide == 1
                ? plans.stream().map(work).toList()
                : ParallelInOrder.list(plans.size(), sideBySide, p -> work.apply(plans.get(p)));
        List<VariantComparison> comparisons = outcomes.stream()
                .skip(1)
                .map(outcome -> VariantComparison.of(
                        outcome.scenario().variant(),
                        outcome.metrics(),
                        outcomes.get(0).metrics()))
                .toList();
        Set<Problem> warnings = new LinkedHashSet<>(warnings());
        warnings.addAll(byVariant(plan -> Stream.concat(
                        plan.policy().warnings().stream(), remarks.getOrDefault(plan, List.of()).stream())
                .toList()));
        return new ExperimentResults(file, List.copyOf(outcomes), List.copyOf(comparisons), List.copyOf(warnings));
    }

    /** Returns the warnings and notes about the file, its scripts and its numbers that are known before any run. */
    public List<Problem> warnings() {
        return Stream.of(file.warnings(), byVariant(plan -> plan.policy().warnings()), byVariant(this::notes))
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    /** Returns each problem once, with the variants that have it named unless all of them do. */
    private List<Problem> byVariant(Function<Plan, List<Problem>> problems) {
        Map<Problem, List<Plan>> owners = new LinkedHashMap<>();
        for (Plan plan : plans) {
            new LinkedHashSet<>(problems.apply(plan))
                    .forEach(problem -> owners.computeIfAbsent(problem, key -> new ArrayList<>())
                            .add(plan));
        }
        return owners.entrySet().stream()
                .map(entry -> entry.getValue().size() == plans.size()
                        ? entry.getKey()
                        : entry.getKey()
                                .within(context(entry.getValue().stream()
                                        .map(Plan::scenario)
                                        .toList())))
                .toList();
    }

    private List<Problem> notes(Plan plan) {
        Scenario scenario = plan.scenario();
        List<Problem> notes = new ArrayList<>(notesOnR0(plan));
        if (scenario.replicates() > 1
                && scenario.method() instanceof Method.Ode
                && plan.policy().live() == null
                && draws == null) {
            notes.add(Problem.note(
                    scenario.written().at("replicates"),
                    "the method ode has no randomness, so its replicates are all alike"));
        }
        for (Address address : draws == null ? List.<Address>of() : draws.replaced(file, scenario)) {
            notes.add(Problem.note(
                    address.location(), address.text() + " is given a value of its own, so its draws are not used"));
        }
        if (scenario.calendar().lastDay() != file.baseline().calendar().lastDay()) {
            notes.add(Problem.note(
                    scenario.written().at(scenario.written().has("end") ? "end" : "days"),
                    "this runs for other days than the baseline, so the comparison is between unlike periods"));
        }
        return notes;
    }

    private static List<Problem> notesOnR0(Plan plan) {
        Location at = plan.scenario().model().location();
        double r0 = plan.r0().orElse(Double.POSITIVE_INFINITY);
        if (r0 <= 1) {
            return List.of(Problem.note(
                    at, "R0 is " + Wording.figure(r0) + ", so the first day's parameters give no epidemic"));
        }
        if (Double.isNaN(r0) && plan.scenario().initial().size(Groups.ALL) > 0) {
            return List.of(Problem.note(at, "R0 has no finite value with these parameters, and is left empty"));
        }
        return List.of();
    }

    /** Does work on a variant. If the file has several, an error names the one. */
    public static <T> T inVariant(ScenarioFile file, Scenario scenario, Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException e) {
            throw file.variants().size() == 1 ? e : e.within(context(List.of(scenario)));
        }
    }

    private static String context(List<Scenario> variants) {
        return (variants.size() == 1 ? "in the variant " : "in the variants ")
                + variants.stream()
                        .map(variant -> Wording.quote(variant.variant()))
                        .collect(Collectors.joining(", "));
    }
}
