package cordon.engine.model;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Suggestion;
import cordon.engine.common.problem.Wording;
import cordon.sdk.Compartment;
import cordon.sdk.Description;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A column of the daily results.
 *
 * @param index a compartment, one of the model's derived series, or {@link #NO_INDEX}. For entries, the place after the
 *     last compartment stands for infections.
 * @param label what a chart calls it
 */
public record Series(String name, Kind kind, int index, String label) {
    /** The index of a series that the model does not give itself. */
    public static final int NO_INDEX = -1;

    public static final Series RT = new Series("Rt", Kind.RECORDED, NO_INDEX, "Reproduction number, Rt");
    public static final Series NEW_DOSES = new Series("new_doses", Kind.NEW, NO_INDEX, "Doses per day");
    public static final Series CUM_DOSES = new Series("cum_doses", Kind.CUMULATIVE, NO_INDEX, "Doses so far");

    /** What a series counts. */
    public enum Kind {
        /** The people in a compartment. */
        COUNT,
        /** The entries during the day that has just ended. */
        NEW,
        /** The entries since the run began. */
        CUMULATIVE,
        /** An expression of the model's, which is NaN where it is not finite. */
        DERIVED,
        /** The counts that are expected of another series, once its delay, its share reported and the weekdays are allowed for. */
        REPORTED,
        /** One number a day for all groups together, which is NaN on a day without one. */
        RECORDED
    }

    /** Returns a series that a script records. */
    public static Series recorded(String name) {
        return new Series(name, Kind.RECORDED, NO_INDEX, name);
    }

    /** Returns a model's own series, in the order of the result columns. */
    public static List<Series> of(Description model) {
        List<Compartment> compartments = model.compartments();
        return Stream.concat(
                        Stream.of(Kind.COUNT, Kind.NEW, Kind.CUMULATIVE)
                                .flatMap(kind -> IntStream.range(0, compartments.size() + (kind == Kind.COUNT ? 0 : 1))
                                        .mapToObj(index -> of(model, kind, index))),
                        derived(model).stream())
                .toList();
    }

    /** Returns the series that a model gives by expressions. */
    public static List<Series> derived(Description model) {
        List<String> names = List.copyOf(model.series().keySet());
        return IntStream.range(0, names.size())
                .mapToObj(index -> new Series(names.get(index), Kind.DERIVED, index, names.get(index)))
                .toList();
    }

    /** Returns the one of some series that has this name, or reports that there is none. */
    public static Series named(String name, List<Series> all, Location at) {
        return all.stream()
                .filter(series -> series.name.equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        at,
                        "the results have no series " + Wording.quote(name),
                        Suggestion.among(name, all.stream().map(Series::name).toList())));
    }

    /** Returns a series that the model is known to have. */
    public static Series named(String name, Description model) {
        return named(name, of(model), Location.of(model.id()));
    }

    /** Returns the counts or the entries of a compartment. */
    public static Series of(Description model, Kind kind, int index) {
        boolean infections = index == model.compartments().size();
        String name =
                infections ? "infections" : model.compartments().get(index).name();
        String entries = infections ? "Infections" : model.outcomes().getOrDefault(name, "Entries into " + name);
        return switch (kind) {
            case COUNT ->
                new Series(name, kind, index, model.compartments().get(index).label());
            case NEW -> new Series("new_" + name, kind, index, entries + " per day");
            case CUMULATIVE -> new Series("cum_" + name, kind, index, entries + " so far");
            case DERIVED, REPORTED, RECORDED -> throw new IllegalArgumentException("no compartment has such a series");
        };
    }

    /** Returns whether this has values for a part of the people. */
    public boolean covers(int part) {
        return kind != Kind.RECORDED || part == Groups.ALL;
    }

    /** Returns its label, with its name if that differs, as for a list to choose from. */
    public String title() {
        return label.equals(name) || equals(RT) ? label : label + " (" + name + ")";
    }
}
