package cordon.api;

import cordon.engine.common.problem.Suggestion;
import cordon.engine.common.problem.Wording;
import cordon.engine.model.Series;
import cordon.engine.model.Strata;
import cordon.engine.results.DistributionSummary;
import cordon.engine.results.VariantResult;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * The results of one variant. Series and metrics have the names of the columns in the result files, and a value that is
 * empty there is NaN here. A name that the results lack throws {@link IllegalArgumentException}. Each array is a copy.
 */
public final class Variant {
    private final VariantResult outcome;

    Variant(VariantResult outcome) {
        this.outcome = outcome;
    }

    /** Returns the name, which is {@code baseline} for the unchanged scenario. */
    public String name() {
        return outcome.scenario().variant();
    }

    /** Returns the names of the groups, of which the last is {@code all}. */
    public List<String> groups() {
        return Stream.concat(outcome.scenario().groups().names().stream(), Stream.of("all"))
                .toList();
    }

    /** Returns the names of the regions, of which the last is {@code all}. */
    public List<String> regions() {
        return Stream.concat(outcome.scenario().regions().names().stream(), Stream.of("all"))
                .toList();
    }

    /** Returns the names of the daily series, such as {@code I} and {@code new_infections}. */
    public List<String> seriesNames() {
        return outcome.columns().all().stream().map(Series::name).toList();
    }

    /** Returns the names of the metrics, such as {@code peak_I} and {@code attack_rate}. */
    public List<String> metricNames() {
        return outcome.metrics().names();
    }

    /** Returns a series for all groups together, from day 0 on, as its mean over the replicates. */
    public double[] series(String name) {
        return series(name, "all");
    }

    /** Returns a series for one group, from day 0 on, as its mean over the replicates. */
    public double[] series(String name, String group) {
        return series(name, "all", group);
    }

    /** Returns a series for one group of one region, either of which may be {@code all}. */
    public double[] series(String name, String region, String group) {
        Series series = outcome.columns().all().get(indexOf("series", name, seriesNames()));
        int index = outcome.scenario().strata().find(label(region, group)).orElseThrow();
        if (!series.covers(index)) {
            throw new IllegalArgumentException(
                    name + " has no value for a single " + (region.equals("all") ? "group" : "region"));
        }
        return outcome.mean().series(series, index).clone();
    }

    /** Returns a metric for all groups together, as its mean over the replicates. */
    public double metric(String name) {
        return DistributionSummary.of(byReplicate(name, "all")).mean();
    }

    /** Returns a metric for one group, in each replicate. The same place in two variants had the same random numbers. */
    public double[] byReplicate(String metric, String group) {
        return byReplicate(metric, "all", group);
    }

    /** Returns a metric for one group of one region, either of which may be {@code all}, in each replicate. */
    public double[] byReplicate(String metric, String region, String group) {
        indexOf("metric", metric, metricNames());
        return outcome.metrics().get(label(region, group), metric).orElseThrow().clone();
    }

    /** Returns the log density of the observations. Only the baseline has one, and only if something is observed. */
    public OptionalDouble logLikelihood() {
        return outcome.logLikelihood();
    }

    private Strata.Label label(String region, String group) {
        indexOf("region", region, regions());
        indexOf("group", group, groups());
        return new Strata.Label(region, group);
    }

    static int indexOf(String what, String name, List<String> known) {
        if (!known.contains(name)) {
            throw new IllegalArgumentException(
                    "there is no " + what + " " + Wording.quote(name) + ". " + Suggestion.among(name, known));
        }
        return known.indexOf(name);
    }
}
