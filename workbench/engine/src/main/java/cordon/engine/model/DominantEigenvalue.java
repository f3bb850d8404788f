package cordon.engine.model;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * The eigenvalue with the greatest real part of a matrix that is known only by its products, by Arnoldi's method with
 * restarts (Saad 2011, Numerical Methods for Large Eigenvalue Problems, section 6.2). For a matrix without negative
 * entries, that is the spectral radius. An instance belongs to one thread.
 */
final class DominantEigenvalue {
    private static final int BASIS = 32;
    private static final int MOST_RESTARTS = 400;
    private static final int SQUARINGS = 34;

    // The part of a new start that is spread evenly, so that an outbreak which takes the lead elsewhere is found.
    private static final double EVEN_PART = 0.1;

    private final double[][] basis;
    private final double[] eigenvector;

    DominantEigenvalue(int size) {
        this.basis = new double[Math.min(BASIS, size) + 1][size];
        this.eigenvector = new double[size];
    }

    /**
     * Returns the eigenvalue, or NaN if it is not found. The search begins near the last one's eigenvector.
     *
     * @param multiply writes the product of the matrix and its first argument to its second
     * @param even the vector of an outbreak that is alike everywhere
     * @param tolerance for the residual, as a share of the eigenvalue
     */
    double of(BiConsumer<double[], double[]> multiply, double[] even, double tolerance) {
        double part = EVEN_PART / Math.sqrt(dot(even, even));
        Arrays.setAll(basis[0], i -> Math.abs(eigenvector[i]) + part * even[i]);
        for (int restart = 0; restart < MOST_RESTARTS; restart++) {
            normalise(basis[0]);
            double[][] hessenberg = new double[basis.length][basis.length - 1];
            for (int size = 1; size < basis.length; size++) {
                double rest = extend(multiply, hessenberg, size);
                if (!Double.isFinite(rest)) {
                    return Double.NaN;
                }
                boolean last = rest == 0 || size == basis.length - 1;
                // A small matrix is spanned in one pass, which gives its eigenvalue to the last digits.
                if (last || (restart == 0 && Integer.bitCount(size) == 1 && eigenvector.length > BASIS)) {
                    double[] weights = dominantVector(hessenberg, size);
                    double[] product = new double[size + 1];
                    Arrays.setAll(product, row -> dot(weights, hessenberg[row]));
                    double value = dot(weights, product);
                    add(product, -value, weights);
                    boolean found = Math.sqrt(dot(product, product)) <= tolerance * Math.abs(value) + Double.MIN_NORMAL;
                    if (found || last) {
                        Arrays.fill(eigenvector, 0);
                        IntStream.range(0, size).forEach(k -> add(eigenvector, weights[k], basis[k]));
                    }
                    if (found || rest == 0) {
                        return Math.max(0, value);
                    }
                }
            }
            System.arraycopy(eigenvector, 0, basis[0], 0, eigenvector.length);
        }
        return Double.NaN;
    }

    /** Adds a vector to the basis, and returns its length before it was scaled. That is 0 if the basis spans it. */
    private double extend(BiConsumer<double[], double[]> multiply, double[][] hessenberg, int size) {
        double[] next = basis[size];
        multiply.accept(basis[size - 1], next);
        double length = Math.sqrt(dot(next, next));
        double rest = length;
        // A second pass mends what cancellation has left of the first.
        for (int pass = 0; pass < 2 && (pass == 0 || rest < 1e-3 * length); pass++) {
            for (int k = 0; k < size; k++) {
                double along = dot(basis[k], next);
                hessenberg[k][size - 1] += along;
                add(next, -along, basis[k]);
            }
            rest = Math.sqrt(dot(next, next));
        }
        normalise(next);
        hessenberg[size][size - 1] = rest <= 1e-14 * length && Double.isFinite(length) ? 0 : rest;
        return hessenberg[size][size - 1];
    }

    /** Squares a matrix until one direction is left. A shift lets the greatest real part win over a negative one as large. */
    private static double[] dominantVector(double[][] hessenberg, int size) {
        double shift = 0;
        double[][] power = new double[size][];
        for (int row = 0; row < size; row++) {
            power[row] = Arrays.copyOf(hessenberg[row], size);
            shift = Math.max(shift, Math.sqrt(dot(power[row], power[row])));
        }
        for (int row = 0; row < size; row++) {
            power[row][row] += shift == 0 ? 1 : shift / 2;
        }
        for (int squaring = 0; squaring < SQUARINGS; squaring++) {
            double scale = 0;
            for (double[] row : power) {
                scale += dot(row, row);
            }
            double[][] squared = new double[size][size];
            double trace = 0;
            double traceOfSquare = 0;
            for (int row = 0; row < size; row++) {
                for (int k = 0; k < size; k++) {
                    add(squared[row], power[row][k] / scale, power[k]);
                }
                trace += power[row][row];
                traceOfSquare += squared[row][row] * scale;
            }
            power = squared;
            // With one eigenvalue left, the square of the trace is the trace of the square.
            if (Math.abs(trace * trace - traceOfSquare) < 1e-13 * traceOfSquare) {
                break;
            }
        }
        double[] vector = Arrays.stream(power).mapToDouble(row -> row[0]).toArray();
        normalise(vector);
        return vector;
    }

    /** Sums over the length of the first. */
    private static double dot(double[] a, double[] b) {
        double even = 0;
        double odd = a.length % 2 == 0 ? 0 : a[a.length - 1] * b[a.length - 1];
        for (int i = 0; i + 1 < a.length; i += 2) {
            even += a[i] * b[i];
            odd += a[i + 1] * b[i + 1];
        }
        return even + odd;
    }

    private static void add(double[] sum, double factor, double[] values) {
        for (int i = 0; i < values.length; i++) {
            sum[i] += factor * values[i];
        }
    }

    private static void normalise(double[] vector) {
        double length = Math.sqrt(dot(vector, vector));
        for (int i = 0; i < vector.length && length > 0; i++) {
            vector[i] /= length;
        }
    }
}
