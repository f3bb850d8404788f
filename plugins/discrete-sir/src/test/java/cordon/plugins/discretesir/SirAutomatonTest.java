package cordon.plugins.discretesir;

import static cordon.testkit.Distributions.assertFits;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import cordon.engine.plan.Plan;
import cordon.sdk.Model;
import cordon.testkit.internal.BundledContract;
import org.junit.jupiter.api.Test;

class SirAutomatonTest extends BundledContract {
    @Override
    protected Model model() {
        return new SirAutomaton();
    }

    @Test
    void eachInfectiousNeighbourIsASeparateChance() {
        // Over the nine places of one susceptible person: a corner has 3 neighbours, an edge 5 and the centre 8.
        double escape = (4 * Math.pow(0.8, 3) + 4 * Math.pow(0.8, 5) + Math.pow(0.8, 8)) / 9;
        Plan plan = plan("days=1", "options.side=3", "initial={S: 1, I: 8}", "beta=0.2", "gamma=1");
        assertFits(
                new double[] {escape, 1 - escape}, 30_000, replicate -> (int) series(plan.run(replicate), "new_I")[1]);
    }

    @Test
    void peopleArePlacedUniformlyAmongEmptyCells() {
        // Of the 16 * 15 ordered pairs of cells, 84 are neighbours.
        Plan plan = plan("days=1", "options.side=4", "initial={S: 1, I: 1}", "beta=1");
        assertFits(new double[] {156 / 240.0, 84 / 240.0}, 30_000, replicate ->
                (int) series(plan.run(replicate), "new_I")[1]);
    }

    @Test
    void aGridThatIsTooSmallIsRefusedOnItsLine() {
        assertThatThrownBy(() -> plan("initial.S=10000"))
                .hasMessageContainingAll("sir-automaton:", "side: 100", "too small for 10010 people", "at least 101");
    }
}
