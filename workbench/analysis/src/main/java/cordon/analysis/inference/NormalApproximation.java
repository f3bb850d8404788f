package cordon.analysis.inference;

import cordon.analysis.inference.optimize.QuadraticModel;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.hipparchus.util.MathArrays;

/** The normal distribution that matches a posterior at its mode, on the scale without bounds. It turns standard normal numbers into points. */
final class NormalApproximation {
    // A direction is stiff if the data give this share of what is known of it.
    private static final double STIFF = 0.9;
    private static final double NEGLIGIBLE_GAIN = 0.005;

    private final Posterior posterior;
    private final UnconstrainedPosterior scale;
    private final double[] mode;
    private final LinearisedPosterior near;
    // The columns are the directions in which the approximation has independent numbers with an sd of 1, the stiffest
    // first.
    private final RealMatrix directions;
    // How each expected value changes along each of them, in standard deviations.
    private final RealMatrix responses;
    private final int stiff;

    /** {@code start} is the best point on the values' own scale. The change of scale moves the mode, by little where the data say much. */
    NormalApproximation(Posterior posterior, UnconstrainedPosterior scale, double[] start) {
        this.posterior = posterior;
        this.scale = scale;
        double[] centre = start;
        LinearisedPosterior linear = linearised(centre);
        for (int round = 0; round < 20; round++) {
            Optional<double[]> next = uphill(centre, scale.shape(centre, linear));
            if (next.isEmpty()) {
                break;
            }
            centre = next.get();
            linear = linearised(centre);
        }
        this.mode = centre;
        this.near = linear;
        double[] factors = scale.placeSlopes(mode);
        double[][] columns = new double[mode.length][];
        Arrays.setAll(columns, u -> MathArrays.scale(factors[u], near.response(u)));
        RealMatrix whitening =
                MatrixUtils.inverse(cholesky(scale.shape(mode, near)).getLT(), 0);
        RealMatrix whitened =
                new Array2DRowRealMatrix(columns, false).transpose().multiply(whitening);
        SingularValueDecomposition ofData =
                new SingularValueDecomposition(whitened.transpose().multiply(whitened));
        this.directions = whitening.multiply(ofData.getV());
        this.responses = whitened.multiply(ofData.getV());
        this.stiff = (int) Arrays.stream(ofData.getSingularValues())
                .filter(share -> share > STIFF)
                .count();
    }

    double[] point(double[] normals) {
        return MathArrays.ebeAdd(mode, directions.operate(normals));
    }

    /** Returns whether some directions are stiff and others are not, without which {@link #pointOnRidge} changes nothing. */
    boolean hasRidge() {
        return stiff > 0 && stiff < mode.length;
    }

    /**
     * Returns a point that follows the posterior where it curves. Errors in a growth rate compound, so a move that the data allow to first
     * order can end far from them. This runs the model after the move in the soft directions, and undoes the error along the stiff ones.
     * The shift depends on the soft numbers alone, so it keeps volumes, and the point is as likely as its numbers are.
     */
    double[] pointOnRidge(double[] normals) {
        double[] soft = normals.clone();
        Arrays.fill(soft, 0, stiff, 0);
        Posterior.Trial trial = posterior.attempt(scale.values(point(soft)));
        double[] shifted = normals.clone();
        if (trial != null) {
            double[] shift =
                    responses.preMultiply(MathArrays.ebeSubtract(responses.operate(soft), near.departure(trial)));
            Arrays.setAll(shifted, d -> normals[d] + (d < stiff ? shift[d] : 0));
        }
        return point(shifted);
    }

    private LinearisedPosterior linearised(double[] point) {
        return new LinearisedPosterior(posterior, posterior.space.point(scale.values(point)), false);
    }

    /** Returns a point that is well above another, by a step of Newton's method. */
    private Optional<double[]> uphill(double[] point, QuadraticModel shape) {
        double[] step = cholesky(shape)
                .getSolver()
                .solve(new ArrayRealVector(posterior.space.each(shape::slope), false))
                .toArray();
        if (!(shape.gain(step) > NEGLIGIBLE_GAIN)) {
            return Optional.empty();
        }
        double here = scale.withMode(point);
        return DoubleStream.of(1, 0.3, 0.1, 0.03)
                .mapToObj(share -> MathArrays.ebeAdd(point, MathArrays.scale(share, step)))
                .filter(next -> scale.withMode(next) > here)
                .findFirst();
    }

    private CholeskyDecomposition cholesky(QuadraticModel shape) {
        double[][] precision = new double[posterior.space.size()][];
        Arrays.setAll(precision, u -> posterior.space.each(v -> shape.curvature(u, v)));
        return new CholeskyDecomposition(new Array2DRowRealMatrix(precision, false), 1e-6, 0);
    }
}
