package cordon.engine.scenario.read;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problems;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Node;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.model.Groups;
import cordon.engine.scenario.Address;
import cordon.engine.scenario.Calendar;
import cordon.engine.scenario.ParameterPart;
import cordon.engine.scenario.Schedule;
import cordon.sdk.Description;
import cordon.sdk.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads {@code parameters}, and the changes to parts of them. */
final class ParametersReader {
    private final Description model;
    private final @Nullable Groups groups;
    private final Calendar calendar;
    private final Problems problems;

    /** The groups are null if the population is at fault. Then values by group are passed over. */
    ParametersReader(Description model, @Nullable Groups groups, Calendar calendar, Problems problems) {
        this.model = model;
        this.groups = groups;
        this.calendar = calendar;
        this.problems = problems;
    }

    List<Schedule> read(Mapping root, List<ValueChange> refinements) {
        List<Schedule> schedules = new ArrayList<>();
        model.parameters()
                .forEach(parameter -> schedules.add(
                        Schedule.constant(parameter.defaultValue(), groups == null ? 1 : groups.count())));
        for (Mapping.Entry entry :
                problems.attempt(() -> root.section("parameters").entries(), List.<Mapping.Entry>of())) {
            problems.check(() -> {
                int index =
                        ParameterPart.indexOf(entry.name(), model, entry.key().location());
                schedules.set(index, schedule(entry.value(), model.parameters().get(index)));
            });
        }
        for (ValueChange change : refinements) {
            if (groups != null && change.address().section().equals("parameters")) {
                problems.check(() -> refine(change, schedules, groups));
            }
        }
        return List.copyOf(schedules);
    }

    private void refine(ValueChange change, List<Schedule> schedules, Groups known) {
        Address address = change.address();
        if (address.segments().size() == 3 && address.segments().get(2).equals("schedule")) {
            int index = ParameterPart.indexOf(address.segments().get(1), model, address.location());
            schedules.set(
                    index,
                    periods(
                            change.value().mapping(address.text()),
                            model.parameters().get(index)));
            return;
        }
        ParameterPart part = ParameterPart.of(address, model, known, calendar, schedules);
        Parameter parameter = model.parameters().get(part.parameter());
        Schedule schedule = schedules.get(part.parameter());
        schedules.set(
                part.parameter(),
                part.group() == Groups.ALL
                        ? schedule.from(part.day().orElseThrow(), values(change.value(), parameter))
                        : part.set(
                                schedule,
                                change.value().scalar(address.text()).number(address.text(), parameter.valid())));
        part.day().ifPresent(day -> warnIfUnused(schedules.get(part.parameter()), day, parameter, address.location()));
    }

    private Schedule schedule(Node node, Parameter parameter) {
        if (node instanceof Mapping mapping && mapping.has("schedule")) {
            mapping.allowOnly(List.of("schedule"), "a scheduled parameter");
            return periods(mapping.section("schedule"), parameter);
        }
        return Schedule.constant(values(node, parameter));
    }

    private Schedule periods(Mapping written, Parameter parameter) {
        NavigableMap<Integer, Mapping.Entry> entries = new TreeMap<>();
        Map<Integer, double[]> values = new TreeMap<>();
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
            values.put(day, values(entry.value(), parameter));
            return day;
        });
        if (entries.isEmpty() || entries.firstKey() > calendar.firstDay()) {
            throw new InputException(
                    written.location(),
                    "this schedule does not say what " + parameter.name() + " is when the run begins, on "
                            + calendar.describe(calendar.firstDay()),
                    "Add a value under the key \"start\".");
        }
        Schedule schedule = Schedule.constant(values.values().iterator().next());
        for (Map.Entry<Integer, double[]> period : values.entrySet()) {
            schedule = schedule.from(period.getKey(), period.getValue());
        }
        for (Map.Entry<Integer, Mapping.Entry> entry : entries.entrySet()) {
            warnIfUnused(
                    schedule, entry.getKey(), parameter, entry.getValue().key().location());
        }
        return schedule;
    }

    private void warnIfUnused(Schedule schedule, int day, Parameter parameter, Location at) {
        if (day > calendar.lastDay()) {
            problems.warn(
                    at,
                    "the schedule of " + parameter.name() + " goes on past the last day, and those values are not used",
                    "");
        } else if (schedule.changeAfter(day) <= calendar.firstDay()) {
            problems.warn(
                    at,
                    "this value of " + parameter.name()
                            + " is not used: another replaces it by the time the run begins",
                    "");
        }
    }

    private double[] values(Node node, Parameter parameter) {
        if (!(node instanceof Scalar) && !parameter.byGroup()) {
            throw new InputException(node.location(), parameter.name() + " cannot differ by group", "Give one number.");
        }
        if (groups == null && !(node instanceof Scalar)) {
            return new double[1];
        }
        return GroupValuesReader.read(
                node,
                parameter.name(),
                groups == null ? Groups.NONE : groups,
                value -> value.number(parameter.name(), parameter.valid()),
                OptionalDouble.empty());
    }
}
