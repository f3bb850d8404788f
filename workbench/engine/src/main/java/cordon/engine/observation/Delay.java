package cordon.engine.observation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.hipparchus.special.Gamma;

/** The time from an event to its count. */
public sealed interface Delay {

    /** Returns the chance of each whole number of days from 0 up, for no more than so many. */
    double[] chances(ObservationContext context, int most);

    List<Amount> amounts();

    /** Chances that are given day by day, and are scaled to a sum of 1. */
    record Listed(List<Amount> amounts) implements Delay {
        @Override
        public double[] chances(ObservationContext context, int most) {
            return amounts.isEmpty()
                    ? new double[] {1}
                    : Arrays.copyOf(
                            Reporting.scaled(
                                    amounts.stream()
                                            .mapToDouble(chance -> chance.on(0, context))
                                            .toArray(),
                                    1,
                                    amounts.get(0)),
                            Math.min(most, amounts.size()));
        }
    }

    /** A gamma distribution, after an event at any time of its day. That keeps the mean. */
    record GammaDistributed(Amount mean, Amount sd) implements Delay {
        private static final double LEFT_OUT = 5e-7;

        @Override
        public List<Amount> amounts() {
            return List.of(mean, sd);
        }

        @Override
        public double[] chances(ObservationContext context, int most) {
            double m = mean.on(0, context);
            double s = sd.on(0, context);
            DoubleStream.Builder chances = DoubleStream.builder();
            double excess = m;
            // What is later than day k is the fall in the mean excess from k to k + 1. The cut keeps the last chance
            // continuous.
            double later = 1;
            for (int k = 0; k < most && later > LEFT_OUT; k++) {
                double next = meanExcess(k + 1, m, s);
                double stillLater = excess - next > LEFT_OUT ? excess - next : LEFT_OUT;
                chances.add(Math.max(0, later - stillLater) / (1 - LEFT_OUT));
                later = stillLater;
                excess = next;
            }
            return chances.build().toArray();
        }

        /** Returns the mean of what the delay exceeds some days by, counting 0 where it does not. */
        private static double meanExcess(int days, double mean, double sd) {
            double shape = mean * mean / (sd * sd);
            if (!(shape > 0 && shape < 1e8)) {
                return Math.max(0, mean - days);
            }
            double x = days * shape / mean;
            return (mean - days) * Gamma.regularizedGammaQ(shape, x)
                    + mean * Math.exp(shape * Math.log(x) - x - Gamma.logGamma(shape + 1));
        }
    }
}
