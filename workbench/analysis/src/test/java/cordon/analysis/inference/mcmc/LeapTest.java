package cordon.analysis.inference.mcmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LeapTest {
    // Weights by the density turn its draws into those of any distribution, here a standard normal. The tolerances are
    // four standard errors.
    @Test
    void itsDensityIsThatOfItsDraws() {
        Leap leap = new Leap(new double[] {-0.9, 0, 0.5}, 8);
        Random random = new Random(1);
        double[] sums = new double[4];
        for (int draw = 0; draw < 200_000; draw++) {
            double[] point = leap.draw(random);
            double weight = Math.exp(-Arrays.stream(point).map(x -> 2 * x * x).sum() - leap.logDensity(point));
            sums[0] += weight;
            sums[1] += weight * point[0];
            sums[2] += weight * point[2];
            sums[3] += weight * point[0] * point[0];
        }
        assertThat(sums[1] / sums[0]).isCloseTo(0, within(0.01));
        assertThat(sums[2] / sums[0]).isCloseTo(0, within(0.01));
        assertThat(sums[3] / sums[0]).isCloseTo(0.25, within(0.008));
    }
}
