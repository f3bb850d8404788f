package cordon.engine.simulation.ode;

import static java.util.Objects.requireNonNull;

import cordon.engine.intervention.ParametersAndContacts;
import cordon.engine.model.FlowJacobian;
import cordon.engine.simulation.dynamics.CompiledFlows;
import java.util.HashMap;
import java.util.Map;

/** The part of an {@link Adjoint}'s sum that is in a model's derived series. */
final class DerivedSlopes {
    private final FlowJacobian jacobian;
    private final int strata;
    private final double[] values;
    private final Map<Integer, double[]> weights = new HashMap<>();

    DerivedSlopes(CompiledFlows series, int strata) {
        this.jacobian = series.jacobian();
        this.strata = strata;
        this.values = jacobian.newValues();
    }

    void add(int series, int stratum, int day, double weight) {
        weights.computeIfAbsent(day, key -> new double[jacobian.byFlow.length])[series * strata + stratum] += weight;
    }

    boolean hasWeightsOn(int day) {
        return weights.containsKey(day);
    }

    /** Returns the slopes of a day's part of the sum in its counts, and adds those in its parameters and contacts. */
    double[] pullBack(
            int day, double[] counts, ParametersAndContacts conditions, double[] byParameter, double[] byContact) {
        double[] byCount = new double[counts.length];
        jacobian.configure(conditions.parameters(), conditions.mixing());
        jacobian.evaluate(day, counts, values);
        System.arraycopy(requireNonNull(weights.get(day)), 0, jacobian.byFlow, 0, jacobian.byFlow.length);
        jacobian.pullBack(values, byCount, byParameter, byContact);
        return byCount;
    }
}
