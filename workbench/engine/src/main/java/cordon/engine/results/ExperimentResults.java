package cordon.engine.results;

import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Wording;
import cordon.engine.model.Groups;
import cordon.engine.model.Series;
import cordon.engine.scenario.read.ScenarioFile;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * All the variants of a scenario file, the baseline first, and all that there is to warn of.
 *
 * @param comparisons one for each variant after the baseline
 */
public record ExperimentResults(
        ScenarioFile file, List<VariantResult> outcomes, List<VariantComparison> comparisons, List<Problem> warnings) {
    public VariantResult baseline() {
        return outcomes.get(0);
    }

    public ExperimentResults withWarnings(List<Problem> more) {
        return new ExperimentResults(
                file,
                outcomes,
                comparisons,
                Stream.concat(warnings.stream(), more.stream()).toList());
    }

    /** Returns what a reader of the comparison should know: the scripts that variants leave out, and {@link #harmPutOff}. */
    public List<String> remarksOnVariants() {
        return Stream.concat(scriptsLeftOut().stream(), harmPutOff().stream()).toList();
    }

    /** Returns a sentence for each variant that leaves out some of the baseline's scripts. */
    public List<String> scriptsLeftOut() {
        return comparisons.stream()
                .flatMap(comparison -> comparison.remark().stream())
                .toList();
    }

    /** Returns a sentence that names the variants whose epidemic the last day cuts short, if there are any. */
    public Optional<String> harmPutOff() {
        List<String> going = outcomes.stream()
                .skip(1)
                .filter(this::isPutOff)
                .map(outcome -> Wording.quote(outcome.scenario().variant()))
                .toList();
        return going.stream()
                .findAny()
                .map(
                        any -> "In " + Wording.list(going)
                                + ", the epidemic is still strong or rising on the last day, so some harm may be put off and not averted. A later last day would show that.");
    }

    /** Returns whether a variant has had fewer infections, but is still rising, or ends with far more a day and a good part of its peak. */
    private boolean isPutOff(VariantResult variant) {
        Function<VariantResult, double[]> daily = outcome -> outcome.mean()
                .series(Series.named("new_infections", outcome.scenario().description()), Groups.ALL);
        double[] own = daily.apply(variant);
        double[] unchanged = daily.apply(baseline());
        double last = own[own.length - 1];
        double peak = Arrays.stream(own).max().orElse(0);
        return own.length == unchanged.length
                && Arrays.stream(own).sum() < Arrays.stream(unchanged).sum()
                && last > 1
                && (last == peak || (last > 2 * unchanged[own.length - 1] && last > peak / 4));
    }
}
