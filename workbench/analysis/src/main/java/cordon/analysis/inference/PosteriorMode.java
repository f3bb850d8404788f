package cordon.analysis.inference;

import cordon.analysis.inference.optimize.GaussNewton;
import cordon.analysis.inference.optimize.HillClimb;
import cordon.analysis.inference.optimize.Optimizer;
import cordon.analysis.inference.optimize.ParticleSwarm;
import cordon.analysis.inference.optimize.QuadraticModel;
import cordon.analysis.inference.state.FitState;
import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Wording;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** Finds the values with the highest posterior density, and tells whether the optimizer got there. */
final class PosteriorMode {
    private final Posterior posterior;
    private final FitStage stage;
    private final Optional<Optimizer> optimizer;

    PosteriorMode(Posterior posterior, FitSettings settings, FitState state, int threads) {
        this.posterior = posterior;
        this.stage = FitStage.optimizing(state);
        Optimizer.Setup setup = new Optimizer.Setup(
                posterior.space,
                posterior::logDensity,
                state,
                posterior.scenario.seed(),
                threads,
                settings.iterations());
        this.optimizer = switch (settings.optimizer()) {
            case GRADIENT ->
                Optional.of(new GaussNewton(
                        setup,
                        point -> new LinearisedPosterior(posterior, point, false)
                                .withPrior(), // With a walk, a start whose epidemic has burnt out can crawl for
                        // hundreds of steps.
                        posterior.parameters.stream().anyMatch(FittedParameter::isOfWalk)));
            case PSO -> Optional.of(new ParticleSwarm(setup));
            case HILL -> Optional.of(new HillClimb(setup));
            case IF2 -> Optional.of(new IteratedFiltering(setup, posterior));
            case NONE -> Optional.empty();
        };
    }

    /** Returns the best values, which without an optimizer are the starting ones. */
    Posterior.Trial find(FitListener listener) {
        optimizer.ifPresent(search -> stage.complete(
                () -> search.step() && search.bestValue() > Double.NEGATIVE_INFINITY,
                () -> FitStage.report(
                        listener, "optimizing", search.bestValue(), posterior.space.values(search.bestPoint()))));
        Posterior.Trial best = posterior.evaluate(posterior.space.values(point()));
        if (!Double.isFinite(best.logPosterior)) {
            throw new InputException(
                    posterior.scenario.source().at("fit"),
                    "the starting values have no finite density under their priors",
                    "Start from values that are inside the bounds.");
        }
        return best;
    }

    /** Returns the best values' place in the search's space. */
    double[] point() {
        return optimizer.map(Optimizer::bestPoint).orElseGet(posterior.space::start);
    }

    double seconds() {
        return stage.seconds();
    }

    /** Returns why the optimizer may have stopped short of the best values known, if there is a reason to think so. */
    Optional<String> shortfall(Posterior.Trial best, LinearisedPosterior near, boolean rough) {
        if (posterior.particles() > 0) {
            return optimizer.flatMap(
                    search -> search instanceof IteratedFiltering starts ? starts.disagreement() : Optional.empty());
        }
        return optimizer.flatMap(search ->
                shortfall(search, best.logPosterior, near.withPrior(), posterior.space.point(best.values), rough));
    }

    private Optional<String> shortfall(
            Optimizer search, double best, QuadraticModel shape, double[] point, boolean rough) {
        double left = best - search.bestValue();
        if (!rough) {
            // A step that is really taken proves the gain, where the quadratic alone could promise too much.
            double[] step = shape.bestStep(posterior.space, point, shape.leastDamping(), 1);
            left += DoubleStream.of(1, 0.3, 0.1, 0.01)
                    .map(share -> posterior.logDensity(
                                    posterior.space.values(posterior.space.each(u -> point[u] + share * step[u])))
                            - best)
                    .reduce(0, Math::max);
        }
        if (left > 0.5) {
            return Optional.of("the optimizer stopped at least " + Wording.figure(left)
                    + " log-likelihood units short of the optimum");
        }
        return search.ranOut()
                ? Optional.of("the optimizer was still improving when it had used up its iterations")
                : Optional.empty();
    }
}
