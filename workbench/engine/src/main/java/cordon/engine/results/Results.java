package cordon.engine.results;

import cordon.engine.problem.Problem;
import cordon.engine.reader.ScenarioFile;
import java.util.List;

/** All the variants of a scenario file, the baseline first, and all that there is to warn of. */
public record Results(ScenarioFile file, List<Outcome> outcomes, List<Problem> warnings) {
    public Outcome baseline() {
        return outcomes.get(0);
    }
}
