package cordon.engine.model;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A sparse matrix of shares between regions, in compressed rows. It is immutable.
 *
 * <p>For products it keeps a second copy, in which four rows of about the same length lie side by side (Kreutzer and others
 * 2014, SELL-C-sigma). Then no sum waits for its last term, and few loops end where the processor did not expect it.
 */
final class Links {
    private static final int SLICE = 4;

    final int[] starts;
    final int[] others;
    final double[] shares;

    private final Slices slices;
    private final double[] slicedShares;

    /** Where the pairs lie in the second copy. A short row is filled up with its first pair at a share of 0, and a short slice with its last row. */
    private static final class Slices {
        final int[] rows;
        final int[] starts;
        final int[] others;
        final int[] pairs;

        Slices(int[] rowStarts, int[] rowOthers) {
            IntUnaryOperator length = row -> rowStarts[row + 1] - rowStarts[row];
            int[] longestFirst = IntStream.range(0, rowStarts.length - 1)
                    .boxed()
                    .sorted(Comparator.comparingInt(row -> -length.applyAsInt(row)))
                    .mapToInt(row -> row)
                    .toArray();
            starts = new int[(longestFirst.length + SLICE - 1) / SLICE + 1];
            rows = IntStream.range(0, SLICE * (starts.length - 1))
                    .map(place -> longestFirst[Math.min(place, longestFirst.length - 1)])
                    .toArray();
            Arrays.setAll(
                    starts,
                    slice -> slice == 0 ? 0 : starts[slice - 1] + SLICE * length.applyAsInt(rows[SLICE * (slice - 1)]));
            others = new int[starts[starts.length - 1]];
            pairs = new int[others.length];
            for (int place = 0; place < rows.length; place++) {
                int row = rows[place];
                for (int at = starts[place / SLICE] + place % SLICE, pair = rowStarts[row];
                        at < starts[place / SLICE + 1];
                        at += SLICE, pair++) {
                    pairs[at] = pair < rowStarts[row + 1] ? pair : -1;
                    others[at] = rowOthers[pairs[at] < 0 ? rowStarts[row] : pair];
                }
            }
        }
    }

    /** No row may be empty. */
    Links(int[] starts, int[] others, double[] shares) {
        this(starts, others, shares, new Slices(starts, others));
    }

    private Links(int[] starts, int[] others, double[] shares, Slices slices) {
        this.starts = starts;
        this.others = others;
        this.shares = shares;
        this.slices = slices;
        this.slicedShares = new double[slices.pairs.length];
        Arrays.setAll(slicedShares, at -> slices.pairs[at] < 0 ? 0 : shares[slices.pairs[at]]);
    }

    /** Returns the same pairs with other shares. */
    Links with(double[] otherShares) {
        return new Links(starts, others, otherShares, slices);
    }

    /** Writes, for each region and group, the sum over its pairs of the share times the other region's value. */
    void sum(int groups, double[] values, int from, double[] sums, int to) {
        if (groups == 1) {
            sum(values, from, sums, to);
            return;
        }
        int[] rows = slices.rows;
        int[] other = slices.others;
        double[] share = slicedShares;
        for (int slice = 0; slice < slices.starts.length - 1; slice++) {
            int end = slices.starts[slice + 1];
            for (int group = 0; group < groups; group++) {
                int first = from + group;
                double a = 0;
                double b = 0;
                double c = 0;
                double d = 0;
                for (int at = slices.starts[slice]; at < end; at += SLICE) {
                    a += share[at] * values[first + other[at] * groups];
                    b += share[at + 1] * values[first + other[at + 1] * groups];
                    c += share[at + 2] * values[first + other[at + 2] * groups];
                    d += share[at + 3] * values[first + other[at + 3] * groups];
                }
                sums[to + rows[SLICE * slice] * groups + group] = a;
                sums[to + rows[SLICE * slice + 1] * groups + group] = b;
                sums[to + rows[SLICE * slice + 2] * groups + group] = c;
                sums[to + rows[SLICE * slice + 3] * groups + group] = d;
            }
        }
    }

    /** Does the same for one group, which the lack of a stride makes a third faster. */
    private void sum(double[] values, int from, double[] sums, int to) {
        int[] rows = slices.rows;
        int[] other = slices.others;
        double[] share = slicedShares;
        double[] own = from == 0 ? values : Arrays.copyOfRange(values, from, from + starts.length - 1);
        for (int slice = 0; slice < slices.starts.length - 1; slice++) {
            double a = 0;
            double b = 0;
            double c = 0;
            double d = 0;
            for (int at = slices.starts[slice], end = slices.starts[slice + 1]; at < end; at += SLICE) {
                a += share[at] * own[other[at]];
                b += share[at + 1] * own[other[at + 1]];
                c += share[at + 2] * own[other[at + 2]];
                d += share[at + 3] * own[other[at + 3]];
            }
            sums[to + rows[SLICE * slice]] = a;
            sums[to + rows[SLICE * slice + 1]] = b;
            sums[to + rows[SLICE * slice + 2]] = c;
            sums[to + rows[SLICE * slice + 3]] = d;
        }
    }
}
