package cordon.engine.common.random;

import cordon.sdk.RandomStream;

/**
 * An exact binomial sampler: inversion for a small mean, and otherwise the transformed rejection of Hörmann, "The
 * generation of binomial random variates", 1993 (BTRS). Counts are doubles, and the test for acceptance is arranged so
 * that no large terms cancel, which keeps it right for any number of trials.
 */
final class BinomialSampler {
    private static final double[] STIRLING_ERROR = new double[16];

    static {
        double logFactorial = 0;
        for (int k = 0; k < STIRLING_ERROR.length; k++) {
            STIRLING_ERROR[k] = logFactorial - (0.5 * Math.log(2 * Math.PI) + (k + 0.5) * Math.log(k + 1) - (k + 1));
            logFactorial += Math.log(k + 1);
        }
    }

    private BinomialSampler() {}

    static double sample(double n, double p, RandomStream random) {
        if (p > 0.5) {
            return n - sample(n, 1 - p, random);
        }
        if (n == 0 || p == 0) {
            return 0;
        }
        return n * p < 10
                ? invert(n, Math.exp(n * Math.log1p(-p)), p / (1 - p), random.nextDouble(), random)
                : reject(n, p, random);
    }

    /** Returns how many of n leave, each with the chance 1 - exp(-hazard). It draws as {@link #sample} does, and spares the logarithm. */
    static double leaving(double n, double hazard, RandomStream random) {
        if (hazard > 0.5) {
            return sample(n, -Math.expm1(-hazard), random);
        }
        if (n * hazard < 1) {
            // The chance that nobody leaves is more than 1 - n * hazard, which mostly settles it.
            double u = random.nextDouble();
            return u < 1 - n * hazard ? 0 : invert(n, Math.exp(-n * hazard), expm1(hazard), u, random);
        }
        double odds = expm1(hazard);
        return n * odds < 10 * (1 + odds)
                ? invert(n, Math.exp(-n * hazard), odds, random.nextDouble(), random)
                : reject(n, odds / (1 + odds), random);
    }

    /** Java 17 computes its own in native code, which costs as much as the rest of a draw. Below 1/64, the series is exact to rounding. */
    private static double expm1(double x) {
        double square = x * x;
        return x > 0x1p-6
                ? Math.exp(x) - 1
                : x
                        + square
                                * ((1.0 / 2 + x * (1.0 / 6))
                                        + square
                                                * ((1.0 / 24 + x * (1.0 / 120))
                                                        + square * (1.0 / 720 + x * (1.0 / 5040))));
    }

    private static double invert(double n, double none, double odds, double first, RandomStream random) {
        for (double u = first; ; u = random.nextDouble()) {
            double mass = none;
            for (int k = 0; mass > 0; k++) {
                if (u < mass) {
                    return k;
                }
                u -= mass;
                mass *= odds * (n - k) / (k + 1);
            }
            // Rounding left the masses just short of u, so draw again.
        }
    }

    private static double reject(double n, double p, RandomStream random) {
        double sd = Math.sqrt(n * p * (1 - p));
        double b = 1.15 + 2.53 * sd;
        double a = -0.0873 + 0.0248 * b + 0.01 * p;
        double squeeze = 0.92 - 4.2 / b;
        while (true) {
            double u = random.nextDouble() - 0.5;
            double v = random.nextDouble();
            double margin = 0.5 - Math.abs(u);
            double k = Math.floor((2 * a / margin + b) * u + n * p + 0.5);
            if (k >= 0
                    && k <= n
                    && ((margin >= 0.07 && v <= squeeze)
                            || Math.log(v * (2.83 + 5.1 / b) * sd / (a / (margin * margin) + b))
                                    <= logRatioToMode(n, p, k))) {
                return k;
            }
        }
    }

    private static double logRatioToMode(double n, double p, double k) {
        double mode = Math.floor((n + 1) * p);
        double offset = k - mode;
        return offset * Math.log(p / (1 - p) * (n - k + 1) / (k + 1))
                - (mode + 0.5) * Math.log1p(offset / (mode + 1))
                + (n - mode + 0.5) * Math.log1p(offset / (n - k + 1))
                + stirlingError(mode)
                + stirlingError(n - mode)
                - stirlingError(k)
                - stirlingError(n - k);
    }

    /** Returns log k! less Stirling's approximation of it. */
    private static double stirlingError(double k) {
        if (k < STIRLING_ERROR.length) {
            return STIRLING_ERROR[(int) k];
        }
        double square = (k + 1) * (k + 1);
        return (1.0 / 12 - (1.0 / 360 - (1.0 / 1260 - 1.0 / 1680 / square) / square) / square) / (k + 1);
    }
}
