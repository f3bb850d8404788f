package cordon.analysis.inference;

import cordon.analysis.inference.optimize.QuadraticModel;
import cordon.analysis.inference.optimize.SearchDimension;
import cordon.engine.observation.Noise;
import cordon.engine.observation.Observation;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/** The posterior near a point of the search's space, from how each expected value changes with each unknown. */
final class LinearisedPosterior {
    // The solver's choice of steps is smooth in the parameters but for rare jumps, which a short difference seldom
    // spans.
    private static final double SMOOTH_STEP = 1e-6;
    private static final double ROUGH_STEP = 0.03;

    private final Posterior posterior;
    private final double[] point;
    private final Posterior.Trial centre;
    private final double[] deviations;
    private final double[][] columns;
    private final double[] slope;
    private final double[][] information;
    // The steps of the walks, and how each changes with each unknown. They count as residuals of the prior.
    private final double[] steps;
    private final double[][] stepColumns;

    /** With {@code rough}, differences are long enough to span the likelihood's jumps. */
    LinearisedPosterior(Posterior posterior, double[] point, boolean rough) {
        int n = point.length;
        this.posterior = posterior;
        this.point = point;
        this.slope = new double[n];
        this.information = new double[n][n];
        this.centre = posterior.evaluate(posterior.space.values(point));
        this.deviations = IntStream.range(0, centre.expected.length)
                .boxed()
                .flatMapToDouble(this::deviations)
                .toArray();
        double[] residuals =
                standardised((o, p) -> posterior.observations.get(o).data().value(p));
        this.columns = new double[n][];
        this.steps = posterior.walks.steps(centre.plan.scenario().numbers());
        this.stepColumns = new double[n][steps.length];
        for (int u = 0; u < n; u++) {
            columns[u] = column(centre, u, Math.max(posterior.space.get(u).grain(), rough ? ROUGH_STEP : SMOOTH_STEP));
            slope[u] = dot(columns[u], residuals);
            for (int v = 0; v <= u; v++) {
                information[u][v] = dot(columns[u], columns[v]);
                information[v][u] = information[u][v];
            }
            double[] noise = posterior.throughNoise(centre, u);
            double perLog =
                    posterior.space.get(u).stretch(point[u]) / Math.max(centre.values[u], Posterior.LEAST_NOISE);
            slope[u] += noise[0] * perLog;
            information[u][u] +=
                    Math.max(Math.abs(noise[0] * perLog), (noise[1] + noise[0]) * perLog * perLog - noise[0] * perLog);
        }
    }

    /** Returns what the data alone say of two unknowns: an entry of the Fisher information. */
    double information(int u, int v) {
        return information[u][v];
    }

    /** Returns how the expected values change with an unknown, in standard deviations. */
    double[] response(int unknown) {
        return columns[unknown];
    }

    /** Returns how far a trial's expected values are from those here, in standard deviations. Counts are compared by their logarithms. */
    double[] departure(Posterior.Trial trial) {
        return standardised((o, p) -> {
            double here = centre.expected[o][p];
            return posterior.observations.get(o).noise().kind() == Noise.Kind.NORMAL
                    ? trial.expected[o][p]
                    : here * (1 + Math.log(Math.max(trial.expected[o][p], Noise.LEAST_EXPECTED) / here));
        });
    }

    /** Returns the shape of the log posterior. */
    QuadraticModel withPrior() {
        QuadraticModel shared = withWalks();
        double[] values = posterior.space.values(point);
        double[] slopes = new double[slope.length];
        double[][] curvature = new double[slope.length][];
        for (int row = 0; row < slopes.length; row++) {
            int u = row;
            Prior prior = posterior.parameters.get(u).prior();
            double stretch = posterior.space.get(u).stretch(point[u]);
            slopes[u] = shared.slope(u) + prior.slope(values[u]) * stretch;
            curvature[u] = posterior.space.each(v -> shared.curvature(u, v));
            curvature[u][u] += prior.curvature(values[u]) * stretch * stretch;
        }
        return new QuadraticModel(slopes, curvature);
    }

    /** Returns the shape of the log posterior without each unknown's own prior. */
    QuadraticModel withWalks() {
        double[] slopes = slope.clone();
        double[][] curvature = new double[slope.length][];
        for (int u = 0; u < slopes.length; u++) {
            slopes[u] -= dot(stepColumns[u], steps);
            curvature[u] = information[u].clone();
            for (int v = 0; v < slopes.length; v++) {
                curvature[u][v] += dot(stepColumns[u], stepColumns[v]);
            }
        }
        return new QuadraticModel(slopes, curvature);
    }

    /** Returns how the expected values change with an unknown, and notes how the steps do. */
    private double[] column(Posterior.Trial centre, int unknown, double length) {
        SearchDimension dimension = posterior.space.get(unknown);
        for (double step : new double[] {length, -length}) {
            double[] values = centre.values.clone();
            values[unknown] = dimension.value(point[unknown] + step);
            boolean inside = dimension.clamp(point[unknown] + step) == point[unknown] + step;
            Posterior.Trial moved = inside ? posterior.attempt(values) : null;
            if (moved != null) {
                double[] movedSteps =
                        posterior.walks.steps(moved.plan.scenario().numbers());
                Arrays.setAll(stepColumns[unknown], k -> (movedSteps[k] - steps[k]) / step);
                return MathArrays.scale(1 / step, standardised((o, p) -> moved.expected[o][p]));
            }
        }
        return standardised((o, p) -> centre.expected[o][p]);
    }

    /** A value for each point of each observed series. */
    private interface Values {
        double at(int series, int point);
    }

    /** Returns how many standard deviations some values are from those expected, for each observation that is used. */
    private double[] standardised(Values values) {
        double[] all = new double[deviations.length];
        for (int o = 0, next = 0; o < centre.expected.length; o++) {
            for (int p = 0; p < centre.expected[o].length; p++, next++) {
                if (deviations[next] > 0) {
                    all[next] = (values.at(o, p) - centre.expected[o][p]) / deviations[next];
                }
            }
        }
        return all;
    }

    /** Returns the standard deviation of each point of a series, or 0 for one that says nothing here. */
    private DoubleStream deviations(int series) {
        Observation observed = posterior.observations.get(series);
        double size = observed.noise().size(centre.inputs());
        double[] expected = centre.expected[series];
        return IntStream.range(0, expected.length)
                .mapToDouble(p -> observed.data().isUsed(p) && observed.noise().feels(expected[p])
                        ? Math.sqrt(observed.noise().variance(expected[p], size))
                        : 0);
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
