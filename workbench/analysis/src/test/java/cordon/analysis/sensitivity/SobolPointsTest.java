package cordon.analysis.sensitivity;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class SobolPointsTest {
    @Property(tries = 20, seed = "1")
    void eachOfSoManyEqualStretchesHoldsOnePoint(@ForAll long seed, @ForAll @IntRange(max = 11) int dimension) {
        SobolPoints points = new SobolPoints(12, seed);
        assertThat(IntStream.range(0, 64)
                        .map(index -> (int) (64 * points.point(index)[dimension]))
                        .sorted()
                        .toArray())
                .containsExactly(IntStream.range(0, 64).toArray());
        assertThat(points.point(5)).isNotEqualTo(new SobolPoints(12, seed + 1).point(5));
    }
}
