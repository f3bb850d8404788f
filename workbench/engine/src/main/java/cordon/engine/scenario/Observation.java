package cordon.engine.scenario;

import cordon.engine.problem.InputException;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hipparchus.special.Gamma;
import org.jspecify.annotations.Nullable;

/** The observed values of one series in one group, by rising day. A negative count is kept, but not used. */
public final class Observation {
    // Below this overdispersion the negative binomial is Poisson, to more digits than its own formula keeps.
    private static final double LEAST_OVERDISPERSION = 1e-8;

    /** The 95% interval of a survey, whose one value is a share of the group's initial size. */
    public record Survey(double low, double high) {}

    private final Series series;
    private final int group;
    private final Noise noise;
    private final @Nullable Survey survey;
    private final int[] days;
    private final int span;
    private final double[] values;
    private final int[] used;
    private final double logFactorials;
    private final double[] distinct;
    private final int[] repeats;

    /**
     * Holds some values.
     *
     * @param group may be {@link Groups#ALL}
     * @param span how many days each value is summed over, ending on its own
     * @param use whether they count in the likelihood
     */
    public Observation(
            Series series,
            int group,
            NavigableMap<Integer, Double> byDay,
            int span,
            Noise noise,
            @Nullable Survey survey,
            boolean use) {
        this.span = span;
        this.series = series;
        this.group = group;
        this.noise = noise;
        this.survey = survey;
        this.days = byDay.keySet().stream().mapToInt(Integer::intValue).toArray();
        double[] all = byDay.values().stream().mapToDouble(Double::doubleValue).toArray();
        this.values = all;
        this.used = IntStream.range(0, all.length)
                .filter(point -> use && (all[point] >= 0 || canBeNegative(series, noise)))
                .toArray();
        Map<Double, Integer> tally = new TreeMap<>();
        Arrays.stream(used).filter(point -> all[point] > 0).forEach(point -> tally.merge(all[point], 1, Integer::sum));
        this.distinct = tally.keySet().stream().mapToDouble(Double::doubleValue).toArray();
        this.repeats = tally.values().stream().mapToInt(Integer::intValue).toArray();
        this.logFactorials = logRisingFactorials(1);
    }

    /** Returns whether a negative value is a measurement like any other. */
    public static boolean canBeNegative(Series series, Noise noise) {
        return series.kind() == Series.Kind.RECORDED && noise.kind() == Noise.Kind.NORMAL;
    }

    public Series series() {
        return series;
    }

    public int group() {
        return group;
    }

    public Noise noise() {
        return noise;
    }

    public Optional<Survey> survey() {
        return Optional.ofNullable(survey);
    }

    public int size() {
        return days.length;
    }

    public int day(int point) {
        return days[point];
    }

    /** Returns how many days each value is summed over, ending on its own. */
    public int span() {
        return span;
    }

    public double value(int point) {
        return values[point];
    }

    public boolean isUsed(int point) {
        return used.length == days.length || Arrays.binarySearch(used, point) >= 0;
    }

    /** Returns what the series is divided by before it is compared: 1, or for a survey the size of the group. */
    public double unit(ScenarioNumbers numbers) {
        return survey == null
                ? 1
                : Math.max(Double.MIN_NORMAL, numbers.initial().size(group));
    }

    /** Returns what is expected at each point, given the series by day. */
    public double[] expected(double[] byDay, ScenarioNumbers numbers) {
        double unit = unit(numbers);
        double[] expected = new double[days.length];
        for (int point = 0; point < days.length; point++) {
            expected[point] = survey == null ? byDay[days[point]] : byDay[days[point]] / unit;
            for (int back = 1; back < span; back++) {
                expected[point] += byDay[days[point] - back];
            }
            if (Double.isNaN(expected[point]) && isUsed(point)) {
                throw new InputException(
                        noise.location(),
                        series.name() + " is observed on day " + days[point] + ", when the run has no value for it",
                        "A script must record it on every day that is observed.");
            }
        }
        return expected;
    }

    /** Returns the log density of the values that are used, constants included. */
    public double logLikelihood(double[] expected, Map<String, Double> inputs) {
        double size = noise.size(inputs);
        if (noise.kind() == Noise.Kind.NORMAL) {
            return normal(expected, size);
        }
        return size < LEAST_OVERDISPERSION ? poisson(expected) : negativeBinomial(expected, 1 / size);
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
