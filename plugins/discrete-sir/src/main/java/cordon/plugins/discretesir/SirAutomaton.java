package cordon.plugins.discretesir;

import static cordon.plugins.discretesir.DiscreteSir.I;
import static cordon.plugins.discretesir.DiscreteSir.R;
import static cordon.plugins.discretesir.DiscreteSir.S;
import static cordon.sdk.Parameter.probability;

import cordon.sdk.CellGrid;
import cordon.sdk.Description;
import cordon.sdk.Option;
import cordon.sdk.Replicate;
import cordon.sdk.ScenarioException;
import cordon.sdk.Setup;
import cordon.sdk.Simulation;
import cordon.sdk.SteppedModel;
import org.pf4j.Extension;

/** SIR on a grid with edges and empty cells, where each infectious neighbour is a separate chance of infection. */
@Extension
public final class SirAutomaton implements SteppedModel {
    private static final Description DESCRIPTION = Description.of("sir-automaton", "SIR on a grid with empty cells")
            .susceptible("S", "Susceptible")
            .infected("I", "Infectious")
            .immune("R", "Recovered")
            .transmission(
                    probability("beta", 0.2).unit("per day").help("Chance of infection by each infectious neighbour"))
            .parameter(probability("gamma", 0.1).unit("per day").help("Chance of recovery"))
            .option(Option.integer("side", 100, 1, CellGrid.MAX_SIDE).help("Cells along each side of the grid"))
            .option(Option.snapshots())
            .option(Option.animation())
            .example("initial.S", "6990")
            .example("initial.I", "10")
            .build();

    @Override
    public Description description() {
        return DESCRIPTION;
    }

    @Override
    public void checkSetup(Setup setup) {
        long side = setup.options().integer("side");
        long people = (long) (setup.initial(S) + setup.initial(I) + setup.initial(R));
        if (people > side * side) {
            throw new ScenarioException(
                    "options.side",
                    "a grid of side " + side + " has " + side * side + " cells, which is too small for " + people
                            + " people",
                    "Make options.side at least " + (long) Math.ceil(Math.sqrt((double) people))
                            + ", or lower the initial counts.");
        }
    }

    @Override
    public Simulation start(Setup setup, Replicate replicate) {
        return new CellGrid(
                DESCRIPTION, setup, replicate, setup.options().integer("side"), false, (parameters, chances) -> {
                    double escape = 1 - parameters.get("beta");
                    chances.infection(S, I, neighbours -> 1 - Math.pow(escape, neighbours));
                    chances.change(I, R, parameters.get("gamma"));
                });
    }
}
