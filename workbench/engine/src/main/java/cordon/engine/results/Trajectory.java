package cordon.engine.results;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Wording;
import cordon.engine.model.Groups;
import cordon.engine.model.Series;
import cordon.engine.model.Strata;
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

    private final Strata people;
    private final int strata;
    private final int lastDay;
    // The day of the first row, which the entries of the day after it are counted from.
    private final int origin;
    private final int[] trackedCompartments;
    private final int[] trackedCounters;
    // Rows of strata.
    private final double[][] counts;
    private final double[][] entered;
    private final double[][] derived;
    private final double[][] reported;
    private double @Nullable [] doses;
    private final Map<String, double[]> recorded = new LinkedHashMap<>();

    /** With {@code runUp}, the days before day 0 are kept too, for scripts and delays to look back on. */
    public Trajectory(Scenario scenario, TrackedSeries tracked, boolean runUp) {
        people = scenario.strata();
        strata = people.count();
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
        int row = (day - origin) * strata;
        for (int compartment : trackedCompartments) {
            state.count(compartment, counts[compartment], row);
        }
        for (int counter : trackedCounters) {
            double[] column = entered[counter];
            state.entered(counter, column, row);
            // A solver's rounding must not make a day's entries negative.
            for (int i = Math.max(row, strata); i < row + strata; i++) {
                column[i] = column[i] < column[i - strata] ? column[i - strata] : column[i];
            }
        }
    }

    /** Keeps a day's derived series, each by stratum. One that is not finite is no value. */
    public void keepDerived(int day, double[] values) {
        for (int i = 0; i < values.length; i++) {
            derived[i / strata][(day - origin) * strata + i % strata] =
                    Double.isFinite(values[i]) ? values[i] : Double.NaN;
        }
    }

    /** Keeps each stratum's doses so far. From the first dose on, this must be called every day. */
    public void keepDoses(int day, double[] given) {
        if (doses == null) {
            doses = new double[rows() * strata];
        }
        if (day >= origin) {
            System.arraycopy(given, 0, doses, (day - origin) * strata, strata);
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
                double[] column = new double[rows() * strata];
                System.arraycopy(
                        reporting.counts(events(events), strata, runUp, scenario.numbers()),
                        0,
                        column,
                        -origin * strata,
                        (lastDay + 1) * strata);
                reported[reporting.counted().index()] = column;
            }
        }
    }

    /** Returns a series on every day that was kept, as a row of strata for each, or as one number if it is recorded. */
    public double[] events(Series series) {
        if (series.kind() == Series.Kind.RECORDED) {
            return IntStream.rangeClosed(origin + 1, lastDay)
                    .mapToDouble(day -> value(series, Groups.ALL, day))
                    .toArray();
        }
        double[] column = column(series);
        double[] events = new double[(rows() - 1) * strata];
        boolean daily = series.kind() == Series.Kind.NEW;
        for (int i = 0; column != null && i < events.length; i++) {
            events[i] = daily ? column[i + strata] - column[i] : column[i + strata];
        }
        return events;
    }

    /** Returns the names of what has been recorded, in the order of their first values. */
    public Set<String> recordedNames() {
        return Collections.unmodifiableSet(recorded.keySet());
    }

    /** Returns one value, summed over a part of the people. */
    public double value(Series series, int part, int day) {
        if (series.kind() == Series.Kind.RECORDED) {
            double[] column = recorded.get(series.name());
            return column == null || !series.covers(part) ? Double.NaN : column[day - origin];
        }
        double[] column = column(series);
        return column == null ? 0 : value(column, series.kind() == Series.Kind.NEW, part, day);
    }

    @Override
    public double[] series(Series series, int part) {
        double[] values = new double[lastDay + 1];
        double[] column = series.kind() == Series.Kind.RECORDED ? null : column(series);
        if (column == null) {
            Arrays.setAll(values, day -> value(series, part, day));
            return values;
        }
        boolean daily = series.kind() == Series.Kind.NEW;
        int first = people.first(part);
        int end = people.end(part);
        int step = people.step(part);
        if (daily && end - first <= step) {
            // This is what most observations need, at each step of a fit.
            for (int day = 0, i = first - origin * strata; day < values.length; day++, i += strata) {
                values[day] = column[i] - column[i - strata];
            }
            return values;
        }
        for (int day = 0; day <= lastDay; day++) {
            values[day] = sum(column, daily, (day - origin) * strata + first, end - first, step);
        }
        return values;
    }

    /** Returns the first day on which a compartment is fullest, for each of some parts. */
    int[] peakDays(Series count, int[] parts) {
        double[] column = requireNonNull(column(count));
        int[] days = new int[parts.length];
        for (int p = 0; p < parts.length; p++) {
            int first = people.first(parts[p]);
            int length = people.end(parts[p]) - first;
            int step = people.step(parts[p]);
            double peak = Double.NEGATIVE_INFINITY;
            for (int day = 0; day <= lastDay; day++) {
                double sum = sum(column, false, (day - origin) * strata + first, length, step);
                if (sum > peak) {
                    peak = sum;
                    days[p] = day;
                }
            }
        }
        return days;
    }

    private double value(double[] column, boolean daily, int part, int day) {
        int first = people.first(part);
        return sum(column, daily, (day - origin) * strata + first, people.end(part) - first, people.step(part));
    }

    private double sum(double[] column, boolean daily, int from, int length, int step) {
        if (length <= step) {
            return daily ? column[from] - column[from - strata] : column[from];
        }
        double sum = 0;
        for (int i = from; i < from + length; i += step) {
            sum += daily ? column[i] - column[i - strata] : column[i];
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
        long values = (long) rows() * strata;
        long needed = 8 * values * series;
        if (values > Integer.MAX_VALUE - 8 || needed > Runtime.getRuntime().maxMemory()) {
            throw new InputException(
                    scenario.source().lastDay(),
                    "one run of " + Wording.count(rows(), "day") + ", "
                            + Wording.count(people.groups().count(), "group")
                            + (people.hasRegions()
                                    ? " in " + Wording.count(people.regions().count(), "region")
                                    : "") + " and "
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
            columns[indices[i]] = new double[rows() * strata];
        }
        return indices;
    }
}
