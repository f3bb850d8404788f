package cordon.analysis.inference.optimize;

import cordon.analysis.inference.state.FitState;
import cordon.sdk.Setup;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Stochastic hill climbers from several starts. Each learns the length and the direction of the steps that succeed, as
 * the (1+1) evolution strategy of Igel, Suttorp and Hansen (2006) does.
 */
public final class HillClimb extends Optimizer {
    private static final int TRIALS_IN_A_STEP = 20;
    private static final double WANTED_SUCCESS = 2.0 / 11;

    public HillClimb(Setup task) {
        super(task);
    }

    @Override
    public int members() {
        return 4;
    }

    @Override
    public boolean step() {
        return each(this::climb);
    }

    private boolean climb(int climber, Random random) {
        int n = space.size();
        Climber own = new Climber(state, climber, n);
        double[] shape = own.shape.get();
        if (!own.length.isSet()) {
            begin(climber, 1, random);
            IntStream.range(0, n)
                    .forEach(d -> shape[d * n + d] =
                            space.get(d).across(1) - space.get(d).across(0));
            own.length.set(0.1);
            own.success.set(WANTED_SUCCESS);
            own.record.set(value(climber));
        }
        for (int trial = 0; trial < TRIALS_IN_A_STEP; trial++) {
            if (own.trials.get() - own.recordTrial.get() > 150 + 30 * n) {
                return false;
            }
            if (own.trials.get() >= (task.iterations() > 0 ? task.iterations() : 50_000)) {
                runOut(climber);
                return false;
            }
            own.trials.add(1);
            attempt(climber, own, shape, random);
            if (value(climber) > own.record.get() + 1e-5 + 1e-9 * Math.abs(value(climber))) {
                own.record.set(value(climber));
                own.recordTrial.set(own.trials.get());
            }
        }
        return true;
    }

    private void attempt(int climber, Climber own, double[] shape, Random random) {
        int n = space.size();
        double[] normal = space.each(d -> random.nextGaussian());
        double[] direction = space.each(i -> IntStream.range(0, n)
                .mapToDouble(j -> shape[i * n + j] * normal[j])
                .sum());
        double length = own.length.get();
        double[] from = point(climber);
        // A whole number now and then takes a step of one, however short the others have become.
        double[] next = space.each(d -> space.get(d)
                .clamp(from[d]
                        + length * direction[d]
                        + (random.nextInt(5 * n) == 0
                                ? Math.signum(normal[d]) * space.get(d).grain()
                                : 0)));
        double value = evaluate(next);
        // A tie counts as half, so that on a plateau the steps grow until they leave it.
        double outcome = value > value(climber) ? 1 : value == value(climber) ? 0.5 : 0;
        double success = own.success.get() * 11 / 12 + outcome / 12;
        own.success.set(success);
        own.length.set(
                Math.min(10, length * Math.exp((success - WANTED_SUCCESS) / (1 - WANTED_SUCCESS) / (1 + n / 2.0))));
        if (outcome > 0) {
            keep(climber, next, value);
        }
        if (outcome == 1 && success < 0.44) {
            double rate = 2.0 / (n * n + 6);
            double square = Arrays.stream(normal).map(z -> z * z).sum();
            double gain = (Math.sqrt(1 + rate * square / (1 - rate)) - 1) / square;
            Arrays.setAll(shape, e -> Math.sqrt(1 - rate) * (shape[e] + gain * direction[e / n] * normal[e % n]));
        }
    }

    /** What one climber has learnt of its steps. */
    private static final class Climber {
        final FitState.SavedArray shape;
        final FitState.SavedNumber length;
        final FitState.SavedNumber success;
        final FitState.SavedNumber record;
        final FitState.SavedNumber trials;
        final FitState.SavedNumber recordTrial;

        Climber(FitState state, int index, int size) {
            shape = state.array("hill." + index + ".shape", size * size);
            length = state.number("hill." + index + ".length");
            success = state.number("hill." + index + ".success");
            record = state.number("hill." + index + ".record");
            trials = state.number("hill." + index + ".trials");
            recordTrial = state.number("hill." + index + ".record's trial");
        }
    }
}
