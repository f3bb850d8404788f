package flowsepidemic;

import static org.junit.jupiter.api.Assertions.assertEquals;

import cordon.sdk.Model;
import cordon.testkit.ModelContract;
import org.junit.jupiter.api.Test;

/** Inherits the tests that every model must pass, and adds one against a known result. */
class FlowsEpidemicTest extends ModelContract {
    @Override
    protected Model model() {
        return new FlowsEpidemic();
    }

    @Test
    void withoutTransmissionTheInfectiousDecayExponentially() {
        double[] infectious = series("I", 1, "beta=0", "gamma=0.1", "initial.I=1000");
        assertEquals(1000 * Math.exp(-0.1 * 10), infectious[10], 0.01);
    }
}
