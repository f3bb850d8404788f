package cordon.analysis.search;

import cordon.sdk.Setup;
import java.util.function.Function;

/** Damped Gauss–Newton steps from several starts, each the best that the bounds allow. */
public final class GaussNewton extends Optimizer {
    private static final double REACH = 1;
    private static final double NEGLIGIBLE = 1e-5;

    private final Function<double[], QuadraticModel> model;

    /** {@code model} gives the objective's shape near a point. */
    public GaussNewton(Setup task, Function<double[], QuadraticModel> model) {
        super(task);
        this.model = model;
    }

    @Override
    public int members() {
        return 4;
    }

    @Override
    public boolean step() {
        return each((start, random) -> {
            String own = "newton." + start;
            if (!state.has(own + ".iterations")) {
                begin(start, 0.5, random);
            }
            for (int done = 0; done < 4 && !state.has(own + ".ended"); done++) {
                state.add(own + ".iterations", 1);
                boolean goesOn = value(start) > Double.NEGATIVE_INFINITY && iterate(start, own);
                if (goesOn && state.get(own + ".iterations") >= (task.iterations() > 0 ? task.iterations() : 300)) {
                    runOut(start);
                    goesOn = false;
                }
                if (!goesOn) {
                    state.put(own + ".ended", 1);
                }
            }
            return !state.has(own + ".ended");
        });
    }

    private boolean iterate(int start, String own) {
        double[] point = point(start);
        QuadraticModel shape = model.apply(point);
        double least = shape.leastDamping();
        if (!Double.isFinite(least) || shape.gain(shape.bestStep(space, point, least, REACH)) < NEGLIGIBLE) {
            return false;
        }
        double damping = state.has(own + ".damping") ? Math.max(least, state.get(own + ".damping")) : 1e8 * least;
        for (int tries = 0; tries < 16; tries++, damping *= 5) {
            double[] step = shape.bestStep(space, point, damping, REACH);
            double[] next = space.each(d -> space.get(d).clamp(point[d] + step[d]));
            double value = evaluate(next);
            double gain = value - value(start);
            if (gain > 0) {
                double ratio = gain / shape.gain(step);
                state.put(own + ".damping", damping * (ratio > 0.75 ? 0.2 : ratio < 0.25 ? 3 : 1));
                state.put(own + ".idle", gain < 10 * NEGLIGIBLE ? state.get(own + ".idle") + 1 : 0);
                keep(start, next, value);
                return state.get(own + ".idle") < 8;
            }
        }
        return false;
    }
}
