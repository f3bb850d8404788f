package cordon.engine.simulation.ode;

import cordon.engine.model.FlowSystem;
import cordon.engine.scenario.Scenario;
import cordon.engine.simulation.dynamics.CompiledFlows;
import cordon.engine.simulation.dynamics.FailedDoses;
import java.util.List;

/**
 * Follows the people whose dose failed, between the days on which it is asked. While no one enters the susceptible
 * compartment they keep their share of it. Otherwise they dwindle by the hazard of leaving, which the solver integrates.
 */
final class FailedDoseTracker {
    /** Writes each group's value of a compartment or a counter. */
    interface Reader {
        void read(int index, double[] into, int at);
    }

    private final Reader counts;
    private final Reader counters;
    private final FailedDoses failed;
    private final int susceptible;
    private final int hazardCounter;
    private final boolean refills;
    // The susceptible people, their entries and their hazard, by group.
    private double[] then;
    private double[] now;
    private final int groups;

    private int caughtUp = Integer.MIN_VALUE;

    FailedDoseTracker(Scenario scenario, FlowSystem system, Reader counts, Reader counters) {
        this.counts = counts;
        this.counters = counters;
        this.failed = new FailedDoses(scenario, 0);
        this.susceptible = system.susceptible();
        this.hazardCounter = CompiledFlows.hazardCounter(system);
        this.refills = !counters(system).isEmpty();
        this.groups = scenario.groups().count();
        this.then = new double[3 * groups];
        this.now = new double[3 * groups];
    }

    /** Returns the counters that the solver must track for this. */
    static List<Integer> counters(FlowSystem system) {
        return system.flows().stream().anyMatch(flow -> flow.to() == system.susceptible())
                ? List.of(system.susceptible(), CompiledFlows.hazardCounter(system))
                : List.of();
    }

    /** Brings the marks up to the present. */
    void catchUp(int day) {
        if (day == caughtUp) {
            return;
        }
        caughtUp = day;
        read(now);
        for (int g = 0; g < groups; g++) {
            if (now[groups + g] == then[groups + g]) {
                failed.leave(g, then[g], then[g] - now[g]);
            } else {
                failed.leave(g, 1, -Math.expm1(then[2 * groups + g] - now[2 * groups + g]));
            }
        }
        double[] spare = then;
        then = now;
        now = spare;
    }

    double undosed(int group) {
        return failed.undosed(group, then[group]);
    }

    /** Notes a script's move, which has been made. */
    void moved(int from, int to, int group, double people) {
        if (from == susceptible) {
            failed.leave(group, then[group], people);
            then[group] = Math.max(0, then[group] - people);
        } else if (to == susceptible) {
            read(then);
        }
    }

    /** Notes doses, which have been given. */
    void dosed(int group, double doses, double effective) {
        failed.add(group, doses - effective);
        then[group] = Math.max(0, then[group] - effective);
    }

    private void read(double[] into) {
        counts.read(susceptible, into, 0);
        if (refills) {
            counters.read(susceptible, into, groups);
            counters.read(hazardCounter, into, 2 * groups);
        }
    }
}
