package cordon.engine.results;

import cordon.engine.model.Groups;
import cordon.engine.model.Series;
import cordon.engine.scenario.Scenario;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * One variant, over all its replicates.
 *
 * @param r0 empty if the model has none, and NaN if these parameters give it no value
 * @param periods those of the first replicate
 * @param periodsVary whether another replicate has other periods
 * @param facts those of the first replicate
 * @param filtered whether it is over the draws of a fit with particles
 */
public record VariantResult(
        Scenario scenario,
        ResultColumns columns,
        DailySummary summary,
        MetricTable metrics,
        OptionalDouble r0,
        List<InterventionPeriod> periods,
        boolean periodsVary,
        Map<String, Double> facts,
        boolean filtered) {
    public DailyValues mean() {
        return summary.of(DailySummary.Statistic.MEAN);
    }

    /** Returns whether a series has a value on any day. */
    public boolean hasValues(Series series) {
        return columns.has(series)
                && (series.kind() == Series.Kind.DERIVED
                        || Arrays.stream(mean().series(series, Groups.ALL)).anyMatch(Double::isFinite));
    }

    /** Returns the log density of the observations, with the mean of the replicates as what is expected. Filtered runs have none, since the observations chose them. */
    public OptionalDouble logLikelihood() {
        return scenario.observations().isEmpty() || filtered
                ? OptionalDouble.empty()
                : OptionalDouble.of(mean().logLikelihood(scenario));
    }
}
