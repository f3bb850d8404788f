package cordon.engine.observation;

import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** How likely some observed values are, given the expected ones and the noise. */
public final class Likelihood {
    // Below this overdispersion the negative binomial is Poisson, to more digits than its own formula keeps.
    private static final double LEAST_OVERDISPERSION = 1e-8;

    // A product is turned into a logarithm before it leaves the range from one over this to this.
    private static final double LARGE = 1e100;

    private final Noise noise;
    private final double[] values;
    // By rising value, so that equal values follow each other and can share a logarithm.
    private final int[] used;
    private final double[] distinct;
    private final int[] repeats;
    private final double logFactorials;

    Likelihood(ObservedValues data, Noise noise) {
        this.noise = noise;
        this.values = IntStream.range(0, data.size()).mapToDouble(data::value).toArray();
        this.used = data.usedPoints()
                .boxed()
                .sorted(Comparator.comparingDouble(data::value))
                .mapToInt(Integer::intValue)
                .toArray();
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
        return size < LEAST_OVERDISPERSION ? poisson(expected) : negativeBinomial(expected, size);
    }

    /** Returns the part of one point's log density that depends on what is expected. {@code size} is that of the noise. */
    public double varyingPart(int point, double expected, double size) {
        double value = values[point];
        if (noise.kind() == Noise.Kind.NORMAL) {
            return -(value - expected) * (value - expected) / (2 * size * size);
        }
        double mean = floored(expected);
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
        double means = 1;
        for (int i = 0; i < used.length; i++) {
            double mean = floored(expected[used[i]]);
            sum -= mean;
            means *= mean;
            if (isLastOfItsValue(i) || means > LARGE || means < 1 / LARGE) {
                sum += values[used[i]] > 0 ? values[used[i]] * Math.log(means) : 0;
                means = 1;
            }
        }
        return sum;
    }

    private double negativeBinomial(double[] expected, double overdispersion) {
        double shape = 1 / overdispersion;
        double sum = logRisingFactorials(shape) - logFactorials;
        // Products of the odds of a count, and of one more than those: over equal values, and over all.
        double odds = 1;
        double totals = 1;
        double allTotals = 1;
        for (int i = 0; i < used.length; i++) {
            double own = overdispersion * floored(expected[used[i]]);
            odds *= own;
            totals *= 1 + own;
            allTotals *= 1 + own;
            if (isLastOfItsValue(i) || totals > LARGE || odds < 1 / LARGE) {
                sum += values[used[i]] > 0 ? values[used[i]] * Math.log(odds / totals) : 0;
                odds = 1;
                totals = 1;
            }
            if (allTotals > LARGE) {
                sum -= shape * Math.log(allTotals);
                allTotals = 1;
            }
        }
        return sum - shape * Math.log(allTotals);
    }

    private boolean isLastOfItsValue(int place) {
        return place + 1 == used.length || values[used[place + 1]] != values[used[place]];
    }

    private static double floored(double expected) {
        return expected < Noise.LEAST_EXPECTED ? Noise.LEAST_EXPECTED : expected;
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

    // Stirling's series is exact to rounding from 20 on, and a third of the library's cost. Smaller numbers get there
    // by Γ(x + 1) = x Γ(x).
    private static double logGamma(double x) {
        if (x < 20) {
            double product = 1;
            int steps = 0;
            for (; x + steps < 20; steps++) {
                product *= x + steps;
            }
            return logGamma(x + steps) - Math.log(product);
        }
        double inverse = 1 / x;
        double square = inverse * inverse;
        return (x - 0.5) * Math.log(x)
                - x
                + 0.9189385332046728
                + inverse * (1.0 / 12 - square * (1.0 / 360 - square * (1.0 / 1260 - square / 1680)));
    }
}
