package cordon.desktop.state;

import cordon.engine.common.problem.InputException;
import cordon.engine.plan.PosteriorDraws;
import cordon.engine.scenario.read.ScenarioFile;
import cordon.engine.scenario.read.ValueChange;
import java.util.List;
import java.util.stream.Stream;

/**
 * The draws of a fit whose best values have been written into the scenario.
 *
 * @param applied those values, as they were written
 * @param fitted the scenario as it was fitted
 * @param shown whether the results are to be run over the draws
 */
public record AppliedFit(PosteriorDraws draws, List<ValueChange> applied, ScenarioFile fitted, boolean shown) {
    /** Returns what a scenario has otherwise than the fit left it. The draws would hide such a change, or not suit it. */
    List<String> changedIn(ScenarioFile file) {
        try {
            List<String> now = draws.context(file);
            List<String> own = PosteriorDraws.values(file.baseline());
            return Stream.concat(
                            PosteriorDraws.values(file.with(file.baseline(), applied)).stream()
                                    .filter(value -> !own.contains(value)),
                            draws.context(fitted).stream().filter(value -> !now.contains(value)))
                    .map(value -> value.replaceFirst("(?s): .*", "").replaceFirst("^parameters\\.", ""))
                    .distinct()
                    .toList();
        } catch (InputException gone) {
            return List.of("what was fitted");
        }
    }
}
