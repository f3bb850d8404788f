package cordon.analysis.inference;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.CombinatoricsUtils;

/** The exact likelihood and filtered state of a binomial SIR with daily steps, whose new infections are counted with Poisson noise. */
final class ForwardAlgorithm {
    final int people;
    double[][] chances;
    double logLikelihood;

    private final double beta;
    private final double gamma;

    ForwardAlgorithm(int people, int infectious, double beta, double gamma) {
        this.people = people;
        this.beta = beta;
        this.gamma = gamma;
        chances = new double[people + 1][people + 1];
        chances[people - infectious][infectious] = 1;
    }

    /** Takes a day for each count. A negative one is missing. */
    ForwardAlgorithm see(double share, int... counts) {
        for (int count : counts) {
            double[][] next = new double[people + 1][people + 1];
            for (int s = 0; s <= people; s++) {
                for (int i = 0; s + i <= people; i++) {
                    for (int caught = 0; caught <= s && chances[s][i] > 0; caught++) {
                        double mean = Math.max(1e-10, share * caught);
                        double weight = chances[s][i]
                                * binomial(s, caught, beta * i / people)
                                * (count < 0
                                        ? 1
                                        : Math.exp(count * Math.log(mean)
                                                - mean
                                                - CombinatoricsUtils.factorialLog(count)));
                        for (int cured = 0; cured <= i; cured++) {
                            next[s - caught][i + caught - cured] += weight * binomial(i, cured, gamma);
                        }
                    }
                }
            }
            double total = Stream.of(next).flatMapToDouble(Arrays::stream).sum();
            Stream.of(next).forEach(row -> Arrays.setAll(row, i -> row[i] / total));
            logLikelihood += Math.log(total);
            chances = next;
        }
        return this;
    }

    /** Returns the mean of a function of the infectious. */
    double mean(IntToDoubleFunction of) {
        return Stream.of(chances)
                .flatMapToDouble(row -> IntStream.rangeClosed(0, people).mapToDouble(i -> row[i] * of.applyAsDouble(i)))
                .sum();
    }

    private static double binomial(int n, int k, double hazard) {
        return CombinatoricsUtils.binomialCoefficientDouble(n, k)
                * Math.pow(-Math.expm1(-hazard), k)
                * Math.exp(-hazard * (n - k));
    }
}
