package cordon.plugins.sepaihrd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import cordon.engine.plan.Plan;
import cordon.engine.results.Run;
import cordon.sdk.Model;
import cordon.testkit.internal.BundledContract;
import org.junit.jupiter.api.Test;

class SepaihrdTest extends BundledContract {
    @Override
    protected Model model() {
        return new Sepaihrd();
    }

    @Test
    void r0AndTheFatalityRatioFollowFromThePathsOfACase() {
        Plan plan = plan("days=1500", "d_community=0.01");
        double leavingI = 0.25 + 0.02 + 0.01;
        double diesInHospital = (0.03 + 0.02 * 0.05 / 0.15) / (0.2 + 0.02 + 0.03);
        Run run = plan.run(1);
        assertThat(plan.r0().orElseThrow())
                .isCloseTo(0.6 * (1 / 0.5 + 0.3 / 0.25 + 0.7 * 0.2 / leavingI), within(1e-12));
        assertThat(series(run, "D")[1500] / (series(run, "cum_infections")[1500] + 10))
                .isCloseTo(0.7 * (0.01 + 0.02 * diesInHospital) / leavingI, withinPercentage(1e-3));
    }
}
