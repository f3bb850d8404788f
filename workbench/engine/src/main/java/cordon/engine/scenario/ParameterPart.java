package cordon.engine.scenario;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Suggestion;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.model.Groups;
import cordon.sdk.Description;
import cordon.sdk.Parameter;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * What an address names within the parameters.
 *
 * @param parameter its place in the model's description
 * @param group a group, or {@link Groups#ALL}
 * @param day the first day of one period, or empty for all time
 */
public record ParameterPart(int parameter, int group, OptionalInt day) {
    /** Returns a parameter's place, or reports that the model lacks it. */
    public static int indexOf(String name, Description model, Location at) {
        List<String> names = model.parameters().stream().map(Parameter::name).toList();
        if (!names.contains(name)) {
            boolean nearKey = Suggestion.nearest(name, names).isEmpty()
                    && Suggestion.nearest(name, Address.TOP_LEVEL).isPresent();
            String advice = Address.TOP_LEVEL.contains(name)
                    ? "That key belongs at the top level: remove its indentation."
                    : Suggestion.among(name, nearKey ? Address.TOP_LEVEL : names);
            boolean own = model.id().equals(ScenarioModel.OWN_ID);
            throw new InputException(
                    at,
                    (own ? "this scenario's model" : "the model " + model.id()) + " has no parameter "
                            + Wording.quote(name),
                    own ? advice : advice + " `cordon models " + model.id() + "` lists them all.");
        }
        return names.indexOf(name);
    }

    /** Resolves {@code parameters.NAME}, followed by a group, a schedule's key, both or neither. */
    public static ParameterPart of(
            Address address, Description model, Groups groups, Calendar calendar, List<Schedule> schedules) {
        Location at = address.location();
        List<String> segments = address.segments();
        int parameter = indexOf(segments.get(1), model, at);
        List<Integer> periods = schedules.get(parameter).days();
        int group = Groups.ALL;
        OptionalInt day = OptionalInt.empty();
        for (int s = 2; s < segments.size(); s++) {
            boolean keyed = segments.get(s).equals("schedule") && s + 1 < segments.size();
            Scalar segment = new Scalar(segments.get(keyed ? ++s : s), false, at);
            if (!keyed && group == Groups.ALL && groups.names().contains(segment.text())) {
                if (day.isEmpty()
                        && periods.stream().anyMatch(period -> period.toString().equals(segment.text()))) {
                    throw new InputException(
                            at,
                            Wording.quote(segment.text()) + " is both a group and a day of this schedule",
                            "Write " + segments.get(1) + ".schedule.DAY, or " + segments.get(1)
                                    + ".schedule.DAY.GROUP.");
                }
                group = groups.index(segment.text(), at);
            } else if (day.isEmpty() && (segment.text().equals("start") || segment.isNumber() || segment.isDate())) {
                day = OptionalInt.of(
                        segment.text().equals("start") ? Schedule.START : calendar.day(segment, "a schedule's key"));
            } else {
                List<String> known = Stream.concat(groups.names().stream(), Stream.of("start"))
                        .toList();
                throw new InputException(
                        at,
                        "the address " + Wording.quote(address.text()) + " has no part "
                                + Wording.quote(segment.text()),
                        Suggestion.among(segment.text(), known)
                                + " After a parameter come a group, a day, a date or \"start\".");
            }
        }
        if (group != Groups.ALL && !model.parameters().get(parameter).byGroup()) {
            throw new InputException(at, segments.get(1) + " cannot differ by group", "Give one number.");
        }
        return new ParameterPart(parameter, group, day);
    }

    /** Returns whether this and another have a value in common. */
    public boolean overlaps(ParameterPart other) {
        return parameter == other.parameter
                && (group == other.group || group == Groups.ALL || other.group == Groups.ALL)
                && (day.equals(other.day) || day.isEmpty() || other.day.isEmpty());
    }

    /** Returns a schedule in which this part has one value. */
    public Schedule set(Schedule schedule, double value) {
        if (day.isEmpty() && group != Groups.ALL) {
            return schedule.forGroup(group, value);
        }
        double[] values = schedule.on(day.orElse(Schedule.START));
        Arrays.setAll(values, g -> group == Groups.ALL || g == group ? value : values[g]);
        return day.isEmpty() ? Schedule.constant(values) : schedule.from(day.getAsInt(), values);
    }
}
