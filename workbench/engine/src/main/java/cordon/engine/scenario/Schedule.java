package cordon.engine.scenario;

import java.util.Arrays;
import java.util.List;

/** A parameter's values, by group and over time. Each period lasts until the next begins. It is immutable. */
public final class Schedule {
    /** The day on which the first period begins: before any other. */
    public static final int START = Integer.MIN_VALUE;

    private final int[] days;
    private final double[][] values;

    private Schedule(int[] days, double[][] values) {
        this.days = days;
        this.values = values;
    }

    public static Schedule constant(double[] byGroup) {
        return new Schedule(new int[] {START}, new double[][] {byGroup.clone()});
    }

    public static Schedule constant(double value, int groups) {
        double[] byGroup = new double[groups];
        Arrays.fill(byGroup, value);
        return constant(byGroup);
    }

    /** Returns the first day of each period, beginning with {@link #START}. */
    public List<Integer> days() {
        return Arrays.stream(days).boxed().toList();
    }

    /** Returns each group's value on a day. */
    public double[] on(int day) {
        return values[period(day)].clone();
    }

    /** Copies each group's value on a day into an array. */
    public void copy(int day, double[] into, int at) {
        double[] byGroup = values[period(day)];
        System.arraycopy(byGroup, 0, into, at, byGroup.length);
    }

    /** Returns the next day on which a period begins, or {@link Integer#MAX_VALUE}. */
    public int changeAfter(int day) {
        int next = period(day) + 1;
        return next < days.length ? days[next] : Integer.MAX_VALUE;
    }

    /** Returns a copy in which a period with these values begins on a day. */
    public Schedule from(int day, double[] byGroup) {
        int before = period(day);
        if (days[before] == day) {
            double[][] changed = values.clone();
            changed[before] = byGroup.clone();
            return new Schedule(days, changed);
        }
        int[] moreDays = new int[days.length + 1];
        double[][] moreValues = new double[days.length + 1][];
        for (int p = 0; p < moreDays.length; p++) {
            int old = p <= before ? p : p - 1;
            moreDays[p] = p == before + 1 ? day : days[old];
            moreValues[p] = p == before + 1 ? byGroup.clone() : values[old];
        }
        return new Schedule(moreDays, moreValues);
    }

    /** Returns a copy in which one group has one value throughout. */
    public Schedule forGroup(int group, double value) {
        double[][] changed = new double[values.length][];
        for (int p = 0; p < values.length; p++) {
            changed[p] = values[p].clone();
            changed[p][group] = value;
        }
        return new Schedule(days, changed);
    }

    private int period(int day) {
        int found = Arrays.binarySearch(days, day);
        return found >= 0 ? found : -found - 2;
    }
}
