package cordon.engine;

import cordon.engine.dynamics.CompiledFlows;
import cordon.engine.problem.InputException;
import cordon.engine.problem.Location;
import cordon.engine.problem.Problem;
import cordon.engine.problem.Words;
import cordon.engine.reader.ScenarioFile;
import cordon.engine.results.Outcome;
import cordon.engine.results.Results;
import cordon.engine.results.Run;
import cordon.engine.scenario.Groups;
import cordon.engine.scenario.Method;
import cordon.engine.scenario.ModelChoice;
import cordon.engine.scenario.Scenario;
import cordon.engine.script.Interventions;
import cordon.engine.script.ScriptRunner;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A plan for each variant of a scenario file. */
public final class Experiment {
    private final ScenarioFile file;
    private final List<Plan> plans;

    private Experiment(ScenarioFile file, List<Plan> plans) {
        this.file = file;
        this.plans = plans;
    }

    /** Compiles and runs the file's scripts, with the user's rights and the default time limit. */
    public static Experiment prepare(ScenarioFile file) {
        return prepare(file, ScriptRunner.DEFAULT_TIMEOUT);
    }

    /** Compiles and runs the file's scripts, with the user's rights. */
    public static Experiment prepare(ScenarioFile file, Duration scriptTimeout) {
        ScriptRunner runner = new ScriptRunner(scriptTimeout);
        Function<Scenario, Interventions> scripts =
                scenario -> scenario.scripts().isEmpty() ? Interventions.NONE : runner.evaluate(scenario);
        Map<List<Object>, CompiledFlows> compiled = new HashMap<>();
        List<Plan> plans = new ArrayList<>();
        for (Scenario scenario : file.variants()) {
            int groups = scenario.groups().count();
            CompiledFlows flows = scenario.model() instanceof ModelChoice.Compartmental model
                    ? compiled.computeIfAbsent(
                            List.of(model.flows(), groups), key -> new CompiledFlows(model.flows(), groups))
                    : null;
            plans.add(new Plan(scenario, flows, scripts, inVariant(scenario, () -> scripts.apply(scenario))));
        }
        return new Experiment(file, List.copyOf(plans));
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
    public Results run() {
        return run(Runtime.getRuntime().availableProcessors(), run -> () -> {});
    }

    /** Hears of each replicate, in two steps so that the costly part can use all the cores. */
    public interface Listener {
        /** Called on any thread, in any order. What it returns is run on the caller's thread, in order. */
        Runnable prepare(Run run);
    }

    /** Runs every replicate of every variant. The results do not depend on the number of threads. */
    public Results run(int threads, Listener listener) {
        List<Outcome> outcomes = new ArrayList<>();
        for (Plan plan : plans) {
            outcomes.add(inVariant(plan.scenario(), () -> Replicates.run(plan, threads, listener)));
        }
        return new Results(file, List.copyOf(outcomes), warnings());
    }

    /** Returns the warnings and notes about the file, its scripts and its numbers. */
    public List<Problem> warnings() {
        Set<Problem> warnings = new LinkedHashSet<>(file.warnings());
        Set<Problem> seen = new HashSet<>();
        for (Plan plan : plans) {
            Stream.concat(plan.scriptWarnings().stream(), notes(plan).stream())
                    .filter(seen::add)
                    .forEach(problem ->
                            warnings.add(plan.equals(baseline()) ? problem : problem.within(context(plan.scenario()))));
        }
        return List.copyOf(warnings);
    }

    private static List<Problem> notes(Plan plan) {
        if (plan.scenario().replicates() > 1 && plan.scenario().method() instanceof Method.Ode) {
            return Stream.concat(
                            notesOnR0(plan).stream(),
                            Stream.of(Problem.note(
                                    plan.scenario().written().at("replicates"),
                                    "the method ode has no randomness, so its replicates are all alike")))
                    .toList();
        }
        return notesOnR0(plan);
    }

    private static List<Problem> notesOnR0(Plan plan) {
        Location at = plan.scenario().model().location();
        double r0 = plan.r0().orElse(Double.POSITIVE_INFINITY);
        if (r0 <= 1) {
            return List.of(
                    Problem.note(at, "R0 is " + Words.figure(r0) + ", so the first day's parameters give no epidemic"));
        }
        if (Double.isNaN(r0) && plan.scenario().initial().size(Groups.ALL) > 0) {
            return List.of(Problem.note(at, "R0 has no finite value with these parameters, and is left empty"));
        }
        return List.of();
    }

    private static <T> T inVariant(Scenario scenario, Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException e) {
            throw scenario.variant().equals(Scenario.BASELINE) ? e : e.within(context(scenario));
        }
    }

    private static String context(Scenario scenario) {
        return "in the variant " + Words.quote(scenario.variant());
    }
}
