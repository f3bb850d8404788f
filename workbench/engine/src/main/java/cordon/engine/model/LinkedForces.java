package cordon.engine.model;

import static java.util.Objects.requireNonNull;

import cordon.engine.model.expression.Operator;

/**
 * Keeps the forces in regions up to date between events. An event changes the prevalence where its region's residents
 * go, and so the force on all who go there too. No other region is looked at.
 */
public final class LinkedForces {
    private final RateEvaluator rates;
    private final RegionalForces regional;
    private final int groups;
    private final int strata;
    private final int sources;
    private final double[] work;

    // By source and then by place and group. After the sources come the people who are present.
    private final double[] visiting;
    private final double[] inPlace;
    private final double[] before;
    private final double[] prevalence;
    private final boolean[] listed;
    private final int[] changed;
    private int count;

    /** Begins with some rates, which must have been evaluated in the present state and keep their configuration. */
    public LinkedForces(RateEvaluator rates) {
        this.rates = rates;
        this.regional = requireNonNull(rates.regional());
        this.groups = regional.groups;
        this.strata = regional.strata;
        this.sources = rates.sources();
        this.work = rates.work();
        this.visiting = new double[(sources + 1) * strata];
        this.inPlace = new double[sources * strata];
        this.before = new double[sources + 1];
        this.prevalence = new double[groups];
        this.listed = new boolean[strata / groups];
        this.changed = new int[listed.length];
        for (int source = 0; source <= sources; source++) {
            regional.commuting.visitors.sum(groups, work, row(source), visiting, source * strata);
        }
        for (int source = 0; source < sources; source++) {
            for (int first = 0; first < strata; first += groups) {
                findPrevalence(source, first);
                for (int stratum = first; stratum < first + groups; stratum++) {
                    inPlace[source * strata + stratum] = regional.meeting(stratum, prevalence, 0);
                }
            }
        }
    }

    /** Follows a change in the counts of one stratum, and returns in how many regions a force has changed. */
    public int update(double[] counts, int stratum) {
        while (count > 0) {
            listed[changed[--count]] = false;
        }
        for (int source = 0; source <= sources; source++) {
            before[source] = work[row(source) + stratum];
        }
        rates.evaluateSources(counts, stratum);
        double growth = work[row(sources) + stratum] - before[sources];
        Links visits = regional.commuting.visits;
        int home = stratum / groups;
        int group = stratum - home * groups;
        for (int source = sources; source >= 0; source--) {
            double change = work[row(source) + stratum] - before[source];
            for (int pair = visits.starts[home];
                    pair < visits.starts[home + 1] && (change != 0 || growth != 0);
                    pair++) {
                int at = source * strata + visits.others[pair] * groups + group;
                visiting[at] = plus(visiting[at], visits.shares[pair] * change);
                if (source < sources && visits.shares[pair] > 0) {
                    spread(source, visits.others[pair]);
                }
            }
        }
        return count;
    }

    /** Returns one of the regions that the last update has counted. */
    public int changedRegion(int number) {
        return changed[number];
    }

    /** Passes a change in a place's prevalence on to all who visit it. */
    private void spread(int source, int place) {
        Links visitors = regional.commuting.visitors;
        findPrevalence(source, place * groups);
        for (int group = 0; group < groups; group++) {
            int stratum = place * groups + group;
            double now = regional.meeting(stratum, prevalence, 0);
            double change = now - inPlace[source * strata + stratum];
            inPlace[source * strata + stratum] = now;
            int forces = (sources + source) * strata + group;
            for (int pair = visitors.starts[place]; pair < visitors.starts[place + 1] && change != 0; pair++) {
                int home = visitors.others[pair];
                work[forces + home * groups] = plus(work[forces + home * groups], visitors.shares[pair] * change);
                if (!listed[home]) {
                    listed[home] = true;
                    changed[count++] = home;
                }
            }
        }
    }

    private void findPrevalence(int source, int first) {
        for (int group = 0; group < groups; group++) {
            prevalence[group] = Operator.share(
                    visiting[source * strata + first + group], visiting[sources * strata + first + group]);
        }
    }

    /** Returns where the work array has a source's amounts or, after the last source, the sizes. */
    private int row(int source) {
        return (source < sources ? source : 2 * sources) * strata;
    }

    // What is left when a sum cancels is rounding, and must not infect anyone.
    private static double plus(double value, double change) {
        double sum = value + change;
        return Math.abs(sum) < 1e-9 * Math.abs(value) ? 0 : sum;
    }
}
