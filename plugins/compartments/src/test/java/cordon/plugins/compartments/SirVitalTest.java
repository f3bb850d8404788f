package cordon.plugins.compartments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import cordon.engine.results.Run;
import cordon.sdk.Model;
import cordon.testkit.internal.BundledContract;
import org.junit.jupiter.api.Test;

class SirVitalTest extends BundledContract {
    @Override
    protected Model model() {
        return new SirVital();
    }

    @Test
    void itSettlesAtTheEndemicEquilibrium() {
        Run run = plan("days=3000", "beta=0.5", "gamma=0.1", "births=30", "mu=0.02")
                .run(1);
        assertThat(series(run, "S")[3000]).isCloseTo(30 / 0.02 * 0.12 / 0.5, withinPercentage(1e-3));
    }
}
