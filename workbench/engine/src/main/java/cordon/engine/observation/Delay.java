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
            double shape = m * m / (s * s);
            boolean exact = !(shape > 0 && shape < 1e8);
            double logGamma = exact ? 0 : Gamma.logGamma(shape + 1);
            double excess = m;
            // What is later than day k is the fall in the mean excess from k to k + 1. The cut keeps the last chance
            // continuous.
            double later = 1;
            for (int k = 0; k < most && later > LEFT_OUT; k++) {
                double next = exact ? Math.max(0, m - k - 1) : meanExcess(k + 1, m, shape, logGamma);
                double stillLater = excess - next > LEFT_OUT ? excess - next : LEFT_OUT;
                chances.add(Math.max(0, later - stillLater) / (1 - LEFT_OUT));
                later = stillLater;
                excess = next;
            }
            return chances.build().toArray();
        }

        /** Returns the mean of what the delay exceeds some days by, counting 0 where it does not. */
        private static double meanExcess(int days, double mean, double shape, double logGamma) {
            double x = days * shape / mean;
            double term = Math.exp(shape * Math.log(x) - x - logGamma);
            return (mean - days) * upperTail(shape, x, term) + mean * term;
        }

        /** Returns Q(a, x) from x^a e^-x / \u0393(a + 1), by 8.7.1 and 8.9.2 of the NIST DLMF. The library works out the gamma function anew for each x, which took most of the time. */
        private static double upperTail(double a, double x, double term) {
            if (x < a + 6) {
                double sum = 1;
                for (double part = 1, n = a + 1; part > 1e-16 * sum; n++) {
                    part *= x / n;
                    sum += part;
                }
                return 1 - term * sum;
            }
            double d = 1 / (x + 1 - a);
            double c = Double.POSITIVE_INFINITY;
            double fraction = d;
            for (int n = 1; Math.abs(c * d - 1) > 1e-15 && n < 100_000; n++) {
                double numerator = n * (a - n);
                double denominator = x + 1 - a + 2 * n;
                d = 1 / (denominator + numerator * d);
                c = denominator + numerator / c;
                fraction *= c * d;
            }
            return a * term * fraction;
        }
    }
}
