package cordon.engine.model;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.RealMatrix;

/** How long a case spends in each infected state, and what it gives out over that time. */
final class CaseLifetime {
    private CaseLifetime() {}

    /** Returns the states, by column, that give out anything. */
    static BitSet giving(double[][] daily) {
        BitSet giving = new BitSet();
        for (double[] row : daily) {
            for (int m = 0; m < row.length; m++) {
                giving.set(m, giving.get(m) || row[m] != 0);
            }
        }
        return giving;
    }

    /**
     * Returns the days in each state, by row, of a case that begins in each of some, by column. They are NaN if it never
     * stops. States that lead to no more cases are left at 0, so that one without an exit does no harm.
     */
    static double[][] days(double[][] leaving, BitSet giving, List<Integer> starts) {
        int[] kept = canStillTransmit(leaving, giving);
        double[][] days = new double[leaving.length][starts.size()];
        double[][] inverse = kept.length == 0 ? days : invert(leaving, kept);
        for (int column = 0; column < starts.size(); column++) {
            int start = Arrays.binarySearch(kept, starts.get(column));
            for (int k = 0; k < kept.length && start >= 0; k++) {
                // A reservoir that grows faster than it decays has a negative stay, and no end.
                days[kept[k]][column] = inverse[k][k] < 0 ? Double.NaN : inverse[k][start];
            }
        }
        return days;
    }

    /** Returns a daily output times the days, of which its states have the rows from {@code first} on. */
    static double[][] total(double[][] daily, int first, double[][] days) {
        double[][] total = new double[daily.length][days[0].length];
        for (int row = 0; row < daily.length; row++) {
            for (int m = 0; m < daily[row].length; m++) {
                for (int column = 0; column < total[row].length; column++) {
                    total[row][column] += daily[row][m] * days[first + m][column];
                }
            }
        }
        return total;
    }

    private static int[] canStillTransmit(double[][] leaving, BitSet giving) {
        BitSet kept = (BitSet) giving.clone();
        Deque<Integer> open = new ArrayDeque<>(giving.stream().boxed().toList());
        while (!open.isEmpty()) {
            double[] into = leaving[open.pop()];
            for (int m = kept.nextClearBit(0); m < into.length; m = kept.nextClearBit(m + 1)) {
                if (into[m] != 0) {
                    kept.set(m);
                    open.push(m);
                }
            }
        }
        return kept.stream().toArray();
    }

    /** Inverts a part of a matrix, or gives NaN if it cannot. */
    private static double[][] invert(double[][] matrix, int[] kept) {
        RealMatrix part = new Array2DRowRealMatrix(matrix, false).getSubMatrix(kept, kept);
        DecompositionSolver solver = new LUDecomposition(part, 1e-14 * part.getNorm1() + Double.MIN_VALUE).getSolver();
        return (solver.isNonSingular() && Double.isFinite(part.getNorm1())
                        ? solver.getInverse()
                        : part.scalarMultiply(Double.NaN))
                .getData();
    }
}
