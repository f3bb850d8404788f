package cordon.engine.simulation.stochastic;

import cordon.engine.common.random.SeededStream;
import cordon.engine.intervention.ParametersAndContacts;
import cordon.engine.model.FlowSum;
import cordon.engine.model.RateEvaluator;
import cordon.engine.simulation.dynamics.CompiledFlows;

/**
 * The rates of a model with many groups, kept up to date between events. An event changes the flows of its own group,
 * and the transmissions of the others only if it changes a source of infection.
 */
final class GroupedEventRates {
    /** Some of the flows. Its values hold each group's sum, and then each flow by group. */
    private final class Part {
        final int[] flows;
        final RateEvaluator rates;
        final double[] values;
        double total;

        Part(CompiledFlows compiled, boolean transmissions) {
            FlowSum sum = FlowSum.of(compiled.system(), flow -> flow.usesForce() == transmissions);
            flows = sum.added().stream().mapToInt(Integer::intValue).toArray();
            rates = compiled.groupwise(sum).instantiate();
            values = new double[(flows.length + 1) * groups];
        }

        void addUp() {
            double sum = 0;
            for (int g = 0; g < groups; g++) {
                sum += values[g];
            }
            total = sum;
        }
    }

    private final int groups;
    private final Part local;
    private final Part transmissions;

    GroupedEventRates(CompiledFlows compiled, int groups) {
        this.groups = groups;
        this.local = new Part(compiled, false);
        this.transmissions = new Part(compiled, true);
    }

    void setConditions(ParametersAndContacts conditions) {
        local.rates.configure(conditions.parameters(), conditions.contacts());
        transmissions.rates.configure(conditions.parameters(), conditions.contacts());
    }

    void reset(double[] counts) {
        local.rates.evaluateGroups(0, counts, local.values, 0, groups);
        transmissions.rates.evaluate(0, counts, transmissions.values);
        local.addUp();
        transmissions.addUp();
    }

    void update(double[] counts, int group) {
        local.rates.evaluateGroups(0, counts, local.values, group, group + 1);
        boolean everywhere = transmissions.rates.updateForces(0, counts, group);
        transmissions.rates.evaluateGroups(
                0, counts, transmissions.values, everywhere ? 0 : group, everywhere ? groups : group + 1);
        local.addUp();
        transmissions.addUp();
    }

    double total() {
        return local.total + transmissions.total;
    }

    boolean hasNegative() {
        return hasNegative(local.values) || hasNegative(transmissions.values);
    }

    /** Returns the place of the next event's flow. */
    int choose(SeededStream random) {
        Part part = random.nextDouble() * total() < local.total || transmissions.total <= 0 ? local : transmissions;
        int group = StochasticDynamics.select(part.values, 0, 1, groups, random.nextDouble() * part.total);
        return part.flows[
                                StochasticDynamics.select(
                                        part.values,
                                        groups + group,
                                        groups,
                                        part.flows.length,
                                        random.nextDouble() * part.values[group])]
                        * groups
                + group;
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
