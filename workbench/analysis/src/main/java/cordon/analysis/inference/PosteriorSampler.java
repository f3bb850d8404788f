package cordon.analysis.inference;

import cordon.analysis.inference.mcmc.Chains;
import cordon.analysis.inference.optimize.QuadraticModel;
import cordon.analysis.inference.state.FitState;
import cordon.engine.common.parallel.Shard;

/** Draws from the posterior, by chains that begin around its mode. */
final class PosteriorSampler {
    private final Posterior posterior;
    private final UnconstrainedPosterior unconstrained;
    private final Chains chains;
    private final FitStage stage;
    private final int threads;

    PosteriorSampler(Posterior posterior, FitMethods methods, double[] mode, FitState state, int threads) {
        FitSettings settings = methods.settings();
        this.posterior = posterior;
        this.threads = threads;
        this.stage = FitStage.sampling(state);
        this.unconstrained = new UnconstrainedPosterior(posterior, posterior.hasExactGradient);
        this.chains = new Chains(
                new Chains.Settings(
                        settings.sampler() == FitSettings.Sampler.NUTS,
                        settings.sampler() == FitSettings.Sampler.PMMH,
                        settings.chains(),
                        settings.draws(),
                        settings.warmup(),
                        settings.thin(),
                        posterior.scenario.seed()),
                unconstrained,
                mode.length,
                state,
                threads);
        if (!chains.hasBegun() && settings.particles() != 0) {
            stage.timed(() -> beginWithParticles(settings, mode));
        } else if (!chains.hasBegun()) {
            stage.timed(() -> unconstrained.begin(
                    chains, mode, new LinearisedPosterior(posterior, mode, methods.rough()).withPrior()));
        }
    }

    PosteriorSample sample(Posterior.Trial best, FitListener listener) {
        stage.complete(chains::step, () -> report(best, listener));
        return PosteriorSample.of(chains, unconstrained, posterior, stage.seconds(), threads);
    }

    /** Does the warm-up of all chains, since they learn together, and then draws from a shard's own. */
    void sample(Shard shard, Posterior.Trial best, FitListener listener) {
        while (!chains.awaitsComparison()) {
            boolean repeated = !chains.isSampling() && shard.number() > 1;
            stage.timed(() -> chains.step(shard));
            if (repeated) {
                posterior.counts.reset();
            }
            report(best, listener);
        }
    }

    private void beginWithParticles(FitSettings settings, double[] mode) {
        ParticleTuning tuning = new ParticleTuning(posterior, threads);
        if (settings.particles() == FitSettings.AUTO) {
            posterior.useParticles(tuning.particles(posterior.space.values(mode)));
        }
        double[] centre = unconstrained.centre(
                mode, new QuadraticModel(new double[mode.length], new double[mode.length][mode.length]));
        chains.begin(centre, tuning.covariance(unconstrained, centre));
    }

    private void report(Posterior.Trial best, FitListener listener) {
        FitStage.report(listener, chains.status(), best.logPosterior, best.values);
    }
}
