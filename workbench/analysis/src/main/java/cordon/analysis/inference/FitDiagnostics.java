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

    Optional<Problem> ofWeights(double worth) {
        return worth >= PosteriorSample.LEAST_ESS
                ? Optional.empty()
                : Optional.of(Problem.warning(
                        posterior.scenario.source().at("fit", "sampler"),
                        "the draws of laplace are worth only " + Wording.figure(Math.floor(worth))
                                + " independent ones, fewer than 400, so the intervals are rough",
                        "Raise fit.draws, or use sampler: nuts."));
    }

    Optional<Problem> ofChains(PosteriorSample sample) {
        return sample.unconverged().isEmpty()
                ? Optional.empty()
                : Optional.of(Problem.warning(
                        at,
                        "the fit has NOT converged: R-hat or ESS falls short for " + Wording.list(sample.unconverged()),
                        "Raise fit.draws. `cordon fit` shows the chains."));
    }

    Optional<Problem> ofMisfit(GoodnessOfFit goodness) {
        return goodness.fitsData()
                ? Optional.empty()
                : Optional.of(Problem.warning(
                        at,
                        "the model does NOT fit the data: "
                                + goodness.findings().get(0),
                        "Try " + goodness.suggestions().get(0) + ". `cordon fit` shows the residuals."));
    }
}
