package cordon.engine.simulation.ode;

/**
 * Dormand and Prince's 5(4) pair, with the fourth-order dense output of Hairer, Nørsett and Wanner, Solving Ordinary
 * Differential Equations I, section II.6. The stages are written out, since the solver spends most of its time here.
 */
final class DormandPrince extends OdeStepper implements OdeStepper.DenseOutput {
    private static final double B1 = 35.0 / 384;
    private static final double B3 = 500.0 / 1113;
    private static final double B4 = 125.0 / 192;
    private static final double B5 = -2187.0 / 6784;
    private static final double B6 = 11.0 / 84;

    /** The weights of the earlier stages in each stage. The last stage is the end of the step. */
    static final double[][] TABLEAU = {
        {},
        {1.0 / 5},
        {3.0 / 40, 9.0 / 40},
        {44.0 / 45, -56.0 / 15, 32.0 / 9},
        {19372.0 / 6561, -25360.0 / 2187, 64448.0 / 6561, -212.0 / 729},
        {9017.0 / 3168, -355.0 / 33, 46732.0 / 5247, 49.0 / 176, -5103.0 / 18656},
        {B1, 0, B3, B4, B5, B6}
    };

    private final double[] stage;
    private final double[] k2;
    private final double[] k3;
    private final double[] k4;
    private final double[] k5;
    private final double[] k6;
    // The last stage is the next step's first, so accepting a step swaps this with the slope.
    private double[] spare;
    private final double[] weights = new double[TABLEAU.length];

    DormandPrince(OdeSystem equations, double[] initial) {
        super(equations, initial);
        stage = new double[equations.variables];
        k2 = new double[equations.size];
        k3 = new double[equations.size];
        k4 = new double[equations.size];
        k5 = new double[equations.size];
        k6 = new double[equations.size];
        spare = new double[equations.size];
    }

    @Override
    void attempt(double time, double h) {
        double[] y = state;
        double[] k1 = slope;
        double[] k7 = spare;
        double[] end = next;
        for (int i = 0; i < stage.length; i++) {
            stage[i] = y[i] + h / 5 * k1[i];
        }
        equations.slope(time + h / 5, stage, k2);
        for (int i = 0; i < stage.length; i++) {
            stage[i] = y[i] + h * (3.0 / 40) * k1[i] + h * (9.0 / 40) * k2[i];
        }
        equations.slope(time + 0.3 * h, stage, k3);
        for (int i = 0; i < stage.length; i++) {
            stage[i] = y[i] + h * (44.0 / 45) * k1[i] - h * (56.0 / 15) * k2[i] + h * (32.0 / 9) * k3[i];
        }
        equations.slope(time + 0.8 * h, stage, k4);
        for (int i = 0; i < stage.length; i++) {
            stage[i] = y[i]
                    + h * (19372.0 / 6561) * k1[i]
                    - h * (25360.0 / 2187) * k2[i]
                    + h * (64448.0 / 6561) * k3[i]
                    - h * (212.0 / 729) * k4[i];
        }
        equations.slope(time + 8.0 / 9 * h, stage, k5);
        for (int i = 0; i < stage.length; i++) {
            stage[i] = y[i]
                    + h * (9017.0 / 3168) * k1[i]
                    - h * (355.0 / 33) * k2[i]
                    + h * (46732.0 / 5247) * k3[i]
                    + h * (49.0 / 176) * k4[i]
                    - h * (5103.0 / 18656) * k5[i];
        }
        equations.slope(time + h, stage, k6);
        for (int i = 0; i < end.length; i++) {
            end[i] = y[i] + h * (B1 * k1[i] + B3 * k3[i] + B4 * k4[i] + B5 * k5[i] + B6 * k6[i]);
        }
        equations.slope(time + h, end, k7);
        for (int i = 0; i < error.length; i++) {
            error[i] = h
                    * (71.0 / 57600 * k1[i]
                            - 71.0 / 16695 * k3[i]
                            + 71.0 / 1920 * k4[i]
                            - 17253.0 / 339200 * k5[i]
                            + 22.0 / 525 * k6[i]
                            - 1.0 / 40 * k7[i]);
        }
    }

    @Override
    void accept(double time) {
        double[] before = state;
        state = next;
        next = before;
        double[] first = slope;
        slope = spare;
        spare = first;
    }

    @Override
    DenseOutput denseOutput() {
        return this;
    }

    @Override
    public void aim(double share, double h) {
        denseWeights(share, h, weights);
    }

    /** Writes the weight of each stage's slope in the solution at a share of a step of length h. */
    static void denseWeights(double share, double h, double[] w) {
        double rest = 1 - share;
        double hermite = h * share * share * (3 - 2 * share);
        double bump = h * share * share * rest * rest;
        w[0] = hermite * B1 + h * share * rest * rest - bump * (12715105075.0 / 11282082432.0);
        w[2] = hermite * B3 + bump * (87487479700.0 / 32700410799.0);
        w[3] = hermite * B4 - bump * (10690763975.0 / 1880347072.0);
        w[4] = hermite * B5 + bump * (701980252875.0 / 199316789632.0);
        w[5] = hermite * B6 - bump * (1453857185.0 / 822651844.0);
        w[6] = bump * (69997945.0 / 29380423.0) - h * share * share * rest;
    }

    @Override
    public void interpolate(int from, int length, double[] into, int at) {
        // The step has been accepted, so its beginning is now in next and spare.
        double[] y = next;
        double[] k1 = spare;
        double[] k7 = slope;
        double w1 = weights[0];
        double w3 = weights[2];
        double w4 = weights[3];
        double w5 = weights[4];
        double w6 = weights[5];
        double w7 = weights[6];
        for (int i = from; i < from + length; i++) {
            double value = y[i] + (w1 * k1[i] + w3 * k3[i] + w4 * k4[i] + w5 * k5[i] + w6 * k6[i] + w7 * k7[i]);
            into[at + i - from] = value < 0 ? 0 : value;
        }
    }
}
