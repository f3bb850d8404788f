package cordon.analysis.inference.mcmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConvergenceTest {
    /** The expected values are those of R's package posterior 1.4.0, on the same draws. */
    @ParameterizedTest
    @CsvSource({
        "1000, 4, 0.9, 0, false, 1.02013248, 206.51456, 418.50679",
        "501, 3, -0.5, 0, false, 1.00042504, 4764.13689, 1420.59355",
        "200, 4, 0.5, 0.3, false, 1.42147967, 8.65381, 40.19144",
        "300, 2, 0.7, 0, true, 1.01002141, 107.39296, 215.37723",
        "100, 1, 0.99, 0, false, 1.68129326, 1.74771, 16.53283",
    })
    void agreesWithThePosteriorPackage(
            int draws, int count, double memory, double shift, boolean ties, double rhat, double bulk, double tail) {
        double[][] chains = new double[count][draws];
        long seed = 1;
        for (int c = 0; c < count; c++) {
            double state = 0;
            for (int i = 0; i < draws; i++) {
                seed = 16807 * seed % 2147483647;
                state = memory * state + ((double) seed / 2147483647 - 0.5);
                double value = Math.exp(state) + shift * (c + 1);
                chains[c][i] = ties ? Math.floor(3 * value) : value;
            }
        }
        Convergence found = Convergence.of(chains);
        assertThat(found.rhat()).isCloseTo(rhat, within(1e-7));
        assertThat(new double[] {found.bulk(), found.tail()}).containsExactly(new double[] {bulk, tail}, within(1e-4));
    }
}
