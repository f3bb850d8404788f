package cordon.engine.results;

import java.util.stream.IntStream;

/** Sorts the replicates' values of one day after another. Smooth curves keep nearly the same order, which is then quick to mend. */
final class RankedValues {
    private static final int MOST_RANKED = 500;

    private final int[] order;
    private final double[] sorted;

    RankedValues(int replicates) {
        order = IntStream.range(0, replicates).toArray();
        sorted = new double[replicates];
    }

    /** Returns the values in order, with NaN last. It may reorder them, and what it returns holds until the next call. */
    double[] sorted(double[] values) {
        boolean smooth = values.length <= MOST_RANKED && values[0] != Math.rint(values[0]);
        for (int i = 0; smooth && i < values.length; i++) {
            smooth = values[i] > 0;
        }
        if (!smooth) {
            SampleStatistics.sort(values);
            return values;
        }
        for (int i = 0; i < order.length; i++) {
            int replicate = order[i];
            double value = values[replicate];
            int place = i;
            for (; place > 0 && sorted[place - 1] > value; place--) {
                sorted[place] = sorted[place - 1];
                order[place] = order[place - 1];
            }
            sorted[place] = value;
            order[place] = replicate;
        }
        return sorted;
    }
}
