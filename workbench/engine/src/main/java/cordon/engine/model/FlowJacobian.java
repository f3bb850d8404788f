package cordon.engine.model;

import cordon.engine.model.expression.Operator;
import java.util.Arrays;

/**
 * The chain rule through a system's flows, backwards: it turns the slopes of some sum in the flows into its slopes in
 * the counts, the parameters and the contacts. An instance belongs to one thread.
 */
public final class FlowJacobian {
    /** The slope of the sum in flow f of stratum s, at {@code f * strata + s}. The caller fills it. */
    public final double[] byFlow;

    private final int strata;
    private final int flows;
    private final int[] counted;
    private final PartialDerivatives partials;
    private final PartialDerivatives.Term[] ofFlows;
    private final PartialDerivatives.Term[] ofPrevalences;
    private final RateEvaluator rates;
    private final double[] byForce;
    private final double[] bySize;
    private double[] contacts = {};

    public FlowJacobian(FlowSystem system, int strata, PartialDerivatives partials) {
        this.strata = strata;
        this.flows = system.flows().size();
        this.counted = system.states().counted();
        this.partials = partials;
        this.ofFlows = partials.ofFlows().toArray(PartialDerivatives.Term[]::new);
        this.ofPrevalences = partials.ofPrevalences().toArray(PartialDerivatives.Term[]::new);
        this.rates = partials.instantiate();
        // The prevalences follow the flows.
        this.byFlow = new double[(flows + system.sources().size()) * strata];
        this.byForce = new double[system.sources().size() * strata];
        this.bySize = new double[strata];
    }

    /** Returns room for {@link #evaluate}. It begins with the flows, by stratum. */
    public double[] newValues() {
        return new double[partials.outputs() * strata];
    }

    public void configure(double[] parameters, Mixing mixing) {
        contacts = mixing.contacts();
        rates.configure(parameters, mixing);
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
        RegionalForces regional = rates.regional();
        for (int first = 0; first < byForce.length && regional != null; first += strata) {
            regional.setSizes(values, (partials.outputs() - 1) * strata);
            regional.pullBack(values, flows * strata + first, byForce, first, byFlow, bySize, byContact);
        }
        for (int first = 0; first < byForce.length && regional == null; first += strata) {
            for (int j = 0, prevalence = flows * strata + first; j < strata; j++, prevalence++) {
                double sum = 0;
                for (int i = 0; i < strata; i++) {
                    sum += byForce[first + i] * contacts[i * strata + j];
                    byContact[i * strata + j] += byForce[first + i] * values[prevalence];
                }
                byFlow[prevalence] = sum;
            }
        }
        spread(ofPrevalences, values, byCount, byParameter);
        for (int state : counted) {
            for (int s = 0; s < strata; s++) {
                byCount[state * strata + s] += bySize[s];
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
            for (int s = 0; s < strata; s++) {
                into[term.index() * strata + s] +=
                        Operator.peopleAtRate(byFlow[term.of() * strata + s], values[term.output() * strata + s]);
            }
        }
    }
}
