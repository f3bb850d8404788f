package cordon.engine.simulation.ode;

import cordon.engine.intervention.ParametersAndContacts;
import cordon.engine.model.Ageing;
import cordon.engine.model.FlowJacobian;
import cordon.engine.model.FlowSum;
import cordon.engine.simulation.dynamics.CompiledFlows;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The derivatives of the rates of change by the counts, as a matrix. An instance belongs to one thread. */
final class StateJacobian {
    private final int strata;
    private final List<FlowSum> rows;
    private final FlowJacobian flows;
    private final Ageing ageing;
    private final int[] ageingStates;
    private final double[] values;
    private final double[] unit;
    private @Nullable ParametersAndContacts configured;
    private double[] byParameter = {};
    private double[] byContact = {};

    StateJacobian(CompiledFlows compiled, List<Integer> counters, int strata, Ageing ageing) {
        this.strata = strata;
        this.rows = compiled.changes(counters);
        this.flows = compiled.jacobian();
        this.ageing = ageing;
        this.ageingStates = compiled.system().states().ageing();
        this.values = flows.newValues();
        this.unit = new double[rows.size() * strata];
    }

    /** Writes a row for each state and then each counter, by stratum. A derivative that is not finite is taken as 0. */
    void evaluate(double time, double[] state, ParametersAndContacts conditions, double[][] into) {
        if (!conditions.equals(configured)) {
            configured = conditions;
            flows.configure(conditions.parameters(), conditions.mixing());
            byParameter = new double[conditions.parameters().length];
            byContact = new double[conditions.mixing().contacts().length];
        }
        flows.evaluate(time, state, values);
        for (int r = 0; r < into.length; r++) {
            double[] row = into[r];
            int stratum = r % strata;
            Arrays.fill(row, 0);
            Arrays.fill(flows.byFlow, 0);
            rows.get(r / strata).added().forEach(flow -> flows.byFlow[flow * strata + stratum] += 1);
            rows.get(r / strata).subtracted().forEach(flow -> flows.byFlow[flow * strata + stratum] -= 1);
            flows.pullBack(values, row, byParameter, byContact);
            unit[r] = 1;
            ageing.addSlopes(ageingStates, strata, unit, row);
            unit[r] = 0;
            Arrays.setAll(row, j -> Double.isFinite(row[j]) ? row[j] : 0);
        }
    }
}
