package cordon.engine.simulation;

import cordon.engine.intervention.ParametersAndContacts;
import cordon.engine.model.RateEvaluator;
import cordon.engine.simulation.dynamics.CompiledFlows;
import org.jspecify.annotations.Nullable;

/** Works out the series that a model gives by expressions, on the days of one run. */
public final class DerivedValues {
    private final RateEvaluator series;
    private final double[] values;
    private @Nullable ParametersAndContacts configured;

    public DerivedValues(CompiledFlows compiled, int strata) {
        this.series = compiled.eachFlow().instantiate();
        this.values = new double[compiled.system().flows().size() * strata];
    }

    /** Returns series s of stratum s at {@code s * strata + s}, in an array that the next call overwrites. */
    public double[] on(int day, double[] states, ParametersAndContacts conditions) {
        if (!conditions.equals(configured)) {
            configured = conditions;
            series.configure(conditions.parameters(), conditions.mixing());
        }
        series.evaluate(day, states, values);
        return values;
    }
}
