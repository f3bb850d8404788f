package cordon.engine.plan;

import cordon.engine.intervention.ParametersAndContacts;
import cordon.engine.intervention.Timeline;
import cordon.engine.model.Groups;
import cordon.engine.model.Series;
import cordon.engine.observation.ObservationModel;
import cordon.engine.results.Run;
import cordon.engine.results.TrackedSeries;
import cordon.engine.scenario.Method;
import cordon.engine.scenario.Scenario;
import cordon.engine.simulation.ode.Adjoint;
import cordon.engine.simulation.ode.StepLog;
import java.util.Arrays;
import java.util.Set;

/** A run that can say how a weighted sum of its values would change under a slightly different plan. */
public final class RunGradient implements ObservationModel.Slopes {
    private final Plan plan;
    private final StepLog log = new StepLog();
    private final Run run;
    private final Adjoint adjoint;
    private final Set<Integer> switchTimes;
    private boolean retraced;
    private boolean beyondTheFlows;

    /** Runs a plan, for which {@link #isPossible} must hold. */
    public RunGradient(Plan plan, TrackedSeries tracked) {
        this.plan = plan;
        this.run = plan.dayLoop(1, tracked).logging(log).run();
        this.adjoint = new Adjoint(plan.scenario(), plan.flows(), log);
        this.switchTimes = plan.flows().system().switchTimes();
    }

    /** Returns whether a plan is differential equations, under no more than a timeline of parameters and contacts. */
    public static boolean isPossible(Plan plan) {
        return plan.scenario().method() instanceof Method.Ode
                && plan.policy().live() == null
                && !plan.policy().vaccinates();
    }

    public Run run() {
        return run;
    }

    /** Adds a series on a day to the sum. */
    @Override
    public void add(Series series, int group, int day, double weight) {
        if (series.index() == Series.NO_INDEX) {
            beyondTheFlows = true;
        } else {
            adjoint.add(series, group, day, weight);
        }
    }

    /** Adds the initial size of a group, or of {@link Groups#ALL}, to the sum. */
    @Override
    public void addInitialSize(int group, double weight) {
        Scenario scenario = plan.scenario();
        for (Series count : plan.columns()
                .all()
                .subList(0, scenario.description().compartments().size())) {
            if (scenario.description().isCounted(count.name())) {
                adjoint.add(count, group, scenario.calendar().firstDay(), weight);
            }
        }
    }

    /** Returns the change in the sum, to first order, under a plan whose conditions change on the same days. It is NaN where the
     * steps cannot tell: for a stiff solver, for a sum that has Rt in it, and if the other plan moves a switch in time. */
    public double change(Plan other) {
        if (log.isAbandoned() || beyondTheFlows) {
            return Double.NaN;
        }
        if (!retraced) {
            adjoint.retrace();
            retraced = true;
        }
        Timeline timeline = new Timeline(other.scenario());
        other.policy().effects().forEach(timeline::add);
        double change = adjoint.change(
                        plan.scenario().initial().counts(),
                        other.scenario().initial().counts())
                + adjoint.change(other.scenario().model().ageing());
        for (int s = 0; s < log.periods().size(); s++) {
            ParametersAndContacts after = timeline.on(log.periods().get(s).day());
            change += movesASwitch(log.periods().get(s).conditions(), after) ? Double.NaN : adjoint.change(s, after);
        }
        return change;
    }

    private boolean movesASwitch(ParametersAndContacts before, ParametersAndContacts after) {
        int groups = plan.scenario().groups().count();
        for (int parameter : switchTimes) {
            int first = parameter * groups;
            if (!Arrays.equals(before.parameters(), first, first + groups, after.parameters(), first, first + groups)) {
                return true;
            }
        }
        return false;
    }
}
