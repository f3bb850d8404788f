package cordon.engine.scenario.read;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Problems;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Node;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.model.Groups;
import cordon.engine.scenario.Address;
import cordon.engine.scenario.Calendar;
import cordon.engine.scenario.ParameterPart;
import cordon.engine.scenario.Schedule;
import cordon.sdk.Parameter;
import cordon.sdk.Range;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads the value of a parameter or an input: one number, one for each group, an R0, a schedule or a table. */
final class ScheduleReader {
    private final ReadContext reading;
    private final Groups groups;
    private final boolean groupsAreKnown;
    private final Calendar calendar;
    private final boolean allowsR0;

    /** The groups are null if the population is at fault. Then values by group are passed over. */
    ScheduleReader(ReadContext reading, @Nullable Groups groups, Calendar calendar, boolean allowsR0) {
        this.reading = reading;
        this.groups = groups == null ? Groups.NONE : groups;
        this.groupsAreKnown = groups != null;
        this.calendar = calendar;
        this.allowsR0 = allowsR0;
    }

    /**
     * What is read.
     *
     * @param valid what its values must be
     */
    record Quantity(String name, Range valid, boolean byGroup) {
        static Quantity of(Parameter parameter) {
            return new Quantity(parameter.name(), parameter.valid(), parameter.byGroup());
        }

        static Quantity input(String name) {
            return new Quantity("inputs." + name, ParameterPart.ANY, false);
        }
    }

    Schedule read(Node node, Quantity parameter) {
        if (node instanceof Mapping mapping && mapping.has("schedule")) {
            mapping.allowOnly(List.of("schedule"), "a value with \"schedule\"");
            return periods(mapping.section("schedule"), parameter);
        }
        return from(Schedule.START, node, Schedule.constant(0, groups.count()), parameter);
    }

    /** Returns a schedule with one of its parts changed. */
    Schedule refine(Schedule schedule, ValueChange change, Quantity parameter) {
        return refine(schedule, schedule, change, parameter);
    }

    /** Likewise, for a schedule that may amend a shared one. */
    Schedule refine(Schedule schedule, Schedule shared, ValueChange change, Quantity parameter) {
        Address address = change.address();
        if (address.segments().size() == 3 && address.segments().get(2).equals("schedule")) {
            return periods(change.value().mapping(address.text()), parameter);
        }
        ParameterPart part = ParameterPart.of(address, parameter.byGroup(), groups, calendar, schedule);
        Schedule changed = part.group() == Groups.ALL && part.aspect() == ParameterPart.Aspect.VALUE
                ? from(part.day().orElseThrow(), change.value(), schedule, parameter)
                : part.set(
                        schedule,
                        change.value().scalar(address.text()).number(address.text(), part.valid(parameter.valid())));
        part.day().ifPresent(day -> {
            warnIfUnused(changed, day, parameter, address.location());
            noteIfTableResumes(changed.isAmendment() ? shared : changed, day, address);
        });
        return changed;
    }

    private Schedule periods(Mapping written, Quantity parameter) {
        if (written.has("file")) {
            return groupsAreKnown
                    ? new ScheduleTableReader(reading, groups, calendar).read(written, parameter)
                    : Schedule.constant(0, 1);
        }
        NavigableMap<Integer, Mapping.Entry> entries = new TreeMap<>();
        Problems.each(written.entries(), entry -> {
            int day = entry.name().equals("start")
                    ? Schedule.START
                    : calendar.day(entry.key(), "a schedule's key other than \"start\"");
            Mapping.Entry earlier = entries.putIfAbsent(day, entry);
            if (earlier != null) {
                throw new InputException(
                        entry.key().location(),
                        entry.name() + " is the same day as " + earlier.name(),
                        "Keep one of them.");
            }
            return read(entry.value(), parameter);
        });
        if (entries.isEmpty() || entries.firstKey() > calendar.firstDay()) {
            throw new InputException(
                    written.location(),
                    "this schedule does not say what " + parameter.name() + " is when the run begins, on "
                            + calendar.describe(calendar.firstDay()),
                    "Add a value under the key \"start\".");
        }
        Schedule schedule = from(
                Schedule.START,
                entries.firstEntry().getValue().value(),
                Schedule.constant(0, groups.count()),
                parameter);
        for (Map.Entry<Integer, Mapping.Entry> period : entries.entrySet()) {
            schedule = from(period.getKey(), period.getValue().value(), schedule, parameter);
        }
        for (Map.Entry<Integer, Mapping.Entry> period : entries.entrySet()) {
            warnIfUnused(
                    schedule,
                    period.getKey(),
                    parameter,
                    period.getValue().key().location());
        }
        return schedule;
    }

    /** Returns a schedule in which a written value begins a period. */
    private Schedule from(int day, Node node, Schedule schedule, Quantity parameter) {
        if (allowsR0
                && node instanceof Mapping keys
                && keys.entries().size() == 1
                && keys.has(ParameterPart.R0)
                && !groups.names().equals(List.of(ParameterPart.R0))) {
            return schedule.fromR0(
                    day, keys.scalarAt(ParameterPart.R0).orElseThrow().number("R0", ParameterPart.ANY_R0));
        }
        if (!(node instanceof Scalar) && !parameter.byGroup()) {
            throw new InputException(
                    node.location(),
                    parameter.name() + " cannot differ by group",
                    "Give one number, or change it over time with {schedule: {start: 1, 14: 0.5}}.");
        }
        return schedule.from(
                day,
                groupsAreKnown || node instanceof Scalar
                        ? GroupValuesReader.read(
                                node,
                                parameter.name(),
                                groups,
                                value -> value.number(parameter.name(), parameter.valid()),
                                OptionalDouble.empty())
                        : new double[1]);
    }

    private void warnIfUnused(Schedule schedule, int day, Quantity parameter, Location at) {
        if (day > calendar.lastDay()) {
            reading.problems.warn(
                    at,
                    "the schedule of " + parameter.name() + " goes on past the last day, and those values are not used",
                    "");
        } else if (schedule.changeAfter(day) <= calendar.firstDay()) {
            reading.problems.warn(
                    at,
                    "this value of " + parameter.name()
                            + " is not used: another replaces it by the time the run begins",
                    "");
        }
    }

    private void noteIfTableResumes(Schedule schedule, int day, Address address) {
        int next = schedule.changeAfter(day);
        if (next <= calendar.lastDay() && schedule.isTabledOn(next)) {
            reading.problems.add(Problem.note(
                    address.location(),
                    address.text() + " holds only until " + calendar.describe(next)
                            + ", when the table has its next value; a script can change it for longer"));
        }
    }
}
