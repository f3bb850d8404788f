package cordon.engine.model;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The life of a case that can pass between the groups of one region, by ageing or by what it sheds. */
final class SharedLifetime {
    private final FlowSystem system;
    private final FlowSlopes slopes;
    private final Ageing ageing;
    private final LinearisedStratum[] all;
    private final int groups;
    private final List<Integer> starts;

    // The last stays, and what they were worked out from.
    private double[][] days = {};
    private double[][] leavingForDays = {};
    private BitSet givingForDays = new BitSet();

    /** {@code starts} are the infected states in which a life can begin. */
    SharedLifetime(FlowSystem system, Ageing ageing, LinearisedStratum[] all, List<Integer> starts) {
        this.system = system;
        this.slopes = system.slopes();
        this.ageing = ageing;
        this.all = all;
        this.groups = all.length;
        this.starts = starts;
    }

    /** Returns, for each group, what is given out there by a case that began in any. Shedding is followed only with {@code contacts}. */
    double[][][] outputs(double @Nullable [] contacts) {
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
        for (int i = 0; i < groups && slopes.shedsByForce && contacts != null; i++) {
            addShedding(leaving, i, daily, contacts);
        }
        if (!Arrays.deepEquals(leaving, leavingForDays) || !giving.equals(givingForDays)) {
            leavingForDays = leaving;
            givingForDays = giving;
            days = CaseLifetime.days(
                    leaving,
                    giving,
                    IntStream.range(0, groups * starts.size())
                            .mapToObj(k -> k / starts.size() * n + starts.get(k % starts.size()))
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
                            * daily[from / n][slopes.entries.size() + source][from % n];
                }
            }
        }
    }
}
