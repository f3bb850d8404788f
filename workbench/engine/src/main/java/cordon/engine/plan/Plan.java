package cordon.engine.plan;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.parallel.WorkerThread;
import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.SourceText;
import cordon.engine.common.problem.Wording;
import cordon.engine.intervention.Policy;
import cordon.engine.intervention.ScriptConsole;
import cordon.engine.intervention.TriggerTrace;
import cordon.engine.intervention.script.ScenarioScripts;
import cordon.engine.model.FlowSystem;
import cordon.engine.model.Series;
import cordon.engine.model.Strata;
import cordon.engine.observation.Observation;
import cordon.engine.results.Metrics;
import cordon.engine.results.ResultColumns;
import cordon.engine.results.Run;
import cordon.engine.results.TrackedSeries;
import cordon.engine.scenario.Address;
import cordon.engine.scenario.BasicReproduction;
import cordon.engine.scenario.Method;
import cordon.engine.scenario.NumberAddress;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.ScenarioModel;
import cordon.engine.scenario.ScenarioNumbers;
import cordon.engine.scenario.Walk;
import cordon.engine.simulation.DayLoop;
import cordon.engine.simulation.Past;
import cordon.engine.simulation.dynamics.CompiledFlows;
import cordon.engine.simulation.particles.ParameterSet;
import cordon.engine.simulation.particles.ParticlePast;
import cordon.sdk.Layout;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A scenario with its rates and scripts compiled. It is immutable, and threads may share it. Loops change its numbers
 * with {@link #with}, which parses and compiles nothing again.
 */
public final class Plan {
    private static final String LOOKS_AT_THE_RUN = "[^/]*\\b((when|release)\\s*:|(daily|at)\\s*[({]|random\\b).*";

    private final Scenario scenario;
    private final @Nullable CompiledFlows flows;
    private final ScenarioScripts scripts;
    private final Policy policy;
    private final ResultColumns columns;
    private volatile @Nullable OptionalDouble r0;
    private final @Nullable Origin origin;

    /** Where its runs begin, if a fit's particles have a say in that: from a past, or else from the first day with a note. */
    private record Origin(@Nullable ParticlePast past, Problem note) {}

    private Plan(
            Scenario scenario,
            @Nullable CompiledFlows flows,
            ScenarioScripts scripts,
            Policy policy,
            ResultColumns columns) {
        this(scenario, flows, scripts, policy, columns, null);
    }

    private Plan(
            Scenario scenario,
            @Nullable CompiledFlows flows,
            ScenarioScripts scripts,
            Policy policy,
            ResultColumns columns,
            @Nullable Origin origin) {
        this.origin = origin;
        this.scenario = scenario;
        this.flows = flows;
        this.scripts = scripts;
        this.policy = policy;
        this.columns = columns;
    }

    /** Compiles what has not been compiled already, and evaluates the scripts. */
    static Plan of(Scenario scenario, Duration scriptTimeout, List<Plan> others, ScriptConsole console) {
        CompiledFlows flows = scenario.model() instanceof ScenarioModel.Compartmental model
                ? compiled(model.staged(), scenario.strata(), others)
                : null;
        ScenarioScripts scripts = new ScenarioScripts(scenario.scriptFiles(), scriptTimeout, console.forOtherPlans());
        Policy policy = scripts.evaluate(scenario, console);
        Set<String> recorded = new LinkedHashSet<>(policy.recorded());
        if (policy.computesNames()) {
            // The columns must be known before the first row is written, so a trial run finds their names.
            ResultColumns open = new ResultColumns(
                    scenario, policy.vaccinates(), policy.dosing().leadingTo(), recorded, true);
            Run trial = new Plan(
                            scenario,
                            flows,
                            scripts,
                            console.equals(scripts.console()) ? policy : scripts.evaluate(scenario),
                            open)
                    .run(1, TrackedSeries.of(List.of()));
            recorded.addAll(trial.trajectory().recordedNames());
            recorded.remove(Series.RT.name());
            scenario.reportings()
                    .forEach(reporting -> recorded.remove(reporting.counted().name()));
        }
        ResultColumns columns =
                new ResultColumns(scenario, policy.vaccinates(), policy.dosing().leadingTo(), recorded, false);
        for (Observation observed : scenario.observations()) {
            Series.named(
                    observed.series().name(), columns.all(), observed.noise().location());
        }
        return new Plan(scenario, flows, scripts, policy, columns);
    }

    public Scenario scenario() {
        return scenario;
    }

    /** Returns the series that its runs have. */
    public ResultColumns columns() {
        return columns;
    }

    /** Returns what its scripts ask for. */
    public Policy policy() {
        return policy;
    }

    /** Returns a plan with another value for a parameter or a part of one, an initial count, or an input. */
    public Plan with(Address address, double value) {
        NumberAddress number = NumberAddress.of(scenario, address)
                .orElseThrow(() -> new InputException(
                        address.location(),
                        Wording.quote(address.text()) + " cannot be changed in a plan",
                        "Name a parameter, an initial count or an input."));
        return with(number.set(scenario.numbers(), value));
    }

    /** Returns a plan with other numbers. The scripts are evaluated again if what they can see has changed. */
    public Plan with(ScenarioNumbers numbers) {
        Scenario changed = scenario.with(numbers);
        boolean seen = !numbers.inputs().equals(scenario.inputs())
                || !numbers.scheduledInputs().equals(scenario.numbers().scheduledInputs())
                || !numbers.initial().equals(scenario.initial());
        return new Plan(changed, flows, scripts, seen ? scripts.evaluate(changed) : policy, columns);
    }

    /** Returns the plan of another scenario, which shares with this one what need not be compiled again. */
    Plan with(Scenario other) {
        Plan plan = of(other, scripts.timeout(), List.of(this), scripts.console());
        return columns.has(Series.CUM_DOSES) ? plan.countingDoses() : plan;
    }

    Plan until(int day) {
        return new Plan(scenario.until(day), flows, scripts, policy, columns);
    }

    /** Returns this plan with the series of doses, which are 0 if it gives none. */
    Plan countingDoses() {
        List<String> recorded = columns.recorded().stream()
                .filter(series -> scenario.reportings().stream()
                        .noneMatch(reporting -> reporting.counted().equals(series)))
                .map(Series::name)
                .toList();
        return new Plan(
                scenario,
                flows,
                scripts,
                policy,
                new ResultColumns(scenario, true, policy.dosing().leadingTo(), recorded, false));
    }

    /** Returns R0, if the model has one: with everyone susceptible, the first day's parameters and no script. */
    public OptionalDouble r0() {
        OptionalDouble known = r0;
        if (known == null) {
            known = new BasicReproduction(scenario).value();
            r0 = known;
        }
        return known;
    }

    /** Returns what sums up its runs. */
    public Metrics metrics() {
        return new Metrics(scenario.description(), columns, r0().isPresent());
    }

    /** Runs a replicate, counted from 1, and keeps everything. */
    public Run run(int replicate) {
        return run(replicate, TrackedSeries.everything(scenario.description()));
    }

    /** Runs a replicate, counted from 1. It throws {@link CancellationException} if its thread is interrupted. */
    public Run run(int replicate, TrackedSeries tracked) {
        if (origin != null) {
            return Optional.ofNullable(origin.past)
                    .flatMap(past -> runAfter(past, replicate, tracked.rt()))
                    .orElseGet(() -> run(() -> dayLoop(replicate, tracked)).noting(origin.note));
        }
        return run(() -> dayLoop(replicate, tracked));
    }

    private Run run(Supplier<DayLoop> loop) {
        return policy.live() == null
                ? loop.get().run()
                : WorkerThread.call(() -> loop.get().run());
    }

    /** Goes on from a particle, unless this plan would have had another past. */
    Optional<Run> runAfter(ParticlePast past, int replicate, boolean rt) {
        Plan walked = with(past.withWalks(scenario.numbers()));
        try {
            return Optional.of(run(
                    () -> walked.dayLoop(replicate, TrackedSeries.counts(scenario.description(), rt, false))
                            .after(past.recall())));
        } catch (Past.Differs otherPast) {
            return Optional.empty();
        }
    }

    /** Returns this with runs that go on from a particle. One that cannot, or has none, begins on the first day and carries a note. */
    Plan after(@Nullable ParticlePast past, Problem note) {
        return new Plan(scenario, flows, scripts, policy, columns, new Origin(past, note));
    }

    /** Returns whether another plan has the same people, model and method, so that only its conditions and its policy can give it another past. */
    boolean beginsAs(Plan other) {
        Function<Scenario, List<Object>> makeUp = own -> List.of(
                own.strata(),
                own.method(),
                own.model().ageing(),
                own.description().id(),
                own.calendar().firstDay(),
                own.calendar().date(0),
                own.source().yaml().section("options").inline(),
                Arrays.stream(own.initial().counts()).boxed().toList());
        return makeUp.apply(scenario).equals(makeUp.apply(other.scenario))
                && (flows == null || (other.flows != null && flows.computes(other.flows.system(), scenario.strata())));
    }

    /** Returns its values and its fixed effects for one particle filter. {@code point} is for the caller to know them by. */
    public ParameterSet forParticles(double... point) {
        return new ParameterSet(scenario, flows, policy, point);
    }

    /** Returns this without the values of its walks. A fit with particles estimates those from the data, wherever they start. */
    public Plan withFreeWalks() {
        ScenarioNumbers numbers = scenario.numbers();
        for (int w = 0; w < numbers.walks().size(); w++) {
            Walk walk = numbers.walks().get(w);
            numbers = walk.values().length == 0 ? numbers : numbers.withWalk(w, walk.cutTo(0));
        }
        return numbers.walks().equals(scenario.numbers().walks()) ? this : with(numbers);
    }

    /** Refuses scripts that a particle filter cannot follow. */
    public void requireFixedPolicy() {
        if (policy.live() != null) {
            Location at = scenario.scriptFiles().joined().stream()
                    .flatMap(script -> IntStream.rangeClosed(1, script.lineCount())
                            .filter(line -> script.line(line).matches(LOOKS_AT_THE_RUN))
                            .mapToObj(script::at))
                    .findFirst()
                    .orElse(scenario.scripts().get(0).at(1));
            throw new InputException(
                    at,
                    "the particle filter cannot follow a script with a block, a condition or a random number, because it cannot copy a script's state with each particle",
                    "For the days of the data, write what was done with from and until. A policy that reacts can be a variant, which goes on from the filtered state.");
        }
    }

    /** Runs a replicate, and shows where its people are on each day from day 0 on, if its model says. */
    public void watch(int replicate, Consumer<Layout> viewer) {
        WorkerThread.call(() ->
                dayLoop(replicate, TrackedSeries.of(List.of())).showing(viewer).run());
    }

    /** Runs the first replicate, and shows what its conditions compare on each day. */
    public Run traceConditions(Consumer<List<TriggerTrace>> viewer) {
        return WorkerThread.call(
                () -> dayLoop(1, TrackedSeries.of(List.of())).tracing(viewer).run());
    }

    /** Returns whether its replicates can differ. A stepped model is run once, to see if it asks for random numbers. */
    public boolean hasChance() {
        if (origin != null
                || policy.drawsRandomNumbers()
                || scenario.hasRandomWalk()
                || (policy.vaccinates() && scenario.initial().wholePeople())) {
            return true;
        }
        return scenario.model() instanceof ScenarioModel.Stepped
                ? run(1, TrackedSeries.of(List.of())).output().drewRandomNumbers()
                : !(scenario.method() instanceof Method.Ode);
    }

    boolean movesPeople(SourceText script) {
        return scripts.movesPeople(script);
    }

    DayLoop dayLoop(int replicate, TrackedSeries tracked) {
        return new DayLoop(scenario, flows, policy, columns, replicate, tracked);
    }

    /** Returns whether its people have places that {@link #watch} can show. */
    public boolean hasLayout() {
        return scenario.model() instanceof ScenarioModel.Stepped
                && WorkerThread.call(
                        () -> dayLoop(1, TrackedSeries.of(List.of())).hasLayout());
    }

    CompiledFlows flows() {
        return requireNonNull(flows);
    }

    private static CompiledFlows compiled(FlowSystem system, Strata strata, List<Plan> others) {
        return others.stream()
                .flatMap(other -> Stream.ofNullable(other.flows))
                .filter(compiled -> compiled.computes(system, strata))
                .findFirst()
                .orElseGet(() -> new CompiledFlows(system, strata));
    }
}
