package cordon.analysis.inference;

import cordon.engine.common.random.SeededStream;
import cordon.engine.observation.Noise;
import cordon.engine.observation.Observation;
import cordon.engine.observation.Period;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.special.Erf;

/**
 * How far each observation of one series is from the model, as a quantile residual (Dunn and Smyth 1996). Under the right model these are independent and standard normal, whatever the noise.
 */
public final class Residuals {
    /** The residual beyond which an observation is outside its 95% interval. */
    public static final double OUTSIDE = 1.959964;

    private static final double MOST = 6;

    /** Some points in a row that are all on one side of the model, counted in points or in weeks. */
    record Stretch(int firstDay, int lastDay, int length, boolean above) {}

    private final Observation observed;
    private final int[] days;
    private final double[] scores;
    private final double unexplained;

    /** A count takes a random place within its step of the distribution, or else a run of zeros would seem to lie to one side.
     * {@code possible} gives what a point may expect: one number, or that of each of some particles. */
    Residuals(
            Observation observed,
            IntToDoubleFunction values,
            double[] expected,
            IntFunction<double[]> possible,
            Map<String, Double> inputs,
            SeededStream random) {
        Noise noise = observed.noise();
        double size = noise.size(inputs);
        this.observed = observed;
        this.days = observed.data().usedPoints().map(observed.data()::day).toArray();
        this.scores = observed.data()
                .usedPoints()
                .mapToDouble(point -> {
                    double value = values.applyAsDouble(point);
                    DoubleUnaryOperator chance = most -> Arrays.stream(possible.apply(point))
                            .map(mean -> noise.cumulative(most, mean, size))
                            .average()
                            .orElseThrow();
                    double upTo = chance.applyAsDouble(value);
                    double below = noise.kind() == Noise.Kind.NORMAL ? upTo : chance.applyAsDouble(value - 1);
                    return Math.max(
                            -MOST,
                            Math.min(
                                    MOST,
                                    Math.sqrt(2) * Erf.erfInv(2 * (below + random.nextDouble() * (upTo - below)) - 1)));
                })
                .toArray();
        double mean = observed.data().usedPoints().mapToDouble(values).average().orElse(0);
        this.unexplained = squaredDistance(values, point -> expected[point]) / squaredDistance(values, point -> mean);
    }

    private double squaredDistance(IntToDoubleFunction values, IntToDoubleFunction curve) {
        return observed.data()
                .usedPoints()
                .mapToDouble(point -> Math.pow(values.applyAsDouble(point) - curve.applyAsDouble(point), 2))
                .sum();
    }

    /** Returns the share of the values' variance that the model's curve leaves, which is 1 less R squared. */
    double unexplained() {
        return unexplained;
    }

    public Observation observed() {
        return observed;
    }

    /** Returns the days of the observations that are used. */
    public int[] days() {
        return days.clone();
    }

    public double[] scores() {
        return scores.clone();
    }

    int size() {
        return days.length;
    }

    /** Returns the days of the observations that are outside their 95% interval. */
    int[] outside() {
        return IntStream.range(0, days.length)
                .filter(p -> Math.abs(scores[p]) > OUTSIDE)
                .map(p -> days[p])
                .toArray();
    }

    /** Returns how many sums of so many points in a row there are. Only daily values are summed, since a weekday's effect can hide a stretch of those. */
    int blocks(int width) {
        return width == 1 || observed.data().period().equals(Period.DAY) ? days.length / width : 0;
    }

    /** Returns the longest stretch of such sums that are all above the model, or all below it. */
    Stretch longestStretch(int width) {
        Stretch longest = new Stretch(0, 0, 0, false);
        Stretch now = longest;
        for (int first = 0; first < blocks(width) * width; first += width) {
            boolean above = Arrays.stream(scores, first, first + width).sum() > 0;
            boolean goesOn = first > 0 && above == now.above;
            now = new Stretch(
                    goesOn ? now.firstDay : days[first], days[first + width - 1], goesOn ? now.length + 1 : 1, above);
            longest = now.length > longest.length ? now : longest;
        }
        return longest;
    }

    /** Returns how alike each residual is to the next: 0 if they are independent, and 1 along a smooth curve. */
    double serialCorrelation() {
        double mean = Arrays.stream(scores).average().orElse(0);
        double spread = Arrays.stream(scores)
                .map(score -> (score - mean) * (score - mean))
                .sum();
        double steps = IntStream.range(1, scores.length)
                .mapToDouble(p -> Math.pow(scores[p] - scores[p - 1], 2))
                .sum();
        return spread == 0 ? 0 : 1 - steps / (2 * spread);
    }

    /** Returns whether the days of the week differ by more than they would in one of a thousand series. */
    boolean differsByWeekday() {
        double mean = Arrays.stream(scores).average().orElse(0);
        Map<Integer, DoubleSummaryStatistics> byWeekday = IntStream.range(0, blocks(7) > 1 ? days.length : 0)
                .boxed()
                .collect(Collectors.groupingBy(p -> days[p] % 7, Collectors.summarizingDouble(p -> scores[p] - mean)));
        // The 99.9th percentile of chi-square with six degrees of freedom.
        return byWeekday.values().stream()
                        .mapToDouble(weekday -> weekday.getSum() * weekday.getAverage())
                        .sum()
                > 22.46
                        * Math.max(
                                1,
                                Arrays.stream(scores)
                                        .map(score -> (score - mean) * (score - mean))
                                        .average()
                                        .orElse(0));
    }
}
