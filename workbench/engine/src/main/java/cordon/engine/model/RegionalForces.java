package cordon.engine.model;

import static java.util.Objects.requireNonNull;

import cordon.engine.model.expression.Operator;
import java.util.Arrays;

/**
 * The forces on the residents of regions. The prevalence in a place is that among all who are present, and a resident
 * meets it in each place by their share of contacts there. An instance belongs to one thread.
 */
final class RegionalForces {
    // Sizes that differ by no more than this are the same but for rounding.
    private static final double ROUNDING = 1e-12;

    final int groups;
    final int strata;
    final Commuting commuting;

    /** The people of each group who are present in each place. */
    final double[] present;

    private final Mixing mixing;
    private final double[] sizes;
    private final double[] prevalence;
    private final double[] inPlace;

    RegionalForces(Mixing mixing) {
        this.mixing = mixing;
        this.groups = mixing.groups();
        this.commuting = requireNonNull(mixing.commuting());
        this.strata = groups * commuting.regions();
        this.sizes = new double[strata];
        this.present = new double[strata];
        this.prevalence = new double[strata];
        this.inPlace = new double[strata];
    }

    /** Takes the size of each stratum. In most models those stay as they are, and then this costs no product. */
    void setSizes(double[] values, int from) {
        for (int stratum = 0; stratum < strata; stratum++) {
            if (!(Math.abs(values[from + stratum] - sizes[stratum]) <= ROUNDING * sizes[stratum])) {
                System.arraycopy(values, from, sizes, 0, strata);
                commuting.visitors.sum(groups, sizes, 0, present, 0);
                return;
            }
        }
    }

    /** Turns how much there is of a source in each stratum into the force on each. */
    void mix(double[] amounts, int from, double[] forces, int to) {
        findPrevalence(amounts, from);
        if (groups == 1) {
            double[] contacts = mixing.contacts();
            for (int place = 0; place < strata; place++) {
                inPlace[place] = contacts[place] * prevalence[place];
            }
        } else {
            for (int stratum = 0; stratum < strata; stratum++) {
                inPlace[stratum] = meeting(stratum, prevalence, stratum - stratum % groups);
            }
        }
        commuting.visits.sum(groups, inPlace, 0, forces, to);
    }

    /** Returns the force on a group in a place, given the prevalence in each group there. */
    double meeting(int stratum, double[] prevalences, int from) {
        double[] contacts = mixing.contacts();
        double sum = 0;
        for (int group = 0; group < groups; group++) {
            sum += contacts[stratum * groups + group] * prevalences[from + group];
        }
        return sum;
    }

    /** The transpose of {@link #mix}: it writes the slopes in the amounts, and adds to those in the sizes and the contacts. */
    void pullBack(
            double[] amounts,
            int at,
            double[] byForce,
            int from,
            double[] byAmount,
            double[] bySize,
            double[] byContact) {
        double[] contacts = mixing.contacts();
        double[] byVisitor = new double[strata];
        findPrevalence(amounts, at);
        commuting.visitors.sum(groups, byForce, from, inPlace, 0);
        for (int first = 0; first < strata; first += groups) {
            for (int met = first; met < first + groups; met++) {
                double sum = 0;
                for (int meets = first; meets < first + groups; meets++) {
                    sum += inPlace[meets] * contacts[meets * groups + met - first];
                    byContact[meets * groups + met - first] += inPlace[meets] * prevalence[met];
                }
                byVisitor[met] = Operator.share(sum, present[met]);
            }
        }
        commuting.visits.sum(groups, byVisitor, 0, byAmount, at);
        Arrays.setAll(byVisitor, stratum -> byVisitor[stratum] * prevalence[stratum]);
        commuting.visits.sum(groups, byVisitor, 0, inPlace, 0);
        Arrays.setAll(bySize, stratum -> bySize[stratum] - inPlace[stratum]);
    }

    private void findPrevalence(double[] amounts, int from) {
        commuting.visitors.sum(groups, amounts, from, prevalence, 0);
        for (int stratum = 0; stratum < strata; stratum++) {
            prevalence[stratum] = Operator.share(prevalence[stratum], present[stratum]);
        }
    }
}
