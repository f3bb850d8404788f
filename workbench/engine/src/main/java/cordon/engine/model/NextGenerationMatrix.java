package cordon.engine.model;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reproduction numbers from a model's flows, by the next-generation matrix (van den Driessche and Watmough 2002).
 *
 * <p>The flows are linearised where no one is infected, and each is then scaled to its real size. Those that lead into
 * the infected from elsewhere begin a generation, unless they are shedding. The rest, and ageing, say how long a case
 * spends in each state. The matrix has a row only for each state in which a generation begins, by stratum (Diekmann,
 * Heesterbeek and Roberts 2010). An instance belongs to one thread.
 */
public final class NextGenerationMatrix {
    private static final double TOLERANCE_OF_R0 = 1e-7;
    private static final double TOLERANCE_OF_RT = 2e-5;

    private final FlowSystem system;
    private final Ageing ageing;
    private final int strata;
    private final FlowSlopes slopes;
    private final int kinds;
    private final LinearisedStratum[] all;
    private final SharedLifetime shared;
    private final @Nullable RegionalGenerations regional;
    private @Nullable RegionalForces forces;
    private @Nullable Mixing configured;

    public NextGenerationMatrix(FlowSystem system, Ageing ageing, Strata people) {
        this.system = system;
        this.ageing = ageing;
        this.strata = people.count();
        this.slopes = system.slopes();
        this.kinds = slopes.entries.size();
        this.all = new LinearisedStratum[strata];
        Arrays.setAll(all, s -> new LinearisedStratum(system, people, s));
        this.shared = new SharedLifetime(system, ageing, all, slopes.entries);
        this.regional = people.hasRegions() && kinds > 0
                ? new RegionalGenerations(system, ageing, people.groups().count(), all)
                : null;
    }

    /** Returns whether the model says who is infected, and has a way to become so. */
    public boolean isDefined() {
        return kinds > 0;
    }

    /**
     * Returns the reproduction number with each stratum's people all in the susceptible compartments, in the proportions
     * that these have among some counts. What is not counted stays as it is, unless it is infected.
     */
    public double basic(double time, double[] compartments, double[] parameters, Mixing mixing) {
        double[] naive = new double[system.states().size() * strata];
        List<Integer> susceptibles = system.susceptibles();
        for (int s = 0; s < strata; s++) {
            double people = 0;
            double susceptible = 0;
            for (int c = 0; c < system.compartments().size(); c++) {
                double count = compartments[c * strata + s];
                boolean counted =
                        system.description().isCounted(system.compartments().get(c));
                people += counted ? count : 0;
                susceptible += susceptibles.contains(c) ? count : 0;
                naive[c * strata + s] = counted || slopes.place(c) >= 0 ? 0 : count;
            }
            naive[susceptibles.get(0) * strata + s] = people;
            for (int c : susceptible > 0 ? susceptibles : List.<Integer>of()) {
                naive[c * strata + s] = people * (compartments[c * strata + s] / susceptible);
            }
        }
        return radius(time, naive, parameters, mixing, TOLERANCE_OF_R0);
    }

    /** Returns the reproduction number in a state, or NaN if it has none, as when cases never stop transmitting. */
    public double effective(double time, double[] states, double[] parameters, Mixing mixing) {
        return radius(time, states, parameters, mixing, TOLERANCE_OF_RT);
    }

    /** The tolerance is for regions, whose matrix is too large to be settled to the last digit on every day. */
    private double radius(double time, double[] states, double[] parameters, Mixing mixing, double tolerance) {
        double[] contacts = mixing.contacts();
        double people = 0;
        for (LinearisedStratum stratum : all) {
            people += stratum.moveTo(time, states, parameters);
        }
        if (!isDefined() || people == 0) {
            return Double.NaN;
        }
        if (regional != null) {
            forces = mixing.equals(configured) ? requireNonNull(forces) : new RegionalForces(mixing);
            configured = mixing;
            forces.setSizes(Stream.of(all).mapToDouble(LinearisedStratum::size).toArray(), 0);
        }
        mix(contacts, (stratum, source) -> stratum.prevalence(source, false), stratum -> stratum.background);
        if (!slopes.nonlinear.isEmpty()) {
            mix(contacts, (stratum, source) -> stratum.prevalence(source, true), stratum -> stratum.realForces);
            // With one infected compartment, the real flows say all that there is to know.
            if (!scaleToRealFlows(contacts) && system.description().infected().size() == 1) {
                Stream.of(all).forEach(stratum -> stratum.slopesInRealState = true);
                scaleToRealFlows(contacts);
            }
        }
        if (regional != null) {
            return regional.radius(requireNonNull(forces), tolerance);
        }
        double[][] matrix = new double[kinds * strata][kinds * strata];
        double[][][] responses = new double[strata][][];
        Arrays.setAll(responses, s -> all[s].arrivalsPerForce(true));
        boolean staysInStratum = ageing.moves().isEmpty() && !slopes.shedsByForce;
        double[][][] outputs = staysInStratum ? null : shared.outputs(contacts);
        for (LinearisedStratum j : all) {
            add(
                    matrix,
                    outputs == null ? j.lifetimeOutput(slopes.entries) : outputs[j.index],
                    j.index,
                    staysInStratum ? j.index * kinds : 0,
                    responses,
                    contacts);
        }
        return SpectralRadius.of(matrix);
    }

    /** Adds the cases that come of what is given out in stratum j, by cases whose columns begin at {@code first}. */
    private void add(
            double[][] matrix, double[][] output, int j, int first, double[][][] responses, double[] contacts) {
        for (int from = 0; from < output[0].length; from++) {
            for (int to = 0; to < kinds; to++) {
                int entry = slopes.entries.get(to);
                matrix[j * kinds + to][first + from] += output[to][from];
                for (int source = 0; source < system.sources().size(); source++) {
                    for (int i = 0; i < strata; i++) {
                        matrix[i * kinds + to][first + from] +=
                                responses[i][entry][source] * contacts[i * strata + j] * output[kinds + source][from];
                    }
                }
            }
        }
    }

    private boolean scaleToRealFlows(double[] contacts) {
        mix(contacts, LinearisedStratum::linearPrevalence, stratum -> stratum.linearForces);
        boolean explained = true;
        for (LinearisedStratum stratum : all) {
            explained &= stratum.scaleToRealFlows();
        }
        return explained;
    }

    private interface Prevalence {
        double of(LinearisedStratum stratum, int source);
    }

    private void mix(double[] contacts, Prevalence prevalence, Function<LinearisedStratum, double[]> into) {
        if (forces != null) {
            double[] values = new double[strata];
            for (int source = 0; source < system.sources().size(); source++) {
                for (LinearisedStratum stratum : all) {
                    values[stratum.index] = prevalence.of(stratum, source);
                }
                if (Arrays.stream(values).anyMatch(amount -> amount != 0)) {
                    forces.mix(values, 0, values, 0);
                }
                for (LinearisedStratum stratum : all) {
                    into.apply(stratum)[source] = values[stratum.index];
                }
            }
            return;
        }
        for (LinearisedStratum stratum : all) {
            Arrays.fill(into.apply(stratum), 0);
        }
        for (int source = 0; source < system.sources().size(); source++) {
            for (LinearisedStratum j : all) {
                double share = prevalence.of(j, source);
                for (int i = 0; i < strata && share != 0; i++) {
                    into.apply(all[i])[source] += contacts[i * strata + j.index] * share;
                }
            }
        }
    }
}
