package stepsepidemic;

import static org.junit.jupiter.api.Assertions.assertEquals;

import cordon.sdk.Model;
import cordon.testkit.ModelContract;
import org.junit.jupiter.api.Test;

/** Inherits the tests that every model must pass, and adds one against a known result. */
class StepsEpidemicTest extends ModelContract {
    @Override
    protected Model model() {
        return new StepsEpidemic();
    }

    @Test
    void withoutTransmissionTheInfectiousDecayGeometrically() {
        double[] infectious = series("I", 1, "beta=0", "gamma=0.1", "initial.I=10000");
        double share = Math.pow(0.9, 10);
        // The count is binomial. This allows 4.5 standard errors.
        assertEquals(10_000 * share, infectious[10], 4.5 * Math.sqrt(10_000 * share * (1 - share)));
    }
}
