package cordon.engine.simulation.ode;

import cordon.engine.intervention.ParametersAndContacts;
import cordon.engine.model.FlowSystem;
import cordon.engine.model.Groups;
import cordon.engine.model.ParsedFlow;
import cordon.engine.model.PartialDerivatives;
import cordon.engine.model.RateEvaluator;
import cordon.engine.model.Series;
import cordon.engine.scenario.Scenario;
import cordon.engine.simulation.dynamics.CompiledFlows;
import java.util.Arrays;

/**
 * The gradient of a weighted sum of a run's daily values, by its initial counts and by the parameters and contacts of
 * each stretch. It differentiates the solver's steps backwards, so it costs a few runs however many things are fitted.
 *
 * <p>A vector here has the counts by compartment and group, and after them the entries by counter and group.
 */
public final class Adjoint {
    private static final int STAGES = DormandPrince.TABLEAU.length;

    private final StepLog log;
    private final int groups;
    private final int counts;
    private final int size;
    private final int firstDay;
    private final ParsedFlow[] flows;
    private final PartialDerivatives.Term[] ofFlows;
    private final PartialDerivatives.Term[] ofPrevalences;
    private final RateEvaluator rates;
    private final double[] weights;
    private final double[] dense = new double[STAGES];
    private final double[][] outputs;
    private final double[][] slopes;
    private final double[][] bySlope;
    // The slope of the sum in each flow and then each prevalence, in each force, and in each group's size.
    private final double[] byOutput;
    private final double[] byForce;
    private final double[] bySize;
    private final double[] byStage;
    private final double[] byState;
    private final double[][] byParameters;
    private final double[][] byContacts;

    public Adjoint(Scenario scenario, CompiledFlows compiled, StepLog log) {
        FlowSystem system = compiled.system();
        PartialDerivatives partials = compiled.partials();
        this.log = log;
        this.groups = scenario.groups().count();
        this.counts = system.compartments().size() * groups;
        this.size = 2 * counts + groups;
        this.firstDay = scenario.calendar().firstDay();
        this.flows = system.flows().toArray(ParsedFlow[]::new);
        this.ofFlows = partials.ofFlows().toArray(PartialDerivatives.Term[]::new);
        this.ofPrevalences = partials.ofPrevalences().toArray(PartialDerivatives.Term[]::new);
        this.rates = partials.instantiate();
        this.weights = new double[(scenario.calendar().lastDay() - firstDay + 1) * size];
        this.outputs = new double[STAGES][partials.outputs() * groups];
        this.slopes = new double[STAGES][counts];
        this.bySlope = new double[STAGES][size];
        this.byOutput = new double[(flows.length + system.sources().size()) * groups];
        this.byForce = new double[system.sources().size() * groups];
        this.bySize = new double[groups];
        this.byStage = new double[size];
        this.byState = new double[size];
        this.byParameters =
                new double[log.periods().size()][scenario.numbers().parameters().size() * groups];
        this.byContacts = new double[log.periods().size()][groups * groups];
    }

    /** Adds one of the model's own series on a day, for a group or for {@link Groups#ALL}, to the sum. */
    public void add(Series series, int group, int day, double weight) {
        int first =
                (day - firstDay) * size + (series.kind() == Series.Kind.COUNT ? 0 : counts) + series.index() * groups;
        for (int g = Math.max(0, group); g < (group == Groups.ALL ? groups : group + 1); g++) {
            weights[first + g] += weight;
            if (series.kind() == Series.Kind.NEW && day > firstDay) {
                weights[first + g - size] -= weight;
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
                rates.configure(conditions.parameters(), conditions.contacts());
            }
            repeat(step);
            reverse(step);
        }
        addTo(byState, 1, weights, 0, size);
    }

    /** Returns how the sum changes, to first order, with other initial counts. */
    public double change(double[] before, double[] after) {
        return dot(byState, before, after);
    }

    /** Returns how the sum changes, to first order, with other conditions in a stretch. */
    public double change(int stretch, ParametersAndContacts after) {
        ParametersAndContacts before = log.periods().get(stretch).conditions();
        return dot(byParameters[stretch], before.parameters(), after.parameters())
                + dot(byContacts[stretch], before.contacts(), after.contacts());
    }

    /** Takes a step again, and keeps each stage's flows and partial derivatives. */
    private void repeat(StepLog.Step step) {
        double h = step.end - step.time;
        for (int stage = 0; stage < STAGES; stage++) {
            double[] row = DormandPrince.TABLEAU[stage];
            double share = 0;
            System.arraycopy(step.counts, 0, byStage, 0, counts);
            for (int j = 0; j < row.length; j++) {
                addTo(byStage, h * row[j], slopes[j], 0, counts);
                share += row[j];
            }
            double[] values = outputs[stage];
            double[] slope = slopes[stage];
            rates.evaluate(step.time + share * h, byStage, values);
            Arrays.fill(slope, 0);
            for (int f = 0; f < flows.length; f++) {
                int from = flows[f].from() * groups;
                int to = flows[f].to() * groups;
                for (int g = 0; g < groups; g++) {
                    if (from >= 0) {
                        slope[from + g] -= values[f * groups + g];
                    }
                    if (to >= 0) {
                        slope[to + g] += values[f * groups + g];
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
            for (int stage = 0; stage < STAGES; stage++) {
                addTo(bySlope[stage], dense[stage], weights, (day - firstDay) * size, size);
            }
            addTo(byState, 1, weights, (day - firstDay) * size, size);
        }
        for (int stage = STAGES - 1; stage >= 0; stage--) {
            pullBack(outputs[stage], bySlope[stage], step.stretch);
            addTo(byState, 1, byStage, 0, counts);
            double[] row = DormandPrince.TABLEAU[stage];
            for (int j = 0; j < row.length; j++) {
                addTo(bySlope[j], h * row[j], byStage, 0, counts);
            }
        }
    }

    /** Turns the slope of the sum in a stage's rates of change into that in its counts, parameters and contacts. */
    private void pullBack(double[] values, double[] byRate, int stretch) {
        for (int f = 0; f < flows.length; f++) {
            int from = flows[f].from() * groups;
            int to = flows[f].to() * groups;
            for (int g = 0; g < groups; g++) {
                byOutput[f * groups + g] = (to < 0 ? 0 : byRate[to + g] + byRate[counts + to + g])
                        - (from < 0 ? 0 : byRate[from + g])
                        + (flows[f].transmission() ? byRate[2 * counts + g] : 0);
            }
        }
        Arrays.fill(byStage, 0);
        Arrays.fill(byForce, 0);
        Arrays.fill(bySize, 0);
        spread(ofFlows, values, stretch);
        double[] contacts = log.periods().get(stretch).conditions().contacts();
        double[] byContact = byContacts[stretch];
        for (int first = 0; first < byForce.length; first += groups) {
            for (int j = 0, prevalence = flows.length * groups + first; j < groups; j++, prevalence++) {
                double sum = 0;
                for (int i = 0; i < groups; i++) {
                    sum += byForce[first + i] * contacts[i * groups + j];
                    byContact[i * groups + j] += byForce[first + i] * values[prevalence];
                }
                byOutput[prevalence] = sum;
            }
        }
        spread(ofPrevalences, values, stretch);
        for (int first = 0; first < counts; first += groups) {
            for (int g = 0; g < groups; g++) {
                byStage[first + g] += bySize[g];
            }
        }
    }

    private void spread(PartialDerivatives.Term[] terms, double[] values, int stretch) {
        for (PartialDerivatives.Term term : terms) {
            double[] into = switch (term.by()) {
                case COUNT -> byStage;
                case SIZE -> bySize;
                case FORCE -> byForce;
                case PARAMETER -> byParameters[stretch];
            };
            for (int g = 0; g < groups; g++) {
                into[term.index() * groups + g] +=
                        byOutput[term.of() * groups + g] * values[term.output() * groups + g];
            }
        }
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
