package cordon.engine.scenario;

import cordon.engine.problem.InputException;
import cordon.engine.problem.Location;
import cordon.engine.problem.Source;
import cordon.engine.problem.Suggestion;
import cordon.engine.problem.Words;
import cordon.engine.yaml.Mapping;
import cordon.engine.yaml.Scalar;
import cordon.sdk.Description;
import cordon.sdk.Range;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Everything that one variant of a scenario file says, checked and with defaults filled in.
 *
 * @param variant the variant's name, or {@link #BASELINE}
 * @param written the YAML with this variant's changes, which knows where each value stands
 */
public record Scenario(
        String name,
        String variant,
        ModelChoice model,
        Calendar calendar,
        Groups groups,
        Contacts contacts,
        Numbers numbers,
        OptionValues options,
        Method method,
        int replicates,
        long seed,
        List<Source> scripts,
        List<Observed> observations,
        Mapping written) {
    public static final String BASELINE = "baseline";
    public static final int MAX_REPLICATES = 10_000_000;

    public Description description() {
        return model.description();
    }

    public Initial initial() {
        return numbers.initial();
    }

    public Map<String, Double> inputs() {
        return numbers.inputs();
    }

    /** Returns the model and the days in a few words. */
    public String caption() {
        String days = calendar.date(0)
                .map(start -> start + " to " + start.plusDays(calendar.lastDay()))
                .orElse("days 0 to " + calendar.lastDay());
        return (model.installed().isPresent() ? "model " + description().id() : "its own model") + ", " + days
                + (replicates > 1 ? ", " + Words.count(replicates, "replicate") : "");
    }

    /** Returns a copy with one number changed: a parameter or a part of one, an initial count, or an input. */
    public Scenario with(Address address, double value) {
        return new Scenario(
                name,
                variant,
                model,
                calendar,
                groups,
                contacts,
                changed(address, value),
                options,
                method,
                replicates,
                seed,
                scripts,
                observations,
                written);
    }

    private Numbers changed(Address address, double value) {
        List<String> segments = address.segments();
        Location at = address.location();
        if (address.section().equals("parameters") && segments.size() > 1) {
            ParameterPart part = ParameterPart.of(address, description(), groups, calendar, numbers.parameters());
            Scalar.inRange(
                    value,
                    address.text(),
                    description().parameters().get(part.parameter()).valid(),
                    at);
            List<Schedule> schedules = new ArrayList<>(numbers.parameters());
            schedules.set(part.parameter(), part.set(schedules.get(part.parameter()), value));
            return new Numbers(List.copyOf(schedules), initial(), inputs());
        }
        if (address.section().equals("initial") && (segments.size() == 2 || segments.size() == 3)) {
            int group = segments.size() == 2 ? Groups.ALL : groups.index(segments.get(2), at);
            return new Numbers(numbers.parameters(), initial().with(segments.get(1), group, value, at), inputs());
        }
        if (address.section().equals("inputs") && segments.size() == 2) {
            if (!inputs().containsKey(segments.get(1))) {
                throw new InputException(
                        at,
                        "the scenario has no input " + Words.quote(segments.get(1)),
                        Suggestion.among(segments.get(1), inputs().keySet()));
            }
            Map<String, Double> changed = new LinkedHashMap<>(inputs());
            changed.put(
                    segments.get(1),
                    Scalar.inRange(
                            value, address.text(), new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY), at));
            return new Numbers(numbers.parameters(), initial(), Collections.unmodifiableMap(changed));
        }
        throw new InputException(
                at,
                Words.quote(address.text()) + " cannot be varied between runs",
                "Name a parameter, an initial count or an input.");
    }
}
