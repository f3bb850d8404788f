package cordon.engine.observation;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Wording;
import cordon.engine.common.random.SeededStream;
import java.util.Locale;
import java.util.Map;
import org.hipparchus.special.Beta;
import org.hipparchus.special.Erf;
import org.hipparchus.special.Gamma;
import org.jspecify.annotations.Nullable;

/**
 * How an observed value scatters around the expected one.
 *
 * @param number the overdispersion or the standard deviation, unless {@code input} names where that is
 */
public record Noise(Kind kind, double number, @Nullable String input, Location location) {
    /** The least count that is expected, so that a count where the model has none is not impossible. */
    public static final double LEAST_EXPECTED = 1e-10;

    /** A family of distributions. */
    public enum Kind {
        POISSON,
        NEGATIVE_BINOMIAL,
        NORMAL;

        /** Returns what a scenario calls it. */
        public String id() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** Returns the overdispersion or the standard deviation under some inputs. */
    public double size(Map<String, Double> inputs) {
        double size = input == null ? number : requireNonNull(inputs.get(input));
        if (size < 0 || (size == 0 && kind == Kind.NORMAL)) {
            throw new InputException(
                    location,
                    (kind == Kind.NORMAL ? "sd must be more than 0" : "overdispersion must be 0 or more") + ", not "
                            + Wording.number(size),
                    "");
        }
        return size;
    }

    public double variance(double expected, double size) {
        double floored = Math.max(expected, LEAST_EXPECTED);
        return kind == Kind.NORMAL ? size * size : floored + size * floored * floored;
    }

    /** Draws a value around the expected one. */
    public double draw(double expected, double size, SeededStream random) {
        if (kind == Kind.NORMAL || Double.isNaN(expected)) {
            return expected + size * random.nextGaussian();
        }
        return random.nextPoisson(Math.max(0, expected) * (size < 1e-8 ? 1 : size * random.nextGamma(1 / size)));
    }

    /** Returns the chance of a value that is no more than one. Counts below 0 have none. */
    public double cumulative(double observed, double expected, double size) {
        if (kind == Kind.NORMAL) {
            return Erf.erfc((expected - observed) / (size * Math.sqrt(2))) / 2;
        }
        double mean = Math.max(expected, LEAST_EXPECTED);
        return observed <= -1
                ? 0
                : size < 1e-8
                        ? Gamma.regularizedGammaQ(observed + 1, mean)
                        : Beta.regularizedBeta(1 / (1 + size * mean), 1 / size, observed + 1);
    }

    /** Returns the slope of the log density in the expected value. */
    public double score(double observed, double expected, double size) {
        return feels(expected) ? (observed - expected) / variance(expected, size) : 0;
    }

    /** Returns whether the density changes with the expected value, which below the floor it does not. */
    public boolean feels(double expected) {
        return kind == Kind.NORMAL || expected >= LEAST_EXPECTED;
    }
}
