package cordon.engine.simulation.stochastic;

import cordon.engine.common.random.SeededStream;
import cordon.engine.intervention.ParametersAndContacts;
import cordon.engine.model.FlowSum;
import cordon.engine.model.RateEvaluator;
import cordon.engine.simulation.dynamics.CompiledFlows;

/**
 * The rates of a model with many groups and no regions, kept up to date between events. An event changes the flows of its own stratum,
 * and the transmissions of the others only if it changes a source of infection.
 */
final class GroupedEventRates implements EventRates {
    /** Some of the flows. Its values hold each stratum's sum, and then each flow by stratum. */
    private final class Part {
        final int[] flows;
        final RateEvaluator rates;
        final double[] values;
        double total;

        Part(CompiledFlows compiled, boolean transmissions) {
            FlowSum sum = FlowSum.of(compiled.system(), flow -> flow.usesForce() == transmissions);
            flows = sum.added().stream().mapToInt(Integer::intValue).toArray();
            rates = compiled.byStratum(sum).instantiate();
            values = new double[(flows.length + 1) * strata];
        }

        void addUp() {
            double sum = 0;
            for (int g = 0; g < strata; g++) {
                sum += values[g];
            }
            total = sum;
        }
    }

    private final int strata;
    private final Part local;
    private final Part transmissions;

    GroupedEventRates(CompiledFlows compiled, int strata) {
        this.strata = strata;
        this.local = new Part(compiled, false);
        this.transmissions = new Part(compiled, true);
    }

    @Override
    public void setConditions(ParametersAndContacts conditions) {
        local.rates.configure(conditions.parameters(), conditions.mixing());
        transmissions.rates.configure(conditions.parameters(), conditions.mixing());
    }

    @Override
    public void reset(double[] counts) {
        local.rates.evaluateStrata(0, counts, local.values, 0, strata);
        transmissions.rates.evaluate(0, counts, transmissions.values);
        local.addUp();
        transmissions.addUp();
    }

    @Override
    public void update(double[] counts, int place) {
        int stratum = place % strata;
        local.rates.evaluateStrata(0, counts, local.values, stratum, stratum + 1);
        boolean everywhere = transmissions.rates.updateForces(counts, stratum);
        transmissions.rates.evaluateStrata(
                0, counts, transmissions.values, everywhere ? 0 : stratum, everywhere ? strata : stratum + 1);
        local.addUp();
        transmissions.addUp();
    }

    @Override
    public double total() {
        return local.total + transmissions.total;
    }

    @Override
    public boolean hasNegative() {
        return hasNegative(local.values) || hasNegative(transmissions.values);
    }

    @Override
    public int choose(SeededStream random) {
        Part part = random.nextDouble() * total() < local.total || transmissions.total <= 0 ? local : transmissions;
        int stratum = StochasticDynamics.select(part.values, 0, 1, strata, random.nextDouble() * part.total);
        return part.flows[
                                StochasticDynamics.select(
                                        part.values,
                                        strata + stratum,
                                        strata,
                                        part.flows.length,
                                        random.nextDouble() * part.values[stratum])]
                        * strata
                + stratum;
    }

    private static boolean hasNegative(double[] values) {
        for (double value : values) {
            if (value < 0) {
                return true;
            }
        }
        return false;
    }
}
