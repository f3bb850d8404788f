package cordon.plugins.compartments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cordon.sdk.Model;
import cordon.testkit.internal.BundledContract;
import org.junit.jupiter.api.Test;

class SeirTest extends BundledContract {
    @Override
    protected Model model() {
        return new Seir();
    }

    @Test
    void latencyDoesNotChangeR0() {
        assertThat(plan("beta=0.5", "gamma=0.2", "sigma=0.01").r0().orElseThrow())
                .isCloseTo(2.5, within(1e-12));
    }
}
