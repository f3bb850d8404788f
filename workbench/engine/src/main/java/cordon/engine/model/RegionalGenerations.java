package cordon.engine.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The next-generation matrix of regions, which is never built. One product with it turns the cases of a generation into
 * what they give out at home, mixes that as the forces are mixed, and counts the cases that come of it.
 */
final class RegionalGenerations {
    private static final int MOST_SHEDDINGS = 10_000;

    private final FlowSlopes slopes;
    private final LinearisedStratum[] all;
    private final int groups;
    private final int kinds;
    private final int sources;
    private final int strata;

    // The infected states that are entered from outside: where a generation begins, and then where a force sheds.
    private final List<Integer> starts;
    private final SharedLifetime[] byRegion;
    private final DominantEigenvalue eigenvalue;

    // Indices are [row][start][group of the start][stratum]. Without ageing a case stays in its group, so there is one.
    private final double[][][][] outputs;

    // By start, source and stratum.
    private final double[][][] responses;
    private final double[] scales;
    private final double[][] arrivals;
    private final double[] amounts;
    private final double[] forces;
    private final double[][] shed;

    RegionalGenerations(FlowSystem system, Ageing ageing, int groups, LinearisedStratum[] all) {
        this.slopes = system.slopes();
        this.all = all;
        this.groups = groups;
        this.strata = all.length;
        this.kinds = slopes.entries.size();
        this.sources = system.sources().size();
        this.starts = Stream.concat(
                        slopes.entries.stream(),
                        IntStream.range(0, slopes.shedsByForce ? slopes.infected.length : 0)
                                .boxed())
                .toList();
        this.byRegion = new SharedLifetime[ageing.moves().isEmpty() ? 0 : strata / groups];
        Ageing ofOne = ageing.within(groups);
        Arrays.setAll(
                byRegion,
                region -> new SharedLifetime(
                        system, ofOne, Arrays.copyOfRange(all, region * groups, (region + 1) * groups), starts));
        this.eigenvalue = new DominantEigenvalue(kinds * strata);
        this.outputs = new double[kinds + sources][starts.size()][byRegion.length == 0 ? 1 : groups][strata];
        this.responses = new double[starts.size()][sources][strata];
        this.scales = new double[strata];
        this.arrivals = new double[starts.size()][strata];
        this.shed = new double[starts.size()][strata];
        this.amounts = new double[strata];
        this.forces = new double[strata];
    }

    /** Returns the spectral radius, once the strata have been linearised in a state. */
    double radius(RegionalForces mixing, double tolerance) {
        double[][][] shared = {};
        for (int stratum = 0; stratum < strata; stratum++) {
            LinearisedStratum own = all[stratum];
            if (byRegion.length > 0 && stratum % groups == 0) {
                shared = byRegion[stratum / groups].outputs(null);
            }
            double[][] output = byRegion.length > 0 ? shared[stratum % groups] : own.lifetimeOutput(starts);
            for (int row = 0; row < output.length; row++) {
                for (int column = 0; column < output[row].length; column++) {
                    outputs[row][column % starts.size()][column / starts.size()][stratum] = output[row][column];
                }
            }
            double[][] cases = own.arrivalsPerForce(true);
            double[][] shedding = slopes.shedsByForce ? own.arrivalsPerForce(false) : cases;
            for (int start = 0; start < starts.size(); start++) {
                for (int source = 0; source < sources; source++) {
                    responses[start][source][stratum] = (start < kinds ? cases : shedding)[starts.get(start)][source];
                }
            }
            // In these units the matrix is nearly symmetric, which makes its residual a good measure of the error.
            scales[stratum] = own.size() > 0 ? Math.sqrt(own.size()) : 1;
        }
        return eigenvalue.of(
                (cases, next) -> multiply(mixing, cases, next),
                IntStream.range(0, kinds * strata)
                        .mapToDouble(place -> scales[place % strata])
                        .toArray(),
                tolerance);
    }

    private void multiply(RegionalForces mixing, double[] cases, double[] next) {
        for (int start = 0; start < starts.size(); start++) {
            for (int stratum = 0; stratum < strata; stratum++) {
                arrivals[start][stratum] = start < kinds ? cases[start * strata + stratum] * scales[stratum] : 0;
            }
        }
        Arrays.fill(next, 0);
        double most = 0;
        for (int round = 0; ; round++) {
            double left = follow(mixing, next);
            most = Math.max(most, left);
            if (!(left > 1e-15 * most)) {
                break;
            }
            if (round == MOST_SHEDDINGS) {
                Arrays.fill(next, Double.NaN);
                return;
            }
        }
        for (int first = 0; first < next.length; first += strata) {
            for (int stratum = 0; stratum < strata; stratum++) {
                next[first + stratum] /= scales[stratum];
            }
        }
    }

    /** Adds the cases that the arrivals cause, puts what they shed in their place, and returns how much that is. */
    private double follow(RegionalForces mixing, double[] next) {
        for (int kind = 0; kind < kinds; kind++) {
            giveOut(kind, next, kind * strata);
        }
        for (int source = 0; source < sources; source++) {
            Arrays.fill(amounts, 0);
            giveOut(kinds + source, amounts, 0);
            mixing.mix(amounts, 0, forces, 0);
            for (int start = 0; start < starts.size(); start++) {
                double[] into = start < kinds ? next : shed[start];
                int first = start < kinds ? start * strata : 0;
                double[] response = responses[start][source];
                for (int stratum = 0; stratum < strata; stratum++) {
                    into[first + stratum] += response[stratum] * forces[stratum];
                }
            }
        }
        double left = 0;
        for (int start = 0; start < starts.size() && slopes.shedsByForce; start++) {
            System.arraycopy(shed[start], 0, arrivals[start], 0, strata);
            left += Arrays.stream(shed[start]).map(Math::abs).sum();
            Arrays.fill(shed[start], 0);
        }
        return left;
    }

    /** Adds one row of what the arrivals give out over their lives. */
    private void giveOut(int row, double[] into, int first) {
        for (int start = 0; start < starts.size(); start++) {
            double[] arrived = arrivals[start];
            for (int group = 0; group < outputs[row][start].length; group++) {
                double[] output = outputs[row][start][group];
                for (int stratum = 0; stratum < strata; stratum++) {
                    into[first + stratum] += output[stratum]
                            * arrived[byRegion.length == 0 ? stratum : stratum - stratum % groups + group];
                }
            }
        }
    }
}
