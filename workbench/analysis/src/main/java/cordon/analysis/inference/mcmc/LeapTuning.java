package cordon.analysis.inference.mcmc;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.descriptive.moment.Skewness;

/** Learns, from each window of the warm-up, how often chains leap and from what distribution. */
record LeapTuning(SamplerState shared, List<ChainState> chains, int size) {
    // The share of the leaps that are taken, at least, where the posterior is nearly normal.
    private static final double NEARLY_NORMAL = 0.22;
    private static final double MOSTLY = 0.9;

    boolean leapsMostly() {
        return shared.leapShare.get() >= MOSTLY;
    }

    /** Only a posterior that is nearly normal gets leaps with light tails. In any other, a chain could stick where they seldom reach. */
    Leap proposal() {
        return leapsMostly()
                ? new Leap(shared.skewness.get(), 4 + 3 * size / 2)
                : new Leap(new double[size], 4 + size / 2);
    }

    /** Keeps the skewness of those standard coordinates in which it is more than chance. {@code seen} has the draws by coordinate. */
    void learnSkewness(double[][] seen, MassMatrix shape, double worth) {
        List<double[]> standard = IntStream.range(0, seen[0].length)
                .mapToObj(draw -> shape.toStandard(
                        Stream.of(seen).mapToDouble(row -> row[draw]).toArray()))
                .toList();
        shared.skewness.set(IntStream.range(0, size)
                .mapToDouble(d -> new Skewness()
                        .evaluate(
                                standard.stream().mapToDouble(point -> point[d]).toArray()))
                .map(skew -> Math.abs(skew) > Math.min(0.6, 2.5 * Math.sqrt(6 / worth)) ? skew : 0)
                .toArray());
    }

    void shareForNextWindow() {
        shared.leapShare.set(taken() > NEARLY_NORMAL ? MOSTLY : 0.5);
    }

    void shareForSampling() {
        double taken = taken();
        shared.leapShare.set(
                leapsMostly() && taken > NEARLY_NORMAL ? MOSTLY : taken > 0.15 ? 0.75 : taken > 0.02 ? 0.5 : 0.1);
    }

    private double taken() {
        return chains.stream().mapToDouble(chain -> chain.leaps.get()[1]).sum()
                / Math.max(
                        1,
                        chains.stream()
                                .mapToDouble(chain -> chain.leaps.get()[0])
                                .sum());
    }
}
