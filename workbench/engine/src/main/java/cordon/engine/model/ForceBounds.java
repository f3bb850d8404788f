package cordon.engine.model;

import cordon.engine.model.expression.Interval;
import cordon.engine.model.expression.Operator;
import java.util.Arrays;

/** Bounds on the forces, given bounds on whole counts. */
public final class ForceBounds {
    private ForceBounds() {}

    /** Returns bounds on a source's force on each stratum, given those on its amount in each and on their sizes. */
    public static Interval[] of(Mixing mixing, Interval[] amounts, Interval[] sizes) {
        Commuting commuting = mixing.commuting();
        int groups = mixing.groups();
        // An interval takes those below the line to be whole people, so the least share counts as one.
        double unit = commuting == null
                ? 1
                : Arrays.stream(commuting.visits.shares)
                        .filter(share -> share > 0)
                        .min()
                        .orElse(1);
        Interval[] visiting = commuting == null ? amounts : sum(commuting.visitors, groups, amounts, unit);
        Interval[] present = commuting == null ? sizes : sum(commuting.visitors, groups, sizes, unit);
        Interval[] forces = new Interval[amounts.length];
        for (int met = 0; met < amounts.length; met++) {
            Interval prevalence = visiting[met].apply(Operator.SHARE, present[met]);
            int first = met - met % groups;
            for (int meets = first; meets < first + groups; meets++) {
                Interval term = Interval.of(mixing.contacts()[meets * groups + met - first])
                        .apply(Operator.MULTIPLY, prevalence);
                forces[meets] = met == first ? term : forces[meets].apply(Operator.ADD, term);
            }
        }
        return commuting == null ? forces : sum(commuting.visits, groups, forces, 1);
    }

    private static Interval[] sum(Links links, int groups, Interval[] values, double unit) {
        Interval[] sums = new Interval[values.length];
        for (int stratum = 0; stratum < sums.length; stratum++) {
            double low = 0;
            double high = 0;
            for (int pair = links.starts[stratum / groups]; pair < links.starts[stratum / groups + 1]; pair++) {
                Interval value = values[links.others[pair] * groups + stratum % groups];
                low += Operator.peopleAtRate(links.shares[pair] / unit, value.low());
                high += Operator.peopleAtRate(links.shares[pair] / unit, value.high());
            }
            sums[stratum] = new Interval(low, high);
        }
        return sums;
    }
}
