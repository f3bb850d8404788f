package cordon.engine.model;

import java.util.Arrays;
import org.hipparchus.complex.Complex;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionNonSymmetric;

/** The largest modulus among a matrix's eigenvalues. */
final class SpectralRadius {
    private static final int MOST_ITERATIONS = 500;

    private SpectralRadius() {}

    /**
     * Returns the radius, or NaN if an entry is not finite. Power iteration settles contact matrices in a few products,
     * which matters with a thousand groups on every day. A full decomposition takes what it cannot settle.
     */
    static double of(double[][] matrix) {
        boolean nonNegative = true;
        for (double[] row : matrix) {
            for (double entry : row) {
                if (!Double.isFinite(entry)) {
                    return Double.NaN;
                }
                nonNegative &= entry >= 0;
            }
        }
        double radius = nonNegative ? iterate(matrix) : Double.NaN;
        return Double.isNaN(radius) ? decompose(matrix) : radius;
    }

    private static double iterate(double[][] matrix) {
        int n = matrix.length;
        double[] vector = new double[n];
        double[] product = new double[n];
        Arrays.fill(vector, 1.0 / n);
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            double growth = 0;
            for (int i = 0; i < n; i++) {
                double sum = 0;
                for (int j = 0; j < n; j++) {
                    sum += matrix[i][j] * vector[j];
                }
                product[i] = sum;
                growth += sum;
            }
            if (growth == 0) {
                return 0;
            }
            double change = 0;
            for (int i = 0; i < n; i++) {
                change += Math.abs(product[i] / growth - vector[i]);
                vector[i] = product[i] / growth;
            }
            if (change < 1e-13) {
                return growth;
            }
        }
        return Double.NaN;
    }

    private static double decompose(double[][] matrix) {
        try {
            Complex[] eigenvalues =
                    new EigenDecompositionNonSymmetric(new Array2DRowRealMatrix(matrix, false)).getEigenvalues();
            return Arrays.stream(eigenvalues).mapToDouble(Complex::norm).max().orElseThrow();
        } catch (MathRuntimeException doesNotConverge) {
            return Double.NaN;
        }
    }
}
