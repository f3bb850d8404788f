package cordon.engine.simulation.stochastic;

import cordon.engine.common.random.SeededStream;
import cordon.engine.model.FlowSystem;
import cordon.engine.model.ParsedFlow;
import cordon.engine.scenario.Scenario;
import cordon.engine.simulation.dynamics.Dynamics;
import cordon.engine.simulation.dynamics.FailedDoses;
import cordon.engine.simulation.dynamics.FlowErrors;
import cordon.sdk.Step;
import java.util.Arrays;
import java.util.OptionalLong;
import java.util.concurrent.CancellationException;
import java.util.function.ToIntFunction;

/**
 * The counts of a random run, and how many people each flow has carried. A flow of a group is known by its place,
 * {@code flow * groups + group}.
 */
abstract class StochasticDynamics implements Dynamics {
    private static final double MOST_EVENTS_A_DAY = 1e9;

    final int groups;
    final FlowSystem system;
    final FlowErrors faults;
    final SeededStream random;
    // The counts are followed by two stand-ins, the endless source of arrivals and the sink of departures.
    final double[] counts;
    final int[] sources;
    final int[] targets;
    final double[] carried;
    int day;

    private final int firstSusceptible;
    private final double[] movedIn;
    private final FailedDoses failed;
    private boolean anyFailed;

    StochasticDynamics(Scenario scenario, FlowSystem system, int replicate) {
        this.groups = scenario.groups().count();
        this.system = system;
        this.faults = new FlowErrors(scenario, system);
        this.random = new SeededStream(scenario.seed(), replicate, "flows");
        this.firstSusceptible = system.susceptible() * groups;
        this.movedIn = new double[(system.compartments().size() + 1) * groups];
        this.failed = new FailedDoses(scenario, replicate);
        this.day = scenario.calendar().firstDay();
        int outside = system.compartments().size() * groups;
        this.counts = Arrays.copyOf(scenario.initial().counts(), outside + 2);
        counts[outside] = Double.POSITIVE_INFINITY;
        this.carried = new double[system.flows().size() * groups];
        this.sources = ends(ParsedFlow::from, outside);
        this.targets = ends(ParsedFlow::to, outside + 1);
    }

    @Override
    public final void count(int compartment, double[] into, int at) {
        System.arraycopy(counts, compartment * groups, into, at, groups);
    }

    @Override
    public final void entered(int counter, double[] into, int at) {
        System.arraycopy(movedIn, counter * groups, into, at, groups);
        for (int f = 0; f < system.flows().size(); f++) {
            ParsedFlow flow = system.flows().get(f);
            if (counter == system.compartments().size() ? flow.transmission() : flow.to() == counter) {
                for (int g = 0; g < groups; g++) {
                    into[at + g] += carried[f * groups + g];
                }
            }
        }
    }

    @Override
    public final void move(int from, int to, int group, double people) {
        leave(from * groups + group, people);
        shift(from * groups + group, to * groups + group, people);
    }

    @Override
    public final double undosed(int group) {
        return failed.undosed(group, counts[firstSusceptible + group]);
    }

    @Override
    public final void dose(int group, double doses, double effective, int to) {
        shift(firstSusceptible + group, to * groups + group, effective);
        failed.add(group, doses - effective);
        anyFailed |= doses > effective;
    }

    private void shift(int from, int to, double people) {
        counts[from] -= people;
        counts[to] += people;
        movedIn[to] += people;
    }

    /** Called before people are taken from a count, since some of them may have had a dose. */
    final void leave(int count, double people) {
        if (anyFailed && count >= firstSusceptible && count < firstSusceptible + groups) {
            failed.leave(count - firstSusceptible, counts[count], people);
        }
    }

    final void carry(int place, double people) {
        counts[sources[place]] -= people;
        counts[targets[place]] += people;
        carried[place] += people;
    }

    /** Carries one person, unless the flow is a total whose compartment is empty. */
    final void fire(int place) {
        if (counts[sources[place]] > 0) {
            leave(sources[place], 1);
            carry(place, 1);
        }
    }

    final OptionalLong totalCarried() {
        return OptionalLong.of((long) Arrays.stream(carried).sum());
    }

    /** Refuses any flow that is negative or not finite. */
    final void check(double time, double[] people) {
        for (int place = 0; place < people.length; place++) {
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
        int[] ends = new int[carried.length];
        Arrays.setAll(ends, place -> {
            int compartment = end.applyAsInt(system.flows().get(place / groups));
            return compartment == Step.OUTSIDE ? outside : compartment * groups + place % groups;
        });
        return ends;
    }
}
