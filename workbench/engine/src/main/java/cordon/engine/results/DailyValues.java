package cordon.engine.results;

import cordon.engine.model.Series;
import cordon.engine.observation.Observation;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.ScenarioNumbers;

/** Series over the days from 0 on, from one run or as a statistic of many. */
public interface DailyValues {
    /** Returns a series by day, summed over a part of the people: see {@link Strata}. The array is the caller's. */
    double[] series(Series series, int part);

    /** Returns what these values expect at each point of an observed series. */
    default double[] expected(Observation observed, ScenarioNumbers numbers) {
        return observed.expected(series(observed.model().series(), observed.part()), numbers);
    }

    /** Returns the log density of a scenario's observations, with these values as the expected ones. */
    default double logLikelihood(Scenario scenario) {
        double sum = 0;
        for (Observation observed : scenario.observations()) {
            sum += observed.likelihood().logDensity(expected(observed, scenario.numbers()), scenario.inputs());
        }
        return sum;
    }
}
