package cordon.analysis.sampling;

import cordon.analysis.search.FitState;
import cordon.engine.parallel.ParallelInOrder;
import cordon.engine.parallel.Shard;
import cordon.engine.problem.Wording;
import cordon.engine.random.SeededStream;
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
    private static final int KEPT_OF_A_WINDOW = 500;
    private static final int LEARNING = 0;
    private static final int TUNING = 1;
    private static final int SAMPLING = 2;

    /**
     * How to sample.
     *
     * @param draws kept of each chain
     * @param warmup the iterations of each chain before those, or 0 to adapt
     * @param thin the iterations for each draw that is kept, or 0 to adapt
     */
    public record Settings(boolean nuts, int chains, int draws, int warmup, int thin, long seed) {}

    private final Settings settings;
    private final LogDensity density;
    private final int size;
    private final FitState state;
    private final int threads;

    public Chains(Settings settings, LogDensity density, int size, FitState state, int threads) {
        this.settings = settings;
        this.density = density;
        this.size = size;
        this.state = state;
        this.threads = threads;
    }

    public boolean hasBegun() {
        return state.has("chains.centre");
    }

    /** Scatters the chains around a centre, more widely than a covariance, given row by row, says that they lie. */
    public void begin(double[] centre, double[] covariance) {
        state.put("chains.centre", centre);
        state.put("chains.covariance", covariance);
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
            state.put(chain + ".point", point.clone());
            state.put(
                    chain + ".log step",
                    Math.log(settings.nuts() ? 0.8 / Math.pow(size, 0.25) : 2.38 / Math.sqrt(size)));
        }
        state.put("chains.leap share", 0.5);
        window(settings.warmup() > 0 ? settings.warmup() / 8 : settings.nuts() ? 30 : 100 + 15 * size);
    }

    /** Does a little more, and returns whether there is more to do. */
    public boolean step() {
        return step(Shard.WHOLE);
    }

    /** Returns whether the warm-up is over. From then on the chains do not depend on each other until they are compared. */
    public boolean isSampling() {
        return state.count("chains.phase") == SAMPLING;
    }

    /** Returns whether every chain has its draws, and the next step would judge them together. */
    public boolean awaitsComparison() {
        return isSampling() && state.count("chains.done") == state.count("chains.length");
    }

    /** Takes a shard's chains from its memory into that of the first shard. Returns whether they had the same warm-up. */
    public static boolean adopt(FitState first, FitState other, Shard shard, int chains) {
        for (long chain = shard.from(chains); chain < shard.until(chains); chain++) {
            first.copy(other, chain + ".");
        }
        return Arrays.equals(first.array("chains.covariance", 0), other.array("chains.covariance", 0));
    }

    /** Does a little more, after the warm-up for one shard of the chains alone. */
    public boolean step(Shard shard) {
        if (awaitsComparison()) {
            return thinMore();
        }
        Shard own = isSampling() ? shard : Shard.WHOLE;
        MassMatrix shape = shape();
        int done = state.count("chains.done");
        int until = Math.min(state.count("chains.length"), done + (settings.nuts() ? 20 : 400));
        ParallelInOrder.list(
                (int) own.size(settings.chains()),
                threads,
                chain -> walk((int) own.from(settings.chains()) + chain, shape, done, until));
        state.add("chains.round", 1);
        state.put("chains.done", until);
        if (until < state.count("chains.length")) {
            return true;
        }
        if (state.count("chains.phase") == LEARNING) {
            learn();
        } else if (!isSampling()) {
            beginSampling();
        }
        return true;
    }

    /** Returns what it is doing, in a few words. */
    public String status() {
        return (state.count("chains.phase") == SAMPLING ? "sampling, " : "warming up, ")
                + (int) (100 * state.get("chains.done") / Math.max(1, state.get("chains.length"))) + "% of "
                + Wording.count(state.count("chains.length"), "iteration");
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
        return state.count("chains.thin");
    }

    /** Returns the iterations of each chain before sampling. */
    public int warmup() {
        return state.count("chains.warm-up");
    }

    /** Returns how many of NUTS's transitions diverged after the warm-up. */
    public int divergences() {
        return (int) total(".divergences", 1, 0);
    }

    private int walk(int chain, MassMatrix shape, int from, int until) {
        Random random = new SeededStream(settings.seed(), state.count("chains.round"), "chain " + chain).asRandom();
        double[] start = shape.toStandard(state.array(chain + ".point", size));
        TransitionKernel kernel = settings.nuts()
                ? new Nuts(shape.standardised(density), start, random, state.array(chain + ".divergences", 1))
                : new Metropolis(
                        shape.standardised(density),
                        start,
                        random,
                        state.get("chains.leap share"),
                        state.array(chain + ".leaps", 2));
        double[] logStep = state.array(chain + ".log step", 1);
        double[] kept = kept(chain);
        int thin = thin();
        boolean tuning = state.count("chains.phase") != SAMPLING;
        double wanted = settings.nuts() ? 0.85 : 0.234 + 0.2 / size;
        for (int iteration = from + 1; iteration <= until; iteration++) {
            double acceptance = kernel.advance(Math.exp(logStep[0]));
            if (tuning && !Double.isNaN(acceptance)) {
                logStep[0] += 2 * (acceptance - wanted) / Math.pow(iteration + 3, 0.7);
            }
            if (iteration % thin == 0) {
                int at = (iteration / thin - 1) * (size + 1);
                System.arraycopy(shape.fromStandard(kernel.point()), 0, kept, at, size);
                kept[at + size] = kernel.logDensity();
            }
        }
        state.put(chain + ".point", shape.fromStandard(kernel.point()));
        return chain;
    }

    private void window(int length) {
        int thin = 1 + (Math.max(1, length) - 1) / KEPT_OF_A_WINDOW;
        stretch(length / thin, thin);
        state.put("chains.length", length);
        state.add("chains.warm-up", length);
    }

    private void stretch(int draws, int thin) {
        state.put("chains.done", 0);
        state.put("chains.length", (double) draws * thin);
        state.put("chains.thin", thin);
        for (int chain = 0; chain < settings.chains(); chain++) {
            state.put(chain + ".kept", new double[draws * (size + 1)]);
            state.put(chain + ".leaps", 0, 0);
            state.put(chain + ".divergences", 0);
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
            double[] centre = state.array("chains.centre", size);
            double[] covariance = state.array("chains.covariance", size * size);
            Arrays.setAll(centre, d -> StatUtils.mean(seen[d]));
            Arrays.setAll(
                    covariance,
                    e -> (1 - weight) * covariance[e]
                            + weight * new Covariance().covariance(seen[e / size], seen[e % size]));
        }
        int length = state.count("chains.length");
        state.add("chains.windows", 1);
        state.put("chains.iterations per draw", (double) length * settings.chains() / Math.max(1, worth[0]));
        boolean enough = settings.warmup() > 0
                ? state.count("chains.windows") == 3
                : worth[0] >= 150 + 15 * size || state.count("chains.windows") == (settings.nuts() ? 4 : 6);
        if (enough) {
            state.put("chains.phase", TUNING);
            window(settings.warmup() > 0 ? settings.warmup() - warmup() : settings.nuts() ? 80 : 800);
        } else {
            window(2 * length);
        }
    }

    private void beginSampling() {
        double taken = total(".leaps", 2, 1) / Math.max(1, total(".leaps", 2, 0));
        state.put("chains.leap share", taken > 0.15 ? 0.75 : taken > 0.02 ? 0.5 : 0.1);
        state.put("chains.phase", SAMPLING);
        double needed = state.get("chains.iterations per draw") * wantedEss() / settings.chains() / settings.draws();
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
                || convergence().stream().allMatch(each -> each.bulk() >= 0.75 * wantedEss() && each.rhat() < 1.008)) {
            return false;
        }
        for (int chain = 0; chain < settings.chains(); chain++) {
            double[] kept = kept(chain);
            for (int draw = 0; draw < settings.draws() / 2; draw++) {
                System.arraycopy(kept, (2 * draw + 1) * (size + 1), kept, draw * (size + 1), size + 1);
            }
        }
        state.put("chains.thin", 2 * thin());
        state.put("chains.length", (double) settings.draws() * thin());
        return true;
    }

    private int mostThinning() {
        return settings.nuts() ? 4 : 128;
    }

    private double wantedEss() {
        return Math.min(WANTED_ESS, settings.chains() * settings.draws() / 2.0);
    }

    private List<Convergence> convergence() {
        return ParallelInOrder.list(size, threads, d -> Convergence.of(draws(d)));
    }

    private double total(String name, int length, int element) {
        return IntStream.range(0, settings.chains())
                .mapToDouble(chain -> state.array(chain + name, length)[element])
                .sum();
    }

    private double[] kept(int chain) {
        return state.array(chain + ".kept", 0);
    }

    private MassMatrix shape() {
        return new MassMatrix(state.array("chains.centre", size), state.array("chains.covariance", size * size));
    }
}
