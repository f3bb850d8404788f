package cordon.engine.scenario;

import cordon.engine.problem.InputException;
import cordon.engine.problem.Location;
import cordon.engine.problem.Suggestion;
import cordon.engine.problem.Words;
import cordon.sdk.Compartment;
import cordon.sdk.Description;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A column of the daily results.
 *
 * @param index a compartment. For entries, the place after the last compartment stands for transmissions.
 * @param label what a chart calls it
 */
public record Series(String name, Kind kind, int index, String label) {
    /** What a series counts. */
    public enum Kind {
        /** The people in a compartment. */
        COUNT,
        /** The entries during the day that has just ended. */
        NEW,
        /** The entries since the run began. */
        CUMULATIVE
    }

    /** Returns a model's series, in the order of the result columns. */
    public static List<Series> of(Description model) {
        List<Compartment> compartments = model.compartments();
        return Stream.of(Kind.values())
                .flatMap(kind -> IntStream.range(0, compartments.size() + (kind == Kind.COUNT ? 0 : 1))
                        .mapToObj(index -> of(model, kind, index)))
                .toList();
    }

    /** Returns the series with this name, or reports that the model has none. */
    public static Series named(String name, Description model, Location at) {
        List<Series> all = of(model);
        return all.stream()
                .filter(series -> series.name.equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        at,
                        "the results have no series " + Words.quote(name),
                        Suggestion.among(name, all.stream().map(Series::name).toList())));
    }

    /** Returns a series that the model is known to have. */
    public static Series named(String name, Description model) {
        return named(name, model, Location.of(model.id()));
    }

    /** Returns one series of a model. */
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
        };
    }
}
