package cordon.engine.common.random;

import cordon.sdk.RandomStream;
import java.util.Random;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** A named stream of one replicate, from xoshiro256++ (Blackman and Vigna 2021). */
public final class SeededStream implements RandomStream {
    private static final long GOLDEN = 0x9e3779b97f4a7c15L;

    private final long key;
    private final XoShiRo256PlusPlus generator;
    private final ZigguratSampler.Exponential exponential;

    /** Replicates count from 1. Number 0 is for what all of them share, such as a generated graph. */
    public SeededStream(long seed, int replicate, String name) {
        long hash = mix(mix(seed + GOLDEN) + GOLDEN * replicate);
        for (int i = 0; i < name.length(); i++) {
            hash = mix(hash + GOLDEN * name.charAt(i));
        }
        key = mix(hash);
        long[] state = new long[4];
        for (int i = 0; i < state.length; i++) {
            state[i] = mix(hash + GOLDEN * (i + 1));
        }
        generator = new XoShiRo256PlusPlus(state);
        exponential = ZigguratSampler.Exponential.of(generator);
    }

    @Override
    public long nextLong() {
        return generator.nextLong();
    }

    @Override
    public double nextDouble() {
        return unit(generator.nextLong());
    }

    @Override
    public int nextInt(int bound) {
        return generator.nextInt(bound);
    }

    @Override
    public double doubleFor(long subject, long occasion) {
        return unit(mix(mix(key + GOLDEN * subject) + GOLDEN * occasion));
    }

    @Override
    public double nextExponential() {
        return exponential.sample();
    }

    @Override
    public long nextBinomial(long trials, double probability) {
        if (trials < 0 || !(probability >= 0 && probability <= 1)) {
            throw new IllegalArgumentException(
                    "there is no binomial of " + trials + " trials with probability " + probability);
        }
        return (long) BinomialSampler.sample((double) trials, probability, this);
    }

    /** Returns how many of some people leave, each with the chance 1 - exp(-hazard). Both must be more than 0. */
    public double nextLeaving(double people, double hazard) {
        return BinomialSampler.leaving(people, hazard, this);
    }

    /** Returns a Poisson number, as a binomial of so many trials that a double cannot tell the two apart. */
    public double nextPoisson(double mean) {
        return BinomialSampler.sample(0x1p120, mean * 0x1p-120, this);
    }

    /**
     * Returns how many marked people are among some who are drawn without replacement. Taking each with the same chance
     * gives a uniform choice of about the right size, and the difference is put right in the same way.
     */
    public double nextHypergeometric(double people, double marked, double drawn) {
        if (drawn == 0 || marked == 0 || drawn == people || marked == people) {
            return Math.min(drawn, marked);
        }
        if (drawn == 1) {
            return nextDouble() * people < marked ? 1 : 0;
        }
        double hits = BinomialSampler.sample(marked, drawn / people, this);
        double taken = hits + BinomialSampler.sample(people - marked, drawn / people, this);
        return taken >= drawn
                ? nextHypergeometric(taken, hits, drawn)
                : hits + nextHypergeometric(people - taken, marked - hits, drawn - taken);
    }

    public double nextGaussian() {
        return ZigguratSampler.NormalizedGaussian.of(generator).sample();
    }

    /** Returns a number from the gamma distribution with a shape and a scale of 1. */
    public double nextGamma(double shape) {
        return AhrensDieterMarsagliaTsangGammaSampler.of(generator, shape, 1).sample();
    }

    /** Returns this stream as Java's own type, for scripts and libraries. */
    public Random asRandom() {
        return new Random(0) {
            private static final long serialVersionUID = 1L;

            @Override
            protected int next(int bits) {
                return (int) (generator.nextLong() >>> (64 - bits));
            }
        };
    }

    private static double unit(long bits) {
        return (bits >>> 11) * 0x1.0p-53;
    }

    // The output function of SplitMix64 (Steele, Lea and Flood 2014), with Stafford's constants.
    private static long mix(long value) {
        long z = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }
}
