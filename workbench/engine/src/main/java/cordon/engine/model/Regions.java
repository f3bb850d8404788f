package cordon.engine.model;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Suggestion;
import cordon.engine.common.problem.Wording;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** The regions of a scenario, by name. Without any, everyone lives in one that has no name. */
public final class Regions {
    /** Stands for all regions together. */
    public static final int ALL = -1;

    public static final Regions NONE = new Regions(List.of());

    private final List<String> names;
    private final Map<String, Integer> places = new HashMap<>();

    /** The names must differ from each other. */
    public Regions(List<String> names) {
        this.names = List.copyOf(names);
        names.forEach(name -> places.put(name, places.size()));
    }

    public List<String> names() {
        return names;
    }

    public int count() {
        return Math.max(1, names.size());
    }

    public String name(int region) {
        return region == ALL || names.isEmpty() ? "all" : names.get(region);
    }

    public OptionalInt find(String name) {
        Integer place = places.get(name);
        return place == null ? OptionalInt.empty() : OptionalInt.of(place);
    }

    /** Returns a region's place, or reports that there is no such region. */
    public int index(String name, Location at) {
        return find(name)
                .orElseThrow(() -> new InputException(at, "there is no region " + Wording.quote(name), advice(name)));
    }

    /** Returns what to tell someone who names a region that there is not. */
    public String advice(String name) {
        if (names.isEmpty()) {
            return "This scenario has no regions.";
        }
        List<String> alike =
                names.stream().filter(other -> loose(other).equals(loose(name))).toList();
        return alike.isEmpty()
                ? Suggestion.among(name, names)
                : "Names are text. Did you mean " + Wording.quote(alike.get(0)) + "?";
    }

    /** Returns a name without what spreadsheets change in it: leading zeros and case. */
    public static String loose(String name) {
        int first = 0;
        while (first + 1 < name.length() && name.charAt(first) == '0') {
            first++;
        }
        return Normalizer.normalize(name.substring(first), Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Regions regions && names.equals(regions.names);
    }

    @Override
    public int hashCode() {
        return names.size();
    }
}
