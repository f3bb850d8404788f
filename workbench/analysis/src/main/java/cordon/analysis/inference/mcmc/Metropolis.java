package cordon.analysis.inference.mcmc;

import java.util.Random;

/**
 * Metropolis–Hastings with two kinds of proposal: a random walk, which works anywhere, and a leap to an independent draw
 * from a t distribution, which crosses the whole posterior at once where that is nearly normal.
 */
final class Metropolis implements TransitionKernel {
    private final LogDensity density;
    private final Random random;
    private final double leapShare;
    private final double[] leaps;
    private final int freedom;
    private double[] point;
    private double logDensity;

    /** {@code leaps} counts those that are tried, and those that are taken. */
    Metropolis(LogDensity density, double[] point, Random random, double leapShare, double[] leaps) {
        this.density = density;
        this.random = random;
        this.leapShare = leapShare;
        this.leaps = leaps;
        this.freedom = 4 + point.length / 2;
        this.point = point;
        this.logDensity = density.at(point);
    }

    @Override
    public double advance(double stepLength) {
        boolean leap = random.nextDouble() < leapShare;
        double chiSquared = 0;
        for (int k = 0; leap && k < freedom; k++) {
            double normal = random.nextGaussian();
            chiSquared += normal * normal;
        }
        double[] next = new double[point.length];
        for (int d = 0; d < next.length; d++) {
            next[d] = leap
                    ? random.nextGaussian() * Math.sqrt(freedom / chiSquared)
                    : point[d] + stepLength * random.nextGaussian();
        }
        double value = density.at(next);
        double chance = value == Double.NEGATIVE_INFINITY
                ? 0
                : Math.min(1, Math.exp(value - logDensity + (leap ? logT(point) - logT(next) : 0)));
        if (random.nextDouble() < chance) {
            point = next;
            logDensity = value;
        }
        leaps[0] += leap ? 1 : 0;
        leaps[1] += leap ? chance : 0;
        return leap ? Double.NaN : chance;
    }

    @Override
    public double[] point() {
        return point;
    }

    @Override
    public double logDensity() {
        return logDensity;
    }

    private double logT(double[] at) {
        double square = 0;
        for (double x : at) {
            square += x * x;
        }
        return -0.5 * (freedom + at.length) * Math.log(1 + square / freedom);
    }
}
