package cordon.engine.results;

import java.util.Arrays;

/** The statistics of one value over replicates. */
final class SampleStatistics {
    private static final double[] LEVELS = {0.025, 0.25, 0.5, 0.75, 0.975};

    private SampleStatistics() {}

    /** Returns them in the order of {@link DailySummary.Statistic}, leaving out NaN. It reorders the values. */
    static double[] statistics(double[] values) {
        sort(values);
        return ofSorted(values);
    }

    static double[] ofSorted(double[] values) {
        int n = values.length;
        while (n > 0 && Double.isNaN(values[n - 1])) {
            n--;
        }
        double[] statistics = new double[2 + LEVELS.length];
        if (n == 0) {
            Arrays.fill(statistics, Double.NaN);
            return statistics;
        }
        // Summing the distances from the least value makes the mean of equal values exactly that value.
        double sum = 0;
        for (int i = 0; i < n; i++) {
            sum += values[i] - values[0];
        }
        statistics[0] = values[0] + sum / n;
        double squares = 0;
        for (int i = 0; i < n; i++) {
            squares += (values[i] - statistics[0]) * (values[i] - statistics[0]);
        }
        statistics[1] = Math.sqrt(squares / (n - 1));
        for (int q = 0; q < LEVELS.length; q++) {
            double rank = LEVELS[q] * (n - 1);
            int below = (int) rank;
            statistics[2 + q] = values[below] + (rank - below) * (values[Math.min(n - 1, below + 1)] - values[below]);
        }
        return statistics;
    }

    /** Counts of people usually span few values, and then counting them is several times as fast as comparing. */
    static void sort(double[] values) {
        double least = values[0];
        double greatest = values[0];
        boolean whole = true;
        for (double value : values) {
            least = value < least ? value : least;
            greatest = value > greatest ? value : greatest;
            whole &= value == Math.rint(value);
        }
        if (!whole || greatest - least > 8.0 * values.length) {
            Arrays.sort(values);
            return;
        }
        int[] tally = new int[(int) (greatest - least) + 1];
        for (double value : values) {
            tally[(int) (value - least)]++;
        }
        for (int offset = 0, filled = 0; offset < tally.length; offset++) {
            for (int left = tally[offset]; left > 0; left--) {
                values[filled++] = least + offset;
            }
        }
    }
}
