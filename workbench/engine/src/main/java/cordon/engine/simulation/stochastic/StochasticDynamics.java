package cordon.engine.simulation.stochastic;

import cordon.engine.common.random.SeededStream;
import cordon.engine.model.Ageing;
import cordon.engine.model.FlowSystem;
import cordon.engine.model.ParsedFlow;
import cordon.engine.model.RateEvaluator;
import cordon.engine.model.StateLayout;
import cordon.engine.scenario.Apportionment;
import cordon.engine.scenario.Scenario;
import cordon.engine.simulation.dynamics.Dynamics;
import cordon.engine.simulation.dynamics.FailedDoses;
import cordon.engine.simulation.dynamics.FlowErrors;
import cordon.sdk.Step;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.CancellationException;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToIntFunction;

/**
 * The counts of a random run, and the entries so far. A flow of a stratum is known by its place,
 * {@code flow * strata + stratum}. After those come the places of ageing, one for each move and counted state.
 */
abstract class StochasticDynamics implements Dynamics {
    private static final double MOST_EVENTS_A_DAY = 1e9;

    final int strata;
    final FlowSystem system;
    final FlowErrors faults;
    final SeededStream random;
    // The counts are followed by two stand-ins, the endless source of arrivals and the sink of departures.
    final double[] counts;
    final int[] sources;
    final int[] targets;
    final int places;
    int day;

    private final StateLayout states;
    private final int firstAgeing;
    private final double[] ageingRates;
    // The entries by counter and stratum. A last one takes those that no counter wants.
    private final double[] entries;
    private final int[] counters;
    private final int[] infections;
    private double carried;
    private final FailedDoses failed;
    private boolean anyFailed;

    StochasticDynamics(Scenario scenario, FlowSystem system, int replicate) {
        this.strata = scenario.strata().count();
        this.system = system;
        this.states = system.states();
        this.faults = new FlowErrors(scenario, system);
        this.random = new SeededStream(scenario.seed(), replicate, "flows");
        this.entries = new double[(system.compartments().size() + 1) * strata + 1];
        this.day = scenario.calendar().firstDay();
        int outside = states.size() * strata;
        this.failed = new FailedDoses(scenario, replicate, outside);
        this.counts = Arrays.copyOf(scenario.initial().counts(), outside + 2);
        counts[outside] = Double.POSITIVE_INFINITY;
        List<Ageing.Move> moves = scenario.model().ageing().moves();
        int[] counted = states.counted();
        this.firstAgeing = system.flows().size() * strata;
        this.ageingRates = new double[moves.size() * counted.length];
        this.places = firstAgeing + ageingRates.length;
        int compartments = system.compartments().size();
        this.counters = ends(flow -> flow.to() < compartments ? flow.to() : Step.OUTSIDE, entries.length - 1);
        this.infections = ends(flow -> flow.infection() ? compartments : Step.OUTSIDE, entries.length - 1);
        this.sources = ends(ParsedFlow::from, outside);
        this.targets = ends(ParsedFlow::to, outside + 1);
        for (int a = 0; a < ageingRates.length; a++) {
            Ageing.Move move = moves.get(a / counted.length);
            ageingRates[a] = move.rate();
            sources[firstAgeing + a] = counted[a % counted.length] * strata + move.from();
            targets[firstAgeing + a] = counted[a % counted.length] * strata + move.to();
        }
    }

    @Override
    public final void count(int compartment, double[] into, int at) {
        System.arraycopy(counts, compartment * strata, into, at, strata);
        int[] stages = states.stages(compartment);
        for (int stage = 1; stage < stages.length; stage++) {
            for (int k = 0; k < strata; k++) {
                into[at + k] += counts[stages[stage] * strata + k];
            }
        }
    }

    @Override
    public final void countStates(double[] into) {
        System.arraycopy(counts, 0, into, 0, into.length);
    }

    @Override
    public final void entered(int counter, double[] into, int at) {
        System.arraycopy(entries, counter * strata, into, at, strata);
    }

    @Override
    public final void save(double[] into, int at) {
        System.arraycopy(counts, 0, into, at, counts.length - 2);
        System.arraycopy(entries, 0, into, at + counts.length - 2, entries.length - 1);
    }

    @Override
    public final void restore(double[] from, int at, int on) {
        System.arraycopy(from, at, counts, 0, counts.length - 2);
        System.arraycopy(from, at + counts.length - 2, entries, 0, entries.length - 1);
        day = on;
    }

    @Override
    public final void saveFailedDoses(double[] into, int at) {
        failed.save(into, at);
    }

    @Override
    public final void restoreFailedDoses(double[] from, int at) {
        failed.restore(from, at);
        anyFailed = true;
    }

    @Override
    public final void move(int from, int to, int stratum, double people) {
        int[] stages = states.stages(from);
        double[] shares = shares(people, stages, stage -> counts[stage * strata + stratum]);
        for (int s = 0; s < stages.length; s++) {
            leave(stages[s] * strata + stratum, shares[s]);
            shift(stages[s] * strata + stratum, to * strata + stratum, shares[s]);
        }
    }

    @Override
    public final double undosed(int compartment, int stratum) {
        double sum = 0;
        for (int stage : states.stages(compartment)) {
            sum += undosedIn(stage * strata + stratum);
        }
        return sum;
    }

    @Override
    public final void dose(int from, int stratum, double doses, double effective, int to) {
        int[] stages = states.stages(from);
        double[] dosed = shares(doses, stages, stage -> undosedIn(stage * strata + stratum));
        double[] moved = stages.length == 1 ? new double[] {effective} : Apportionment.whole(effective, dosed, dosed);
        for (int s = 0; s < stages.length; s++) {
            shift(stages[s] * strata + stratum, to * strata + stratum, moved[s]);
            failed.add(stages[s] * strata + stratum, dosed[s] - moved[s]);
        }
        anyFailed |= doses > effective;
    }

    private double undosedIn(int count) {
        return failed.undosed(count, counts[count]);
    }

    private static double[] shares(double people, int[] stages, IntToDoubleFunction available) {
        double[] there = Arrays.stream(stages).mapToDouble(available).toArray();
        return stages.length == 1 ? new double[] {people} : Apportionment.whole(people, there, there);
    }

    private void shift(int from, int to, double people) {
        counts[from] -= people;
        counts[to] += people;
        entries[to] += people;
    }

    /** Called before people are taken from a count. It returns how many of them have had a dose that failed. */
    final double leave(int count, double people) {
        return anyFailed && count < counts.length - 2 ? failed.leave(count, counts[count], people) : 0;
    }

    /** Returns whether a flow only changes people's stage or stratum, so that a dose of theirs that failed stays with them. */
    final boolean keepsMarks(int place) {
        return place >= firstAgeing
                || states.isWithinCompartment(
                        system.flows().get(place / strata).from(),
                        system.flows().get(place / strata).to());
    }

    final FailedDoses failed() {
        return failed;
    }

    /** Writes the people a day at each place. */
    final void evaluate(RateEvaluator rates, double time, double[] people) {
        rates.evaluate(time, counts, people);
        for (int a = 0; a < ageingRates.length; a++) {
            people[firstAgeing + a] = ageingRates[a] * counts[sources[firstAgeing + a]];
        }
    }

    /** Returns the most people a day who can change their stratum, given the most that each count can be. */
    final double mostAgeing(IntToDoubleFunction most) {
        double sum = 0;
        for (int a = 0; a < ageingRates.length; a++) {
            sum += ageingRates[a] * most.applyAsDouble(sources[firstAgeing + a]);
        }
        return sum;
    }

    final void carry(int place, double people) {
        counts[sources[place]] -= people;
        counts[targets[place]] += people;
        entries[counters[place]] += people;
        entries[infections[place]] += people;
        carried += people;
    }

    /** Carries one person, unless the flow is a total whose compartment is empty. */
    final void fire(int place) {
        if (counts[sources[place]] > 0) {
            if (leave(sources[place], 1) > 0 && keepsMarks(place)) {
                failed.add(targets[place], 1);
            }
            carry(place, 1);
        }
    }

    final OptionalLong totalCarried() {
        return OptionalLong.of((long) carried);
    }

    /** Refuses any flow that is negative or not finite. */
    final void check(double time, double[] people) {
        for (int place = 0; place < firstAgeing; place++) {
            if (!(people[place] >= 0 && people[place] < Double.POSITIVE_INFINITY)) {
                throw faults.badValue(time, place, people[place]);
            }
        }
    }

    /** Refuses a rate of events that would never let the day end. */
    final void checkPace(double time, double eventsPerDay) {
        if (eventsPerDay > MOST_EVENTS_A_DAY) {
            throw faults.general(
                    time,
                    "there are more than a billion events a day, too many to simulate one by one",
                    "Check the rates, or use the method binomial or ode.");
        }
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException();
        }
    }

    /** Returns the index at which the running sum of some values passes a target, or the last that is not 0. */
    static int select(double[] values, int from, int stride, int length, double target) {
        double left = target;
        int chosen = 0;
        for (int i = 0; i < length; i++) {
            double value = values[from + i * stride];
            if (left < value) {
                return i;
            }
            left -= value;
            chosen = value > 0 ? i : chosen;
        }
        return chosen;
    }

    private int[] ends(ToIntFunction<ParsedFlow> end, int outside) {
        int[] ends = new int[places];
        Arrays.fill(ends, outside);
        for (int place = 0; place < firstAgeing; place++) {
            int state = end.applyAsInt(system.flows().get(place / strata));
            ends[place] = state == Step.OUTSIDE ? outside : state * strata + place % strata;
        }
        return ends;
    }
}
