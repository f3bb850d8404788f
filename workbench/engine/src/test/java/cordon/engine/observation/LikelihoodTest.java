package cordon.engine.observation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import cordon.engine.common.problem.Location;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.distribution.PascalDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;

class LikelihoodTest {
    /** Hundreds of equal counts, with means that are tiny or huge, would take a plain product out of a double's range. A shape of 0 stands for Poisson noise. */
    @Property(tries = 200, seed = "1")
    void aLongSeriesHasTheSumOfItsPointsDensities(
            @ForAll long seed,
            @ForAll @IntRange(max = 30) int shape,
            @ForAll @IntRange(min = 1, max = 60) int kinds,
            @ForAll @IntRange(min = -4, max = 7) int magnitude) {
        Random random = new Random(seed);
        NavigableMap<Integer, Double> counts = new TreeMap<>();
        double[] expected = new double[600];
        double sum = 0;
        for (int day = 0; day < expected.length; day++) {
            int count = random.nextInt(kinds + 2) - 1;
            double mean = Math.pow(10, magnitude + random.nextDouble());
            counts.put(day, (double) count);
            expected[day] = mean;
            if (count >= 0) {
                sum += shape == 0
                        ? new PoissonDistribution(null, mean, 1e-12, 1).logProbability(count)
                        : new PascalDistribution(null, shape, shape / (shape + mean)).logProbability(count);
            }
        }
        Likelihood likelihood = new Likelihood(
                new ObservedValues(counts, Period.DAY, day -> 1, count -> count >= 0, null),
                new Noise(Noise.Kind.NEGATIVE_BINOMIAL, shape == 0 ? 0 : 1.0 / shape, null, Location.of("noise")));
        assertThat(likelihood.logDensity(expected, Map.of())).isCloseTo(sum, withinPercentage(1e-8));
    }
}
