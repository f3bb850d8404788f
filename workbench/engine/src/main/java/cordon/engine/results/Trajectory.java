package cordon.engine.results;

import cordon.engine.dynamics.Dynamics;
import cordon.engine.scenario.Groups;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.Series;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The tracked series of one run. */
public final class Trajectory implements DailyValues {
    private static final double[] UNTRACKED = {};

    private final int groups;
    private final int lastDay;
    private final int[] trackedCompartments;
    private final int[] trackedCounters;
    // Rows of groups, from day -1, which the entries of day 0 are counted from.
    private final double[][] counts;
    private final double[][] entered;
    private double @Nullable [] rt;

    public Trajectory(Scenario scenario, Tracked tracked) {
        groups = scenario.groups().count();
        lastDay = scenario.calendar().lastDay();
        counts = new double[scenario.description().compartments().size()][];
        entered = new double[counts.length + 1][];
        trackedCompartments = allocate(counts, tracked.compartments());
        trackedCounters = allocate(entered, tracked.counters());
    }

    /** Keeps the state of a day. Days of the run-up that no result needs are passed over. */
    public void keep(int day, Dynamics dynamics) {
        if (day < -1) {
            return;
        }
        int row = (day + 1) * groups;
        for (int compartment : trackedCompartments) {
            dynamics.count(compartment, counts[compartment], row);
        }
        for (int counter : trackedCounters) {
            double[] column = entered[counter];
            dynamics.entered(counter, column, row);
            // A solver's rounding must not make a day's entries negative.
            for (int i = Math.max(row, groups); i < row + groups; i++) {
                column[i] = column[i] < column[i - groups] ? column[i - groups] : column[i];
            }
        }
    }

    public void keepRt(int day, double value) {
        if (rt == null) {
            rt = new double[lastDay + 1];
        }
        rt[day] = value;
    }

    /** Returns one value, for one group or summed over {@link Groups#ALL}. */
    public double value(Series series, int group, int day) {
        return value(column(series), series.kind() == Series.Kind.NEW, group, day);
    }

    @Override
    public double[] series(Series series, int group) {
        double[] column = column(series);
        boolean daily = series.kind() == Series.Kind.NEW;
        double[] values = new double[lastDay + 1];
        for (int day = 0; day <= lastDay; day++) {
            values[day] = value(column, daily, group, day);
        }
        return values;
    }

    @Override
    public Optional<double[]> rt() {
        return Optional.ofNullable(rt).map(double[]::clone);
    }

    private double value(double[] column, boolean daily, int group, int day) {
        int row = (day + 1) * groups;
        if (group != Groups.ALL) {
            return daily ? column[row + group] - column[row + group - groups] : column[row + group];
        }
        double sum = 0;
        for (int i = row; i < row + groups; i++) {
            sum += daily ? column[i] - column[i - groups] : column[i];
        }
        return sum;
    }

    private double[] column(Series series) {
        double[] column = (series.kind() == Series.Kind.COUNT ? counts : entered)[series.index()];
        if (column.length == 0) {
            throw new IllegalArgumentException("this run did not track " + series.name());
        }
        return column;
    }

    private int[] allocate(double[][] columns, List<Integer> tracked) {
        Arrays.fill(columns, UNTRACKED);
        int[] indices = new int[tracked.size()];
        for (int i = 0; i < indices.length; i++) {
            indices[i] = tracked.get(i);
            columns[indices[i]] = new double[(lastDay + 2) * groups];
        }
        return indices;
    }
}
