package cordon.analysis.inference;

import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Wording;
import java.util.Optional;

/** What there is to warn of once a fit has ended. */
final class FitDiagnostics {
    private final Posterior posterior;
    private final Location at;

    FitDiagnostics(Posterior posterior) {
        this.posterior = posterior;
        this.at = posterior.scenario.source().at("fit");
    }

    Problem ofShortfall(String reason, boolean rough) {
        return Problem.warning(
                at,
                reason,
                rough
                        ? "Raise fit.iterations, or narrow the bounds."
                        : "Try optimizer: gradient, or raise fit.iterations.");
    }

    Optional<Problem> ofFailedTrials() {
        return posterior
                .failure()
                .map(failure -> Problem.warning(
                        at,
                        Wording.count(posterior.counts.failures(), "trial") + " of "
                                + Wording.figure((double) posterior.counts.evaluations())
                                + " failed, and counted as impossible",
                        "One of them: " + failure.headline()));
    }

    Optional<Problem> ofDivergences(PosteriorSample sample) {
        return Optional.of(sample.divergences())
                .filter(count -> count > 0)
                .map(count -> Problem.warning(
                        at,
                        Wording.count(count, "transition")
                                + " of NUTS diverged, so a part of the posterior may be missing",
                        "Compare with sampler: metropolis."));
    }
}
