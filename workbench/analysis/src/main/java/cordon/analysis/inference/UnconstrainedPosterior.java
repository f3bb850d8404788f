package cordon.analysis.inference;

import cordon.analysis.inference.mcmc.Chains;
import cordon.analysis.inference.mcmc.LogDensity;
import cordon.analysis.inference.optimize.QuadraticModel;
import cordon.analysis.inference.optimize.SearchSpace;
import cordon.engine.model.expression.Operator;
import cordon.engine.plan.Plan;
import cordon.engine.plan.RunGradient;
import cordon.engine.scenario.ScenarioNumbers;
import cordon.sdk.Range;
import java.util.Arrays;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.util.MathArrays;

/**
 * The posterior on the scale that the samplers move on, where no number has a bound: by the logit between two bounds,
 * and by the logarithm of the distance from one. A whole number is the nearest to a real one.
 */
final class UnconstrainedPosterior implements LogDensity {
    private final Posterior posterior;
    private final boolean exact;
    private final double[] lows;
    private final double[] highs;

    /** With {@code exact}, gradients come from the flows, and otherwise from differences. */
    UnconstrainedPosterior(Posterior posterior, boolean exact) {
        this.posterior = posterior;
        this.exact = exact;
        this.lows = posterior.space.each(
                u -> unknown(u).bounds().min() - (unknown(u).whole() ? 0.5 : 0));
        this.highs = posterior.space.each(
                u -> unknown(u).bounds().max() + (unknown(u).whole() ? 0.5 : 0));
    }

    @Override
    public double at(double[] point) {
        return (posterior.particles() > 0
                        ? posterior.estimate(values(point), seedOf(point))
                        : posterior.logDensity(values(point)))
                + logJacobian(point);
    }

    /**
     * Each proposal gets a filter of its own, and a chain that stays at a point keeps its estimate, also past a checkpoint. That makes
     * Metropolis exact (Andrieu, Doucet and Holenstein 2010). The last digits are left out, since a change of coordinates may round them.
     */
    private long seedOf(double[] point) {
        long seed = posterior.scenario.seed();
        for (double coordinate : point) {
            seed = 0x9e3779b97f4a7c15L * seed + Float.floatToIntBits((float) coordinate);
        }
        return seed;
    }

    /** Returns a length that is large for a coordinate. */
    double unit(int u) {
        return sides(u) == 0 ? posterior.space.get(u).stretch(0) : 1;
    }

    @Override
    public double at(double[] point, double[] gradient) {
        double[] values = values(point);
        Posterior.Trial trial = posterior.attempt(
                values, () -> exact ? withExactSlopes(values, gradient) : withDifferences(point, gradient));
        for (int u = 0; u < point.length; u++) {

            gradient[u] = (gradient[u] + posterior.walks.jacobianSlope(u, values[u])) * stretch(u, point[u])
                    + jacobianSlope(u, point[u]);
        }
        return trial != null && Arrays.stream(gradient).allMatch(Double::isFinite)
                ? trial.logPosterior + logJacobian(point)
                : Double.NEGATIVE_INFINITY;
    }

    double[] values(double[] point) {
        return posterior.space.each(u -> {
            double value = switch (sides(u)) {
                case 0 -> point[u];
                case 1 -> Double.isFinite(lows[u]) ? lows[u] + Math.exp(point[u]) : highs[u] - Math.exp(point[u]);
                default -> lows[u] + (highs[u] - lows[u]) / (1 + Math.exp(-point[u]));
            };
            Range bounds = unknown(u).bounds();
            return Math.max(bounds.min(), Math.min(bounds.max(), unknown(u).whole() ? Math.rint(value) : value));
        });
    }

    double logJacobian(double[] point) {
        return logStretch(point) + posterior.walks.logJacobian(values(point));
    }

    /** Returns the log density without the part that the walks' Jacobian adds, so that it has a mode. */
    double withMode(double[] point) {
        return posterior.logDensity(values(point)) + logStretch(point);
    }

    /** Returns the shape of {@link #withMode} at a point, from the posterior that has been linearised there. */
    QuadraticModel shape(double[] point, LinearisedPosterior near) {
        SearchSpace space = posterior.space;
        QuadraticModel searched = near.withWalks();
        double[] factors = placeSlopes(point);
        double step = 1e-3;
        double[] below = space.each(u -> point[u] - step);
        double[] above = space.each(u -> point[u] + step);
        double[] bends = MathArrays.scale(0.5 / step, MathArrays.ebeSubtract(placeSlopes(above), placeSlopes(below)));
        double[] ownBends = MathArrays.scale(0.5 / step, MathArrays.ebeSubtract(ownSlopes(above), ownSlopes(below)));
        double[][] curvature = new double[point.length][];
        for (int row = 0; row < point.length; row++) {
            int u = row;
            curvature[u] = space.each(v -> searched.curvature(u, v) * (factors[u] * factors[v]));
            // Next to a bound, the bend of the scale is all the curvature that there is.
            curvature[u][u] += Math.max(0, -searched.slope(u) * bends[u])
                    + Math.max(
                            1e-3 * (sides(u) == 0 ? factors[u] * factors[u] : 1) + 1e-9 * curvature[u][u],
                            -ownBends[u]);
        }
        double[] own = ownSlopes(point);
        return new QuadraticModel(space.each(u -> searched.slope(u) * factors[u] + own[u]), curvature);
    }

    /** Returns how fast each place of the search changes with its coordinate. */
    double[] placeSlopes(double[] point) {
        SearchSpace space = posterior.space;
        double[] place = space.point(values(point));
        return space.each(u -> stretch(u, point[u]) / space.get(u).stretch(place[u]));
    }

    /** Returns the slope in each coordinate of its own prior on this scale. */
    private double[] ownSlopes(double[] point) {
        double[] values = values(point);
        return posterior.space.each(
                u -> unknown(u).prior().slope(values[u]) * stretch(u, point[u]) + jacobianSlope(u, point[u]));
    }

    private double jacobianSlope(int u, double coordinate) {
        return sides(u) == 2 ? 1 - 2 * (1 / (1 + Math.exp(-coordinate))) : sides(u);
    }

    private double logStretch(double[] point) {
        double sum = 0;
        for (int u = 0; u < point.length; u++) {
            sum += Math.log(Math.abs(stretch(u, point[u])));
        }
        return sum;
    }

    /** Returns where the best place of the search is, or a point just inside a bound that it is on. */
    double[] centre(double[] best, QuadraticModel shape) {
        SearchSpace space = posterior.space;
        double[] values = space.values(best);
        return space.each(u -> {
            double stretch = space.get(u).stretch(best[u]);
            double spread = stretch / (Math.abs(shape.slope(u)) + Math.sqrt(shape.curvature(u, u)) + 10);
            double margin = Math.min(spread / 2, (highs[u] - lows[u]) / 10);
            double value = Math.max(lows[u] + margin, Math.min(highs[u] - margin, values[u]));
            return switch (sides(u)) {
                case 0 -> value;
                case 1 -> Math.log(Math.min(value - lows[u], highs[u] - value));
                default -> Math.log((value - lows[u]) / (highs[u] - value));
            };
        });
    }

    /** Begins the chains at the {@link #centre}, with the spread that the curvature there implies. */
    void begin(Chains chains, double[] best, QuadraticModel shape) {
        SearchSpace space = posterior.space;
        double[] centre = centre(best, shape);
        double[] factors = space.each(u -> stretch(u, centre[u]) / space.get(u).stretch(best[u]));
        int n = centre.length;
        RealMatrix precision = new Array2DRowRealMatrix(n, n);
        for (int e = 0; e < n * n; e++) {
            double entry = shape.curvature(e / n, e % n) * (factors[e / n] * factors[e % n]);
            double floor = sides(e / n) == 0 ? factors[e / n] * factors[e / n] : 0.5;
            precision.setEntry(e / n, e % n, e / n == e % n ? entry * (1 + 1e-9) + floor : entry);
        }
        RealMatrix covariance =
                new CholeskyDecomposition(precision, 1e-6, 0).getSolver().getInverse();
        chains.begin(
                centre,
                Arrays.stream(covariance.getData())
                        .flatMapToDouble(Arrays::stream)
                        .toArray());
    }

    private Posterior.Trial withExactSlopes(double[] values, double[] slopes) {
        Plan plan = posterior.variation.at(values);
        ScenarioNumbers numbers = plan.scenario().numbers();
        RunGradient gradient = new RunGradient(plan, posterior.tracked);
        Posterior.Trial trial = posterior.trial(values, plan, posterior.expected(gradient.run()));
        for (int o = 0; o < trial.expected.length; o++) {
            posterior.observations.get(o).addSlopes(trial.expected[o], numbers, gradient);
        }
        for (int u = 0; u < values.length; u++) {
            // Conditions are linear in a parameter, so for one this difference is exact. For a script's input it is
            // not.
            double step = 1e-7
                    * Math.max(
                            Math.abs(values[u]),
                            posterior
                                    .space
                                    .get(u)
                                    .stretch(posterior.space.get(u).place(values[u])));
            double moved = unknown(u).bounds().contains(values[u] + step) ? values[u] + step : values[u] - step;
            Plan near = posterior.variation.moved(plan, values, u, moved);
            double byWalks =
                    posterior.walks.logDensity(near.scenario().numbers()) - posterior.walks.logDensity(numbers);
            slopes[u] = (gradient.change(near) + byWalks) / (moved - values[u])
                    + posterior.throughNoise(trial, u)[0] / Math.max(values[u], Posterior.LEAST_NOISE)
                    + unknown(u).prior().slope(values[u]);
            if (Double.isNaN(slopes[u])) {
                double[] other = values.clone();
                other[u] = moved;
                slopes[u] = (posterior.logDensity(other) - trial.logPosterior) / (moved - values[u]);
            }
        }
        return trial;
    }

    private Posterior.Trial withDifferences(double[] point, double[] slopes) {
        Posterior.Trial trial = posterior.evaluate(values(point));
        for (int u = 0; u < point.length; u++) {
            double[] moved = point.clone();
            moved[u] += 1e-7 * (sides(u) == 0 ? posterior.space.get(u).stretch(0) : 1);
            double[] values = values(moved);
            slopes[u] = Operator.share(posterior.logDensity(values) - trial.logPosterior, values[u] - trial.values[u]);
        }
        return trial;
    }

    /** Returns how fast a value changes with its coordinate. */
    private double stretch(int u, double coordinate) {
        return switch (sides(u)) {
            case 0 -> 1;
            case 1 -> Math.exp(coordinate) * (Double.isFinite(lows[u]) ? 1 : -1);
            default -> (highs[u] - lows[u]) / (2 + 2 * Math.cosh(coordinate));
        };
    }

    private int sides(int u) {
        return (Double.isFinite(lows[u]) ? 1 : 0) + (Double.isFinite(highs[u]) ? 1 : 0);
    }

    private FittedParameter unknown(int u) {
        return posterior.parameters.get(u);
    }
}
