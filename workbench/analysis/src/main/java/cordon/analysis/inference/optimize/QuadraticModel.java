package cordon.analysis.inference.optimize;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/** How an objective changes near a point: {@code slope·s − s·curvature·s / 2} for a step s along the scales. */
public final class QuadraticModel {
    private final double[] slope;
    private final double[][] curvature;

    /** The curvature must be symmetric, and have no negative eigenvalue. */
    public QuadraticModel(double[] slope, double[][] curvature) {
        this.slope = slope;
        this.curvature = curvature;
    }

    public double slope(int d) {
        return slope[d];
    }

    public double curvature(int i, int j) {
        return curvature[i][j];
    }

    /** Returns the gain that a step promises. */
    public double gain(double[] step) {
        double gain = 0;
        for (int i = 0; i < step.length; i++) {
            gain += step[i] * (slope[i] + pull(i, step, 0)) / 2;
        }
        return gain;
    }

    /** Returns the least damping that keeps the equations solvable. */
    public double leastDamping() {
        return 1e-9
                + 1e-13
                        * IntStream.range(0, slope.length)
                                .mapToDouble(d -> curvature[d][d])
                                .sum();
    }

    /**
     * Returns the best step from a point that stays within the bounds and within a reach, by the active-set method.
     * Cutting an unbounded step short would spoil it for the other dimensions.
     */
    public double[] bestStep(SearchSpace space, double[] point, double damping, double reach) {
        int n = slope.length;
        double[] low = space.each(d -> Math.max(-reach, space.get(d).low() - point[d]));
        double[] high = space.each(d -> Math.min(reach, space.get(d).high() - point[d]));
        double[] step = new double[n];
        boolean[] held = new boolean[n];
        IntStream.range(0, n).forEach(d -> held[d] = slope[d] < 0 ? low[d] >= 0 : high[d] <= 0);
        for (int round = 0; round < 10 * n + 10; round++) {
            double[] move = freeMove(held, step, damping);
            double share = 1;
            int blocked = -1;
            for (int d = 0; d < n; d++) {
                double room = move[d] == 0 ? 1 : ((move[d] < 0 ? low[d] : high[d]) - step[d]) / move[d];
                blocked = room < share ? d : blocked;
                share = Math.min(share, room);
            }
            for (int d = 0; d < n; d++) {
                step[d] = d == blocked ? (move[d] < 0 ? low[d] : high[d]) : step[d] + share * move[d];
            }
            int changed = blocked >= 0 ? blocked : mostEagerToLeave(held, step, low, damping);
            if (changed < 0) {
                break;
            }
            held[changed] = blocked >= 0;
        }
        return step;
    }

    private int mostEagerToLeave(boolean[] held, double[] step, double[] low, double damping) {
        int eager = -1;
        double most = 1e-9;
        for (int d = 0; d < step.length; d++) {
            double inward = held[d] ? pull(d, step, damping) * (step[d] <= low[d] ? 1 : -1) : 0;
            eager = inward > most ? d : eager;
            most = Math.max(most, inward);
        }
        return eager;
    }

    private double[] freeMove(boolean[] held, double[] step, double damping) {
        int[] free = IntStream.range(0, step.length).filter(d -> !held[d]).toArray();
        double[] move = new double[step.length];
        if (free.length > 0) {
            RealMatrix matrix = new Array2DRowRealMatrix(curvature, false).getSubMatrix(free, free);
            IntStream.range(0, free.length).forEach(i -> matrix.addToEntry(i, i, damping));
            RealVector solution = new CholeskyDecomposition(matrix, 1e-6, 0)
                    .getSolver()
                    .solve(new ArrayRealVector(
                            Arrays.stream(free)
                                    .mapToDouble(d -> pull(d, step, damping))
                                    .toArray(),
                            false));
            IntStream.range(0, free.length).forEach(i -> move[free[i]] = solution.getEntry(i));
        }
        return move;
    }

    /** Returns the slope in one dimension after a step. */
    private double pull(int i, double[] step, double damping) {
        double pull = slope[i] - damping * step[i];
        for (int j = 0; j < step.length; j++) {
            pull -= curvature[i][j] * step[j];
        }
        return pull;
    }
}
