package cordon.analysis.forecast;

import cordon.engine.common.problem.Location;
import cordon.engine.common.random.SeededStream;
import cordon.engine.model.Series;
import cordon.engine.observation.Observation;
import cordon.engine.observation.ObservationModel;
import cordon.engine.observation.ObservedValues;
import cordon.engine.observation.Period;
import cordon.engine.plan.Plan;
import cordon.engine.scenario.Calendar;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The periods of an observed series that end after its last value and within the run. */
final class ComingPeriods {
    final Observation observed;
    /** Has a value of 0 for each of them. */
    final ObservedValues periods;

    private final Calendar calendar;
    private final int length;

    ComingPeriods(Observation observed, Calendar calendar) {
        ObservedValues data = observed.data();
        this.observed = observed;
        this.calendar = calendar;
        // No one knows the days of coming reports, so they are taken to be as far apart as is usual.
        this.length = IntStream.range(0, data.size()).map(data::span).sorted().toArray()[data.size() / 2];
        NavigableMap<Integer, Double> days = new TreeMap<>();
        for (int day = after(data.day(data.size() - 1)); day <= calendar.lastDay(); day = after(day)) {
            days.put(day, 0.0);
        }
        this.periods = new ObservedValues(
                days,
                data.period(),
                day -> isMonthly() ? calendar.date(day).orElseThrow().lengthOfMonth() : length,
                value -> true,
                null);
    }

    /** Returns these periods as a variant has them, with its own delay and share. */
    Observation in(Plan plan) {
        return in(plan, periods);
    }

    /** Returns the periods of the data as a variant has them. */
    Observation pastIn(Plan plan) {
        return in(plan, observed.data());
    }

    private Observation in(Plan plan, ObservedValues values) {
        Location at = observed.noise().location();
        Series counted =
                Series.named(observed.model().series().name(), plan.columns().all(), at);
        return new Observation(
                observed.entry(),
                Series.named(observed.series().name(), plan.columns().all(), at),
                values,
                new ObservationModel(counted, observed.part(), false),
                observed.noise());
    }

    /**
     * Returns the naive forecast for each of them: the last value, plus a change for each period, and no less than 0. A change is one of those
     * between neighbouring periods, with either sign.
     */
    List<Prediction> naive(long seed) {
        ObservedValues data = observed.data();
        double[] changes = changes();
        SeededStream random = new SeededStream(seed, 0, "naive forecast");
        double last = data.value(data.size() - 1);
        double[] sums = new double[PredictiveDraws.DRAWS];
        List<Prediction> predictions = new ArrayList<>();
        for (int period = 0; period < periods.size(); period++) {
            // Each sum is used with both signs.
            double[] draws = new double[2 * sums.length];
            for (int draw = 0; draw < sums.length; draw++) {
                int pick = changes.length == 0 ? -1 : random.nextInt(2 * changes.length);
                sums[draw] += pick < 0 ? 0 : changes[pick / 2] * (pick % 2 == 0 ? 1 : -1);
                draws[2 * draw] = Math.max(0, last + sums[draw]);
                draws[2 * draw + 1] = Math.max(0, last - sums[draw]);
            }
            predictions.add(Prediction.of(periods.day(period), draws));
        }
        return predictions;
    }

    /** Returns the changes between neighbouring periods of the data. */
    double[] changes() {
        ObservedValues data = observed.data();
        return IntStream.range(1, data.size())
                .filter(point -> data.period().equals(Period.REPORT) || after(data.day(point - 1)) == data.day(point))
                .mapToDouble(point -> data.value(point) - data.value(point - 1))
                .toArray();
    }

    /** Scores a prediction for each of them whose value has since been observed. */
    List<Score> scores(List<Prediction> predictions, ObservedValues later, long seed) {
        List<Prediction> naive = naive(seed);
        List<Score> scores = new ArrayList<>();
        for (int period = 0; period < periods.size(); period++) {
            int point = later.pointOn(periods.day(period));
            if (point >= 0 && later.span(point) == periods.span(period)) {
                scores.add(new Score(
                        predictions.get(period),
                        period + 1,
                        later.value(point),
                        naive.get(period).score(later.value(point))));
            }
        }
        return scores;
    }

    private boolean isMonthly() {
        return observed.data().period().equals(Period.MONTH);
    }

    private int after(int day) {
        return day + (isMonthly() ? calendar.date(day + 1).orElseThrow().lengthOfMonth() : length);
    }
}
