package cordon.engine.scenario.read;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.table.ColumnName;
import cordon.engine.io.table.RawTable;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.model.Groups;
import cordon.engine.model.Regions;
import cordon.engine.model.Strata;
import cordon.engine.scenario.Calendar;
import cordon.engine.scenario.Schedule;
import cordon.engine.scenario.format.TableFormat;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a schedule from a table's column. Each value holds from its date to the next. */
final class ScheduleTableReader {

    private final ReadContext reading;
    private final Groups groups;
    private final Calendar calendar;

    ScheduleTableReader(ReadContext reading, Groups groups, Calendar calendar) {
        this.reading = reading;
        this.groups = groups;
        this.calendar = calendar;
    }

    Schedule read(Mapping keys, ScheduleReader.Quantity parameter) {
        keys.allowOnly(TableFormat.SCHEDULE.names(), "a schedule with \"file\"");
        if ((keys.has("columns") || keys.has("by")) && !parameter.byGroup()) {
            throw new InputException(
                    keys.at("columns"), parameter.name() + " cannot differ by group", "Name one column.");
        }
        Map<Integer, List<ColumnName>> columns = ObservationColumns.of(keys, groups, "a schedule");
        RawTable cells = reading.cells(
                TableReference.in(keys, "a schedule"), sheet -> ObservationTable.fits(sheet, keys, columns));
        Map<Integer, NavigableMap<Integer, Double>> byGroup = reading.remembered(
                        List.of(cells.source(), keys.without("times"), calendar, groups),
                        DatedValues.class,
                        problems -> new ObservationTable(cells, keys, columns, problems)
                                .read(calendar, new Strata(groups, Regions.NONE), ObservationTable.Request.EVERY_DAY))
                .byPart();
        List<NavigableMap<Integer, Double>> values = IntStream.range(0, groups.count())
                .mapToObj(g -> checked(byGroup.getOrDefault(g, byGroup.get(Groups.ALL)), g, keys))
                .toList();
        boolean linear = keys.scalarAt("interpolate")
                .map(flag -> flag.flag("interpolate"))
                .orElse(false);
        NavigableMap<Integer, double[]> periods = new TreeMap<>();
        int lastChange = values.stream().mapToInt(NavigableMap::lastKey).reduce(calendar.firstDay(), Math::max);
        for (int day = calendar.firstDay(); day <= Math.min(lastChange, calendar.lastDay()); day++) {
            int today = day;
            double[] row = values.stream()
                    .mapToDouble(byDay -> on(today, byDay, linear))
                    .toArray();
            if (periods.isEmpty() || !Arrays.equals(row, periods.lastEntry().getValue())) {
                periods.put(day, row);
            }
        }
        Schedule schedule = Schedule.ofTable(
                periods,
                keys.scalarAt("times").map(times -> times.number("times")).orElse(1.0));
        for (int day : periods.keySet()) {
            for (double value : schedule.on(day)) {
                if (!parameter.valid().contains(value)) {
                    throw new InputException(
                            keys.at(keys.has("times") ? "times" : "file"),
                            "by " + cells.source().name() + ", " + parameter.name() + " would be "
                                    + Wording.number(value) + " on " + calendar.describe(day) + ", but it must be "
                                    + Wording.range(parameter.valid()),
                            "Correct the table, or scale it with times, as in times: 0.01 for percentages.");
                }
            }
        }
        return schedule;
    }

    private NavigableMap<Integer, Double> checked(
            @Nullable NavigableMap<Integer, Double> read, int group, Mapping keys) {
        if (read == null) {
            throw new InputException(
                    keys.at("columns"), "no column is named for " + groups.name(group), "Name one for each group.");
        }
        NavigableMap<Integer, Double> byDay = new TreeMap<>(read);
        byDay.values().removeIf(value -> value.isNaN());
        if (byDay.isEmpty()) {
            throw new InputException(
                    keys.at("file"),
                    "this table has no value for the schedule"
                            + (calendar.asOf() == Calendar.ALWAYS
                                    ? ""
                                    : " that was known on " + calendar.describe(calendar.asOf())),
                    "Check the column, and \"where\".");
        }
        if (byDay.size() > 1 && (byDay.lastKey() < calendar.firstDay() || byDay.firstKey() > calendar.lastDay())) {
            reading.problems.warn(
                    keys.at("file"),
                    "this table is from " + calendar.describe(byDay.firstKey()) + " to "
                            + calendar.describe(byDay.lastKey())
                            + ", all outside the run, so one value holds throughout",
                    "Check its dates and \"start\", or write that value as a number.");
        }
        return byDay;
    }

    private static double on(int day, NavigableMap<Integer, Double> byDay, boolean linear) {
        Map.Entry<Integer, Double> before = byDay.floorEntry(day);
        Map.Entry<Integer, Double> after = byDay.higherEntry(day);
        if (before == null || after == null || !linear) {
            return requireNonNull(before == null ? after : before).getValue();
        }
        return before.getValue()
                + (after.getValue() - before.getValue()) * (day - before.getKey()) / (after.getKey() - before.getKey());
    }
}
