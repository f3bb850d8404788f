package cordon.engine.results;

import cordon.engine.problem.Problem;
import cordon.engine.reader.ScenarioFile;
import java.util.List;
import java.util.stream.Stream;

/**
 * All the variants of a scenario file, the baseline first, and all that there is to warn of.
 *
 * @param comparisons one for each variant after the baseline
 */
public record Results(ScenarioFile file, List<Outcome> outcomes, List<Comparison> comparisons, List<Problem> warnings) {
    public Outcome baseline() {
        return outcomes.get(0);
    }

    public Results withWarnings(List<Problem> more) {
        return new Results(
                file,
                outcomes,
                comparisons,
                Stream.concat(warnings.stream(), more.stream()).toList());
    }
}
