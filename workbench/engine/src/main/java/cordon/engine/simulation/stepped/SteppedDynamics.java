package cordon.engine.simulation.stepped;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.problem.Wording;
import cordon.engine.common.random.SeededStream;
import cordon.engine.intervention.ParametersAndContacts;
import cordon.engine.plugin.PluginFailure;
import cordon.engine.results.ModelOutput;
import cordon.engine.results.Transition;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.ScenarioModel;
import cordon.engine.scenario.SteppedModelCalls;
import cordon.engine.simulation.dynamics.Dynamics;
import cordon.engine.simulation.dynamics.FailedDoses;
import cordon.sdk.Individuals;
import cordon.sdk.Layout;
import cordon.sdk.Parameters;
import cordon.sdk.RandomStream;
import cordon.sdk.Simulation;
import cordon.sdk.Step;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs a stepped model, and holds it to its contract on every day. */
public final class SteppedDynamics implements Dynamics {
    private final Scenario scenario;
    private final ScenarioModel.Stepped choice;
    private final SteppedModelCalls calls;
    private Simulation simulation;
    private final Optional<SnapshotRecorder> snapshots;
    private final double[] counts;
    private final double[] entered;
    private final double[] exits;
    private final Step report = new Report();
    private final int replicate;
    private final int susceptible;
    private final FailedDoses failed;
    private final ModelOutput output;
    private Runnable show = () -> {};

    private @Nullable Parameters parameters;
    private @Nullable RandomStream picks;
    private int day;

    public SteppedDynamics(Scenario scenario, ScenarioModel.Stepped choice, int replicate, ModelOutput output) {
        this.scenario = scenario;
        this.choice = choice;
        this.calls = new SteppedModelCalls(choice, scenario.source());
        this.day = scenario.calendar().firstDay();
        this.replicate = replicate;
        this.output = output;
        this.susceptible = scenario.compartment(choice.description().susceptible(), choice.location());
        this.failed = new FailedDoses(
                scenario, replicate, choice.description().compartments().size());
        SteppedReplicate hosted = new SteppedReplicate(scenario, replicate, output);
        this.simulation = calls.ask(model -> model.start(SteppedModelCalls.setup(scenario), hosted));
        this.snapshots = hosted.isLogged() && simulation instanceof Individuals people
                ? calls.ask(model -> people.layout().map(layout -> new SnapshotRecorder(scenario, layout, output)))
                : Optional.empty();
        this.counts = new double[choice.description().compartments().size()];
        this.entered = new double[counts.length + 1];
        this.exits = new double[counts.length];
        calls.run(model -> Arrays.setAll(counts, this::checkedCount));
    }

    /** Shows the layout on each day from day 0 on, if the model has one. */
    public void showTo(Consumer<Layout> viewer) {
        if (simulation instanceof Individuals people) {
            show = () -> calls.run(
                    model -> people.layout().filter(layout -> day >= 0).ifPresent(viewer));
        }
    }

    /** Returns a simulation on the first day of a scenario, with the random numbers of a replicate and no output. */
    public Simulation start(Scenario other, int number) {
        return calls.ask(model -> model.start(
                SteppedModelCalls.setup(other), new SteppedReplicate(other, number, new ModelOutput(false))));
    }

    /** Returns a copy of a simulation that goes on with the random numbers of a replicate, if the model can make one. */
    public Optional<Simulation> copy(Simulation original, int number) {
        return calls.ask(model -> original.copy(new SteppedReplicate(scenario, number, new ModelOutput(false))));
    }

    public Simulation simulation() {
        return simulation;
    }

    /** Goes on with another simulation, and takes its counts. */
    public void use(Simulation other) {
        simulation = other;
        calls.run(model -> Arrays.setAll(counts, this::checkedCount));
    }

    @Override
    public void save(double[] into, int at) {
        System.arraycopy(counts, 0, into, at, counts.length);
        System.arraycopy(entered, 0, into, at + counts.length, entered.length);
    }

    /** To advance from there, it must also {@link #use} a simulation that is in that state. */
    @Override
    public void restore(double[] from, int at, int on) {
        System.arraycopy(from, at, counts, 0, counts.length);
        System.arraycopy(from, at + counts.length, entered, 0, entered.length);
        day = on;
    }

    @Override
    public void saveFailedDoses(double[] into, int at) {
        failed.save(into, at);
    }

    @Override
    public void restoreFailedDoses(double[] from, int at) {
        failed.restore(from, at);
    }

    /** Returns whether the model's people have places. */
    public boolean hasLayout() {
        return simulation instanceof Individuals people
                && calls.ask(model -> people.layout().isPresent());
    }

    @Override
    public void setConditions(ParametersAndContacts conditions, int until) {
        Parameters next = calls.parameters(conditions.parameters());
        calls.run(model -> model.checkParameters(next));
        parameters = next;
    }

    @Override
    public void advance() {
        double[] present = counts.clone();
        Arrays.fill(exits, 0);
        calls.run(model -> {
            simulation.advance(report);
            checkReport();
        });
        for (int c = 0; c < counts.length; c++) {
            failed.leave(c, present[c], exits[c]);
        }
        picks = null;
        day++;
    }

    @Override
    public void move(int from, int to, int group, double people) {
        failed.leave(from, counts[from], people);
        shift(from, to, people, () -> simulation.move(from, to, people, picks()));
    }

    @Override
    public double undosed(int compartment, int group) {
        if (compartment != susceptible || !(simulation instanceof Individuals people)) {
            return failed.undosed(compartment, counts[compartment]);
        }
        double undosed = (double) calls.ask(model -> people.undosed());
        if (undosed < 0 || undosed > counts[susceptible]) {
            throw broken("it counts " + Wording.number(undosed) + " without a dose among "
                    + Wording.number(counts[susceptible]) + " susceptible people");
        }
        return undosed;
    }

    @Override
    public void dose(int from, int group, double doses, double effective, int to) {
        if (from == susceptible && simulation instanceof Individuals people) {
            shift(susceptible, to, effective, () -> people.dose((long) doses, (long) effective, to, picks()));
        } else {
            double moved = Math.min(effective, counts[from]);
            shift(from, to, moved, () -> simulation.move(from, to, moved, picks()));
            failed.add(from, doses - effective);
        }
    }

    private void shift(int from, int to, double people, Runnable call) {
        account(from, to, people);
        calls.run(model -> {
            call.run();
            checkReport();
        });
    }

    /** Each day's picks begin a stream of their own, so that variants which picked differently before can agree again. */
    private RandomStream picks() {
        if (picks == null) {
            picks = new SeededStream(scenario.seed(), replicate, "picks " + day);
        }
        return picks;
    }

    @Override
    public void count(int compartment, double[] into, int at) {
        into[at] = counts[compartment];
    }

    @Override
    public void countStates(double[] into) {
        System.arraycopy(counts, 0, into, 0, into.length);
    }

    @Override
    public void entered(int counter, double[] into, int at) {
        into[at] = entered[counter];
    }

    @Override
    public void dayIsFinal() {
        show.run();
        snapshots.ifPresent(saved -> calls.run(model -> saved.take(day)));
    }

    @Override
    public OptionalLong events() {
        return calls.ask(model -> simulation.events());
    }

    @Override
    public void finish() {
        calls.run(model -> simulation.finish());
    }

    private void checkReport() {
        double slack = 0;
        for (int c = 0; c < counts.length && !scenario.initial().wholePeople(); c++) {
            slack += 1e-9 * Math.abs(counts[c]);
        }
        for (int c = 0; c < counts.length; c++) {
            double actual = checkedCount(c);
            if (Math.abs(actual - counts[c]) > slack) {
                throw broken("its transitions lead to " + Wording.number(counts[c]) + " people in " + name(c)
                        + ", but it counts " + Wording.number(actual));
            }
            counts[c] = actual;
        }
    }

    private double checkedCount(int compartment) {
        double count = simulation.count(compartment);
        if (!isPeople(count)) {
            throw broken("it counts " + Wording.number(count) + " people in " + name(compartment));
        }
        return count;
    }

    private boolean isPeople(double people) {
        return people >= 0
                && Double.isFinite(people)
                && (!scenario.initial().wholePeople() || people == Math.rint(people));
    }

    private String name(int compartment) {
        return choice.description().compartments().get(compartment).name();
    }

    private PluginFailure broken(String what) {
        return new PluginFailure(choice.plugin(), "on " + scenario.calendar().describe(day) + " " + what, null);
    }

    private void account(int from, int to, double people) {
        if (!isPeople(people)
                || from == to
                || Math.min(from, to) < Step.OUTSIDE
                || Math.max(from, to) >= counts.length) {
            throw broken(
                    "it reports " + Wording.number(people) + " people going from compartment " + from + " to " + to);
        }
        if (from != Step.OUTSIDE) {
            counts[from] -= people;
            exits[from] += people;
        }
        if (to != Step.OUTSIDE) {
            counts[to] += people;
            entered[to] += people;
        }
    }

    private final class Report implements Step {
        @Override
        public int day() {
            return day;
        }

        @Override
        public Parameters parameters() {
            return requireNonNull(parameters);
        }

        @Override
        public void transmission(int from, int to, double people) {
            take(from, to, people, true);
            entered[counts.length] += people;
        }

        @Override
        public void transition(int from, int to, double people) {
            take(from, to, people, false);
        }

        private void take(int from, int to, double people, boolean transmission) {
            account(from, to, people);
            if (people > 0 && (replicate == 1 || from == OUTSIDE || to == OUTSIDE)) {
                output.saw(new Transition(from, to, transmission));
            }
        }
    }
}
