package cordon.engine.simulation;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Problem;
import cordon.engine.intervention.ControlMeasure;
import cordon.engine.intervention.Effect;
import cordon.engine.intervention.InterventionRunner;
import cordon.engine.intervention.ParametersAndContacts;
import cordon.engine.intervention.Policy;
import cordon.engine.intervention.Timeline;
import cordon.engine.intervention.TriggerTrace;
import cordon.engine.intervention.Vaccinations;
import cordon.engine.model.NextGenerationMatrix;
import cordon.engine.model.Series;
import cordon.engine.results.ModelOutput;
import cordon.engine.results.ResultColumns;
import cordon.engine.results.Run;
import cordon.engine.results.RunWarnings;
import cordon.engine.results.TrackedSeries;
import cordon.engine.results.Trajectory;
import cordon.engine.scenario.Method;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.ScenarioModel;
import cordon.engine.simulation.dynamics.CompiledFlows;
import cordon.engine.simulation.dynamics.Dynamics;
import cordon.engine.simulation.ode.OdeDynamics;
import cordon.engine.simulation.ode.StepLog;
import cordon.engine.simulation.stepped.SteppedDynamics;
import cordon.engine.simulation.stochastic.BinomialChain;
import cordon.engine.simulation.stochastic.Gillespie;
import cordon.engine.simulation.stochastic.Thinning;
import cordon.sdk.Layout;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One run, from its first day to its last. */
public final class DayLoop {
    private final Scenario scenario;
    private final int replicate;
    private final Policy policy;
    private final ResultColumns columns;
    private final Timeline timeline;
    private final ModelOutput output;
    private final Dynamics dynamics;
    private final Trajectory trajectory;
    private final @Nullable NextGenerationMatrix reproduction;
    private final int firstKept;
    private final @Nullable DerivedValues derived;
    private final double[] states;
    private @Nullable ParametersAndContacts conditions;
    private @Nullable Past past;
    private TriggerTrace.Days traced;
    private Consumer<List<TriggerTrace>> traceViewer = traces -> {};

    public DayLoop(
            Scenario scenario,
            @Nullable CompiledFlows flows,
            Policy policy,
            ResultColumns columns,
            int replicate,
            TrackedSeries asked) {
        boolean watched = policy.live() != null;
        // A script can ask for any series.
        TrackedSeries tracked = watched
                ? TrackedSeries.counts(scenario.description(), asked.rt() || policy.readsRt(), asked.details())
                : asked;
        this.scenario = scenario;
        this.replicate = replicate;
        this.policy = policy;
        this.traced = asked.conditions() && replicate == 1 ? TriggerTrace.Days.TESTED : TriggerTrace.Days.NONE;
        this.columns = columns;
        this.timeline = new Timeline(scenario, replicate);
        this.output = new ModelOutput(tracked.details());
        this.dynamics =
                start(scenario, flows, replicate, tracked, policy.dosing().failingIn(), output);
        boolean runUp = watched || !scenario.reportings().isEmpty();
        this.trajectory = new Trajectory(scenario, tracked, runUp);
        this.reproduction = tracked.rt() && flows != null
                ? new NextGenerationMatrix(flows.system(), scenario.model().ageing(), scenario.strata())
                : null;
        this.firstKept = runUp ? scenario.calendar().firstDay() : 0;
        int strata = scenario.strata().count();
        this.derived = flows == null || !tracked.derived()
                ? null
                : flows.series()
                        .map(series -> new DerivedValues(series, strata))
                        .orElse(null);
        this.states = new double[flows == null ? 0 : flows.system().states().size() * strata];
    }

    /** Has the solver note its steps. */
    public DayLoop logging(StepLog log) {
        ((OdeDynamics) dynamics).logTo(log);
        return this;
    }

    /** Has it take its first days from a particle. It must track every counter. */
    public DayLoop after(Past earlier) {
        past = earlier;
        return this;
    }

    /** Has a stepped model show its layout on each day. */
    public DayLoop showing(Consumer<Layout> viewer) {
        if (dynamics instanceof SteppedDynamics stepped) {
            stepped.showTo(viewer);
        }
        return this;
    }

    /** Has the scripts' conditions traced on every day, and shown when the run is over. */
    public DayLoop tracing(Consumer<List<TriggerTrace>> viewer) {
        traced = TriggerTrace.Days.ALL;
        traceViewer = viewer;
        return this;
    }

    /** Returns whether the model's people have places. */
    public boolean hasLayout() {
        return dynamics instanceof SteppedDynamics stepped && stepped.hasLayout();
    }

    public Run run() {
        InterventionRunner interventions = startInterventions();
        int last = scenario.calendar().lastDay();
        for (int day = scenario.calendar().firstDay(); ; day++) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException();
            }
            Past recalled = past != null && day <= past.lastDay() ? past : null;
            if (recalled != null) {
                recalled.restore(
                        day,
                        dynamics,
                        interventions == null ? null : interventions.afterDosesOf(recalled.campaigns(day)),
                        replicate);
            }
            trajectory.keep(day, dynamics);
            if (interventions != null) {
                interventions.act(day);
            }
            if (timeline.changesOn(day)) {
                applyConditions(day, last);
            }
            if (recalled != null) {
                requireAgreement(recalled, day, interventions);
            }
            dynamics.dayIsFinal();
            if (derived != null && day >= firstKept) {
                derive(day, requireNonNull(conditions));
            }
            if (reproduction != null && day >= firstKept) {
                trajectory.record(Series.RT.name(), day, rt(day, requireNonNull(conditions)));
            }
            if (day == last) {
                dynamics.finish();
                trajectory.report(scenario);
                traceViewer.accept(interventions == null ? List.of() : interventions.traces());
                return new Run(
                        scenario,
                        replicate,
                        trajectory,
                        timeline.periods(),
                        output,
                        dynamics.events(),
                        (interventions == null ? RunWarnings.NONE : interventions.warnings()).with(dynamics.notes()));
            }
            if (recalled == null || day == recalled.lastDay()) {
                dynamics.advance();
            }
        }
    }

    /** On the past's last day, a policy may add to what was done. */
    private void requireAgreement(Past recalled, int day, @Nullable InterventionRunner interventions) {
        List<ControlMeasure> given =
                recalled.campaigns(day).stream().map(Effect::measure).toList();
        List<ControlMeasure> offered = Vaccinations.among(timeline.inForce(day)).stream()
                .map(Effect::measure)
                .toList();
        boolean agrees = day == recalled.lastDay()
                ? offered.containsAll(given)
                : offered.equals(given)
                        && requireNonNull(conditions).sameAs(recalled.conditions(day))
                        && !(interventions != null && interventions.hasMovedPeople());
        if (!agrees) {
            throw new Past.Differs();
        }
    }

    /** Returns null for a policy that is no more than a timeline, and so has nothing to do from day to day. */
    private @Nullable InterventionRunner startInterventions() {
        if (policy.live() == null && !policy.vaccinates()) {
            policy.effects().forEach(timeline::add);
            return null;
        }
        InterventionRunner interventions = new InterventionRunner(
                scenario,
                columns,
                replicate,
                timeline,
                dynamics,
                trajectory,
                day -> rt(day, timeline.on(day)),
                day -> derive(day, timeline.on(day)));
        if (policy.live() == null) {
            policy.effects().forEach(interventions::add);
        } else {
            interventions.trace(traced);
            policy.live().accept(interventions);
        }
        return interventions;
    }

    private void applyConditions(int day, int last) {
        ParametersAndContacts next = timeline.enter(day);
        conditions = conditions != null && conditions.sameAs(next) ? conditions : next;
        try {
            dynamics.setConditions(conditions, Math.min(timeline.changeAfter(day), last));
        } catch (InputException refusal) {
            throw blameScript(refusal, day);
        }
    }

    /** A stepped model has accepted the scheduled values already, so what it refuses now is an effect's doing. */
    private InputException blameScript(InputException refusal, int day) {
        Problem problem = refusal.problems().get(0);
        return timeline.inForce(day).stream()
                .filter(effect -> scenario.model() instanceof ScenarioModel.Stepped
                        && effect.measure() instanceof ControlMeasure.Adjustment)
                .max(Comparator.comparingInt(Effect::from))
                .map(effect -> new InputException(
                                effect.location(),
                                "on " + scenario.calendar().describe(day) + ", " + problem.message(),
                                problem.advice())
                        .causedBy(refusal))
                .orElse(refusal);
    }

    private double rt(int day, ParametersAndContacts today) {
        if (reproduction == null || !reproduction.isDefined()) {
            return Double.NaN;
        }
        dynamics.countStates(states);
        return reproduction.effective(day, states, today.parameters(), today.mixing());
    }

    private void derive(int day, ParametersAndContacts today) {
        dynamics.countStates(states);
        trajectory.keepDerived(day, requireNonNull(derived).on(day, states, today));
    }

    /** Returns the people on the first day, under the scenario's method. Doses can fail in the compartments {@code dosed}. */
    public static Dynamics start(
            Scenario scenario,
            @Nullable CompiledFlows flows,
            int replicate,
            TrackedSeries tracked,
            List<Integer> dosed,
            ModelOutput output) {
        if (scenario.model() instanceof ScenarioModel.Stepped model) {
            return new SteppedDynamics(scenario, model, replicate, output);
        }
        CompiledFlows compiled = requireNonNull(flows);
        if (scenario.method() instanceof Method.Ode ode) {
            return new OdeDynamics(scenario, ode, compiled, tracked.counters(), dosed);
        }
        if (scenario.method() instanceof Method.BinomialChain chain) {
            return new BinomialChain(scenario, chain.step(), compiled, replicate);
        }
        return compiled.system().usesTime()
                ? new Thinning(scenario, compiled, replicate)
                : new Gillespie(scenario, compiled, replicate);
    }
}
