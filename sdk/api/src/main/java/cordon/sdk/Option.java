package cordon.sdk;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Something beyond a parameter that a stepped model takes under a scenario's {@code options}. Cordon reads and checks
 * the value, and hands it over through {@link Options}. It is immutable: each refinement returns a changed copy.
 */
public final class Option {
    /** What an option holds. Later releases may add kinds. */
    public enum Kind {
        /** True or false. */
        FLAG,
        /** A whole number in a range. */
        INTEGER,
        /** One of a few words. */
        CHOICE,
        /** A list of texts. */
        LABELS,
        /** A list of days, which the user may write as dates. */
        DAYS,
        /** A file that holds a table with a header. */
        TABLE,
        /** A file that holds a graph, or the settings of a generator. */
        GRAPH
    }

    private static final Range ANY = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    private final String name;
    private final Kind kind;
    private final @Nullable String defaultValue;
    private final Range range;
    private final List<String> choices;
    private final String help;

    private Option(
            String name, Kind kind, @Nullable String defaultValue, Range range, List<String> choices, String help) {
        this.name = name;
        this.kind = kind;
        this.defaultValue = defaultValue;
        this.range = range;
        this.choices = List.copyOf(choices);
        this.help = help;
    }

    /** Returns an option that is false unless the scenario sets it. */
    public static Option flag(String name) {
        return new Option(name, Kind.FLAG, "false", ANY, List.of(), "");
    }

    /** Returns a whole number from {@code min} to {@code max}. */
    public static Option integer(String name, int defaultValue, int min, int max) {
        Range range = new Range(min, max);
        if (!range.contains(defaultValue)) {
            throw new IllegalArgumentException("the default of " + name + " must lie in its range");
        }
        return new Option(name, Kind.INTEGER, Integer.toString(defaultValue), range, List.of(), "");
    }

    /** Returns a choice among words, of which the first is the default. */
    public static Option choice(String name, String defaultChoice, String... others) {
        List<String> choices =
                Stream.concat(Stream.of(defaultChoice), Stream.of(others)).toList();
        return new Option(name, Kind.CHOICE, defaultChoice, ANY, choices, "");
    }

    /** Returns a list of texts, which is empty by default. */
    public static Option labels(String name) {
        return new Option(name, Kind.LABELS, "[]", ANY, List.of(), "");
    }

    /** Returns a list of days of the run, which is empty by default. */
    public static Option days(String name) {
        return new Option(name, Kind.DAYS, "[]", ANY, List.of(), "");
    }

    /** Returns a table that the scenario must give. */
    public static Option table(String name) {
        return new Option(name, Kind.TABLE, null, ANY, List.of(), "");
    }

    /** Returns a graph that the scenario must give. */
    public static Option graph(String name) {
        return new Option(name, Kind.GRAPH, null, ANY, List.of(), "");
    }

    /** Returns {@code snapshots}: the days on which Cordon saves the model's {@link Layout}. */
    public static Option snapshots() {
        return days("snapshots").help("Days on which to save who is where");
    }

    /** Returns {@code animation}: whether Cordon makes a film of the model's {@link Layout.Grid}. */
    public static Option animation() {
        return flag("animation").help("Write the first replicate as a GIF");
    }

    /** Returns {@code log}: for which replicates {@link Replicate#isLogged()} holds. */
    public static Option log() {
        return choice("log", "first", "all", "none").help("The replicates whose details are written");
    }

    /** Returns a copy with one line of help. */
    public Option help(String help) {
        return new Option(name, kind, defaultValue, range, choices, help);
    }

    /** Returns one line of help, or an empty text. */
    public String help() {
        return help;
    }

    /** Returns the key under {@code options}. */
    public String name() {
        return name;
    }

    /** Returns what the option holds. */
    public Kind kind() {
        return kind;
    }

    /** Returns the default as a scenario would spell it, or nothing if the scenario must give a value. */
    public Optional<String> defaultValue() {
        return Optional.ofNullable(defaultValue);
    }

    /** Returns the valid range of a whole number. For other kinds it is unbounded. */
    public Range range() {
        return range;
    }

    /** Returns the words of a choice. For other kinds it is empty. */
    public List<String> choices() {
        return choices;
    }
}
