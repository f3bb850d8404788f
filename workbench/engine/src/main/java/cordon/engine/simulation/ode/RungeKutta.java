package cordon.engine.simulation.ode;

import java.util.Arrays;

/** A formula given by its Butcher tableau. The embedded pairs advance with their fifth-order solution. */
final class RungeKutta extends OdeStepper {
    // Each tableau has a row for every stage after the first, then the solution's weights, then those of the
    // lower-order solution that it is compared with.

    /** Cash and Karp, ACM Transactions on Mathematical Software 16, 1990. */
    static final double[][] CASH_KARP = {
        {1.0 / 5},
        {3.0 / 40, 9.0 / 40},
        {3.0 / 10, -9.0 / 10, 6.0 / 5},
        {-11.0 / 54, 5.0 / 2, -70.0 / 27, 35.0 / 27},
        {1631.0 / 55296, 175.0 / 512, 575.0 / 13824, 44275.0 / 110592, 253.0 / 4096},
        {37.0 / 378, 0, 250.0 / 621, 125.0 / 594, 0, 512.0 / 1771},
        {2825.0 / 27648, 0, 18575.0 / 48384, 13525.0 / 55296, 277.0 / 14336, 1.0 / 4}
    };

    /** Fehlberg, NASA Technical Report R-315, 1969. */
    static final double[][] FEHLBERG = {
        {1.0 / 4},
        {3.0 / 32, 9.0 / 32},
        {1932.0 / 2197, -7200.0 / 2197, 7296.0 / 2197},
        {439.0 / 216, -8, 3680.0 / 513, -845.0 / 4104},
        {-8.0 / 27, 2, -3544.0 / 2565, 1859.0 / 4104, -11.0 / 40},
        {16.0 / 135, 0, 6656.0 / 12825, 28561.0 / 56430, -9.0 / 50, 2.0 / 55},
        {25.0 / 216, 0, 1408.0 / 2565, 2197.0 / 4104, -1.0 / 5, 0}
    };

    /** Kutta's fourth-order formula, compared with the midpoint rule only to notice a step that is far too long. */
    static final double[][] CLASSICAL = {{0.5}, {0, 0.5}, {0, 0, 1}, {1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6}, {0, 1, 0, 0}
    };

    private final double[][] tableau;
    private final double[] times;
    private final double[][] slopes;
    private final double[] stage;

    RungeKutta(OdeSystem equations, double[] initial, double[][] tableau) {
        super(equations, initial);
        this.tableau = tableau;
        this.times = Arrays.stream(tableau)
                .mapToDouble(row -> Arrays.stream(row).sum())
                .toArray();
        this.slopes = new double[tableau.length - 1][equations.size];
        this.stage = new double[equations.variables];
        slopes[0] = slope;
    }

    @Override
    void attempt(double time, double h) {
        for (int s = 1; s < slopes.length; s++) {
            combine(tableau[s - 1], h, stage);
            equations.slope(time + times[s - 1] * h, stage, slopes[s]);
        }
        combine(tableau[slopes.length - 1], h, next);
        combine(tableau[slopes.length], h, stage);
        for (int i = 0; i < error.length; i++) {
            error[i] = next[i] - stage[i];
        }
    }

    @Override
    void accept(double time) {
        System.arraycopy(next, 0, state, 0, state.length);
        equations.slope(time, state, slope);
    }

    private void combine(double[] weights, double h, double[] into) {
        System.arraycopy(state, 0, into, 0, into.length);
        for (int s = 0; s < weights.length; s++) {
            double weight = h * weights[s];
            double[] k = slopes[s];
            for (int i = 0; i < into.length; i++) {
                into[i] += weight * k[i];
            }
        }
    }
}
