package cordon.analysis.inference.optimize;

import cordon.analysis.inference.state.FitState;
import cordon.sdk.Setup;
import java.util.function.Function;

/** Damped Gauss–Newton steps from several starts, each the best that the bounds allow. */
public final class GaussNewton extends Optimizer {
    private static final double REACH = 1;
    private static final double NEGLIGIBLE = 1e-5;

    private final Function<double[], QuadraticModel> model;

    private final boolean endsWithBest;

    /** {@code model} gives the objective's shape near a point. With {@code endsWithBest}, no start goes on once the best one has settled. */
    public GaussNewton(Setup task, Function<double[], QuadraticModel> model, boolean endsWithBest) {
        super(task);
        this.endsWithBest = endsWithBest;
        this.model = model;
    }

    @Override
    public int members() {
        return 4;
    }

    @Override
    public boolean step() {
        return each((start, random) -> {
                    Descent own = new Descent(state, start);
                    if (!own.iterations.isSet()) {
                        begin(start, 0.5, random);
                    }
                    for (int done = 0; done < 4 && !own.ended.isSet(); done++) {
                        own.iterations.add(1);
                        boolean goesOn = value(start) > Double.NEGATIVE_INFINITY && iterate(start, own);
                        if (goesOn && own.iterations.get() >= (task.iterations() > 0 ? task.iterations() : 300)) {
                            runOut(start);
                            goesOn = false;
                        }
                        if (!goesOn) {
                            own.ended.set(1);
                        }
                    }
                    return !own.ended.isSet();
                })
                && !(endsWithBest && new Descent(state, best()).ended.isSet());
    }

    private boolean iterate(int start, Descent own) {
        double[] point = point(start);
        QuadraticModel shape = model.apply(point);
        double least = shape.leastDamping();
        if (!Double.isFinite(least) || shape.gain(shape.bestStep(space, point, least, REACH)) < NEGLIGIBLE) {
            return false;
        }
        double damping = own.damping.isSet() ? Math.max(least, own.damping.get()) : 1e8 * least;
        for (int tries = 0; tries < 16; tries++, damping *= 5) {
            double[] step = shape.bestStep(space, point, damping, REACH);
            double[] next = space.each(d -> space.get(d).clamp(point[d] + step[d]));
            double value = evaluate(next);
            double gain = value - value(start);
            if (gain > 0) {
                double ratio = gain / shape.gain(step);
                own.damping.set(damping * (ratio > 0.75 ? 0.2 : ratio < 0.25 ? 3 : 1));
                own.idle.set(gain < 10 * NEGLIGIBLE ? own.idle.get() + 1 : 0);
                keep(start, next, value);
                return own.idle.get() < 8;
            }
        }
        return false;
    }

    /** How far the steps from one start have got. */
    private static final class Descent {
        final FitState.SavedNumber iterations;
        final FitState.SavedNumber ended;
        final FitState.SavedNumber damping;
        final FitState.SavedNumber idle;

        Descent(FitState state, int start) {
            iterations = state.number("newton." + start + ".iterations");
            ended = state.number("newton." + start + ".ended");
            damping = state.number("newton." + start + ".damping");
            idle = state.number("newton." + start + ".idle");
        }
    }
}
