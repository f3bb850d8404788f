package cordon.engine.observation;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.problem.InputException;
import cordon.engine.model.Series;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How the events of a series become counts: a share of them is counted, late, and more on some days of the week. A run works that out as a series of its own.
 *
 * <p>An array of events has a row of strata for each day from the first of the run-up. An array of counts has one for each day from day 0.
 *
 * @param counted the series of the counts
 * @param shares none, one for all groups, or one for each
 * @param weekdays none, or seven from Monday on
 * @param weekdaysAddress where a fit finds the weights of the weekdays
 * @param firstWeekday that of day 0, with Monday as 0
 */
public record Reporting(
        Series events,
        Series counted,
        List<Amount> shares,
        Delay delay,
        List<Amount> weekdays,
        String weekdaysAddress,
        int firstWeekday) {
    /** Returns the counts that some events lead to. */
    public double[] counts(double[] byDay, int strata, int runUp, ObservationContext context) {
        double[] chances = delay.chances(context, byDay.length / strata);
        double[] counts = factors(0, byDay.length / strata - runUp, strata, context);
        double[] padded = new double[byDay.length + chances.length * strata];
        System.arraycopy(byDay, 0, padded, chances.length * strata, byDay.length);
        int first = (chances.length + runUp) * strata;
        int i = 0;
        // Four sums at a time, so that none need wait for its last term.
        for (; i + 4 <= counts.length; i += 4) {
            double a = 0;
            double b = 0;
            double c = 0;
            double d = 0;
            int reach = Math.min(chances.length, runUp + (i + 3) / strata + 1);
            for (int k = 0, at = first + i; k < reach; k++, at -= strata) {
                double chance = chances[k];
                a += chance * padded[at];
                b += chance * padded[at + 1];
                c += chance * padded[at + 2];
                d += chance * padded[at + 3];
            }
            counts[i] *= a;
            counts[i + 1] *= b;
            counts[i + 2] *= c;
            counts[i + 3] *= d;
        }
        for (; i < counts.length; i++) {
            double sum = 0;
            for (int k = 0; k < chances.length; k++) {
                sum += chances[k] * padded[first + i - k * strata];
            }
            counts[i] *= sum;
        }
        return counts;
    }

    /** The transpose of {@link #counts}: it turns the slopes of a sum in the counts into its slopes in the events. */
    public double[] slopesInEvents(double[] byCount, int strata, int runUp, ObservationContext context) {
        double[] byEvent = new double[byCount.length + runUp * strata];
        double[] chances = delay.chances(context, byEvent.length / strata);
        double[] factors = factors(0, byCount.length / strata, strata, context);
        for (int i = 0; i < byCount.length; i++) {
            double slope = byCount[i] * factors[i];
            for (int k = 0, at = i + runUp * strata; k < chances.length && at >= 0 && slope != 0; k++, at -= strata) {
                byEvent[at] += slope * chances[k];
            }
        }
        return byEvent;
    }

    /** Returns every number that it has. */
    public Stream<Amount> amounts() {
        return Stream.of(shares, delay.amounts(), weekdays).flatMap(List::stream);
    }

    /** Returns the share times the weekday's weight, for each stratum on so many days from one on. */
    public double[] factors(int from, int days, int strata, ObservationContext context) {
        double[] weights = weekdays.isEmpty()
                ? new double[] {1}
                : scaled(
                        IntStream.range(0, 7)
                                .mapToDouble(day -> context.weekdayWeights()
                                        .getOrDefault(
                                                weekdaysAddress + "." + (day + 1),
                                                weekdays.get(day).on(0, context)))
                                .toArray(),
                        7,
                        weekdays.get(0));
        double[] factors = new double[days * strata];
        for (int s = 0; s < strata; s++) {
            Amount share = shares.isEmpty() ? null : shares.get(s % shares.size());
            boolean steady =
                    share == null || share.input() == null || context.inputs().containsKey(share.input());
            double first = share == null ? 1 : share.on(0, context);
            for (int day = 0, weekday = Math.floorMod(firstWeekday + from, weights.length);
                    day < days;
                    day++, weekday = weekday + 1 == weights.length ? 0 : weekday + 1) {
                factors[day * strata + s] = weights[weekday]
                        * (steady ? first : requireNonNull(share).on(from + day, context));
            }
        }
        return factors;
    }

    static double[] scaled(double[] weights, double total, Amount first) {
        double sum = Arrays.stream(weights).sum();
        if (!(sum > 0)) {
            throw new InputException(
                    first.location(), "the numbers of " + first.key() + " are all 0", "At least one must be more.");
        }
        return Arrays.stream(weights).map(weight -> weight * total / sum).toArray();
    }
}
