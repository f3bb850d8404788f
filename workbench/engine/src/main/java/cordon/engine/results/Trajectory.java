package cordon.engine.results;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Wording;
import cordon.engine.model.Groups;
import cordon.engine.model.Series;
import cordon.engine.observation.Reporting;
import cordon.engine.scenario.Scenario;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The tracked series of one run. */
public final class Trajectory implements DailyValues {
    private static final double[] UNTRACKED = {};

    private final int groups;
    private final int lastDay;
    // The day of the first row, which the entries of the day after it are counted from.
    private final int origin;
    private final int[] trackedCompartments;
    private final int[] trackedCounters;
    // Rows of groups.
    private final double[][] counts;
    private final double[][] entered;
    private final double[][] derived;
    private final double[][] reported;
    private double @Nullable [] doses;
    private final Map<String, double[]> recorded = new LinkedHashMap<>();

    /** With {@code runUp}, the days before day 0 are kept too, for scripts and delays to look back on. */
    public Trajectory(Scenario scenario, TrackedSeries tracked, boolean runUp) {
        groups = scenario.groups().count();
        lastDay = scenario.calendar().lastDay();
        origin = (runUp ? scenario.calendar().firstDay() : 0) - 1;
        counts = new double[scenario.description().compartments().size()][];
        entered = new double[counts.length + 1][];
        derived = new double[scenario.description().series().size()][];
        List<Integer> kept = IntStream.range(0, tracked.derived() ? derived.length : 0)
                .boxed()
                .toList();
        requireRoom(scenario, tracked.compartments().size() + tracked.counters().size() + kept.size());
        allocate(derived, kept);
        reported = new double[scenario.reportings().size()][];
        Arrays.fill(reported, UNTRACKED);
        trackedCompartments = allocate(counts, tracked.compartments());
        trackedCounters = allocate(entered, tracked.counters());
    }

    /** Keeps the state of a day, again if it has changed. Days of the run-up that are not needed are passed over. */
    public void keep(int day, CompartmentCounts state) {
        if (day < origin) {
            return;
        }
        int row = (day - origin) * groups;
        for (int compartment : trackedCompartments) {
            state.count(compartment, counts[compartment], row);
        }
        for (int counter : trackedCounters) {
            double[] column = entered[counter];
            state.entered(counter, column, row);
            // A solver's rounding must not make a day's entries negative.
            for (int i = Math.max(row, groups); i < row + groups; i++) {
                column[i] = column[i] < column[i - groups] ? column[i - groups] : column[i];
            }
        }
    }

    /** Keeps a day's derived series, each by group. One that is not finite is no value. */
    public void keepDerived(int day, double[] values) {
        for (int i = 0; i < values.length; i++) {
            derived[i / groups][(day - origin) * groups + i % groups] =
                    Double.isFinite(values[i]) ? values[i] : Double.NaN;
        }
    }

    /** Keeps each group's doses so far. From the first dose on, this must be called every day. */
    public void keepDoses(int day, double[] given) {
        if (doses == null) {
            doses = new double[rows() * groups];
        }
        if (day >= origin) {
            System.arraycopy(given, 0, doses, (day - origin) * groups, groups);
        }
    }

    /** Keeps a value of a recorded series. One that is not finite is no value. */
    public void record(String name, int day, double value) {
        double[] column = recorded.get(name);
        if (column == null) {
            column = new double[rows()];
            Arrays.fill(column, Double.NaN);
            recorded.put(name, column);
        }
        column[day - origin] = Double.isFinite(value) ? value : Double.NaN;
    }

    /** Works out the counts of each series that has a reporting and has been tracked, once the run is over. The run-up must have been kept. */
    public void report(Scenario scenario) {
        int runUp = scenario.calendar().runUp();
        for (Reporting reporting : scenario.reportings()) {
            Series events = reporting.events();
            if (events.kind() == Series.Kind.RECORDED) {
                double[] counts = reporting.counts(events(events), 1, runUp, scenario.numbers());
                IntStream.rangeClosed(0, lastDay)
                        .forEach(day -> record(reporting.counted().name(), day, counts[day]));
            } else if (events.index() == Series.NO_INDEX || stored(events).length > 0) {
                double[] column = new double[rows() * groups];
                System.arraycopy(
                        reporting.counts(events(events), groups, runUp, scenario.numbers()),
                        0,
                        column,
                        -origin * groups,
                        (lastDay + 1) * groups);
                reported[reporting.counted().index()] = column;
            }
        }
    }

    /** Returns a series on every day that was kept, as a row of groups for each, or as one number if it is recorded. */
    public double[] events(Series series) {
        if (series.kind() == Series.Kind.RECORDED) {
            return IntStream.rangeClosed(origin + 1, lastDay)
                    .mapToDouble(day -> value(series, Groups.ALL, day))
                    .toArray();
        }
        double[] column = column(series);
        double[] events = new double[(rows() - 1) * groups];
        boolean daily = series.kind() == Series.Kind.NEW;
        for (int i = 0; column != null && i < events.length; i++) {
            events[i] = daily ? column[i + groups] - column[i] : column[i + groups];
        }
        return events;
    }

    /** Returns the names of what has been recorded, in the order of their first values. */
    public Set<String> recordedNames() {
        return Collections.unmodifiableSet(recorded.keySet());
    }

    /** Returns one value, for one group or summed over {@link Groups#ALL}. */
    public double value(Series series, int group, int day) {
        if (series.kind() == Series.Kind.RECORDED) {
            double[] column = recorded.get(series.name());
            return column == null || !series.covers(group) ? Double.NaN : column[day - origin];
        }
        double[] column = column(series);
        return column == null ? 0 : value(column, series.kind() == Series.Kind.NEW, group, day);
    }

    @Override
    public double[] series(Series series, int group) {
        double[] values = new double[lastDay + 1];
        double[] column = series.kind() == Series.Kind.RECORDED ? null : column(series);
        if (column == null) {
            Arrays.setAll(values, day -> value(series, group, day));
            return values;
        }
        boolean daily = series.kind() == Series.Kind.NEW;
        for (int day = 0; day <= lastDay; day++) {
            values[day] = value(column, daily, group, day);
        }
        return values;
    }

    /** Returns the first day on which a compartment is fullest: for each group, and last for all of them together. */
    int[] peakDays(Series count) {
        double[] column = requireNonNull(column(count));
        int[] days = new int[groups + 1];
        double[] peaks = new double[groups + 1];
        Arrays.fill(peaks, Double.NEGATIVE_INFINITY);
        for (int day = 0, at = -origin * groups; day <= lastDay; day++) {
            double sum = 0;
            for (int group = 0; group < groups; group++, at++) {
                sum += column[at];
                if (column[at] > peaks[group]) {
                    peaks[group] = column[at];
                    days[group] = day;
                }
            }
            if (sum > peaks[groups]) {
                peaks[groups] = sum;
                days[groups] = day;
            }
        }
        return days;
    }

    private double value(double[] column, boolean daily, int group, int day) {
        int row = (day - origin) * groups;
        if (group != Groups.ALL) {
            return daily ? column[row + group] - column[row + group - groups] : column[row + group];
        }
        double sum = 0;
        for (int i = row; i < row + groups; i++) {
            sum += daily ? column[i] - column[i - groups] : column[i];
        }
        return sum;
    }

    /** Returns null for the doses of a run that gave none. */
    private double @Nullable [] column(Series series) {
        if (series.index() == Series.NO_INDEX) {
            return doses;
        }
        double[] column = stored(series);
        if (column.length == 0) {
            throw new IllegalArgumentException("this run did not track " + series.name());
        }
        return column;
    }

    private double[] stored(Series series) {
        return switch (series.kind()) {
            case COUNT -> counts[series.index()];
            case DERIVED -> derived[series.index()];
            case REPORTED -> reported[series.index()];
            default -> entered[series.index()];
        };
    }

    private void requireRoom(Scenario scenario, int series) {
        long values = (long) rows() * groups;
        long needed = 8 * values * series;
        if (values > Integer.MAX_VALUE - 8 || needed > Runtime.getRuntime().maxMemory()) {
            throw new InputException(
                    scenario.source().lastDay(),
                    "one run of " + Wording.count(rows(), "day") + ", " + Wording.count(groups, "group") + " and "
                            + series
                            + " series needs " + Wording.figure((double) (needed >> 20)) + " MB, and Java may use "
                            + Wording.figure((double) (Runtime.getRuntime().maxMemory() >> 20)) + " MB",
                    "Reduce the days or the groups, or allow more, as with CORDON_OPTS=-Xmx8g.");
        }
    }

    private int rows() {
        return lastDay - origin + 1;
    }

    private int[] allocate(double[][] columns, List<Integer> tracked) {
        Arrays.fill(columns, UNTRACKED);
        int[] indices = new int[tracked.size()];
        for (int i = 0; i < indices.length; i++) {
            indices[i] = tracked.get(i);
            columns[indices[i]] = new double[rows() * groups];
        }
        return indices;
    }
}
