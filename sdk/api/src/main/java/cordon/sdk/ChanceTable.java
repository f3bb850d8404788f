package cordon.sdk;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** One day's chances of leaving one compartment of a grid, by number of infectious neighbours, and their tally. */
final class ChanceTable {
    private static final int NEIGHBOURS = 9;

    private final int from;
    private int[] targets = {};
    private boolean[] infections = {};
    private long[] tally = {};
    // The running sum of the chances: that of outcome o with k neighbours is at o * NEIGHBOURS + k.
    private double[] thresholds = {};
    private final double[] totals = new double[NEIGHBOURS];
    private boolean hasInfection;

    private ChanceTable(int from) {
        this.from = from;
    }

    static ChanceTable[] of(CellGrid.Rule rule, Parameters parameters, int compartments) {
        ChanceTable[] tables =
                IntStream.range(0, compartments).mapToObj(ChanceTable::new).toArray(ChanceTable[]::new);
        rule.apply(parameters, new CellGrid.Chances() {
            @Override
            public void change(int from, int to, double probability) {
                tables[from].add(to, false, k -> probability);
            }

            @Override
            public void infection(int from, int to, IntToDoubleFunction probability) {
                tables[from].add(to, true, probability);
            }
        });
        return tables;
    }

    boolean hasInfection() {
        return hasInfection;
    }

    /** Returns the chance of any change without an infectious neighbour. */
    double aloneTotal() {
        return totals[0];
    }

    /** Returns the compartment that a uniform number leads to, and counts the change. */
    int draw(int neighbours, double u) {
        if (u >= totals[neighbours]) {
            return from;
        }
        int outcome = 0;
        while (u >= thresholds[outcome * NEIGHBOURS + neighbours]) {
            outcome++;
        }
        tally[outcome]++;
        return targets[outcome];
    }

    void report(Step step, long[] counts) {
        for (int outcome = 0; outcome < targets.length; outcome++) {
            counts[from] -= tally[outcome];
            counts[targets[outcome]] += tally[outcome];
            if (infections[outcome]) {
                step.transmission(from, targets[outcome], (double) tally[outcome]);
            } else {
                step.transition(from, targets[outcome], (double) tally[outcome]);
            }
        }
    }

    private void add(int to, boolean infection, IntToDoubleFunction probability) {
        int outcome = targets.length;
        targets = Arrays.copyOf(targets, outcome + 1);
        infections = Arrays.copyOf(infections, outcome + 1);
        tally = new long[outcome + 1];
        thresholds = Arrays.copyOf(thresholds, (outcome + 1) * NEIGHBOURS);
        targets[outcome] = to;
        infections[outcome] = infection;
        hasInfection |= infection;
        for (int k = 0; k < NEIGHBOURS; k++) {
            double chance = probability.applyAsDouble(k);
            if (!(chance >= 0)) {
                throw new IllegalArgumentException("a chance cannot be " + chance);
            }
            totals[k] += chance;
            thresholds[outcome * NEIGHBOURS + k] = totals[k];
        }
    }
}
