package cordon.engine.scenario;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Suggestion;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.model.Groups;
import cordon.sdk.Description;
import cordon.sdk.Parameter;
import cordon.sdk.Range;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * What an address names within a parameter or an input.
 *
 * @param group a group, or {@link Groups#ALL}
 * @param day the first day of one period, or empty for all time
 */
public record ParameterPart(int group, OptionalInt day, Aspect aspect) {
    public static final String R0 = "R0";
    public static final Range ANY_R0 = new Range(0, Double.POSITIVE_INFINITY);
    public static final Range ANY = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** Which number of a value is meant: itself, the R0 that it is to give, or what its table is multiplied by. */
    public enum Aspect {
        VALUE,
        R0,
        TIMES
    }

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

    /** Resolves {@code parameters.NAME} or {@code inputs.NAME}, followed by any of a schedule's key and a group or R0, or by times. */
    public static ParameterPart of(
            Address address, boolean byGroup, Groups groups, Calendar calendar, Schedule schedule) {
        Location at = address.location();
        List<String> segments = address.segments();
        List<Integer> periods = schedule.days();
        int group = Groups.ALL;
        OptionalInt day = OptionalInt.empty();
        Aspect aspect = Aspect.VALUE;
        for (int s = 2; s < segments.size(); s++) {
            boolean keyed = segments.get(s).equals("schedule") && s + 1 < segments.size();
            Scalar segment = new Scalar(segments.get(keyed ? ++s : s), false, at);
            boolean last = s + 1 == segments.size();
            if (last
                    && segment.text().equals("times")
                    && day.isEmpty()
                    && group == Groups.ALL
                    && schedule.times().isPresent()) {
                aspect = Aspect.TIMES;
            } else if (!keyed && group == Groups.ALL && groups.names().contains(segment.text())) {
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
            } else if (last && segment.text().equals("times") && schedule.isAmendment()) {
                throw new InputException(
                        at,
                        "this region has no table of its own for " + segments.get(1) + ", so it has no \"times\"",
                        "Give the region the table, with its own times: " + segments.get(1)
                                + ": {schedule: {file: FILE, times: 0.5}}.");
            } else if (last
                    && !keyed
                    && segment.text().equals(R0)
                    && group == Groups.ALL
                    && address.section().equals("parameters")) {
                aspect = Aspect.R0;
            } else {
                List<String> known = Stream.concat(groups.names().stream(), Stream.of("start"))
                        .toList();
                throw new InputException(
                        at,
                        "the address " + Wording.quote(address.text()) + " has no part "
                                + Wording.quote(segment.text()),
                        Suggestion.among(segment.text(), known)
                                + " After a parameter come a group, a day, a date, \"start\" or R0, and after a table \"times\".");
            }
        }
        if (group != Groups.ALL && !byGroup) {
            throw new InputException(at, segments.get(1) + " cannot differ by group", "Give one number.");
        }
        if (group != Groups.ALL
                && (day.isEmpty()
                        ? schedule.asksForR0()
                        : schedule.r0On(day.getAsInt()).isPresent())) {
            throw new InputException(
                    at,
                    segments.get(1) + " is given by an R0, so it is one value for all groups",
                    "Change " + segments.get(1) + ".R0, or give every group a number.");
        }
        return new ParameterPart(group, day, aspect);
    }

    /** Returns the numbers that this can be, where the values must be in a range. */
    public Range valid(Range values) {
        return switch (aspect) {
            case VALUE -> values;
            case R0 -> ANY_R0;
            case TIMES -> ANY;
        };
    }

    /** Returns whether this and another part of the same schedule have a value in common. */
    public boolean overlaps(ParameterPart other) {
        return (group == other.group || group == Groups.ALL || other.group == Groups.ALL)
                && (day.equals(other.day) || day.isEmpty() || other.day.isEmpty());
    }

    /** Returns a schedule in which this part has one value. */
    public Schedule set(Schedule schedule, double value) {
        if (aspect == Aspect.TIMES) {
            return schedule.times(value);
        }
        if (aspect == Aspect.R0) {
            return (day.isEmpty() ? Schedule.constant(schedule.on(Schedule.START)) : schedule)
                    .fromR0(day.orElse(Schedule.START), value);
        }
        if (group != Groups.ALL) {
            return day.isEmpty() ? schedule.forGroup(group, value) : schedule.from(day.getAsInt(), group, value);
        }
        double[] values = schedule.on(Schedule.START);
        Arrays.fill(values, value);
        return day.isEmpty() ? Schedule.constant(values) : schedule.from(day.getAsInt(), values);
    }
}
