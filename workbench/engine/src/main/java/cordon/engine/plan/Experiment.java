package cordon.engine.plan;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Problem;
import cordon.engine.intervention.ScriptConsole;
import cordon.engine.intervention.script.ScenarioScripts;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.Walk;
import cordon.engine.scenario.read.ScenarioFile;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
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
        return prepare(file, scriptTimeout, List.of(), ScriptConsole.TERMINAL);
    }

    /** Compiles and runs the file's scripts. Rates that some earlier plans have compiled are not compiled again. */
    public static Experiment prepare(
            ScenarioFile file, Duration scriptTimeout, List<Plan> earlier, ScriptConsole console) {
        List<Plan> plans = new ArrayList<>();
        for (Scenario scenario : file.variants()) {
            plans.add(inVariant(
                    file,
                    scenario,
                    () -> Plan.of(
                            scenario,
                            scriptTimeout,
                            Stream.concat(plans.stream(), earlier.stream()).toList(),
                            console)));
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

    /** Returns the baseline alone, and only up to a day. */
    public Experiment baselineUntil(int day) {
        return new Experiment(file, List.of(baseline().until(day)), draws);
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

    /** Returns the replicates of all variants together. */
    public long runs() {
        return plans.stream().mapToLong(plan -> plan.scenario().replicates()).sum();
    }

    /** Returns the warnings and notes about the file, its scripts and its numbers that are known before any run. */
    public List<Problem> warnings() {
        return new ExperimentWarnings(this).beforeRunning();
    }

    public Optional<PosteriorDraws> draws() {
        return Optional.ofNullable(draws);
    }

    /** Returns each replicate's plan under some draws. After a fit with particles, its runs go on from the filtered state. */
    public IntFunction<Plan> replicates(Plan variant, PosteriorDraws posterior) {
        IntFunction<Plan> drawn = posterior.plans(file, variant);
        if (posterior.particles() == 0) {
            return drawn;
        }
        if (file.baseline().observations().isEmpty()) {
            throw new InputException(
                    file.yaml().at("observations"),
                    "these draws go on from the filtered state, which needs the observations that were fitted",
                    "Give the scenario its data, as in the fit's fitted.yaml.");
        }
        IntFunction<Plan> fitted = posterior.plans(file, baseline());
        boolean ownWalks = Arrays.stream(walkValues(variant)).anyMatch(values -> values.length > 0)
                && !Arrays.deepEquals(walkValues(variant), walkValues(baseline()));
        return new FilteredReplicates(
                replicate -> fitted.apply(replicate).withFreeWalks(),
                ownWalks ? drawn : replicate -> drawn.apply(replicate).withFreeWalks(),
                posterior.particles());
    }

    /** Does work on a variant. If the file has several, an error names the one. */
    public static <T> T inVariant(ScenarioFile file, Scenario scenario, Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException e) {
            throw file.variants().size() == 1 ? e : e.within(ExperimentWarnings.context(List.of(scenario)));
        }
    }

    private static double[][] walkValues(Plan plan) {
        return plan.scenario().numbers().walks().stream().map(Walk::values).toArray(double[][]::new);
    }
}
