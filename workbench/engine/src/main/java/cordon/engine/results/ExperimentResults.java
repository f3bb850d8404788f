package cordon.engine.results;

import cordon.engine.common.problem.Problem;
import cordon.engine.scenario.read.ScenarioFile;
import java.util.List;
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

    /** Returns a sentence for each variant that leaves out some of the baseline's scripts. */
    public List<String> remarksOnVariants() {
        return comparisons.stream()
                .flatMap(comparison -> comparison.remark().stream())
                .toList();
    }
}
