package cordon.engine.io.table;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.yaml.Scalar;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The whole years of age from one to another, both included. An open band ends at {@link #OPEN}. */
public record AgeBand(int from, int to) {
    public static final int OPEN = 999;

    private static final Pattern UNITS = Pattern.compile(
            "\\b(aged?|years?( old| of age)?|yrs?|a\u00f1os?|anni|anno|ans?|jahre?)\\b|^(de|from) |^(?:[xy]|ages?_?)(?=\\d)|(?<=\\d)y$");
    private static final Pattern SINGLE = Pattern.compile("(\\d{1,3})(?:[.,]0)?");
    private static final Pattern CLOSED = Pattern.compile("(\\d{1,3}) *(?:[-\u2013\u2014_]|to|a|bis) *(\\d{1,3})");
    private static final Pattern HALF_OPEN = Pattern.compile("\\[(\\d{1,3}), *(\\d{1,3})\\)");
    private static final Pattern UPWARDS = Pattern.compile(
            "(\\d{1,3})[ _]*(?:\\+|plus|(?:and|or|&) (?:over|older|above|more|up)|[yo] m[a\u00e1]s|[eo] (?:pi[u\u00f9]|oltre)|(?:et|ou) plus|und (?:mehr|\u00e4lter))|(?:>=|\u2265|y_ge) *(\\d{1,3})|\\[(\\d{1,3}), *inf[)\\]]");
    private static final Pattern ABOVE = Pattern.compile("(?:>|over|more than|older than) *(\\d{1,3})");
    private static final Pattern UP_TO =
            Pattern.compile("(?:<=|\u2264|up to) *(\\d{1,3})|(\\d{1,3}) (?:and|or) (?:under|younger|less)");
    private static final Pattern BELOW = Pattern.compile(
            "(?:under|unter|less than|younger than|below|menos de|moins de|meno di|<|y_lt) *(\\d{1,3})");

    /** Reads a label such as {@code 7}, {@code 0-4}, {@code 75+}, {@code under 1} or {@code 85 and over}. */
    public static Optional<AgeBand> of(String label) {
        // R turns the header 0-19 into X0.19, and 65+ into X65.
        String spelt = label.replaceFirst("^X(\\d+)\\.(\\d+)$", "$1-$2").replaceFirst("^X(\\d+)\\.$", "$1+");
        String text = label.length() > 40
                ? ""
                : UNITS.matcher(spelt.toLowerCase(Locale.ROOT))
                        .replaceAll("")
                        .replaceAll(" +", " ")
                        .strip();
        return read(SINGLE, text, ages -> new AgeBand(ages[0], ages[0]))
                .or(() -> read(CLOSED, text, ages -> new AgeBand(ages[0], ages[1])))
                .or(() -> read(HALF_OPEN, text, ages -> new AgeBand(ages[0], ages[1] - 1)))
                .or(() -> read(UPWARDS, text, ages -> new AgeBand(ages[0], OPEN)))
                .or(() -> read(ABOVE, text, ages -> new AgeBand(ages[0] + 1, OPEN)))
                .or(() -> read(UP_TO, text, ages -> new AgeBand(0, ages[0])))
                .or(() -> read(BELOW, text, ages -> new AgeBand(0, ages[0] - 1)))
                .filter(band -> band.from <= band.to);
    }

    /** Reads a list of bands from the scenario, none of which may overlap another. */
    public static List<AgeBand> list(List<Scalar> labels) {
        List<AgeBand> bands = new ArrayList<>();
        for (Scalar label : labels) {
            AgeBand band = of(label.text())
                    .orElseThrow(() -> new InputException(
                            label.location(),
                            Wording.quote(label.text()) + " is not a range of ages",
                            "Write one such as 0-19, 20 or 65+."));
            bands.stream().filter(band::overlaps).findFirst().ifPresent(other -> {
                throw new InputException(
                        label.location(),
                        "the ages " + band + " overlap " + other,
                        "Both ends of a range are included, as in 0-19, 20-64, 65+.");
            });
            bands.add(band);
        }
        return bands;
    }

    public boolean holds(AgeBand other) {
        return from <= other.from && other.to <= to;
    }

    public boolean overlaps(AgeBand other) {
        return from <= other.to && other.from <= to;
    }

    @Override
    public String toString() {
        return to == OPEN ? from + "+" : from == to ? Integer.toString(from) : from + "-" + to;
    }

    private static Optional<AgeBand> read(Pattern form, String text, Function<int[], AgeBand> band) {
        Matcher parts = form.matcher(text);
        return parts.matches()
                ? Optional.of(band.apply(IntStream.rangeClosed(1, parts.groupCount())
                        .mapToObj(parts::group)
                        .filter(Objects::nonNull)
                        .mapToInt(Integer::parseInt)
                        .toArray()))
                : Optional.empty();
    }
}
