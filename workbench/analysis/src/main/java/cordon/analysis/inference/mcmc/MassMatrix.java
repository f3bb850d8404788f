package cordon.analysis.inference.mcmc;

import java.util.Arrays;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.RealMatrix;

/** A centre and a covariance, and the change of coordinates that makes them those of a standard normal. */
final class MassMatrix {
    private final double[] centre;
    private final double[][] root;

    /** The covariance is given row by row. */
    MassMatrix(double[] centre, double[] covariance) {
        int n = centre.length;
        RealMatrix matrix = new Array2DRowRealMatrix(n, n);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                matrix.setEntry(i, j, covariance[Math.min(i, j) * n + Math.max(i, j)] * (i == j ? 1 + 1e-9 : 1));
            }
        }
        this.centre = centre;
        this.root = new CholeskyDecomposition(matrix, 1e-6, 0).getL().getData();
    }

    double[] fromStandard(double[] standard) {
        double[] point = centre.clone();
        for (int i = 0; i < point.length; i++) {
            for (int j = 0; j <= i; j++) {
                point[i] += root[i][j] * standard[j];
            }
        }
        return point;
    }

    double[] toStandard(double[] point) {
        double[] standard = new double[point.length];
        for (int i = 0; i < point.length; i++) {
            double rest = point[i] - centre[i];
            for (int j = 0; j < i; j++) {
                rest -= root[i][j] * standard[j];
            }
            standard[i] = rest / root[i][i];
        }
        return standard;
    }

    /** Returns a density as seen in the standard coordinates. */
    LogDensity standardised(LogDensity density) {
        return new LogDensity() {
            @Override
            public double at(double[] standard) {
                return density.at(fromStandard(standard));
            }

            @Override
            public double at(double[] standard, double[] gradient) {
                double[] outer = new double[gradient.length];
                double value = density.at(fromStandard(standard), outer);
                Arrays.fill(gradient, 0);
                for (int i = 0; i < outer.length; i++) {
                    for (int j = 0; j <= i; j++) {
                        gradient[j] += root[i][j] * outer[i];
                    }
                }
                return value;
            }
        };
    }
}
