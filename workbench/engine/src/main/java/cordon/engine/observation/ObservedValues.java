package cordon.engine.observation;

import java.util.Arrays;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The observed values of one series, by rising day. A value that is not used is kept for the results and the charts. */
public final class ObservedValues {
    /** The 95% interval of a survey, which has one value. */
    public record Survey(double low, double high) {}

    private final int[] days;
    private final double[] values;
    private final Period period;
    private final int[] spans;
    private final int[] used;
    private final boolean daily;
    private final @Nullable Survey survey;

    /**
     * Holds some values.
     *
     * @param span how many days the value of a day is summed over, ending on that day
     * @param use whether a value counts in the likelihood
     */
    public ObservedValues(
            NavigableMap<Integer, Double> byDay,
            Period period,
            IntUnaryOperator span,
            DoublePredicate use,
            @Nullable Survey survey) {
        double[] all = byDay.values().stream().mapToDouble(Double::doubleValue).toArray();
        this.days = byDay.keySet().stream().mapToInt(Integer::intValue).toArray();
        this.values = all;
        this.period = period;
        this.spans = Arrays.stream(days).map(span).toArray();
        this.used = IntStream.range(0, all.length)
                .filter(point -> use.test(all[point]))
                .toArray();
        this.daily = days.length > 0
                && days[days.length - 1] - days[0] == days.length - 1
                && Arrays.stream(spans).allMatch(length -> length == 1);
        this.survey = survey;
    }

    public int size() {
        return days.length;
    }

    /** Returns the last day that a value covers. */
    public int day(int point) {
        return days[point];
    }

    /** Returns how many days a value is summed over, ending on its own. */
    public int span(int point) {
        return spans[point];
    }

    /** Returns whether it has one day's value for each day from its first to its last. */
    boolean isDaily() {
        return daily;
    }

    public Period period() {
        return period;
    }

    public double value(int point) {
        return values[point];
    }

    /** Returns the place of the value whose last day this is, or a negative number if there is none. */
    public int pointOn(int day) {
        return Arrays.binarySearch(days, day);
    }

    public boolean isUsed(int point) {
        return used.length == days.length || Arrays.binarySearch(used, point) >= 0;
    }

    public Optional<Survey> survey() {
        return Optional.ofNullable(survey);
    }

    /** Returns the points that count in the likelihood. */
    public IntStream usedPoints() {
        return Arrays.stream(used);
    }
}
