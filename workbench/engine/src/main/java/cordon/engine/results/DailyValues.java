package cordon.engine.results;

import cordon.engine.scenario.Groups;
import cordon.engine.scenario.Observed;
import cordon.engine.scenario.Series;
import java.util.List;

/** Series over the days from 0 on, from one run or as a statistic of many. */
public interface DailyValues {
    /** Returns a series by day, for one group or summed over {@link Groups#ALL}. The array is the caller's. */
    double[] series(Series series, int group);

    /** Returns the log density of observations, with these values as the expected ones. */
    default double logLikelihood(List<Observed> observations) {
        double sum = 0;
        for (Observed observed : observations) {
            sum += observed.logLikelihood(series(observed.series(), observed.group()));
        }
        return sum;
    }
}
