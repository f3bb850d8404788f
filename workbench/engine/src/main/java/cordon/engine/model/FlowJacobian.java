package cordon.engine.model;

import cordon.engine.model.expression.Operator;
import java.util.Arrays;

/**
 * The chain rule through a system's flows, backwards: it turns the slopes of some sum in the flows into its slopes in
 * the counts, the parameters and the contacts. An instance belongs to one thread.
 */
public final class FlowJacobian {
    /** The slope of the sum in flow f of group g, at {@code f * groups + g}. The caller fills it. */
    public final double[] byFlow;

    private final int groups;
    private final int flows;
    private final int[] counted;
    private final PartialDerivatives partials;
    private final PartialDerivatives.Term[] ofFlows;
    private final PartialDerivatives.Term[] ofPrevalences;
    private final RateEvaluator rates;
    private final double[] byForce;
    private final double[] bySize;
    private double[] contacts = {};

    public FlowJacobian(FlowSystem system, int groups, PartialDerivatives partials) {
        this.groups = groups;
        this.flows = system.flows().size();
        this.counted = system.states().counted();
        this.partials = partials;
        this.ofFlows = partials.ofFlows().toArray(PartialDerivatives.Term[]::new);
        this.ofPrevalences = partials.ofPrevalences().toArray(PartialDerivatives.Term[]::new);
        this.rates = partials.instantiate();
        // The prevalences follow the flows.
        this.byFlow = new double[(flows + system.sources().size()) * groups];
        this.byForce = new double[system.sources().size() * groups];
        this.bySize = new double[groups];
    }

    /** Returns room for {@link #evaluate}. It begins with the flows, by group. */
    public double[] newValues() {
        return new double[partials.outputs() * groups];
    }

    public void configure(double[] parameters, double[] contacts) {
        this.contacts = contacts;
        rates.configure(parameters, contacts);
    }

    /** Works out the flows and their derivatives in a state. */
    public void evaluate(double time, double[] counts, double[] values) {
        rates.evaluate(time, counts, values);
    }

    /** Adds what {@link #byFlow} gives, in the state whose values these are, to three arrays of slopes. */
    public void pullBack(double[] values, double[] byCount, double[] byParameter, double[] byContact) {
        Arrays.fill(byForce, 0);
        Arrays.fill(bySize, 0);
        spread(ofFlows, values, byCount, byParameter);
        for (int first = 0; first < byForce.length; first += groups) {
            for (int j = 0, prevalence = flows * groups + first; j < groups; j++, prevalence++) {
                double sum = 0;
                for (int i = 0; i < groups; i++) {
                    sum += byForce[first + i] * contacts[i * groups + j];
                    byContact[i * groups + j] += byForce[first + i] * values[prevalence];
                }
                byFlow[prevalence] = sum;
            }
        }
        spread(ofPrevalences, values, byCount, byParameter);
        for (int state : counted) {
            for (int g = 0; g < groups; g++) {
                byCount[state * groups + g] += bySize[g];
            }
        }
    }

    private void spread(PartialDerivatives.Term[] terms, double[] values, double[] byCount, double[] byParameter) {
        for (PartialDerivatives.Term term : terms) {
            double[] into = switch (term.by()) {
                case COUNT -> byCount;
                case SIZE -> bySize;
                case FORCE -> byForce;
                case PARAMETER -> byParameter;
            };
            for (int g = 0; g < groups; g++) {
                into[term.index() * groups + g] +=
                        Operator.peopleAtRate(byFlow[term.of() * groups + g], values[term.output() * groups + g]);
            }
        }
    }
}
