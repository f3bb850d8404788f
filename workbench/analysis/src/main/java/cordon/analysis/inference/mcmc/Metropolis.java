package cordon.analysis.inference.mcmc;

import java.util.Arrays;
import java.util.Random;

/**
 * Metropolis–Hastings with two kinds of proposal: a random walk, which works anywhere, and a {@link Leap} to an independent draw,
 * which crosses the whole posterior at once where that is nearly normal.
 */
final class Metropolis implements TransitionKernel {
    private final LogDensity density;
    private final Random random;
    private final double leapShare;
    private final double[] leaps;
    private final Leap proposal;
    private double[] point;
    private double logDensity;

    /** {@code leaps} counts those that are tried, and those that are taken. */
    Metropolis(LogDensity density, double[] point, Random random, Leap proposal, double leapShare, double[] leaps) {
        this.density = density;
        this.random = random;
        this.leapShare = leapShare;
        this.leaps = leaps;
        this.proposal = proposal;
        this.point = point;
        this.logDensity = density.at(point);
    }

    @Override
    public double advance(double stepLength) {
        boolean leap = random.nextDouble() < leapShare;
        double[] next = leap
                ? proposal.draw(random)
                : Arrays.stream(point)
                        .map(x -> x + stepLength * random.nextGaussian())
                        .toArray();
        double value = density.at(next);
        double chance = value == Double.NEGATIVE_INFINITY
                ? 0
                : Math.min(
                        1,
                        Math.exp(value
                                - logDensity
                                + (leap ? proposal.logDensity(point) - proposal.logDensity(next) : 0)));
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
}
