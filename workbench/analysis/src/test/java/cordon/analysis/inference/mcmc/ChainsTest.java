package cordon.analysis.inference.mcmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cordon.analysis.inference.state.FitState;
import java.util.Arrays;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChainsTest {
    /** The logarithm of a gamma variable of shape 3, and a normal one around it: skewed and correlated. */
    private static final LogDensity SKEWED = new LogDensity() {
        @Override
        public double at(double[] point) {
            return at(point, new double[2]);
        }

        @Override
        public double at(double[] point, double[] gradient) {
            double off = point[1] - 10 * point[0];
            gradient[0] = 3 - Math.exp(point[0]) + 10 * off;
            gradient[1] = -off;
            return 3 * point[0] - Math.exp(point[0]) - off * off / 2;
        }
    };

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theDrawsHaveTheExactMomentsFromAPoorFirstGuess(boolean nuts) {
        FitState state = new FitState();
        Chains.prepare(state);
        Chains chains =
                new Chains(new Chains.Settings(nuts, false, 4, 10_000, 0, nuts ? 2 : 10, 1), SKEWED, 2, state, 2);
        chains.begin(new double[] {3, 0}, new double[] {1, 0, 0, 1});
        while (chains.step()) {
            assertThat(chains.status()).contains("iteration");
        }
        double[] gamma = Arrays.stream(chains.draws(0))
                .flatMapToDouble(Arrays::stream)
                .map(Math::exp)
                .toArray();
        double worth = Convergence.of(chains.draws(0)).bulk();
        assertThat(worth).isGreaterThan(10_000);
        // 4.5 standard errors. The variance is 3, and the fourth central moment 45.
        assertThat(StatUtils.mean(gamma)).isCloseTo(3, within(4.5 * Math.sqrt(3 / worth)));
        assertThat(StatUtils.variance(gamma)).isCloseTo(3, within(4.5 * Math.sqrt(36 / worth)));
    }
}
