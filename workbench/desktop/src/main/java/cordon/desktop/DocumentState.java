package cordon.desktop;

import cordon.engine.data.Download;
import cordon.engine.problem.Problem;
import cordon.engine.problem.Source;
import cordon.engine.results.Results;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * What the window shows of one scenario.
 *
 * @param texts the scenario's text and then its scripts', as far as they could be read
 * @param results those of the last run that succeeded, which are stale unless the phase is {@link Phase#DONE}
 * @param untrusted the scripts that wait for the user's consent
 * @param took how long the last successful run took
 */
record DocumentState(
        Phase phase,
        List<Source> texts,
        Optional<Results> results,
        List<Problem> problems,
        List<Source> untrusted,
        List<Download> downloads,
        Duration took) {
    enum Phase {
        RUNNING,
        ASKING,
        DONE,
        FAILED,
        STOPPED
    }

    static final DocumentState EMPTY = new DocumentState(
            Phase.RUNNING, List.of(), Optional.empty(), List.of(), List.of(), List.of(), Duration.ZERO);

    DocumentState in(Phase next) {
        return new DocumentState(next, texts, results, problems, List.of(), downloads, took);
    }
}
