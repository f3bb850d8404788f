package cordon.engine;

import static java.util.Objects.requireNonNull;

import cordon.engine.dynamics.CompiledFlows;
import cordon.engine.dynamics.Dynamics;
import cordon.engine.dynamics.ModelOutput;
import cordon.engine.flow.NextGeneration;
import cordon.engine.ode.OdeDynamics;
import cordon.engine.problem.Problem;
import cordon.engine.random.SeededStream;
import cordon.engine.results.Run;
import cordon.engine.results.Tracked;
import cordon.engine.results.Trajectory;
import cordon.engine.scenario.Address;
import cordon.engine.scenario.Method;
import cordon.engine.scenario.ModelChoice;
import cordon.engine.scenario.Scenario;
import cordon.engine.script.Interventions;
import cordon.engine.stepped.PluginCalls;
import cordon.engine.stepped.SteppedDynamics;
import cordon.engine.stochastic.BinomialChain;
import cordon.engine.stochastic.Gillespie;
import cordon.engine.stochastic.Thinning;
import cordon.engine.timeline.Conditions;
import cordon.engine.timeline.Timeline;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A scenario with its rates and scripts compiled. It is immutable, and threads may share it. Loops change its numbers
 * with {@link #with}, which parses and compiles nothing again.
 */
public final class Plan {
    private final Scenario scenario;
    private final @Nullable CompiledFlows flows;
    private final Function<Scenario, Interventions> scripts;
    private final Interventions interventions;

    Plan(
            Scenario scenario,
            @Nullable CompiledFlows flows,
            Function<Scenario, Interventions> scripts,
            Interventions interventions) {
        this.scenario = scenario;
        this.flows = flows;
        this.scripts = scripts;
        this.interventions = interventions;
    }

    public Scenario scenario() {
        return scenario;
    }

    /** Returns a plan with another value for a parameter or a part of one, an initial count, or an input. */
    public Plan with(Address address, double value) {
        Scenario changed = scenario.with(address, value);
        return new Plan(
                changed, flows, scripts, address.section().equals("inputs") ? scripts.apply(changed) : interventions);
    }

    /** Returns R0, if the model has one: with everyone susceptible, the first day's parameters and no script. */
    public OptionalDouble r0() {
        int first = scenario.calendar().firstDay();
        Conditions conditions = new Timeline(scenario, List.of()).on(first);
        if (scenario.model() instanceof ModelChoice.Stepped stepped) {
            return new PluginCalls(stepped, scenario.written()).r0(conditions);
        }
        return nextGeneration().stream()
                .mapToDouble(matrix -> matrix.basic(
                        first, scenario.initial().counts(), conditions.parameters(), conditions.contacts()))
                .findFirst();
    }

    /** Runs a replicate, counted from 1, and keeps everything. */
    public Run run(int replicate) {
        return run(replicate, Tracked.everything(scenario.description()));
    }

    /** Runs a replicate, counted from 1. It throws {@link CancellationException} if its thread is interrupted. */
    public Run run(int replicate, Tracked tracked) {
        int first = scenario.calendar().firstDay();
        int last = scenario.calendar().lastDay();
        Timeline timeline = new Timeline(scenario, interventions.lockdowns());
        Conditions conditions = timeline.on(first);
        ModelOutput output = new ModelOutput(tracked.details());
        Dynamics dynamics = start(replicate, tracked, conditions, output);
        Trajectory trajectory = new Trajectory(scenario, tracked);
        NextGeneration reproduction = tracked.rt() ? nextGeneration().orElse(null) : null;
        for (int day = first, change = first; ; day++) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException();
            }
            if (day == change) {
                conditions = day == first ? conditions : timeline.on(day);
                change = timeline.changeAfter(day);
                dynamics.govern(conditions, Math.min(change, last));
            }
            trajectory.keep(day, dynamics);
            dynamics.dayIsFinal();
            if (reproduction != null && day >= 0) {
                trajectory.keepRt(
                        day,
                        reproduction.effective(day, counts(dynamics), conditions.parameters(), conditions.contacts()));
            }
            if (day == last) {
                dynamics.finish();
                return new Run(scenario, replicate, trajectory, timeline.spells(), output, dynamics.events());
            }
            dynamics.advance();
        }
    }

    List<Problem> scriptWarnings() {
        return interventions.warnings();
    }

    private Dynamics start(int replicate, Tracked tracked, Conditions first, ModelOutput output) {
        if (scenario.model() instanceof ModelChoice.Stepped model) {
            return new SteppedDynamics(scenario, model, replicate, first, output);
        }
        CompiledFlows compiled = requireNonNull(flows);
        if (scenario.method() instanceof Method.Ode ode) {
            return new OdeDynamics(scenario, ode, compiled, tracked.counters());
        }
        SeededStream random = new SeededStream(scenario.seed(), replicate, "flows");
        if (scenario.method() instanceof Method.BinomialChain chain) {
            return new BinomialChain(scenario, chain.step(), compiled, random);
        }
        return compiled.system().usesTime()
                ? new Thinning(scenario, compiled, random)
                : new Gillespie(scenario, compiled, random);
    }

    private Optional<NextGeneration> nextGeneration() {
        return Optional.ofNullable(flows)
                .map(compiled ->
                        new NextGeneration(compiled.system(), scenario.groups().count()))
                .filter(NextGeneration::isDefined);
    }

    private double[] counts(Dynamics dynamics) {
        int compartments = scenario.description().compartments().size();
        int groups = scenario.groups().count();
        double[] counts = new double[compartments * groups];
        for (int c = 0; c < compartments; c++) {
            dynamics.count(c, counts, c * groups);
        }
        return counts;
    }
}
