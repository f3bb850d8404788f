package cordon.desktop.state;

import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.SourceText;
import cordon.engine.plan.Experiment;
import cordon.engine.results.ExperimentResults;
import cordon.engine.scenario.read.ScenarioFile;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * What the window shows of one scenario. Its parts are the last that were good, and are stale unless the phase is
 * {@link Phase#DONE}.
 *
 * @param untrusted the scripts that wait for the user's consent
 * @param wholeInputs the inputs that a script uses as days
 * @param quick whether the results are those of a slider on the move, which may lack Rt
 * @param projection the experiment over a fit's draws, if the results are of that
 * @param hasMap whether the model's people have places
 */
public record DocumentState(
        Phase phase,
        Optional<ScenarioFile> file,
        Optional<Experiment> experiment,
        Optional<ExperimentResults> results,
        List<Problem> problems,
        List<SourceText> untrusted,
        Set<String> wholeInputs,
        boolean quick,
        Duration took,
        Optional<Experiment> projection,
        boolean hasMap) {
    /** How far the latest text has got. */
    public enum Phase {
        RUNNING,
        ASKING,
        DONE,
        FAILED,
        STOPPED
    }

    static final DocumentState EMPTY = new DocumentState(
            Phase.RUNNING,
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            List.of(),
            List.of(),
            Set.of(),
            false,
            Duration.ZERO,
            Optional.empty(),
            false);

    DocumentState in(Phase next, List<Problem> found) {
        return new DocumentState(
                next, file, experiment, results, found, List.of(), wholeInputs, quick, took, projection, hasMap);
    }

    DocumentState read(ScenarioFile read, List<SourceText> unknown) {
        return new DocumentState(
                unknown.isEmpty() ? Phase.RUNNING : Phase.ASKING,
                Optional.of(read),
                experiment,
                results,
                unknown.isEmpty() ? problems : read.warnings(),
                unknown,
                wholeInputs,
                quick,
                took,
                projection,
                hasMap);
    }

    DocumentState ran(
            Experiment prepared,
            ExperimentResults done,
            Set<String> whole,
            boolean hurried,
            Duration duration,
            Optional<Experiment> projected,
            boolean mapped) {
        return new DocumentState(
                Phase.DONE,
                Optional.of(prepared.file()),
                Optional.of(prepared),
                Optional.of(done),
                done.warnings(),
                List.of(),
                whole,
                hurried,
                duration,
                projected,
                mapped);
    }

    /** Returns the experiment, if it is that of the text as it stands. */
    public Optional<Experiment> ready() {
        return experiment.filter(prepared -> phase == Phase.DONE);
    }

    /** Says why there is nothing to show. */
    public String absence() {
        return switch (phase) {
            case ASKING -> "Nothing runs until you trust the scripts.";
            case FAILED -> "This scenario cannot run.\nThe problems are listed below, and marked in its text.";
            case STOPPED -> "Stopped. Press Run to begin again.";
            case RUNNING, DONE -> "Running...";
        };
    }
}
