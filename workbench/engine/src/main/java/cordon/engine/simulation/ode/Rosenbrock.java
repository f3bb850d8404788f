package cordon.engine.simulation.ode;

import java.util.Arrays;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;

/**
 * RODAS, the L-stable Rosenbrock method of order 4(3) in Hairer and Wanner, Solving Ordinary Differential Equations II,
 * sections IV.7 and VI.4. Each step solves six linear systems with one matrix, which is made of exact derivatives.
 */
final class Rosenbrock extends OdeStepper {
    private static final double GAMMA = 0.25;

    /** The weights of the earlier increments in each stage's state. The last stage is the solution of order 3. */
    private static final double[][] STATES = {
        {},
        {1.544},
        {0.9466785280815826, 0.2557011698983284},
        {3.314825187068521, 2.896124015972201, 0.9986419139977817},
        {1.221224509226641, 6.019134481288629, 12.53708332932087, -0.6878860361058950},
        {1.221224509226641, 6.019134481288629, 12.53708332932087, -0.6878860361058950, 1}
    };

    /** Their weights in each stage's right-hand side. */
    private static final double[][] COUPLINGS = {
        {},
        {-5.6688},
        {-2.430093356833875, -0.2063599157091915},
        {-0.1073529058151375, -9.594562251023355, -20.47028614809616},
        {7.496443313967647, -10.24680431464352, -33.99990352819905, 11.70890893206160},
        {8.083246795921522, -7.981132988064893, -31.52159432874371, 16.31930543123136, -6.058818238834054}
    };

    private static final double[] TIMES = {0, 0.386, 0.21, 0.63, 1, 1};
    private static final double[] DRIFTS = {0.25, -0.1043, 0.1035, -0.0362, 0, 0};

    private final double[][] increments;
    private final double[][] jacobian;
    private final double[][] matrix;
    private final double[] drift;

    Rosenbrock(OdeSystem equations, double[] initial) {
        super(equations, initial);
        this.increments = new double[STATES.length][equations.size];
        this.jacobian = new double[equations.size][equations.variables];
        this.matrix = new double[equations.variables][equations.variables];
        this.drift = new double[equations.size];
    }

    @Override
    void attempt(double time, double h) {
        equations.jacobian(time, state, jacobian);
        if (equations.usesTime) {
            double nudge = Math.min(h / 2, 1e-7 * Math.max(1, Math.sqrt(Math.abs(time))));
            equations.slope(time + nudge, state, drift);
            Arrays.setAll(drift, i -> (drift[i] - slope[i]) / nudge);
        }
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < matrix.length; j++) {
                matrix[i][j] = (i == j ? 1 / (GAMMA * h) : 0) - jacobian[i][j];
            }
        }
        DecompositionSolver solver =
                new LUDecomposition(new Array2DRowRealMatrix(matrix, false), Double.MIN_NORMAL).getSolver();
        if (!solver.isNonSingular()) {
            Arrays.fill(next, Double.NaN);
            return;
        }
        for (int stage = 0; stage < STATES.length; stage++) {
            solve(stage, time, h, solver);
        }
        double[] last = increments[STATES.length - 1];
        Arrays.setAll(next, i -> next[i] + last[i]);
        System.arraycopy(last, 0, error, 0, error.length);
    }

    /** Leaves the stage's state in {@link #next}, and finds its increment. */
    private void solve(int stage, double time, double h, DecompositionSolver solver) {
        double[] increment = increments[stage];
        System.arraycopy(state, 0, next, 0, next.length);
        for (int earlier = 0; earlier < stage; earlier++) {
            add(next, STATES[stage][earlier], increments[earlier]);
        }
        if (stage == 0) {
            System.arraycopy(slope, 0, increment, 0, slope.length);
        } else {
            equations.slope(time + TIMES[stage] * h, next, increment);
        }
        for (int earlier = 0; earlier < stage; earlier++) {
            add(increment, COUPLINGS[stage][earlier] / h, increments[earlier]);
        }
        add(increment, DRIFTS[stage] * h, drift);
        double[] solved =
                solver.solve(new ArrayRealVector(increment, 0, matrix.length)).toArray();
        System.arraycopy(solved, 0, increment, 0, solved.length);
        // No rate depends on a counter, so its row is solved by substitution.
        for (int counter = solved.length; counter < increment.length; counter++) {
            double sum = increment[counter];
            for (int j = 0; j < solved.length; j++) {
                sum += jacobian[counter][j] * solved[j];
            }
            increment[counter] = GAMMA * h * sum;
        }
    }

    @Override
    void accept(double time) {
        System.arraycopy(next, 0, state, 0, state.length);
        equations.slope(time, state, slope);
    }

    private static void add(double[] sum, double weight, double[] values) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += weight * values[i];
        }
    }
}
