package cordon.analysis.inference.mcmc;

import java.util.Arrays;
import java.util.Random;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/** The No-U-Turn sampler (Hoffman and Gelman 2014), choosing among a path's points by weight (Betancourt 2017). */
final class Nuts implements TransitionKernel {
    private static final int DEEPEST = 9;
    private static final double DIVERGENT = 1000;

    private static final class State {
        final double[] point;
        final double[] momentum;
        final double[] gradient;
        final double logDensity;

        State(double[] point, double[] momentum, double[] gradient, double logDensity) {
            this.point = point;
            this.momentum = momentum;
            this.gradient = gradient;
            this.logDensity = logDensity;
        }

        double logWeight() {
            return logDensity - dot(momentum, momentum) / 2;
        }
    }

    /** Some states in a row. The first is the nearest to where they were built from. */
    private static final class Path {
        final State first;
        final State last;
        final State chosen;
        final double logWeight;
        final double[] momenta;

        Path(State first, State last, State chosen, double logWeight, double[] momenta) {
            this.first = first;
            this.last = last;
            this.chosen = chosen;
            this.logWeight = logWeight;
            this.momenta = momenta;
        }
    }

    private final LogDensity density;
    private final Random random;
    private final double[] divergences;
    private State state;
    private double startWeight;
    private double acceptance;
    private int leapfrogs;

    /** The one element of {@code divergences} counts them. */
    Nuts(LogDensity density, double[] point, Random random, double[] divergences) {
        this.density = density;
        this.random = random;
        this.divergences = divergences;
        double[] gradient = new double[point.length];
        this.state = new State(point, new double[point.length], gradient, density.at(point, gradient));
    }

    @Override
    public double advance(double stepLength) {
        double[] momentum = new double[state.point.length];
        Arrays.setAll(momentum, d -> random.nextGaussian());
        state = new State(state.point, momentum, state.gradient, state.logDensity);
        startWeight = state.logWeight();
        acceptance = 0;
        leapfrogs = 0;
        Path path = new Path(state, state, state, 0, momentum);
        boolean forwards = true;
        for (int depth = 0; depth < DEEPEST; depth++) {
            if (random.nextBoolean()) {
                forwards = !forwards;
                path = new Path(
                        /* first= */ path.last, /* last= */ path.first, path.chosen, path.logWeight, path.momenta);
            }
            Path more = build(path.last, forwards ? stepLength : -stepLength, depth);
            if (more == null) {
                break;
            }
            // Favouring the newer half moves further, and leaves the distribution as it is.
            state = random.nextDouble() < Math.exp(more.logWeight - path.logWeight) ? more.chosen : state;
            path = join(path, more, state);
            if (path == null) {
                break;
            }
        }
        return acceptance / leapfrogs;
    }

    @Override
    public double[] point() {
        return state.point;
    }

    @Override
    public double logDensity() {
        return state.logDensity;
    }

    /** Returns the 2^depth states after one, or null if they diverge or turn back on themselves. */
    private @Nullable Path build(State from, double step, int depth) {
        if (depth == 0) {
            State next = leapfrog(from, step);
            double logWeight = next.logWeight() - startWeight;
            leapfrogs++;
            if (!(logWeight > -DIVERGENT)) {
                divergences[0]++;
                return null;
            }
            acceptance += Math.min(1, Math.exp(logWeight));
            return new Path(next, next, next, logWeight, next.momentum);
        }
        Path near = build(from, step, depth - 1);
        Path far = near == null ? null : build(near.last, step, depth - 1);
        if (near == null || far == null) {
            return null;
        }
        boolean farther = random.nextDouble() < 1 / (1 + Math.exp(near.logWeight - far.logWeight));
        return join(near, far, farther ? far.chosen : near.chosen);
    }

    /** Returns two paths as one, or null if that, or either with the next state of the other, turns back. */
    private static @Nullable Path join(Path near, Path far, State chosen) {
        double[] momenta = plus(near.momenta, 1, far.momenta);
        if (turns(near.first, far.last, momenta)
                || turns(near.first, far.first, plus(near.momenta, 1, far.first.momentum))
                || turns(near.last, far.last, plus(far.momenta, 1, near.last.momentum))) {
            return null;
        }
        double larger = Math.max(near.logWeight, far.logWeight);
        double logWeight = larger + Math.log(Math.exp(near.logWeight - larger) + Math.exp(far.logWeight - larger));
        return new Path(near.first, far.last, chosen, logWeight, momenta);
    }

    private static boolean turns(State one, State other, double[] momenta) {
        return dot(one.momentum, momenta) <= 0 || dot(other.momentum, momenta) <= 0;
    }

    private State leapfrog(State from, double step) {
        double[] half = plus(from.momentum, step / 2, from.gradient);
        double[] point = plus(from.point, step, half);
        double[] gradient = new double[point.length];
        double logDensity = density.at(point, gradient);
        return new State(point, plus(half, step / 2, gradient), gradient, logDensity);
    }

    private static double[] plus(double[] a, double factor, double[] b) {
        return MathArrays.ebeAdd(a, MathArrays.scale(factor, b));
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int d = 0; d < a.length; d++) {
            sum += a[d] * b[d];
        }
        return sum;
    }
}
