package cordon.analysis.inference.mcmc;

import cordon.analysis.inference.state.FitState;
import cordon.engine.common.parallel.ParallelInOrder;
import cordon.engine.common.parallel.Shard;
import cordon.engine.common.problem.Wording;
import cordon.engine.common.random.SeededStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.correlation.Covariance;
import org.hipparchus.util.MathArrays;

/**
 * Runs Markov chains in steps, with all their state in a memory. Warm-up is a row of windows, each twice as long as the
 * last, after which the chains pool what they have seen of the density's shape. It ends once a window alone pins that
 * shape down. Sampling then thins more and more until the draws are worth enough independent ones.
 */
public final class Chains {
    public static final int WANTED_ESS = 2000;

    // Each step of a noisy chain costs a whole filter, so it stops nearer to what is enough.
    private static final int WANTED_NOISY_ESS = 800;
    private static final int LEAST_NOISY_TAIL = 420;
    private static final int KEPT_OF_A_WINDOW = 500;

    private static final int LEARNING = 0;
    private static final int TUNING = 1;
    private static final int SAMPLING = 2;

    /**
     * How to sample.
     *
     * @param noisy whether the density is only an estimate, as that of a particle filter is
     * @param draws kept of each chain
     * @param warmup the iterations of each chain before those, or 0 to adapt
     * @param thin the iterations for each draw that is kept, or 0 to adapt
     */
    public record Settings(boolean nuts, boolean noisy, int chains, int draws, int warmup, int thin, long seed) {}

    private final Settings settings;
    private final LogDensity density;
    private final int size;
    private final SamplerState shared;
    private final List<ChainState> chains;
    private final LeapTuning leaps;
    private final int threads;

    public Chains(Settings settings, LogDensity density, int size, FitState state, int threads) {
        this.settings = settings;
        this.density = density;
        this.size = size;
        this.shared = new SamplerState(state, size);
        this.chains = IntStream.range(0, settings.chains())
                .mapToObj(chain -> new ChainState(state, chain, size))
                .toList();
        this.leaps = new LeapTuning(shared, chains, size);
        this.threads = threads;
    }

    /** Marks the state of a fit that has done nothing yet as one whose chains may use all that this release has. */
    public static void prepare(FitState state) {
        if (state.isEmpty()) {
            new SamplerState(state, 0).fitsLeaps.set(1);
        }
    }

    public boolean hasBegun() {
        return shared.centre.isSet();
    }

    /** Scatters the chains around a centre, more widely than a covariance, given row by row, says that they lie. */
    public void begin(double[] centre, double[] covariance) {
        shared.centre.set(centre);
        shared.covariance.set(covariance);
        MassMatrix shape = shape();
        double floor = density.at(centre) - 10 * size - 20;
        for (int chain = 0; chain < settings.chains(); chain++) {
            Random random = new SeededStream(settings.seed(), chain, "first point").asRandom();
            double[] point = centre;
            for (double spread = 1.5; spread > 1e-4; spread *= 0.7) {
                double[] tried = shape.fromStandard(MathArrays.scale(
                        spread,
                        DoubleStream.generate(random::nextGaussian).limit(size).toArray()));
                if (density.at(tried) > floor) {
                    point = tried;
                    break;
                }
            }
            chains.get(chain).point.set(point.clone());
            chains.get(chain)
                    .logStep
                    .set(Math.log(settings.nuts() ? 0.8 / Math.pow(size, 0.25) : 2.38 / Math.sqrt(size)));
        }
        shared.leapShare.set(0.5);
        window(settings.warmup() > 0 ? settings.warmup() / 8 : settings.nuts() ? 30 : 100 + 15 * size);
    }

    /** Does a little more, and returns whether there is more to do. */
    public boolean step() {
        return step(Shard.WHOLE);
    }

    /** Returns whether the warm-up is over. From then on the chains do not depend on each other until they are compared. */
    public boolean isSampling() {
        return shared.phase.asInt() == SAMPLING;
    }

    /** Returns whether every chain has its draws, and the next step would judge them together. */
    public boolean awaitsComparison() {
        return isSampling() && shared.done.asInt() == shared.length.asInt();
    }

    /** Takes a shard's chains from its state into that of the first shard. Returns whether they had the same warm-up. */
    public static boolean adopt(FitState first, FitState other, Shard shard, int chains) {
        for (int chain = (int) shard.from(chains); chain < shard.until(chains); chain++) {
            new ChainState(first, chain, 0).copy(new ChainState(other, chain, 0));
        }
        return Arrays.equals(new SamplerState(first, 0).covariance.get(), new SamplerState(other, 0).covariance.get());
    }

    /** Does a little more, after the warm-up for one shard of the chains alone. */
    public boolean step(Shard shard) {
        if (awaitsComparison()) {
            return thinMore();
        }
        Shard own = isSampling() ? shard : Shard.WHOLE;
        MassMatrix shape = shape();
        int done = shared.done.asInt();
        int until = Math.min(shared.length.asInt(), done + (settings.nuts() || settings.noisy() ? 20 : 400));
        ParallelInOrder.list(
                (int) own.size(settings.chains()),
                threads,
                chain -> walk((int) own.from(settings.chains()) + chain, shape, done, until));
        shared.round.add(1);
        shared.done.set(until);
        if (until < shared.length.asInt()) {
            return true;
        }
        if (shared.phase.asInt() == LEARNING) {
            learn();
        } else if (!isSampling()) {
            beginSampling();
        }
        return true;
    }

    /** Returns what it is doing, in a few words. */
    public String status() {
        return (shared.phase.asInt() == SAMPLING ? "sampling, " : "warming up, ")
                + (int) (100 * shared.done.get() / Math.max(1, shared.length.get())) + "% of "
                + Wording.count(shared.length.asInt(), "iteration");
    }

    /** Returns one coordinate of the draws, by chain. The one after the last is the log density. */
    public double[][] draws(int coordinate) {
        return IntStream.range(0, settings.chains())
                .mapToObj(this::kept)
                .map(kept -> IntStream.range(0, kept.length / (size + 1))
                        .mapToDouble(draw -> kept[draw * (size + 1) + coordinate])
                        .toArray())
                .toArray(double[][]::new);
    }

    public int thin() {
        return shared.thin.asInt();
    }

    /** Returns the iterations of each chain before sampling. */
    public int warmup() {
        return shared.warmup.asInt();
    }

    /** Returns how many of NUTS's transitions diverged after the warm-up. */
    public int divergences() {
        return (int)
                chains.stream().mapToDouble(chain -> chain.divergences.get()[0]).sum();
    }

    private int walk(int chain, MassMatrix shape, int from, int until) {
        Random random = new SeededStream(settings.seed(), shared.round.asInt(), "chain " + chain).asRandom();
        double[] start = shape.toStandard(chains.get(chain).point.get());
        TransitionKernel kernel = settings.nuts()
                ? new Nuts(
                        shape.standardised(density),
                        start,
                        random,
                        chains.get(chain).divergences.get())
                : new Metropolis(
                        shape.standardised(density),
                        start,
                        random,
                        leaps.proposal(),
                        shared.leapShare.get(),
                        chains.get(chain).leaps.get());
        double[] logStep = chains.get(chain).logStep.get();
        double[] kept = kept(chain);
        int thin = thin();
        boolean tuning = shared.phase.asInt() != SAMPLING;
        // Noise alone turns down most proposals (Sherlock, Thiery, Roberts and Rosenthal 2015).
        double wanted = settings.nuts() ? 0.85 : settings.noisy() ? 0.07 + 0.13 / size : 0.234 + 0.2 / size;
        for (int iteration = from + 1; iteration <= until; iteration++) {
            double acceptance = kernel.advance(Math.exp(logStep[0]));
            if (tuning && !Double.isNaN(acceptance)) {
                logStep[0] += 2 * (acceptance - wanted) / Math.pow(iteration + 3, 0.7);
                logStep[0] = settings.noisy() ? Math.max(logStep[0], Math.log(0.5 / Math.sqrt(size))) : logStep[0];
            }
            if (iteration % thin == 0) {
                int at = (iteration / thin - 1) * (size + 1);
                System.arraycopy(shape.fromStandard(kernel.point()), 0, kept, at, size);
                kept[at + size] = kernel.logDensity();
            }
        }
        chains.get(chain).point.set(shape.fromStandard(kernel.point()));
        return chain;
    }

    private void window(int length) {
        int thin = 1 + (Math.max(1, length) - 1) / KEPT_OF_A_WINDOW;
        stretch(length / thin, thin);
        shared.length.set(length);
        shared.warmup.add(length);
    }

    private void stretch(int draws, int thin) {
        shared.done.set(0);
        shared.length.set((double) draws * thin);
        shared.thin.set(thin);
        for (int chain = 0; chain < settings.chains(); chain++) {
            chains.get(chain).kept.set(new double[draws * (size + 1)]);
            chains.get(chain).leaps.set(0, 0);
            chains.get(chain).divergences.set(0);
        }
    }

    /** Blends what a window has seen into the shape, by how much it is worth. */
    private void learn() {
        double[] worth = convergence().stream()
                .mapToDouble(each -> Double.isNaN(each.bulk()) ? 0 : each.bulk())
                .sorted()
                .toArray();
        double weight = worth[size / 2] / (worth[size / 2] + 2 * size);
        double[][] seen = IntStream.range(0, size)
                .mapToObj(d ->
                        Arrays.stream(draws(d)).flatMapToDouble(Arrays::stream).toArray())
                .toArray(double[][]::new);
        if (weight > 0) {
            double[] centre = shared.centre.get();
            double[] covariance = shared.covariance.get();
            Arrays.setAll(centre, d -> StatUtils.mean(seen[d]));
            Arrays.setAll(
                    covariance,
                    e -> (1 - weight) * covariance[e]
                            + weight * new Covariance().covariance(seen[e / size], seen[e % size]));
        }
        if (shared.fitsLeaps.isSet() && !settings.nuts() && !settings.noisy()) {
            if (weight > 0) {
                leaps.learnSkewness(seen, shape(), worth[size / 2]);
            }
            leaps.shareForNextWindow();
        }
        int length = shared.length.asInt();
        shared.windows.add(1);
        shared.iterationsPerDraw.set((double) length * settings.chains() / Math.max(1, worth[0]));
        boolean enough = settings.warmup() > 0
                ? shared.windows.asInt() == 3
                : worth[0] >= (settings.noisy() ? 50 : 150) + 15 * size
                        || shared.windows.asInt() == (settings.nuts() || settings.noisy() ? 4 : 6);
        if (enough) {
            shared.phase.set(TUNING);
            window(
                    settings.warmup() > 0
                            ? settings.warmup() - warmup()
                            : settings.nuts() || settings.noisy() ? 80 : leaps.leapsMostly() ? 400 : 800);
        } else {
            window(2 * length);
        }
    }

    private void beginSampling() {
        leaps.shareForSampling();
        if (leaps.leapsMostly()) {
            // The last learning has improved the leaps, so the window since then says best how much to thin.

            double worth =
                    convergence().stream().mapToDouble(Convergence::bulk).min().orElseThrow();
            shared.iterationsPerDraw.set(Math.min(
                    shared.iterationsPerDraw.get(), shared.length.get() * settings.chains() / (worth > 1 ? worth : 1)));
        }
        shared.phase.set(SAMPLING);
        double needed = shared.iterationsPerDraw.get() * wantedEss() / settings.chains() / settings.draws();
        stretch(
                settings.draws(),
                settings.thin() > 0
                        ? settings.thin()
                        : settings.nuts() ? 1 : (int) Math.min(mostThinning() / 2.0, Math.ceil(needed)));
    }

    /** Keeps every second draw, and goes on for as long again, unless the draws will do or have had their chance. */
    private boolean thinMore() {
        if (settings.thin() > 0
                || 2 * thin() > mostThinning()
                || convergence().stream()
                        .allMatch(each -> each.bulk() >= 0.75 * wantedEss()
                                && !(each.tail()
                                        < (settings.noisy()
                                                ? Math.min(LEAST_NOISY_TAIL, wantedEss())
                                                : 0.25 * wantedEss()))
                                && each.rhat() < 1.008)) {
            return false;
        }
        for (int chain = 0; chain < settings.chains(); chain++) {
            double[] kept = kept(chain);
            for (int draw = 0; draw < settings.draws() / 2; draw++) {
                System.arraycopy(kept, (2 * draw + 1) * (size + 1), kept, draw * (size + 1), size + 1);
            }
        }
        shared.thin.set(2 * thin());
        shared.length.set((double) settings.draws() * thin());
        return true;
    }

    private int mostThinning() {
        return settings.nuts() ? 4 : settings.noisy() ? 32 : 128;
    }

    private double wantedEss() {
        return Math.min(settings.noisy() ? WANTED_NOISY_ESS : WANTED_ESS, settings.chains() * settings.draws() / 2.0);
    }

    private List<Convergence> convergence() {
        return ParallelInOrder.list(size, threads, d -> Convergence.of(draws(d)));
    }

    private double[] kept(int chain) {
        return chains.get(chain).kept.get();
    }

    private MassMatrix shape() {
        return new MassMatrix(shared.centre.get(), shared.covariance.get());
    }
}
