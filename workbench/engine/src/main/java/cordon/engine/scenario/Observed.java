package cordon.engine.scenario;

import java.util.Arrays;
import java.util.NavigableMap;
import org.hipparchus.special.Gamma;

/** The observed values of one series in one group, by rising day. A negative one is kept, but not used. */
public final class Observed {
    private static final double LEAST_EXPECTED = 1e-10;

    private final Series series;
    private final int group;
    private final int[] days;
    private final double[] values;
    private final double logFactorials;

    /** The group may be {@link Groups#ALL}. */
    public Observed(Series series, int group, NavigableMap<Integer, Double> byDay) {
        this.series = series;
        this.group = group;
        this.days = byDay.keySet().stream().mapToInt(Integer::intValue).toArray();
        this.values = byDay.values().stream().mapToDouble(Double::doubleValue).toArray();
        this.logFactorials = Arrays.stream(values)
                .filter(value -> value >= 0)
                .map(value -> Gamma.logGamma(value + 1))
                .sum();
    }

    public Series series() {
        return series;
    }

    public int group() {
        return group;
    }

    public int size() {
        return days.length;
    }

    public int day(int point) {
        return days[point];
    }

    public double value(int point) {
        return values[point];
    }

    public boolean isUsed(int point) {
        return values[point] >= 0;
    }

    /** Returns the Poisson log density of the values, constants included, given what is expected on each day. */
    public double logLikelihood(double[] expectedByDay) {
        double sum = -logFactorials;
        for (int point = 0; point < days.length; point++) {
            double expected = expectedByDay[days[point]];
            double floored = expected < LEAST_EXPECTED ? LEAST_EXPECTED : expected;
            if (values[point] > 0) {
                sum += values[point] * Math.log(floored) - floored;
            } else if (values[point] == 0) {
                sum -= floored;
            }
        }
        return sum;
    }
}
