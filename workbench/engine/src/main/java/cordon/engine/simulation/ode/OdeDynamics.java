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
    private final int groups;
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
        this.groups = scenario.groups().count();
        this.counterPlaces = new int[compiled.system().compartments().size() + 1];
        for (int c = 0; c < counters.size(); c++) {
            counterPlaces[counters.get(c)] = equations.variables + c * groups;
        }
        this.row = new double[groups];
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
        integrator.read(compartment * groups, groups, into, at);
        int[] stages = states.stages(compartment);
        for (int stage = 1; stage < stages.length; stage++) {
            integrator.read(stages[stage] * groups, groups, row, 0);
            for (int g = 0; g < groups; g++) {
                into[at + g] += row[g];
            }
        }
    }

    @Override
    public void countStates(double[] into) {
        integrator.read(0, into.length, into, 0);
    }

    @Override
    public void entered(int counter, double[] into, int at) {
        integrator.read(counterPlaces[counter], groups, into, at);
    }

    @Override
    public void move(int from, int to, int group, double people) {
        double[] state = integrator.stateToChange();
        int[] stages = states.stages(from);
        double[] present = Arrays.stream(stages)
                .mapToDouble(stage -> state[stage * groups + group])
                .toArray();
        double[] shares = Apportionment.exact(people, present);
        for (int s = 0; s < stages.length; s++) {
            double left = Math.max(0, present[s] - shares[s]);
            state[stages[s] * groups + group] = left;
            if (states.failedDoses(stages[s]) >= 0) {
                state[states.failedDoses(stages[s]) * groups + group] *= Operator.share(left, present[s]);
            }
        }
        enter(state, to, group, people);
    }

    @Override
    public double undosed(int compartment, int group) {
        double sum = 0;
        for (int stage : states.stages(compartment)) {
            sum += undosedIn(stage, group);
        }
        return sum;
    }

    @Override
    public void dose(int from, int group, double doses, double effective, int to) {
        if (doses > effective && states.failedDoses(from) < 0) {
            throw new InputException(
                    scenario.model().location(),
                    "a script gives doses that can fail, but its text does not show that",
                    "Spell out the options efficacy and among in the script.");
        }
        int[] stages = states.stages(from);
        double undosed = undosed(from, group);
        double[] state = integrator.stateToChange();
        for (int stage : stages) {
            double share = stages.length == 1 ? 1 : Operator.share(undosedIn(stage, group), undosed);
            state[stage * groups + group] = Math.max(0, state[stage * groups + group] - share * effective);
            if (doses > effective) {
                state[states.failedDoses(stage) * groups + group] += share * (doses - effective);
            }
        }
        enter(state, to, group, effective);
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

    private double undosedIn(int state, int group) {
        int failed = states.failedDoses(state);
        return FailedDoses.rest(today(state, group), failed < 0 ? 0 : today(failed, group), false);
    }

    private double today(int state, int group) {
        integrator.read(state * groups + group, 1, row, 0);
        return row[0];
    }

    private void enter(double[] state, int compartment, int group, double people) {
        state[compartment * groups + group] += people;
        if (counterPlaces[compartment] > 0) {
            state[counterPlaces[compartment] + group] += people;
        }
    }
}
