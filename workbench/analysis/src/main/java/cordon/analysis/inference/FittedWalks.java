package cordon.analysis.inference;

import cordon.engine.common.problem.InputException;
import cordon.engine.scenario.ParameterPart;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.ScenarioNumbers;
import cordon.engine.scenario.Walk;
import cordon.engine.scenario.WalkAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The values of a scenario's walks as unknowns of a fit, and the prior that the walks give them. */
final class FittedWalks {
    private final int[] periods;
    // For each walk, the unknown that is its sd, or -1.
    private final int[] fittedSd;

    FittedWalks(Scenario scenario, List<FittedParameter> unknowns) {
        List<Walk> walks = scenario.numbers().walks();
        this.periods = walks.stream()
                .mapToInt(walk -> (int) unknowns.stream()
                        .filter(unknown -> unknown.isOfWalk()
                                && unknown.address().segments().get(1).equals(walk.name()))
                        .count())
                .toArray();
        this.fittedSd = walks.stream().mapToInt(walk -> sdAmong(unknowns, walk)).toArray();
    }

    /** Returns an unknown for each period that begins before the last observation. A walk whose sd is fixed at 0 has none. */
    static List<FittedParameter> unknowns(Scenario scenario, List<FittedParameter> listed) {
        int last = scenario.observations().stream()
                .flatMapToInt(observed -> observed.data().usedPoints().map(observed.data()::day))
                .max()
                .orElse(0);
        List<FittedParameter> unknowns = new ArrayList<>();
        for (Walk walk : scenario.numbers().walks()) {
            int fitted = sdAmong(listed, walk);
            double sd = fitted < 0
                    ? walk.sd().on(0, scenario.numbers())
                    : listed.get(fitted).start();
            if (sd == 0 && fitted >= 0) {
                throw new InputException(
                        walk.sd().location(),
                        "the fit of a walk's sd cannot start from 0",
                        "Start from a guess, such as 0.1.");
            }
            double[] starts = Arrays.copyOf(walk.values(), sd == 0 ? 0 : walk.periodsBefore(last));
            for (int period = 0; period < starts.length; period++) {
                unknowns.add(new FittedParameter(
                        WalkAddress.ofValue(walk, period),
                        ParameterPart.ANY,
                        new Prior(Prior.Family.WALK, 0, sd),
                        starts[period],
                        false));
            }
        }
        return unknowns;
    }

    /** Returns the steps that lead to the fitted values. Before the data, they are independent and standard normal. */
    double[] steps(ScenarioNumbers numbers) {
        double[] all = new double[0];
        for (int w = 0; w < periods.length; w++) {
            all = Arrays.copyOf(all, all.length + periods[w]);
            System.arraycopy(
                    numbers.walks().get(w).steps(periods[w], numbers), 0, all, all.length - periods[w], periods[w]);
        }
        return all;
    }

    /** Returns the log density of the steps, up to a constant. */
    double logDensity(ScenarioNumbers numbers) {
        double sum = 0;
        for (double step : steps(numbers)) {
            sum -= step * step / 2;
        }
        return sum;
    }

    /**
     * Returns what turns the density of the steps into that of the values, where an sd is fitted. A sampler needs it. The best values
     * are found without it, since it grows without limit as the sd goes to 0.
     */
    double logJacobian(double[] values) {
        double sum = 0;
        for (int w = 0; w < periods.length; w++) {
            sum -= fittedSd[w] < 0 ? 0 : periods[w] * Math.log(values[fittedSd[w]]);
        }
        return sum;
    }

    /** Returns the slope of {@link #logJacobian} in an unknown. */
    double jacobianSlope(int unknown, double value) {
        double sum = 0;
        for (int w = 0; w < periods.length; w++) {
            sum -= fittedSd[w] == unknown ? periods[w] / value : 0;
        }
        return sum;
    }

    private static int sdAmong(List<FittedParameter> unknowns, Walk walk) {
        List<List<String>> paths =
                unknowns.stream().map(unknown -> unknown.address().segments()).toList();
        int direct = paths.indexOf(List.of("walks", walk.name(), "sd"));
        return direct >= 0
                ? direct
                : paths.indexOf(Arrays.asList("inputs", walk.sd().input()));
    }
}
