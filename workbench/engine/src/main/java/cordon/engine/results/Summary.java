package cordon.engine.results;

import cordon.engine.scenario.Series;
import java.util.Arrays;
import java.util.Optional;

/** Each series of a variant, day by day, summed up over its replicates. */
public interface Summary {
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
    static Summary ofOne(DailyValues only) {
        DailyValues undefined = new DailyValues() {
            @Override
            public double[] series(Series series, int group) {
                return blank(only.series(series, group));
            }

            @Override
            public Optional<double[]> rt() {
                return only.rt().map(Summary::blank);
            }
        };
        return statistic -> statistic == Statistic.SD ? undefined : only;
    }

    private static double[] blank(double[] values) {
        Arrays.fill(values, Double.NaN);
        return values;
    }
}
