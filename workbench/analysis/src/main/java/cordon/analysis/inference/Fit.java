package cordon.analysis.inference;

import cordon.analysis.filter.FilterResults;
import cordon.analysis.inference.mcmc.Chains;
import cordon.analysis.inference.optimize.DoubleLists;
import cordon.analysis.inference.state.FitState;
import cordon.engine.common.parallel.WorkerThread;
import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Wording;
import cordon.engine.common.random.SeededStream;
import cordon.engine.io.Download;
import cordon.engine.plan.Experiment;
import cordon.engine.plan.PosteriorDraws;
import cordon.engine.results.Metrics;
import cordon.engine.scenario.read.ScenarioFile;
import cordon.engine.simulation.particles.ParticleFilter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Takes a fit through its stages: the best values, the draws around them, and the checks. Resumed, it ends as it would have. */
public final class Fit {
    final PosteriorMode mode;
    private final ScenarioFile file;
    private final FitState state;
    private final int threads;
    private final FitMethods methods;
    private final Posterior posterior;

    public Fit(Experiment experiment, FitState state, int threads) {
        this.file = experiment.file();
        this.state = state;
        Chains.prepare(state);
        this.threads = threads;
        FitSettings asked = FitSettings.read(file);
        requireData(file);
        this.methods = FitMethods.choose(experiment, asked);
        this.posterior = new Posterior(experiment, settings(), state);
        this.mode = new PosteriorMode(posterior, settings(), state, threads);
    }

    /** Refuses a scenario whose files have yet to be fetched. {@code work} is such as "a fit". */
    public static void requireFiles(ScenarioFile file, String work) {
        for (Download missing : file.downloads()) {
            throw new InputException(
                    missing.location(),
                    work + " needs " + Wording.path(missing.target()) + ", which is not here",
                    "Add --download to fetch it from " + missing.url()
                            + ", or --data DIR to name a folder that has it.");
        }
    }

    /** Returns whether any observed value is in the likelihood. */
    public static boolean hasData(ScenarioFile file) {
        return file.baseline().observations().stream()
                .anyMatch(observed -> observed.data().usedPoints().findAny().isPresent());
    }

    /** Refuses a scenario that lacks some of its observations, or has none. */
    public static void requireData(ScenarioFile file) {
        requireFiles(file, "a fit");
        if (!hasData(file)) {
            throw new InputException(
                    file.baseline().source().at("fit"),
                    "the scenario has no observations to fit to",
                    "Add some, as in observations: [{series: I, values: {1: 3, 2: 8}}]");
        }
    }

    public FitResults run(FitListener listener) {
        return WorkerThread.call(() -> {
            Posterior.Trial best = mode.find(listener);
            Optional<PosteriorSample> sample = laplace(listener, best)
                    .map(drawn -> PosteriorSample.of(drawn, settings().chains(), posterior, threads))
                    .or(() -> sampler().map(sampler -> sampler.sample(best, listener)));
            listener.stepped("checking the fit", DoubleLists.asList(best.values));
            return conclude(best, sample);
        });
    }

    /**
     * The draws of a fit, or else its best values alone.
     *
     * @param warnings all that a reader of what is computed from them must know, the verdict included
     */
    public record Estimate(PosteriorDraws draws, List<Problem> warnings) {}

    /** Fits for the sake of the draws, and spares the summaries and the predictions that a report needs. */
    public Estimate estimate() {
        FitListener quiet = (status, best) -> {};
        return WorkerThread.call(() -> {
            Posterior.Trial best = mode.find(quiet);
            Optional<LaplaceSampler> weighted = laplace(quiet, best);
            Optional<PosteriorSample> chains = sampler().map(sampler -> sampler.sample(best, quiet));
            double[][] rows = weighted.map(drawn -> Arrays.stream(drawn.rows())
                            .map(row -> Arrays.copyOf(row, best.values.length))
                            .toArray(double[][]::new))
                    .or(() -> chains.map(PosteriorSample::rows))
                    .orElse(new double[][] {best.values});
            LinearisedPosterior near = near(best);
            FitDiagnostics diagnostics = new FitDiagnostics(posterior);
            List<Problem> warnings = warnings(best, near, mode.shortfall(best, near, methods.rough()));
            weighted.flatMap(drawn -> diagnostics.ofWeights(drawn.worth())).ifPresent(warnings::add);
            // This run ends with the data, so the scripts' later effects have had no chance.
            warnings.removeIf(warning -> warning.cause() == Problem.Cause.TOO_LATE);
            chains.flatMap(diagnostics::ofDivergences).ifPresent(warnings::add);
            chains.flatMap(diagnostics::ofChains).ifPresent(warnings::add);
            diagnostics
                    .ofMisfit(GoodnessOfFit.of(posterior, closely(best), threads))
                    .ifPresent(warnings::add);
            filters(best).ifPresent(found -> warnings.addAll(found.warnings()));
            return new Estimate(draws(rows), List.copyOf(warnings));
        });
    }

    FitSettings settings() {
        return methods.settings();
    }

    /** Makes the weighted draws, if those are asked for. The mode must have been found. */
    Optional<LaplaceSampler> laplace(FitListener listener, Posterior.Trial best) {
        if (settings().sampler() != FitSettings.Sampler.LAPLACE) {
            return Optional.empty();
        }
        FitStage.report(listener, "drawing", best.logPosterior, best.values);
        LaplaceSampler sampler = new LaplaceSampler(posterior, settings(), state, threads);
        sampler.draw(mode.point());
        return Optional.of(sampler);
    }

    /** Returns the sampler, if it is one with chains. The mode must have been found. */
    Optional<PosteriorSampler> sampler() {
        return settings().sampler() == FitSettings.Sampler.NONE || settings().sampler() == FitSettings.Sampler.LAPLACE
                ? Optional.empty()
                : Optional.of(new PosteriorSampler(posterior, methods, mode.point(), state, threads));
    }

    private FitResults conclude(Posterior.Trial optimum, Optional<PosteriorSample> sample) {
        long began = System.nanoTime();
        double[][] rows = sample.map(PosteriorSample::rows).orElse(new double[][] {optimum.values});

        // With particles, the highest of many estimates is only the luckiest.
        Posterior.Trial best = posterior.particles() > 0 ? closely(optimum) : higher(optimum, rows, sample);
        Optional<FilterResults> filtered = filters(best);
        double logLikelihood = filtered.map(FilterResults::logLikelihood).orElse(best.logLikelihood);
        LinearisedPosterior near = near(best);
        Optional<String> shortfall = mode.shortfall(best, near, methods.rough());
        PosteriorDraws draws = draws(rows);
        List<PosteriorPredictive> predictions =
                PosteriorPredictive.of(posterior, draws, posterior.scenario.seed(), threads);

        FitDiagnostics diagnostics = new FitDiagnostics(posterior);
        List<Problem> warnings = warnings(best, near, shortfall);
        filtered.ifPresent(found -> warnings.addAll(found.warnings()));
        sample.flatMap(diagnostics::ofDivergences).ifPresent(warnings::add);
        sample.stream()
                .flatMapToDouble(all -> all.worth().stream())
                .forEach(worth -> diagnostics.ofWeights(worth).ifPresent(warnings::add));

        return new FitResults(
                file,
                settings(),
                DoubleLists.asList(new WeekdayWeights(posterior.parameters).scaled(best.values)),
                logLikelihood,
                filtered.isEmpty() ? best.logPosterior : logLikelihood + posterior.logPrior(best.values),
                filtered,
                shortfall,
                sample,
                draws,
                predictions,
                GoodnessOfFit.of(posterior, best, threads),
                posterior.counts.evaluations(),
                posterior.counts.failures(),
                mode.seconds() + sample.map(PosteriorSample::seconds).orElse(0.0) + (System.nanoTime() - began) / 1e9,
                List.copyOf(warnings));
    }

    /** Returns the optimum, unless the best of the draws is higher. */
    private Posterior.Trial higher(Posterior.Trial optimum, double[][] rows, Optional<PosteriorSample> sample) {
        Posterior.Trial drawn = posterior.evaluate(rows[
                sample.map(all -> Metrics.peakDay(all.logPosterior().all())).orElse(0)]);
        return drawn.logPosterior > optimum.logPosterior ? drawn : optimum;
    }

    /** Returns a trial again with enough particles to judge it by, if the fit has any. */
    private Posterior.Trial closely(Posterior.Trial trial) {
        return posterior.particles() == 0
                ? trial
                : posterior.filtered(trial.values, posterior.particlesToJudgeBy(), posterior.scenario.seed());
    }

    /** Runs filters whose random numbers have had no part in choosing the values, if the fit has particles. */
    private Optional<FilterResults> filters(Posterior.Trial best) {
        long seed = new SeededStream(posterior.scenario.seed(), 0, "fresh filters").nextLong();
        return Optional.of(posterior.particles())
                .filter(particles -> particles > 0)
                .map(particles -> FilterResults.of(
                        best.plan,
                        new ParticleFilter.Size(
                                posterior.particlesToJudgeBy(), FilterResults.USUAL_FILTERS, seed, threads),
                        days -> {}));
    }

    private LinearisedPosterior near(Posterior.Trial best) {
        return new LinearisedPosterior(posterior, posterior.space.point(best.values), methods.rough());
    }

    private PosteriorDraws draws(double[][] rows) {
        return new PosteriorDraws(
                        posterior.parameters.stream()
                                .map(FittedParameter::address)
                                .toList(),
                        rows)
                .withParticles(posterior.particles());
    }

    private List<Problem> warnings(Posterior.Trial best, LinearisedPosterior near, Optional<String> shortfall) {
        FitDiagnostics diagnostics = new FitDiagnostics(posterior);
        List<Problem> warnings = new ArrayList<>(file.warnings());
        warnings.addAll(methods.warnings());
        shortfall.ifPresent(reason -> warnings.add(diagnostics.ofShortfall(reason, methods.rough())));
        warnings.addAll(best.plan.policy().warnings());
        warnings.addAll(new ParameterDiagnostics(posterior, best, near).warnings(threads));
        diagnostics.ofFailedTrials().ifPresent(warnings::add);
        return warnings;
    }
}
