package cordon.analysis.fit;

import cordon.analysis.sampling.Chains;
import cordon.analysis.search.FitState;
import cordon.analysis.search.GaussNewton;
import cordon.analysis.search.HillClimb;
import cordon.analysis.search.Optimizer;
import cordon.analysis.search.ParticleSwarm;
import cordon.analysis.search.QuadraticModel;
import cordon.engine.Experiment;
import cordon.engine.Plan;
import cordon.engine.PosteriorDraws;
import cordon.engine.RunGradient;
import cordon.engine.VariedPlan;
import cordon.engine.data.Download;
import cordon.engine.data.InputFiles;
import cordon.engine.parallel.Shard;
import cordon.engine.parallel.WorkerThread;
import cordon.engine.problem.InputException;
import cordon.engine.problem.Location;
import cordon.engine.problem.Problem;
import cordon.engine.problem.Wording;
import cordon.engine.reader.ScenarioFile;
import cordon.engine.results.Metrics;
import cordon.engine.scenario.Address;
import cordon.engine.scenario.Method;
import cordon.engine.scenario.Scenario;
import cordon.engine.wire.BinaryReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Finds the best values, and then samples around them. A fit that is resumed from its memory ends as it would have. */
public final class Fit {
    /** Stands in for a noise of 0 where its logarithm is taken. */
    static final double LEAST_NOISE = 1e-6;

    /** Hears of each step, at which time the memory is a checkpoint. */
    public interface Listener {
        /**
         * Takes the state of the fit.
         *
         * @param status what it is doing, with the best log posterior so far
         * @param best the values that have that
         */
        void stepped(String status, List<Double> best);
    }

    private final Experiment experiment;
    private final FitState state;
    private final int threads;
    private final long seed;
    private final List<Problem> warnings = new ArrayList<>();
    private final boolean rough;
    private final FitSettings settings;
    private final Posterior posterior;
    private long clock = System.nanoTime();

    public Fit(Experiment experiment, FitState state, int threads) {
        this.experiment = experiment;
        this.state = state;
        this.threads = threads;
        Plan plan = experiment.baseline();
        this.seed = plan.scenario().seed();
        FitSettings asked = FitSettings.read(experiment.file());
        requireData(experiment.file());
        warnings.addAll(experiment.file().warnings());
        warnings.addAll(asked.remarks());
        VariedPlan variation = new VariedPlan(
                experiment.file(),
                plan,
                asked.parameters().stream().map(FittedParameter::address).toList());
        List<FittedParameter> parameters = IntStream.range(0, asked.parameters().size())
                .mapToObj(u ->
                        variation.takesWholeNumbers(u, asked.parameters().get(u).fraction())
                                ? asked.parameters().get(u).madeWhole()
                                : asked.parameters().get(u))
                .toList();
        Optional<String> jumps = jumps(plan, parameters);
        this.rough = jumps.isPresent();
        this.settings = withMethodsThatSuit(asked, parameters, jumps);
        this.posterior = new Posterior(experiment, parameters, state);
    }

    /** Refuses a scenario that lacks some of its observations, or has none. */
    public static void requireData(ScenarioFile file) {
        for (Download missing : file.downloads()) {
            throw new InputException(
                    missing.location(),
                    "a fit needs " + InputFiles.shown(missing.target()) + ", which is not here",
                    "Add --download to fetch it from " + missing.url()
                            + ", or --data DIR to name a folder that has it.");
        }
        if (file.baseline().observations().stream()
                .noneMatch(
                        observed -> IntStream.range(0, observed.data().size()).anyMatch(observed.data()::isUsed))) {
            throw new InputException(
                    file.baseline().written().at("fit"),
                    "the scenario has no observations to fit to",
                    "Add some, as in observations: [{series: I, values: {1: 3, 2: 8}}]");
        }
    }

    public FitResults run(Listener listener) {
        return WorkerThread.call(() -> {
            Optional<Optimizer> search = search();
            search.ifPresent(running -> optimize(running, listener));
            double[] point = search.map(Optimizer::bestPoint).orElseGet(posterior.space::start);
            Posterior.Trial best = requireValue(point);
            Optional<PosteriorSample> sampling = settings.sampler() == FitSettings.Sampler.NONE
                    ? Optional.empty()
                    : Optional.of(sample(point, best, listener));
            listener.stepped("checking the fit", boxed(best.values));
            return conclude(best, search, sampling);
        });
    }

    /**
     * Does a shard's part, which its memory then holds. The chains learn together, so each shard repeats the search and
     * the warm-up, and then draws from its own chains alone.
     */
    public void share(Shard shard, Listener listener) {
        if (shard.size(settings.parts()) == 0) {
            return;
        }
        WorkerThread.call(() -> {
            Optional<Optimizer> search = search();
            search.ifPresent(running -> optimize(running, listener));
            double[] point = search.map(Optimizer::bestPoint).orElseGet(posterior.space::start);
            Posterior.Trial best = requireValue(point);
            if (settings.sampler() != FitSettings.Sampler.NONE) {
                Chains chains = chains(scale(), point);
                while (!chains.awaitsComparison()) {
                    boolean shared = !chains.isSampling();
                    chains.step(shard);
                    if (shared && shard.number() > 1) {
                        posterior.forgetTrials();
                    }
                    stepped(listener, chains.status(), "fit.sampling seconds", best.logPosterior, best.values);
                }
            }
            return best;
        });
    }

    /** Returns the memory that an unbroken fit would have had, from those that so many shards have packed. */
    public static FitState join(BinaryReader in, int shards, FitSettings settings) {
        FitState joined = FitState.unpack(in);
        for (int number = 2; number <= Math.min(shards, settings.parts()); number++) {
            FitState other = FitState.unpack(in);
            Posterior.addTrials(other, joined);
            if (!Chains.adopt(joined, other, new Shard(number, shards), settings.chains())) {
                throw new InputException(
                        Location.of("shard " + number),
                        "this shard's warm-up came out differently from that of shard 1",
                        "Their machines round differently. Run all the shards on one kind of machine, with one Java.");
            }
        }
        return joined;
    }

    private Optional<Optimizer> search() {
        Optimizer.Setup task = new Optimizer.Setup(
                posterior.space, posterior::logDensity, state, seed, threads, settings.iterations());
        return switch (settings.optimizer()) {
            case GRADIENT ->
                Optional.of(
                        new GaussNewton(task, point -> new LinearisedPosterior(posterior, point, false).withPrior()));
            case PSO -> Optional.of(new ParticleSwarm(task));
            case HILL -> Optional.of(new HillClimb(task));
            case NONE -> Optional.empty();
        };
    }

    private void optimize(Optimizer search, Listener listener) {
        while (!state.has("fit.optimized")) {
            if (!search.step() || search.bestValue() == Double.NEGATIVE_INFINITY) {
                state.put("fit.optimized", 1);
            }
            stepped(
                    listener,
                    "optimizing",
                    "fit.optimizing seconds",
                    search.bestValue(),
                    posterior.space.values(search.bestPoint()));
        }
    }

    private Posterior.Trial requireValue(double[] point) {
        Posterior.Trial trial = posterior.evaluate(posterior.space.values(point));
        if (!Double.isFinite(trial.logPosterior)) {
            throw new InputException(
                    experiment.baseline().scenario().written().at("fit"),
                    "the starting values have no finite density under their priors",
                    "Start from values that are inside the bounds.");
        }
        return trial;
    }

    private UnconstrainedPosterior scale() {
        return new UnconstrainedPosterior(posterior, RunGradient.isPossible(experiment.baseline()));
    }

    private Chains chains(UnconstrainedPosterior scale, double[] point) {
        Chains chains = new Chains(
                new Chains.Settings(
                        settings.sampler() == FitSettings.Sampler.NUTS,
                        settings.chains(),
                        settings.draws(),
                        settings.warmup(),
                        settings.thin(),
                        seed),
                scale,
                point.length,
                state,
                threads);
        if (!chains.hasBegun()) {
            scale.begin(chains, point, new LinearisedPosterior(posterior, point, rough).withPrior());
        }
        return chains;
    }

    private PosteriorSample sample(double[] point, Posterior.Trial best, Listener listener) {
        UnconstrainedPosterior scale = scale();
        Chains chains = chains(scale, point);
        while (!state.has("fit.sampled")) {
            if (!chains.step()) {
                state.put("fit.sampled", 1);
            }
            stepped(listener, chains.status(), "fit.sampling seconds", best.logPosterior, best.values);
        }
        return PosteriorSample.of(chains, scale, posterior, state.get("fit.sampling seconds"), threads);
    }

    private void stepped(Listener listener, String doing, String timer, double bestValue, double[] best) {
        state.add(timer, lap());
        listener.stepped(doing + "; best log posterior " + Wording.tenths(bestValue), boxed(best));
    }

    private double lap() {
        long before = clock;
        clock = System.nanoTime();
        return (clock - before) / 1e9;
    }

    private FitResults conclude(
            Posterior.Trial optimum, Optional<Optimizer> search, Optional<PosteriorSample> sampling) {
        List<Address> addresses =
                posterior.parameters.stream().map(FittedParameter::address).toList();
        double[][] rows = sampling.map(PosteriorSample::rows).orElse(new double[][] {optimum.values});
        int highest = sampling.map(drawn -> Metrics.peakDay(drawn.logPosterior().all()))
                .orElse(0);
        Posterior.Trial drawn = posterior.evaluate(rows[highest]);
        Posterior.Trial best = drawn.logPosterior > optimum.logPosterior ? drawn : optimum;
        double[] point = posterior.space.point(best.values);
        LinearisedPosterior near = new LinearisedPosterior(posterior, point, rough);
        Optional<String> shortfall =
                search.flatMap(done -> shortfall(done, best.logPosterior, near.withPrior(), point));
        Location at = experiment.baseline().scenario().written().at("fit");
        shortfall.ifPresent(reason -> warnings.add(Problem.warning(
                at,
                reason,
                rough
                        ? "Raise fit.iterations, or narrow the bounds."
                        : "Try optimizer: gradient, or raise fit.iterations.")));
        warnings.addAll(best.plan.policy().warnings());
        warnings.addAll(new ParameterDiagnostics(posterior, best, near).warnings(threads));
        posterior
                .failure()
                .ifPresent(failure -> warnings.add(Problem.warning(
                        at,
                        Wording.count(posterior.failures(), "trial") + " of "
                                + Wording.figure((double) posterior.evaluations())
                                + " failed, and counted as impossible",
                        "One of them: " + failure.headline())));
        sampling.filter(done -> done.divergences() > 0)
                .ifPresent(done -> warnings.add(Problem.warning(
                        at,
                        Wording.count(done.divergences(), "transition")
                                + " of NUTS diverged, so a part of the posterior may be missing",
                        "Compare with sampler: metropolis.")));
        PosteriorDraws draws = new PosteriorDraws(addresses, rows);
        List<PosteriorPredictive> predictions = PosteriorPredictive.of(posterior, draws, seed, threads);
        double coverage = PosteriorPredictive.coverage(predictions);
        if (coverage < 0.8) {
            warnings.add(
                    Problem.warning(
                            at,
                            "only " + Wording.figure(100 * coverage)
                                    + "% of the observations are inside their 95% interval",
                            "The model or its noise does not explain the data, so its intervals are too narrow. Try noise: negative-binomial."));
        }
        return new FitResults(
                experiment.file(),
                settings,
                boxed(best.values),
                best.logLikelihood,
                best.logPosterior,
                shortfall,
                sampling,
                draws,
                predictions,
                posterior.evaluations(),
                posterior.failures(),
                state.get("fit.optimizing seconds") + state.get("fit.sampling seconds") + lap(),
                List.copyOf(warnings));
    }

    private Optional<String> shortfall(Optimizer search, double best, QuadraticModel shape, double[] point) {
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

    /** Returns why the likelihood jumps, if it does. */
    private static Optional<String> jumps(Plan plan, List<FittedParameter> parameters) {
        if (!(plan.scenario().method() instanceof Method.Ode)) {
            return Optional.of("the model is random or stepped");
        }
        return parameters.stream()
                .filter(FittedParameter::whole)
                .findFirst()
                .map(unknown -> unknown.address().text() + " takes whole numbers")
                .or(() -> Optional.of("a script has a trigger, a threshold or a rounding")
                        .filter(reason -> plan.policy().jumps()));
    }

    private FitSettings withMethodsThatSuit(
            FitSettings asked, List<FittedParameter> parameters, Optional<String> jumps) {
        Scenario scenario = experiment.baseline().scenario();
        BiConsumer<String, String> replace = (key, instead) -> warnings.add(Problem.warning(
                scenario.written().section("fit").at(key),
                jumps.orElseThrow() + ", so the likelihood jumps and has no gradient: the " + key + " is " + instead,
                ""));
        boolean swarm = rough && asked.optimizer() == FitSettings.Optimizer.GRADIENT;
        boolean metropolis = rough && asked.sampler() == FitSettings.Sampler.NUTS;
        if (swarm) {
            replace.accept("optimizer", "pso in place of gradient");
        }
        if (metropolis) {
            replace.accept("sampler", "metropolis in place of nuts");
        }
        if (!(scenario.method() instanceof Method.Ode) && scenario.replicates() < 10) {
            warnings.add(Problem.note(
                    scenario.written().at("replicates"),
                    "the fit is to the mean of " + Wording.count(scenario.replicates(), "replicate")
                            + "; if the model is random, so few fit their own luck"));
        }
        return new FitSettings(
                parameters,
                swarm ? FitSettings.Optimizer.PSO : asked.optimizer(),
                asked.iterations(),
                metropolis ? FitSettings.Sampler.METROPOLIS : asked.sampler(),
                asked.chains(),
                asked.draws(),
                asked.warmup(),
                asked.thin(),
                asked.remarks());
    }

    private static List<Double> boxed(double[] values) {
        return Arrays.stream(values).boxed().toList();
    }
}
