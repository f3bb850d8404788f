package cordon.engine.plan;

import cordon.engine.intervention.ParametersAndContacts;
import cordon.engine.intervention.Timeline;
import cordon.engine.model.Series;
import cordon.engine.observation.Amount;
import cordon.engine.observation.ObservationModel;
import cordon.engine.observation.Reporting;
import cordon.engine.results.Run;
import cordon.engine.results.TrackedSeries;
import cordon.engine.scenario.Method;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.ScenarioNumbers;
import cordon.engine.simulation.ode.Adjoint;
import cordon.engine.simulation.ode.StepLog;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.hipparchus.util.MathArrays;

/** A run that can say how a weighted sum of its values would change under a slightly different plan. */
public final class RunGradient implements ObservationModel.Slopes {
    private final Plan plan;
    private final StepLog log = new StepLog();
    private final Run run;
    private final Adjoint adjoint;
    private final Set<Integer> switchTimes; // The slopes of the sum in the counts of each reporting, by its place.
    private final Map<Integer, double[]> byCounts = new TreeMap<>();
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
    public void add(Series series, int part, int day, double weight) {
        if (series.index() == Series.NO_INDEX) {
            beyondTheFlows = true;
        } else if (series.kind() == Series.Kind.REPORTED) {
            int strata = plan.scenario().strata().count();
            double[] slopes = byCounts.computeIfAbsent(
                    series.index(),
                    key -> new double[(plan.scenario().calendar().lastDay() + 1) * strata]);
            plan.scenario().strata().of(part).forEach(stratum -> slopes[day * strata + stratum] += weight);
        } else {
            adjoint.add(series, part, day, weight);
        }
    }

    /** Adds the initial size of a part of the people to the sum. */
    @Override
    public void addInitialSize(int part, double weight) {
        for (Series count : plan.columns().compartmentsOfPeople()) {
            adjoint.add(count, part, plan.scenario().calendar().firstDay(), weight);
        }
    }

    /** Returns the change in the sum, to first order, under a plan whose conditions change on the same days. It is NaN where the
     * steps cannot tell: for a stiff solver, for a sum that has Rt in it, and if the other plan moves a switch in time or has other commuting. */
    public double change(Plan other) {
        if (!retraced && !log.isAbandoned()) {
            byCounts.forEach(this::addEvents);
            adjoint.retrace();
            retraced = true;
        }
        if (log.isAbandoned() || beyondTheFlows) {
            return Double.NaN;
        }
        Timeline timeline = new Timeline(other.scenario());
        other.policy().effects().forEach(timeline::add);
        double change = adjoint.change(
                        plan.scenario().initial().counts(),
                        other.scenario().initial().counts())
                + adjoint.change(other.scenario().model().ageing());
        for (int s = 0; s < log.periods().size(); s++) {
            ParametersAndContacts moved = timeline.on(log.periods().get(s).day());
            change += movesASwitch(log.periods().get(s).conditions(), moved) ? Double.NaN : adjoint.change(s, moved);
        }
        ScenarioNumbers before = plan.scenario().numbers();
        ScenarioNumbers after = other.scenario().numbers();
        for (Map.Entry<Integer, double[]> slopes : byCounts.entrySet()) {
            Reporting reporting = plan.scenario().reportings().get(slopes.getKey());
            if (!before.weekdayWeights().equals(after.weekdayWeights())
                    || reporting
                            .amounts()
                            .map(Amount::input)
                            .filter(Objects::nonNull)
                            .anyMatch(input -> !Objects.equals(
                                            before.inputs().get(input),
                                            after.inputs().get(input))
                                    || !Objects.equals(
                                            before.scheduledInputs().get(input),
                                            after.scheduledInputs().get(input)))) {
                change += MathArrays.linearCombination(
                        slopes.getValue(), MathArrays.ebeSubtract(counts(reporting, after), counts(reporting, before)));
            }
        }
        return change;
    }

    private double[] counts(Reporting reporting, ScenarioNumbers numbers) {
        return reporting.counts(
                run.trajectory().events(reporting.events()),
                plan.scenario().strata().count(),
                plan.scenario().calendar().runUp(),
                numbers);
    }

    private void addEvents(int place, double[] byCount) {
        Scenario scenario = plan.scenario();
        Reporting reporting = scenario.reportings().get(place);
        int strata = scenario.strata().count();
        double[] byEvent =
                reporting.slopesInEvents(byCount, strata, scenario.calendar().runUp(), scenario.numbers());
        for (int i = 0; i < byEvent.length; i++) {
            int groups = scenario.groups().count();
            add(
                    reporting.events(),
                    scenario.strata().part(i % strata / groups, i % groups),
                    scenario.calendar().firstDay() + i / strata,
                    byEvent[i]);
        }
    }

    private boolean movesASwitch(ParametersAndContacts before, ParametersAndContacts after) {
        int strata = plan.scenario().strata().count();
        for (int parameter : switchTimes) {
            int first = parameter * strata;
            if (!Arrays.equals(before.parameters(), first, first + strata, after.parameters(), first, first + strata)) {
                return true;
            }
        }
        return false;
    }
}
