package cordon.desktop.state;

import cordon.analysis.inference.FitResults;
import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Problem;
import cordon.engine.plan.FitContext;
import cordon.engine.plan.PosteriorDraws;
import cordon.engine.scenario.read.ScenarioFile;
import cordon.engine.scenario.read.ValueChange;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The draws of a fit whose best values have been written into the scenario.
 *
 * @param applied those values, each as an address, = and a number
 * @param context the values that the fit took as known
 * @param results all that the fit found, unless the scenario has been closed since
 * @param shown whether the results are to be run over the draws
 */
public record AppliedFit(
        PosteriorDraws draws,
        List<String> applied,
        List<String> context,
        String verdict,
        boolean sound,
        Optional<FitResults> results,
        boolean shown) {
    AppliedFit showing(boolean bands) {
        return new AppliedFit(draws, applied, context, verdict, sound, results, bands);
    }

    /** Returns what a scenario has otherwise than the fit left it. The draws would hide such a change, or not suit it. */
    List<String> changedIn(ScenarioFile file) {
        try {
            List<String> asApplied = FitContext.of(file.with(
                    file.baseline(), applied.stream().map(ValueChange::parse).toList()));
            return Stream.of(
                            FitContext.differences(asApplied, FitContext.of(file.baseline())),
                            FitContext.differences(context, draws.context(file)))
                    .flatMap(List::stream)
                    .map(address -> address.replaceFirst("^parameters\\.", ""))
                    .distinct()
                    .toList();
        } catch (InputException gone) {
            return List.of("what was fitted");
        }
    }

    /** Returns the warning that goes with the bands of a fit whose verdict was bad. */
    List<Problem> doubts(ScenarioFile file) {
        return sound
                ? List.of()
                : List.of(Problem.warning(
                        file.yaml().at("fit"), "these bands come from a fit with a bad verdict. " + verdict, ""));
    }
}
