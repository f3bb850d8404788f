package cordon.engine.model;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reproduction numbers from a model's flows, by the next-generation matrix (van den Driessche and Watmough 2002).
 *
 * <p>The flows are linearised where no one is infected, and each is then scaled to its real size. Those that lead into
 * the infected from elsewhere begin a generation, unless they are shedding. The rest, and ageing, say how long a case
 * spends in each state. The matrix has a row only for each state in which a generation begins, by group (Diekmann,
 * Heesterbeek and Roberts 2010). An instance belongs to one thread.
 */
public final class NextGenerationMatrix {
    private final FlowSystem system;
    private final Ageing ageing;
    private final int groups;
    private final FlowSlopes slopes;
    private final int kinds;
    private final LinearisedGroup[] all;
    // The last stays that took in all groups, and what they were worked out from.
    private double[][] days = {};
    private double[][] leavingForDays = {};
    private BitSet givingForDays = new BitSet();

    public NextGenerationMatrix(FlowSystem system, Ageing ageing, int groups) {
        this.system = system;
        this.ageing = ageing;
        this.groups = groups;
        this.slopes = system.slopes();
        this.kinds = slopes.entries.size();
        this.all = new LinearisedGroup[groups];
        Arrays.setAll(all, g -> new LinearisedGroup(system, groups, g));
    }

    /** Returns whether the model says who is infected, and has a way to become so. */
    public boolean isDefined() {
        return kinds > 0;
    }

    /**
     * Returns the reproduction number with each group's people all in the susceptible compartments, in the proportions
     * that these have among some counts. What is not counted stays as it is, unless it is infected.
     */
    public double basic(double time, double[] compartments, double[] parameters, double[] contacts) {
        double[] naive = new double[system.states().size() * groups];
        List<Integer> susceptibles = system.susceptibles();
        for (int g = 0; g < groups; g++) {
            double people = 0;
            double susceptible = 0;
            for (int c = 0; c < system.compartments().size(); c++) {
                double count = compartments[c * groups + g];
                boolean counted =
                        system.description().isCounted(system.compartments().get(c));
                people += counted ? count : 0;
                susceptible += susceptibles.contains(c) ? count : 0;
                naive[c * groups + g] = counted || slopes.place(c) >= 0 ? 0 : count;
            }
            naive[susceptibles.get(0) * groups + g] = people;
            for (int c : susceptible > 0 ? susceptibles : List.<Integer>of()) {
                naive[c * groups + g] = people * (compartments[c * groups + g] / susceptible);
            }
        }
        return effective(time, naive, parameters, contacts);
    }

    /** Returns the reproduction number in a state, or NaN if it has none, as when cases never stop transmitting. */
    public double effective(double time, double[] states, double[] parameters, double[] contacts) {
        double people = 0;
        for (LinearisedGroup group : all) {
            people += group.moveTo(time, states, parameters);
        }
        if (!isDefined() || people == 0) {
            return Double.NaN;
        }
        mix(contacts, (group, source) -> group.prevalence(source, false), group -> group.background);
        if (!slopes.nonlinear.isEmpty()) {
            mix(contacts, (group, source) -> group.prevalence(source, true), group -> group.realForces);
            // With one infected compartment, the real flows say all that there is to know.
            if (!scaleToRealFlows(contacts) && system.description().infected().size() == 1) {
                Stream.of(all).forEach(group -> group.slopesInRealState = true);
                scaleToRealFlows(contacts);
            }
        }
        double[][] matrix = new double[kinds * groups][kinds * groups];
        double[][][] responses = new double[groups][][];
        Arrays.setAll(responses, g -> all[g].arrivalsPerForce(true));
        boolean staysInGroup = ageing.moves().isEmpty() && !slopes.shedsByForce;
        double[][][] outputs = staysInGroup ? null : outputsAcrossGroups(contacts);
        for (LinearisedGroup j : all) {
            add(
                    matrix,
                    outputs == null ? j.lifetimeOutput() : outputs[j.index],
                    j.index,
                    staysInGroup ? j.index * kinds : 0,
                    responses,
                    contacts);
        }
        return SpectralRadius.of(matrix);
    }

    /** Adds the cases that come of what is given out in group j, by cases whose columns begin at {@code first}. */
    private void add(
            double[][] matrix, double[][] output, int j, int first, double[][][] responses, double[] contacts) {
        for (int from = 0; from < output[0].length; from++) {
            for (int to = 0; to < kinds; to++) {
                int entry = slopes.entries.get(to);
                matrix[j * kinds + to][first + from] += output[to][from];
                for (int source = 0; source < system.sources().size(); source++) {
                    for (int i = 0; i < groups; i++) {
                        matrix[i * kinds + to][first + from] +=
                                responses[i][entry][source] * contacts[i * groups + j] * output[kinds + source][from];
                    }
                }
            }
        }
    }

    private boolean scaleToRealFlows(double[] contacts) {
        mix(contacts, LinearisedGroup::linearPrevalence, group -> group.linearForces);
        boolean explained = true;
        for (LinearisedGroup group : all) {
            explained &= group.scaleToRealFlows();
        }
        return explained;
    }

    private interface Prevalence {
        double of(LinearisedGroup group, int source);
    }

    private void mix(double[] contacts, Prevalence prevalence, Function<LinearisedGroup, double[]> forces) {
        for (LinearisedGroup group : all) {
            Arrays.fill(forces.apply(group), 0);
        }
        for (int source = 0; source < system.sources().size(); source++) {
            for (LinearisedGroup j : all) {
                double share = prevalence.of(j, source);
                for (int i = 0; i < groups && share != 0; i++) {
                    forces.apply(all[i])[source] += contacts[i * groups + j.index] * share;
                }
            }
        }
    }

    /** Returns, for each group, what is given out there by a case that began in any group. */
    private double[][][] outputsAcrossGroups(double[] contacts) {
        int n = slopes.infected.length;
        double[][][] daily = new double[groups][][];
        Arrays.setAll(daily, g -> all[g].dailyOutput());
        double[][] leaving = new double[groups * n][groups * n];
        BitSet giving = new BitSet();
        for (int g = 0; g < groups; g++) {
            int first = g * n;
            double[][] own = all[g].leaving();
            IntStream.range(0, n).forEach(m -> System.arraycopy(own[m], 0, leaving[first + m], first, n));
            CaseLifetime.giving(daily[g]).stream().forEach(m -> giving.set(first + m));
        }
        for (int state : system.states().counted()) {
            int m = slopes.place(state);
            for (Ageing.Move move : m >= 0 ? ageing.moves() : List.<Ageing.Move>of()) {
                leaving[move.from() * n + m][move.from() * n + m] += move.rate();
                leaving[move.to() * n + m][move.from() * n + m] -= move.rate();
            }
        }
        for (int i = 0; i < groups && slopes.shedsByForce; i++) {
            addShedding(leaving, i, daily, contacts);
        }
        if (!Arrays.deepEquals(leaving, leavingForDays) || !giving.equals(givingForDays)) {
            leavingForDays = leaving;
            givingForDays = giving;
            days = CaseLifetime.days(
                    leaving,
                    giving,
                    IntStream.range(0, groups * kinds)
                            .mapToObj(k -> k / kinds * n + slopes.entries.get(k % kinds))
                            .toList());
        }
        double[][][] outputs = new double[groups][][];
        Arrays.setAll(outputs, g -> CaseLifetime.total(daily[g], g * n, days));
        return outputs;
    }

    private void addShedding(double[][] leaving, int group, double[][][] daily, double[] contacts) {
        int n = slopes.infected.length;
        double[][] shed = all[group].arrivalsPerForce(false);
        for (int to = 0; to < n; to++) {
            for (int source = 0; source < system.sources().size(); source++) {
                for (int from = 0; from < groups * n; from++) {
                    leaving[group * n + to][from] -= shed[to][source]
                            * contacts[group * groups + from / n]
                            * daily[from / n][kinds + source][from % n];
                }
            }
        }
    }
}
