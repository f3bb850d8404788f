package cordon.engine.scenario;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A number's values, by group and over time. Each period lasts until the next begins. It is immutable. */
public final class Schedule {
    /** The day on which the first period begins: before any other. */
    public static final int START = Integer.MIN_VALUE;

    /** Each group's value, and what it follows from: a table's cell, an R0, the period before, or none of these. */
    private static final class Period {
        final double[] values;
        // NaN for a group whose value is not the table's.
        final double @Nullable [] cells;
        final OptionalDouble r0;
        final Set<Integer> unchangedGroups;

        Period(double[] values, double @Nullable [] cells, OptionalDouble r0, Set<Integer> unchangedGroups) {
            this.values = values;
            this.cells = cells;
            this.r0 = r0;
            this.unchangedGroups = unchangedGroups;
        }

        Period(double[] values, double @Nullable [] cells, OptionalDouble r0) {
            this(values, cells, r0, Set.of());
        }

        Period(double[] values) {
            this(values.clone(), null, OptionalDouble.empty());
        }

        Period with(int group, double value) {
            return new Period(
                    replaced(values, group, value),
                    cells == null ? null : replaced(cells, group, Double.NaN),
                    OptionalDouble.empty(),
                    unchangedGroups.isEmpty()
                            ? unchangedGroups
                            : unchangedGroups.stream()
                                    .filter(other -> other != group)
                                    .collect(Collectors.toSet()));
        }

        Period after(Period before) {
            double[] own = values.clone();
            unchangedGroups.forEach(group -> own[group] = before.values[group]);
            return new Period(own, cells, r0, unchangedGroups);
        }

        Period times(double factor) {
            if (cells == null) {
                return this;
            }
            double[] own = values.clone();
            for (int group = 0; group < own.length; group++) {
                own[group] = Double.isNaN(cells[group]) ? values[group] : cells[group] * factor;
            }
            return new Period(own, cells, r0, unchangedGroups);
        }

        private static double[] replaced(double[] byGroup, int group, double value) {
            double[] changed = byGroup.clone();
            changed[group] = value;
            return changed;
        }
    }

    private final int[] days;
    private final Period[] periods;
    private final OptionalDouble times;
    private final boolean asksForR0;

    // Of a schedule that amends another: its values in the periods that only the other begins.
    private final double @Nullable [] elsewhere;

    private Schedule(int[] days, Period[] periods, OptionalDouble times) {
        this(days, periods, times, null);
    }

    private Schedule(int[] days, Period[] periods, OptionalDouble times, double @Nullable [] elsewhere) {
        this.elsewhere = elsewhere;
        this.days = days;
        this.periods = periods;
        this.times = times;
        boolean asks = false;
        for (int p = 0; p < periods.length; p++) {
            asks |= periods[p].r0.isPresent();
            if (!periods[p].unchangedGroups.isEmpty()) {
                periods[p] = periods[p].after(periods[p - 1]);
            }
        }
        this.asksForR0 = asks;
    }

    public static Schedule constant(double[] byGroup) {
        return new Schedule(new int[] {START}, new Period[] {new Period(byGroup)}, OptionalDouble.empty());
    }

    public static Schedule constant(double value, int groups) {
        return constant(filled(value, groups));
    }

    /** Returns a schedule that leaves every value to another. A period that is given to it ends with the other's period. */
    static Schedule amendment(int groups) {
        double[] none = filled(Double.NaN, groups);
        return new Schedule(new int[] {START}, new Period[] {new Period(none)}, OptionalDouble.empty(), none);
    }

    /** Returns a table's values, by the day from which they hold, times a number. The first holds before its day too. */
    public static Schedule ofTable(NavigableMap<Integer, double[]> cells, double times) {
        int[] days = cells.keySet().stream().mapToInt(Integer::intValue).toArray();
        days[0] = START;
        Period[] periods = cells.values().stream()
                .map(row -> new Period(row, row, OptionalDouble.empty()))
                .toArray(Period[]::new);
        return new Schedule(days, periods, OptionalDouble.empty()).times(times);
    }

    /** Returns the first day of each period, beginning with {@link #START}. */
    public List<Integer> days() {
        return Arrays.stream(days).boxed().toList();
    }

    /** Returns the first day of the period that holds a day. */
    public int periodOn(int day) {
        return days[period(day)];
    }

    /** Returns each group's value on a day. */
    public double[] on(int day) {
        return periods[period(day)].values.clone();
    }

    /** Returns every group's value in every period. */
    public DoubleStream values() {
        return Stream.of(periods).flatMapToDouble(period -> Arrays.stream(period.values));
    }

    /** Copies each group's value on a day into an array. */
    public void copy(int day, double[] into, int at) {
        double[] byGroup = periods[period(day)].values;
        System.arraycopy(byGroup, 0, into, at, byGroup.length);
    }

    /** Returns the next day on which a period begins, or {@link Integer#MAX_VALUE}. */
    public int changeAfter(int day) {
        int next = period(day) + 1;
        return next < days.length ? days[next] : Integer.MAX_VALUE;
    }

    /** Returns a copy in which a period with these values begins on a day. */
    public Schedule from(int day, double[] byGroup) {
        return with(day, new Period(byGroup));
    }

    /** Returns a copy in which one group has a value in the period that begins on a day. If it is new, the others go on as before it, even once that has changed. */
    Schedule from(int day, int group, double value) {
        Period period = periodOn(day) == day
                ? periods[period(day)]
                : new Period(
                        on(day),
                        null,
                        OptionalDouble.empty(),
                        IntStream.range(0, periods[0].values.length).boxed().collect(Collectors.toSet()));
        return with(day, period.with(group, value));
    }

    /** Returns a copy in which a period begins on a day whose value is to give an R0. It is 0 until {@link #solved}. */
    public Schedule fromR0(int day, double r0) {
        return with(day, new Period(new double[periods[0].values.length], null, OptionalDouble.of(r0)));
    }

    /** Returns the R0 that a day's value is to give, if it is written so. */
    public OptionalDouble r0On(int day) {
        return periods[period(day)].r0;
    }

    public boolean asksForR0() {
        return asksForR0;
    }

    /** Returns a copy in which each period that asks for an R0 has the value that gives it. */
    Schedule solved(DoubleUnaryOperator valueForR0) {
        return changed(
                times,
                period -> period.r0.isEmpty()
                        ? period
                        : new Period(
                                filled(valueForR0.applyAsDouble(period.r0.getAsDouble()), period.values.length),
                                null,
                                period.r0));
    }

    /** Returns whether a day's values come from a table. */
    public boolean isTabledOn(int day) {
        return periods[period(day)].cells != null;
    }

    /** Returns what its table is multiplied by, if it comes from one. */
    public OptionalDouble times() {
        return times;
    }

    /** Returns a copy whose table is multiplied by another number. */
    public Schedule times(double factor) {
        return changed(OptionalDouble.of(factor), period -> period.times(factor));
    }

    /** Returns a copy in which one group has one value throughout. */
    public Schedule forGroup(int group, double value) {
        Schedule changed = changed(OptionalDouble.empty(), period -> period.with(group, value));
        return elsewhere == null
                ? changed
                : new Schedule(days, changed.periods, changed.times, Period.replaced(elsewhere, group, value));
    }

    public boolean isAmendment() {
        return elsewhere != null;
    }

    /** Returns each group's value on a day, or NaN where it is left to the schedule that this stands over. */
    double[] on(int day, Schedule other) {
        int period = period(day);
        if (elsewhere != null && other.periodOn(day) > days[period]) {
            return elsewhere.clone();
        }
        double[] values = on(day);
        if (elsewhere != null && !periods[period].unchangedGroups.isEmpty()) {
            double[] before = other.periodOn(day) == days[period] ? elsewhere : on(days[period] - 1, other);
            periods[period].unchangedGroups.forEach(group -> values[group] = before[group]);
        }
        return values;
    }

    /** Returns a copy with the values of another schedule wherever this leaves them to it. */
    Schedule over(Schedule other) {
        if (elsewhere == null) {
            return this;
        }
        Schedule merged = constant(on(START));
        for (int day :
                IntStream.concat(Arrays.stream(days), Arrays.stream(other.days)).toArray()) {
            double[] own = on(day, other);
            double[] others = other.on(day);
            boolean inherits = Arrays.stream(own).anyMatch(Double::isNaN);
            if (inherits || periodOn(day) == day || !Arrays.equals(own, on(day - 1, other))) {
                Arrays.setAll(own, group -> Double.isNaN(own[group]) ? others[group] : own[group]);
                merged = merged.from(day, own);
            }
        }
        return merged;
    }

    private Schedule changed(OptionalDouble factor, UnaryOperator<Period> change) {
        Period[] changed = new Period[periods.length];
        Arrays.setAll(changed, p -> change.apply(periods[p]));
        return new Schedule(days, changed, factor, elsewhere);
    }

    private Schedule with(int day, Period added) {
        int before = period(day);
        if (days[before] == day) {
            Period[] changed = periods.clone();
            changed[before] = added;
            return new Schedule(days, changed, times, elsewhere);
        }
        int[] moreDays = new int[days.length + 1];
        Period[] more = new Period[days.length + 1];
        for (int p = 0; p < moreDays.length; p++) {
            int old = p <= before ? p : p - 1;
            moreDays[p] = p == before + 1 ? day : days[old];
            more[p] = p == before + 1 ? added : periods[old];
        }
        return new Schedule(moreDays, more, times, elsewhere);
    }

    private static double[] filled(double value, int groups) {
        double[] byGroup = new double[groups];
        Arrays.fill(byGroup, value);
        return byGroup;
    }

    private int period(int day) {
        int found = Arrays.binarySearch(days, day);
        return found >= 0 ? found : -found - 2;
    }
}
