package cordon.engine.simulation.ode;

import static java.util.Objects.requireNonNull;

import cordon.engine.intervention.ParametersAndContacts;
import cordon.engine.model.Ageing;
import cordon.engine.model.FlowJacobian;
import cordon.engine.model.FlowSystem;
import cordon.engine.model.ParsedFlow;
import cordon.engine.model.Series;
import cordon.engine.model.StateLayout;
import cordon.engine.model.Strata;
import cordon.engine.scenario.Scenario;
import cordon.engine.simulation.dynamics.CompiledFlows;
import cordon.engine.simulation.dynamics.TimeSwitches;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The gradient of a weighted sum of a run's daily values, by its initial counts and by the parameters and contacts of
 * each stretch. It differentiates the solver's steps backwards, so it costs a few runs however many things are fitted.
 *
 * <p>A vector here has the counts by state and stratum, and after them the entries by counter and stratum.
 */
public final class Adjoint {
    private static final int STAGES = DormandPrince.TABLEAU.length;

    private final StepLog log;
    private final Strata people;
    private final int strata;
    private final int counts;
    private final int size;
    private final int firstDay;
    private final StateLayout states;
    private final int infections;
    private final ParsedFlow[] flows;
    private final boolean switches;
    private final Ageing ageing;
    private final int[] ageingStates;
    private final FlowJacobian jacobian;
    private final @Nullable DerivedSlopes derived;
    private final double[] initial;
    private final double[] weights;
    private final double[] dense = new double[STAGES];
    private final double[][] stageCounts;
    private final double[][] outputs;
    private final double[][] slopes;
    private final double[][] bySlope;
    private final double[] byStage;
    private final double[] byState;
    private final double[] byAgeing;
    private final double[][] byParameters;
    private final double[][] byContacts;

    public Adjoint(Scenario scenario, CompiledFlows compiled, StepLog log) {
        FlowSystem system = compiled.system();
        this.log = log;
        this.people = scenario.strata();
        this.strata = scenario.strata().count();
        this.states = system.states();
        this.counts = states.size() * strata;
        this.infections = counts + system.compartments().size() * strata;
        this.size = infections + strata;
        this.firstDay = scenario.calendar().firstDay();
        this.flows = system.flows().toArray(ParsedFlow[]::new);
        this.switches = TimeSwitches.of(system, strata) != null;
        this.ageing = scenario.model().ageing();
        this.ageingStates = states.ageing();
        this.jacobian = compiled.jacobian();
        this.derived = compiled.series()
                .map(series -> new DerivedSlopes(series, strata))
                .orElse(null);
        this.initial = Arrays.copyOf(scenario.initial().counts(), counts);
        this.weights = new double[(scenario.calendar().lastDay() - firstDay + 1) * size];
        this.stageCounts = new double[STAGES][counts];
        this.outputs = new double[STAGES][];
        Arrays.setAll(outputs, stage -> jacobian.newValues());
        this.slopes = new double[STAGES][counts];
        this.bySlope = new double[STAGES][size];
        this.byStage = new double[size];
        this.byState = new double[size];
        this.byAgeing = new double[ageing.moves().size()];
        this.byParameters = new double[log.periods().size()][scenario.parametersOn(firstDay).length];
        this.byContacts =
                new double[log.periods().size()][scenario.contacts().mixing().contacts().length];
    }

    /** Adds one of the model's own series on a day, for a part of the people, to the sum. */
    public void add(Series series, int part, int day, double weight) {
        int row = (day - firstDay) * size;
        for (int k = people.first(part), end = people.end(part), step = people.step(part); k < end; k += step) {
            if (series.kind() == Series.Kind.DERIVED) {
                requireNonNull(derived).add(series.index(), k, day, weight);
            } else if (series.kind() == Series.Kind.COUNT) {
                for (int state : states.stages(series.index())) {
                    weights[row + state * strata + k] += weight;
                }
            } else {
                int entries = row + counts + series.index() * strata + k;
                weights[entries] += weight;
                if (series.kind() == Series.Kind.NEW && day > firstDay) {
                    weights[entries - size] -= weight;
                }
            }
        }
    }

    /** Goes back through the run, once the sum is complete. */
    public void retrace() {
        for (int s = log.steps.size() - 1, configured = -1; s >= 0; s--) {
            StepLog.Step step = log.steps.get(s);
            if (step.stretch != configured) {
                configured = step.stretch;
                ParametersAndContacts conditions = log.periods().get(configured).conditions();
                jacobian.configure(conditions.parameters(), conditions.mixing());
            }
            repeat(step);
            reverse(step);
        }
        addDerived(firstDay, initial);
        addTo(byState, 1, weights, 0, size);
    }

    /** Returns how the sum changes, to first order, with other initial counts. */
    public double change(double[] before, double[] after) {
        return dot(byState, before, after);
    }

    /** Returns how the sum changes, to first order, with other conditions in a stretch. It is NaN for other commuting. */
    public double change(int stretch, ParametersAndContacts after) {
        ParametersAndContacts before = log.periods().get(stretch).conditions();
        return dot(byParameters[stretch], before.parameters(), after.parameters())
                + (before.mixing().commutesAs(after.mixing())
                        ? dot(
                                byContacts[stretch],
                                before.mixing().contacts(),
                                after.mixing().contacts())
                        : Double.NaN);
    }

    /** Returns how the sum changes, to first order, with other rates of ageing. */
    public double change(Ageing after) {
        return dot(byAgeing, ageing.rates(), after.rates());
    }

    /** Turns the weights of a day's derived series into weights of its counts, and slopes in its conditions. */
    private void addDerived(int day, double[] state) {
        if (derived != null && derived.hasWeightsOn(day)) {
            int period = log.periods().size() - 1;
            while (log.periods().get(period).day() > day) {
                period--;
            }
            double[] byCount = derived.pullBack(
                    day, state, log.periods().get(period).conditions(), byParameters[period], byContacts[period]);
            for (int i = 0; i < counts; i++) {
                weights[(day - firstDay) * size + i] += byCount[i];
            }
        }
    }

    /** Takes a step again, and keeps each stage's flows and partial derivatives. */
    private void repeat(StepLog.Step step) {
        double h = step.end - step.time;
        for (int stage = 0; stage < STAGES; stage++) {
            double[] row = DormandPrince.TABLEAU[stage];
            double share = 0;
            double[] state = stageCounts[stage];
            System.arraycopy(step.counts, 0, state, 0, counts);
            for (int j = 0; j < row.length; j++) {
                addTo(state, h * row[j], slopes[j], 0, counts);
                share += row[j];
            }
            double[] values = outputs[stage];
            double[] slope = slopes[stage];
            double time = step.time + share * h;
            jacobian.evaluate(switches ? TimeSwitches.inside(time, step.time, step.end) : time, state, values);
            Arrays.fill(slope, 0);
            ageing.addChange(ageingStates, strata, state, slope);
            for (int f = 0; f < flows.length; f++) {
                int from = flows[f].from() * strata;
                int to = flows[f].to() * strata;
                for (int k = 0; k < strata; k++) {
                    if (from >= 0) {
                        slope[from + k] -= values[f * strata + k];
                    }
                    if (to >= 0) {
                        slope[to + k] += values[f * strata + k];
                    }
                }
            }
        }
    }

    private void reverse(StepLog.Step step) {
        double h = step.end - step.time;
        // The last stage is the step's end, which carries all that comes later.
        for (int stage = 0; stage < STAGES; stage++) {
            Arrays.fill(bySlope[stage], 0);
            addTo(
                    bySlope[stage],
                    stage < STAGES - 1 ? h * DormandPrince.TABLEAU[STAGES - 1][stage] : 0,
                    byState,
                    0,
                    size);
        }
        for (int day = (int) Math.floor(step.time) + 1; day <= step.end; day++) {
            DormandPrince.denseWeights((day - step.time) / h, h, dense);
            if (derived != null) {
                double[] state = step.counts.clone();
                for (int stage = 0; stage < STAGES; stage++) {
                    addTo(state, dense[stage], slopes[stage], 0, counts);
                }
                addDerived(day, state);
            }
            for (int stage = 0; stage < STAGES; stage++) {
                addTo(bySlope[stage], dense[stage], weights, (day - firstDay) * size, size);
            }
            addTo(byState, 1, weights, (day - firstDay) * size, size);
        }
        for (int stage = STAGES - 1; stage >= 0; stage--) {
            pullBack(stage, step.stretch);
            addTo(byState, 1, byStage, 0, counts);
            double[] row = DormandPrince.TABLEAU[stage];
            for (int j = 0; j < row.length; j++) {
                addTo(bySlope[j], h * row[j], byStage, 0, counts);
            }
        }
    }

    /** Turns the slope of the sum in a stage's rates of change into that in its counts, parameters and contacts. */
    private void pullBack(int stage, int stretch) {
        double[] byRate = bySlope[stage];
        for (int f = 0; f < flows.length; f++) {
            int from = flows[f].from() * strata;
            int to = flows[f].to() * strata;
            // A later stage has no counter: only those who come to the first are entries.
            boolean enters = to >= 0 && counts + to < infections;
            for (int k = 0; k < strata; k++) {
                jacobian.byFlow[f * strata + k] = (to < 0 ? 0 : byRate[to + k])
                        + (enters ? byRate[counts + to + k] : 0)
                        - (from < 0 ? 0 : byRate[from + k])
                        + (flows[f].infection() ? byRate[infections + k] : 0);
            }
        }
        Arrays.fill(byStage, 0);
        jacobian.pullBack(outputs[stage], byStage, byParameters[stretch], byContacts[stretch]);
        ageing.addSlopes(ageingStates, strata, byRate, byStage);
        ageing.addRateSlopes(ageingStates, strata, stageCounts[stage], byRate, byAgeing);
    }

    private static void addTo(double[] sum, double factor, double[] values, int from, int length) {
        for (int i = 0; i < length && factor != 0; i++) {
            sum[i] += factor * values[from + i];
        }
    }

    private static double dot(double[] slopes, double[] before, double[] after) {
        double sum = 0;
        for (int i = 0; i < before.length; i++) {
            sum += after[i] == before[i] ? 0 : slopes[i] * (after[i] - before[i]);
        }
        return sum;
    }
}
