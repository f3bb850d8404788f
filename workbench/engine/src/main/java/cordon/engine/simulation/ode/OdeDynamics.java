package cordon.engine.simulation.ode;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Problem;
import cordon.engine.intervention.ParametersAndContacts;
import cordon.engine.model.StateLayout;
import cordon.engine.model.expression.Operator;
import cordon.engine.scenario.Apportionment;
import cordon.engine.scenario.Method;
import cordon.engine.scenario.Scenario;
import cordon.engine.simulation.dynamics.CompiledFlows;
import cordon.engine.simulation.dynamics.Dynamics;
import cordon.engine.simulation.dynamics.FailedDoses;
import java.util.Arrays;
import java.util.List;

/** The people of a run whose flows are differential equations. */
public final class OdeDynamics implements Dynamics {
    private final Scenario scenario;
    private final OdeIntegrator integrator;
    private final StateLayout states;
    private final int strata;
    private final int[] counterPlaces;
    private final double[] row;

    /** Only the given counters can be asked for, and doses can fail only in the compartments {@code dosed}. */
    public OdeDynamics(
            Scenario scenario, Method.Ode method, CompiledFlows flows, List<Integer> counters, List<Integer> dosed) {
        CompiledFlows compiled = flows.withFailedDoses(dosed);
        OdeSystem equations = new OdeSystem(scenario, compiled, counters);
        this.scenario = scenario;
        this.integrator = new OdeIntegrator(
                equations,
                method,
                scenario.initial().counts(),
                scenario.calendar().firstDay(),
                !scenario.numbers().walks().isEmpty());
        this.states = compiled.system().states();
        this.strata = scenario.strata().count();
        this.counterPlaces = new int[compiled.system().compartments().size() + 1];
        for (int c = 0; c < counters.size(); c++) {
            counterPlaces[counters.get(c)] = equations.variables + c * strata;
        }
        this.row = new double[strata];
    }

    /** Notes every step from now on. Nothing may then take a step back. */
    public void logTo(StepLog steps) {
        integrator.logTo(steps);
    }

    @Override
    public void setConditions(ParametersAndContacts next, int until) {
        integrator.setConditions(next, until);
    }

    @Override
    public void advance() {
        integrator.advance();
    }

    @Override
    public void count(int compartment, double[] into, int at) {
        integrator.read(compartment * strata, strata, into, at);
        int[] stages = states.stages(compartment);
        for (int stage = 1; stage < stages.length; stage++) {
            integrator.read(stages[stage] * strata, strata, row, 0);
            for (int k = 0; k < strata; k++) {
                into[at + k] += row[k];
            }
        }
    }

    @Override
    public void countStates(double[] into) {
        integrator.read(0, into.length, into, 0);
    }

    @Override
    public void entered(int counter, double[] into, int at) {
        integrator.read(counterPlaces[counter], strata, into, at);
    }

    @Override
    public void save(double[] into, int at) {
        integrator.read(0, states.people() * strata, into, at);
        integrator.read(counterPlaces[0], counterPlaces.length * strata, into, at + states.people() * strata);
    }

    @Override
    public void restore(double[] from, int at, int day) {
        double[] state = integrator.jumpTo(day);
        System.arraycopy(from, at, state, 0, states.people() * strata);
        System.arraycopy(from, at + states.people() * strata, state, counterPlaces[0], counterPlaces.length * strata);
    }

    @Override
    public void saveFailedDoses(double[] into, int at) {
        for (int state = 0; state < states.people(); state++) {
            if (states.failedDoses(state) >= 0) {
                integrator.read(states.failedDoses(state) * strata, strata, into, at + state * strata);
            }
        }
    }

    @Override
    public void restoreFailedDoses(double[] from, int at) {
        for (int state = 0; state < states.people(); state++) {
            if (states.failedDoses(state) >= 0) {
                System.arraycopy(
                        from,
                        at + state * strata,
                        integrator.stateToChange(),
                        states.failedDoses(state) * strata,
                        strata);
            }
        }
    }

    @Override
    public void move(int from, int to, int stratum, double people) {
        double[] state = integrator.stateToChange();
        int[] stages = states.stages(from);
        double[] present = Arrays.stream(stages)
                .mapToDouble(stage -> state[stage * strata + stratum])
                .toArray();
        double[] shares = Apportionment.exact(people, present);
        for (int s = 0; s < stages.length; s++) {
            double left = Math.max(0, present[s] - shares[s]);
            state[stages[s] * strata + stratum] = left;
            if (states.failedDoses(stages[s]) >= 0) {
                state[states.failedDoses(stages[s]) * strata + stratum] *= Operator.share(left, present[s]);
            }
        }
        enter(state, to, stratum, people);
    }

    @Override
    public double undosed(int compartment, int stratum) {
        double sum = 0;
        for (int stage : states.stages(compartment)) {
            sum += undosedIn(stage, stratum);
        }
        return sum;
    }

    @Override
    public void dose(int from, int stratum, double doses, double effective, int to) {
        if (doses > effective && states.failedDoses(from) < 0) {
            throw new InputException(
                    scenario.model().location(),
                    "a script gives doses that can fail, but its text does not show that",
                    "Spell out the options efficacy and among in the script.");
        }
        int[] stages = states.stages(from);
        double undosed = undosed(from, stratum);
        double[] state = integrator.stateToChange();
        for (int stage : stages) {
            double share = stages.length == 1 ? 1 : Operator.share(undosedIn(stage, stratum), undosed);
            state[stage * strata + stratum] = Math.max(0, state[stage * strata + stratum] - share * effective);
            if (doses > effective) {
                state[states.failedDoses(stage) * strata + stratum] += share * (doses - effective);
            }
        }
        enter(state, to, stratum, effective);
    }

    @Override
    public List<Problem> notes() {
        return integrator.stiffFrom().stream()
                .mapToObj(day -> Problem.note(
                        scenario.model().location(),
                        "the equations are too stiff for the default solver, so the solver rosenbrock takes over."
                                + " To use it from the start, write solver: {name: rosenbrock}"))
                .toList();
    }

    private double undosedIn(int state, int stratum) {
        int failed = states.failedDoses(state);
        return FailedDoses.rest(today(state, stratum), failed < 0 ? 0 : today(failed, stratum), false);
    }

    private double today(int state, int stratum) {
        integrator.read(state * strata + stratum, 1, row, 0);
        return row[0];
    }

    private void enter(double[] state, int compartment, int stratum, double people) {
        state[compartment * strata + stratum] += people;
        if (counterPlaces[compartment] > 0) {
            state[counterPlaces[compartment] + stratum] += people;
        }
    }
}
