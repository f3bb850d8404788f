package cordon.engine.observation;

import cordon.engine.model.Series;

/**
 * How a series of a run turns into the values that are expected in the data. {@link #addSlopes} is the transpose of
 * {@link #expected}, so a change to one needs the same change to the other.
 *
 * @param series the one that is observed or, if it has a {@link Reporting}, that of its counts
 * @param part who was observed, as a part of the {@link Strata}
 * @param isShare whether the series is divided by the part's initial size, as it is for a survey
 */
public record ObservationModel(Series series, int part, boolean isShare) {
    /** Takes the slopes of a sum, such as a log likelihood, in the values of a run. */
    public interface Slopes {
        void add(Series series, int part, int day, double slope);

        void addInitialSize(int part, double slope);
    }

    /** Returns what the series is divided by before it is compared. */
    public double unit(ObservationContext context) {
        return isShare ? Math.max(Double.MIN_NORMAL, context.size(part)) : 1;
    }

    /** Returns what is expected at each point of the data, given the series by day. */
    double[] expected(ObservedValues data, double[] byDay, ObservationContext context) {
        double unit = unit(context);
        double[] expected = new double[data.size()];
        if (!isShare && data.isDaily()) {
            System.arraycopy(byDay, data.day(0), expected, 0, expected.length);
            return expected;
        }
        for (int point = 0; point < expected.length; point++) {
            int day = data.day(point);
            double sum = byDay[day];
            for (int back = 1; back < data.span(point); back++) {
                sum += byDay[day - back];
            }
            expected[point] = isShare ? sum / unit : sum;
        }
        return expected;
    }

    /** Turns the slopes of a sum in the expected values into its slopes in the values of the run. */
    void addSlopes(
            ObservedValues data, double[] expected, double[] byExpected, ObservationContext context, Slopes into) {
        double unit = unit(context);
        data.usedPoints().forEach(point -> {
            double slope = byExpected[point] / unit;
            for (int back = 0; back < data.span(point); back++) {
                into.add(series, part, data.day(point) - back, slope);
            }
            if (isShare) {
                into.addInitialSize(part, -slope * expected[point]);
            }
        });
    }
}
