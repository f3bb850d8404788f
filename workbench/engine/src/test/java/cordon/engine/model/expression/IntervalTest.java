package cordon.engine.model.expression;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;

class IntervalTest {
    @Property(tries = 20_000, seed = "1")
    void aResultLiesWithinTheBoundsOnItsOperands(
            @ForAll Operator operator,
            @ForAll @DoubleRange(min = -8, max = 8) double a,
            @ForAll @IntRange(min = -8, max = 8) int halves,
            @ForAll @DoubleRange(max = 4) double below,
            @ForAll @DoubleRange(max = 4) double above,
            @ForAll @IntRange(max = 2) int room) {
        Assume.that(operator != Operator.IF);
        // A group's size is a whole number from 0 up.
        double b = operator == Operator.SHARE ? Math.abs(halves) : halves / 2.0;
        double value = operator.apply(a, b);
        Interval bounds = new Interval(a - below, a + above)
                .apply(operator, new Interval(operator == Operator.SHARE ? Math.max(0, b - room) : b - room, b + room));
        if (Double.isFinite(value)) {
            assertThat(value + 0.0).isBetween(bounds.low() - 1e-12, bounds.high() + 1e-12);
        }
    }
}
