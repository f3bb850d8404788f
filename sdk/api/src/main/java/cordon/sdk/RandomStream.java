package cordon.sdk;

/** Random numbers that repeat with the seed. A stream belongs to one simulation. Implemented by Cordon. */
public interface RandomStream {
    /** Returns 64 random bits. */
    long nextLong();

    /** Returns a number drawn uniformly from [0, 1). */
    double nextDouble();

    /** Returns a whole number drawn uniformly from 0 until {@code bound}. */
    int nextInt(int bound);

    /** Returns a number drawn from the exponential distribution with mean 1. */
    double nextExponential();

    /** Returns the successes in so many trials, drawn from the exact binomial distribution. */
    long nextBinomial(long trials, double probability);

    /**
     * Returns the uniform number in [0, 1) that belongs to a subject, such as a person or an edge, and an occasion,
     * such as a day. It does not depend on what else has been drawn, so variants that have parted still share it.
     */
    double doubleFor(long subject, long occasion);
}
