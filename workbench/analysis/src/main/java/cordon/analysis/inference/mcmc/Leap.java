package cordon.analysis.inference.mcmc;

import java.util.Arrays;
import java.util.Random;
import org.hipparchus.util.MathArrays;

/**
 * An independent proposal in standard coordinates: a t distribution, each of whose coordinates is skewed by the sinh-arcsinh transform (Jones and
 * Pewsey 2009). A value that lies against its bound is skewed on the sampler's scale, and would otherwise turn most leaps down.
 */
final class Leap {
    // Of the square root of 1 + u * u, where u is standard normal.
    private static final double MEAN = 1.35453;
    private static final double VARIANCE = 2 - MEAN * MEAN;

    private final int freedom;
    private final double[] cosh;
    private final double[] sinh;
    private final double[] sd;

    /** Each coordinate keeps a mean near 0 and a variance near 1, and gets about this skewness. */
    Leap(double[] skewness, int freedom) {
        this.freedom = freedom;
        double[] tanh = Arrays.stream(skewness)
                .map(skew -> Math.max(-0.6, Math.min(0.6, skew / 1.9)))
                .toArray();
        cosh = Arrays.stream(tanh).map(t -> 1 / Math.sqrt(1 - t * t)).toArray();
        sinh = MathArrays.ebeMultiply(tanh, cosh);
        sd = Arrays.stream(sinh).map(s -> Math.sqrt(1 + (1 + VARIANCE) * s * s)).toArray();
    }

    double[] draw(Random random) {
        double chiSquared = 0;
        for (int k = 0; k < freedom; k++) {
            double normal = random.nextGaussian();
            chiSquared += normal * normal;
        }
        double[] point = new double[sd.length];
        for (int d = 0; d < point.length; d++) {
            double u = random.nextGaussian() * Math.sqrt(freedom / chiSquared);
            point[d] = (u * cosh[d] + (Math.sqrt(1 + u * u) - MEAN) * sinh[d]) / sd[d];
        }
        return point;
    }

    /** Leaves out a constant. */
    double logDensity(double[] point) {
        double square = 0;
        double logSlopes = 0;
        for (int d = 0; d < point.length; d++) {
            double skewed = point[d] * sd[d] + MEAN * sinh[d];
            double u = skewed * cosh[d] - Math.sqrt(1 + skewed * skewed) * sinh[d];
            square += u * u;
            logSlopes += sinh[d] == 0 ? 0 : 0.5 * Math.log((1 + u * u) / (1 + skewed * skewed));
        }
        return logSlopes - 0.5 * (freedom + point.length) * Math.log(1 + square / freedom);
    }
}
