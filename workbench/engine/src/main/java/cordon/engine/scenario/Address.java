package cordon.engine.scenario;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.scenario.format.ScenarioFormat;
import cordon.engine.scenario.format.TableFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A dotted path to one value of a scenario.
 *
 * @param text as the user spelt it
 * @param segments in full, so that a parameter's begin with {@code parameters}
 * @param location where it was written
 */
public record Address(String text, List<String> segments, Location location) {
    /** The keys that a scenario can have. */
    public static final List<String> TOP_LEVEL = ScenarioFormat.SCENARIO.names();

    private static final List<String> LOCAL = List.of("regions", "local");
    private static final Pattern SEGMENT = Pattern.compile("\"([^\"]+)\"|'([^']+)'|([^.\"'][^.]*)");

    /** Parses an address that a program gives. */
    public static Address of(String text) {
        return parse(text, Location.of(text));
    }

    public static Address parse(String text, Location at) {
        List<String> segments = new ArrayList<>();
        Matcher segment = SEGMENT.matcher(text);
        for (int from = 0; from <= text.length(); from = segment.end() + 1) {
            if (!segment.region(from, text.length()).lookingAt()
                    || (segment.end() < text.length() && text.charAt(segment.end()) != '.')) {
                throw new InputException(
                        at,
                        Wording.quote(text) + " is not an address",
                        "Write names with dots between them, such as initial.I, and quote a name that holds a dot.");
            }
            segments.add(
                    segment.group(1) != null
                            ? segment.group(1)
                            : segment.group(2) != null ? segment.group(2) : segment.group(3));
        }
        if (!TOP_LEVEL.contains(segments.get(0))) {
            segments.add(0, "parameters");
        }
        if (segments.size() > 4
                && segments.subList(0, 2).equals(LOCAL)
                && segments.get(3).equals("parameters")) {
            segments.remove(3);
        }
        return new Address(text, List.copyOf(segments), at);
    }

    /** Returns the region whose own value, or a part of one, this names. */
    public Optional<String> region() {
        return segments.size() > 3 && segments.subList(0, 2).equals(LOCAL)
                ? Optional.of(segments.get(2))
                : Optional.empty();
    }

    /** Returns the address that a region's own value would have if it were the scenario's. Any other stays as it is. */
    public Address withoutRegion() {
        if (region().isEmpty()) {
            return this;
        }
        List<String> rest = segments.subList(3, segments.size());
        return new Address(
                text,
                Set.of("initial", "parameters").contains(rest.get(0))
                        ? rest
                        : Stream.concat(Stream.of("parameters"), rest.stream()).toList(),
                location);
    }

    /** Returns the segments that name the whole parameter, input or initial count of which this is a part. */
    public List<String> ofWholeValue() {
        int length = region().isEmpty() ? 2 : segments.get(3).equals("initial") ? 5 : 4;
        return segments.subList(0, Math.min(length, segments.size()));
    }

    /** Returns a name as an address spells it. */
    public static String spell(String name) {
        return name.matches("[^.\"'=][^.=]*") ? name : name.contains("\"") ? "'" + name + "'" : '"' + name + '"';
    }

    /** Returns the address of a parameter, if one has the name of a key that format 1 first did without. */
    public Address asParameterIf(Predicate<String> isParameter) {
        return ScenarioFormat.ALSO_PARAMETERS.contains(section()) && isParameter.test(section())
                ? new Address(
                        text,
                        Stream.concat(Stream.of("parameters"), segments.stream())
                                .toList(),
                        location)
                : this;
    }

    /** Returns this in full, if it names a key of a schedule that a scenario takes from a table, as {@code beta.column} does. */
    public Optional<Address> asKeyOfTable(Mapping root) {
        int key = segments.size() > 3 && segments.get(2).equals("schedule") ? 3 : 2;
        boolean ofTable = segments.size() > key
                && Set.of("parameters", "inputs").contains(section())
                && TableFormat.SCHEDULE.names().contains(segments.get(key))
                && root.get(section()).orElse(null) instanceof Mapping values
                && values.get(segments.get(1)).orElse(null) instanceof Mapping value
                && value.get("schedule").orElse(null) instanceof Mapping schedule
                && schedule.has("file");
        return ofTable
                ? Optional.of(new Address(
                        text,
                        Stream.concat(
                                        Stream.of(section(), segments.get(1), "schedule"),
                                        segments.stream().skip(key))
                                .toList(),
                        location))
                : Optional.empty();
    }

    /** Returns the top-level key. */
    public String section() {
        return segments.get(0);
    }

    /** Returns whether this names something that all variants, and all points of a study, must share. */
    public boolean isOfWholeFile() {
        return Set.of(
                        "variants",
                        "observations",
                        "format",
                        "plugins",
                        "fit",
                        "sweep",
                        "sensitivity",
                        "optimize",
                        "forecast",
                        "as_of")
                .contains(section());
    }

    /** Returns whether this is another address, or a part of what that one names. */
    public boolean isWithin(Address other) {
        return segments.size() >= other.segments.size()
                && segments.subList(0, other.segments.size()).equals(other.segments);
    }
}
