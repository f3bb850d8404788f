package cordon.plugins.compartments;

import static cordon.testkit.Distributions.assertFits;

import cordon.engine.model.Series;
import cordon.engine.plan.Plan;
import cordon.engine.results.TrackedSeries;
import cordon.sdk.Model;
import cordon.testkit.internal.BundledContract;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.distribution.discrete.BinomialDistribution;
import org.junit.jupiter.api.Test;

class SirTest extends BundledContract {
    @Override
    protected Model model() {
        return new Sir();
    }

    /** The final size among s susceptible people, from the chain of jumps, with everyone mixing evenly. */
    private static double[] finalSizes(int people, int infected, double r0) {
        double[][] chance = new double[people + 1][people + 2];
        chance[people - infected][infected] = 1;
        double[] sizes = new double[people + 1];
        for (int s = people - infected; s >= 0; s--) {
            for (int i = people - s; i > 0; i--) {
                double infection = r0 * s / (r0 * s + people);
                chance[Math.max(0, s - 1)][i + 1] += chance[s][i] * infection;
                chance[s][i - 1] += chance[s][i] * (1 - infection);
            }
            sizes[people - s] = chance[s][0];
        }
        return sizes;
    }

    @Test
    void gillespieGivesTheExactFinalSize() {
        Plan plan = plan("method=gillespie", "population=30", "initial.I=2", "beta=4", "gamma=2");
        assertFits(finalSizes(30, 2, 2), 20_000, replicate -> (int) series(plan.run(replicate), "R")[40]);
    }

    @Test
    void manyGroupsThatMixEvenlyGiveTheSameFinalSize() {
        String row = Collections.nCopies(25, 0.04).toString();
        Plan plan = plan(
                "method=gillespie",
                "population={"
                        + IntStream.range(0, 25).mapToObj(g -> "g" + g + ": 2").collect(Collectors.joining(", ")) + "}",
                "contacts=" + Collections.nCopies(25, row),
                "initial.I=2",
                "beta=4",
                "gamma=2");
        TrackedSeries recovered =
                TrackedSeries.of(List.of(Series.named("R", plan.scenario().description())));
        assertFits(finalSizes(50, 2, 2), 10_000, replicate -> (int) series(plan.run(replicate, recovered), "R")[40]);
    }

    @Test
    void aBinomialStepInfectsAtTheRateOfItsBeginning() {
        Plan plan = plan("method=binomial", "solver.step=1", "days=1", "population=40", "initial.I=10", "beta=2");
        BinomialDistribution exact = new BinomialDistribution(30, 1 - Math.exp(-2 * 10.0 / 40));
        assertFits(IntStream.rangeClosed(0, 30).mapToDouble(exact::probability).toArray(), 20_000, replicate ->
                (int) series(plan.run(replicate), "new_I")[1]);
    }
}
