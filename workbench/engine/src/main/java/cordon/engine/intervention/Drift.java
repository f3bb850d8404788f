package cordon.engine.intervention;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Wording;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.Walk;
import cordon.sdk.Range;
import java.util.Arrays;

/** Where the walks of a scenario take its parameters in one replicate. */
public final class Drift {
    private final Scenario scenario;
    private final Walk[] walks;
    private final double[][] paths;

    Drift(Scenario scenario, int replicate) {
        this.scenario = scenario;
        this.walks = scenario.numbers().walks().toArray(new Walk[0]);
        this.paths = new double[walks.length][];
        Arrays.setAll(paths, w -> walks[w].path(scenario, replicate));
    }

    /** Multiplies the parameters of a day, which nothing else holds yet. */
    void apply(int day, double[] parameters) {
        for (int w = 0; w < paths.length; w++) {
            apply(scenario, walks[w], paths[w][Math.min(walks[w].periodOn(day), paths[w].length - 1)], day, parameters);
        }
    }

    /** Multiplies a walk's parameter by exp(z), or reports that this takes it out of its range. */
    public static void apply(Scenario scenario, Walk walk, double z, int day, double[] parameters) {
        int strata = scenario.strata().count();
        double factor = Math.exp(z);
        Range valid = scenario.description().parameters().get(walk.parameter()).valid();
        for (int place = walk.parameter() * strata; place < (walk.parameter() + 1) * strata; place++) {
            parameters[place] *= factor;
            if (!valid.contains(parameters[place]) || !Double.isFinite(parameters[place])) {
                throw new InputException(
                        walk.sd().location(),
                        "on " + scenario.calendar().describe(day) + ", its walk takes " + walk.name() + " to "
                                + Wording.figure(parameters[place]) + ", but it must be " + Wording.range(valid),
                        "Lower the walk's sd or its memory, or let a parameter drift that has no upper bound.");
            }
        }
    }

    /** Returns the next day on which a period begins, or {@link Integer#MAX_VALUE}. */
    int changeAfter(int day) {
        int next = Integer.MAX_VALUE;
        for (Walk walk : walks) {
            next = Math.min(next, (walk.periodOn(day) + 1) * walk.every());
        }
        return next;
    }
}
