package cordon.analysis.sensitivity;

import cordon.engine.common.random.SeededStream;
import org.hipparchus.random.SobolSequenceGenerator;

/** Sobol's sequence under the nested scrambling of Owen (1995), with each flip drawn from the seed. One thread uses it. */
final class SobolPoints {
    private static final int BITS = 32;

    private final SobolSequenceGenerator sequence;
    private final SeededStream flips;

    SobolPoints(int dimensions, long seed) {
        this.sequence = new SobolSequenceGenerator(dimensions);
        this.flips = new SeededStream(seed, 0, "scrambling");
    }

    /** Returns a point, counted from 0, strictly inside the unit cube. */
    double[] point(int index) {
        double[] point = sequence.skipTo(index);
        for (int d = 0; d < point.length; d++) {
            // The leading 1 tells prefixes of different lengths apart.
            long digits = 1L << BITS | (long) Math.scalb(point[d], BITS);
            long scrambled = 0;
            for (int bit = BITS - 1; bit >= 0; bit--) {
                long flip = flips.doubleFor(digits >>> (bit + 1), d) < 0.5 ? 1 : 0;
                scrambled |= ((digits >>> bit & 1) ^ flip) << bit;
            }
            point[d] = Math.scalb(scrambled + 0.5, -BITS);
        }
        return point;
    }
}
