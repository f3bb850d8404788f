package cordon.plugins.sird;

import static cordon.plugins.sird.Sird.D;
import static cordon.plugins.sird.Sird.I;
import static cordon.plugins.sird.Sird.R;
import static cordon.plugins.sird.Sird.S;
import static cordon.sdk.Parameter.probability;

import cordon.sdk.CellGrid;
import cordon.sdk.Description;
import cordon.sdk.Option;
import cordon.sdk.Options;
import cordon.sdk.Parameters;
import cordon.sdk.Replicate;
import cordon.sdk.Setup;
import cordon.sdk.Simulation;
import cordon.sdk.SteppedModel;
import java.util.OptionalLong;
import org.pf4j.Extension;

/** SIRD on a full grid whose edges wrap around. */
@Extension
public final class SirdAgents implements SteppedModel {
    private static final Description DESCRIPTION = Sird.family(
                    "sird-agents",
                    "SIRD with vaccination, on a grid",
                    "Chance that a susceptible person is vaccinated",
                    probability("beta", 0.6)
                            .unit("per day")
                            .help("Chance of infection when all eight neighbours are infectious"))
            .option(Option.integer("side", 100, 1, CellGrid.MAX_SIDE).help("Cells along each side of the grid"))
            .option(Option.snapshots())
            .option(Option.animation())
            .example("initial.I", "10")
            .build();

    @Override
    public Description description() {
        return DESCRIPTION;
    }

    @Override
    public OptionalLong population(Options options) {
        return OptionalLong.of((long) options.integer("side") * options.integer("side"));
    }

    @Override
    public void checkParameters(Parameters parameters) {
        Sird.checkExits(parameters);
    }

    @Override
    public Simulation start(Setup setup, Replicate replicate) {
        return new CellGrid(
                DESCRIPTION, setup, replicate, setup.options().integer("side"), true, (parameters, chances) -> {
                    double beta = parameters.get("beta");
                    chances.change(S, R, parameters.get("alpha"));
                    chances.infection(S, I, neighbours -> beta * neighbours / 8);
                    chances.change(I, R, parameters.get("gamma"));
                    chances.change(I, D, parameters.get("mu"));
                });
    }
}
