package cordon.engine.results;

import java.util.Arrays;

/** Each series of a variant, day by day, summed up over its replicates. */
public interface DailySummary {
    /** The columns of {@code summary.csv}. Quantiles interpolate between order statistics, as R's type 7 does. */
    enum Statistic {
        MEAN,
        SD,
        Q025,
        Q25,
        Q50,
        Q75,
        Q975
    }

    DailyValues of(Statistic statistic);

    /** Returns the summary of one replicate, whose standard deviation is NaN. */
    static DailySummary ofOne(DailyValues only) {
        DailyValues undefined = (series, group) -> Arrays.stream(only.series(series, group))
                .map(value -> Double.NaN)
                .toArray();
        return statistic -> statistic == Statistic.SD ? undefined : only;
    }
}
