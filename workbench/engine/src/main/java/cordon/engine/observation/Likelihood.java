package cordon.engine.observation;

import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hipparchus.special.Gamma;

/** How likely some observed values are, given the expected ones and the noise. */
public final class Likelihood {
    // Below this overdispersion the negative binomial is Poisson, to more digits than its own formula keeps.
    private static final double LEAST_OVERDISPERSION = 1e-8;

    private final Noise noise;
    private final double[] values;
    private final int[] used;
    private final double[] distinct;
    private final int[] repeats;
    private final double logFactorials;

    Likelihood(ObservedValues data, Noise noise) {
        this.noise = noise;
        this.values = IntStream.range(0, data.size()).mapToDouble(data::value).toArray();
        this.used = data.usedPoints().toArray();
        Map<Double, Integer> frequencies = new TreeMap<>();
        data.usedPoints()
                .mapToDouble(data::value)
                .filter(value -> value > 0)
                .forEach(value -> frequencies.merge(value, 1, Integer::sum));
        this.distinct =
                frequencies.keySet().stream().mapToDouble(Double::doubleValue).toArray();
        this.repeats = frequencies.values().stream().mapToInt(Integer::intValue).toArray();
        this.logFactorials = logRisingFactorials(1);
    }

    Noise noise() {
        return noise;
    }

    /** Returns the log density of the values that are used, constants included. */
    public double logDensity(double[] expected, Map<String, Double> inputs) {
        double size = noise.size(inputs);
        if (noise.kind() == Noise.Kind.NORMAL) {
            return normal(expected, size);
        }
        return size < LEAST_OVERDISPERSION ? poisson(expected) : negativeBinomial(expected, 1 / size);
    }

    /** Returns the part of one point's log density that depends on what is expected. {@code size} is that of the noise. */
    public double varyingPart(int point, double expected, double size) {
        double value = values[point];
        if (noise.kind() == Noise.Kind.NORMAL) {
            return -(value - expected) * (value - expected) / (2 * size * size);
        }
        double mean = expected < Noise.LEAST_EXPECTED ? Noise.LEAST_EXPECTED : expected;
        return (value > 0 ? value * Math.log(mean) : 0)
                - (size < LEAST_OVERDISPERSION ? mean : (value + 1 / size) * Math.log(1 + size * mean));
    }

    /** Returns the rest of one point's log density. */
    public double constantPart(int point, double size) {
        double value = values[point];
        if (noise.kind() == Noise.Kind.NORMAL) {
            return -Math.log(size * Math.sqrt(2 * Math.PI));
        }
        return (size < LEAST_OVERDISPERSION
                        ? 0
                        : logGamma(value + 1 / size) - logGamma(1 / size) + value * Math.log(size))
                - logGamma(value + 1);
    }

    /** Returns the slope of the log density in each expected value. */
    double[] slopes(double[] expected, Map<String, Double> inputs) {
        double size = noise.size(inputs);
        double[] slopes = new double[expected.length];
        for (int point : used) {
            slopes[point] = noise.score(values[point], expected[point], size);
        }
        return slopes;
    }

    private double normal(double[] expected, double sd) {
        double squares = 0;
        for (int point : used) {
            squares += (values[point] - expected[point]) * (values[point] - expected[point]);
        }
        return -squares / (2 * sd * sd) - used.length * Math.log(sd * Math.sqrt(2 * Math.PI));
    }

    private double poisson(double[] expected) {
        double sum = -logFactorials;
        for (int point : used) {
            double mean = expected[point] < Noise.LEAST_EXPECTED ? Noise.LEAST_EXPECTED : expected[point];
            sum += values[point] > 0 ? values[point] * Math.log(mean) - mean : -mean;
        }
        return sum;
    }

    private double negativeBinomial(double[] expected, double shape) {
        double sum = logRisingFactorials(shape) - logFactorials;
        // One logarithm of a product serves many points.
        double product = 1;
        for (int point : used) {
            double mean = expected[point] < Noise.LEAST_EXPECTED ? Noise.LEAST_EXPECTED : expected[point];
            sum += values[point] > 0 ? values[point] * Math.log(mean / (mean + shape)) : 0;
            product *= 1 + mean / shape;
            if (product > 1e100) {
                sum -= shape * Math.log(product);
                product = 1;
            }
        }
        return sum - shape * Math.log(product);
    }

    /** Returns the sum over the values y of log Γ(y + from) − log Γ(from). */
    private double logRisingFactorials(double from) {
        double base = logGamma(from);
        double sum = 0;
        for (int i = 0; i < distinct.length; i++) {
            sum += repeats[i] * (logGamma(distinct[i] + from) - base);
        }
        return sum;
    }

    // Stirling's series is exact to rounding from 20 on, and a third of the library's cost.
    private static double logGamma(double x) {
        if (x < 20) {
            return Gamma.logGamma(x);
        }
        double inverse = 1 / x;
        double square = inverse * inverse;
        return (x - 0.5) * Math.log(x)
                - x
                + 0.9189385332046728
                + inverse * (1.0 / 12 - square * (1.0 / 360 - square * (1.0 / 1260 - square / 1680)));
    }
}
