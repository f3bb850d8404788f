package cordon.plugins.sird;

import static cordon.testkit.Distributions.assertFits;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import cordon.engine.plan.Plan;
import cordon.sdk.Model;
import cordon.testkit.internal.BundledContract;
import java.util.stream.IntStream;
import org.hipparchus.distribution.discrete.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SirdAgentsTest extends BundledContract {
    @Override
    protected Model model() {
        return new SirdAgents();
    }

    private static double[] binomial(int n, double p) {
        return IntStream.rangeClosed(0, n)
                .mapToDouble(new BinomialDistribution(n, p)::probability)
                .toArray();
    }

    @Test
    void everyCellHasEightNeighboursBecauseTheEdgesWrap() {
        Plan plan = plan("days=1", "options.side=5", "initial.I=1", "alpha=0.3", "beta=0.8");
        assertFits(binomial(8, 0.1), 20_000, replicate -> (int) series(plan.run(replicate), "new_infections")[1]);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 0.3})
    void vaccinationIsBinomialWhetherCellsAreSkippedOrVisited(double alpha) {
        Plan plan = plan("days=1", "options.side=70", "initial.I=300", "alpha=" + alpha, "gamma=0");
        assertFits(binomial(4600, alpha), 4000, replicate -> (int) series(plan.run(replicate), "new_R")[1]);
    }

    @Test
    void recoveryAndDeathShareOneDraw() {
        Plan plan = plan("days=1", "options.side=6", "initial.I=36", "gamma=0.5", "mu=0.3");
        assertFits(binomial(36, 0.3), 10_000, replicate -> (int) series(plan.run(replicate), "D")[1]);
    }

    @Test
    void moreFirstCasesThanCellsAreRefused() {
        assertThatThrownBy(() -> plan("options.side=3")).hasMessageContainingAll("sird-agents:", "too small");
    }
}
