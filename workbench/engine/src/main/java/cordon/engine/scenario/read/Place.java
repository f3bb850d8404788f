package cordon.engine.scenario.read;

import java.util.List;

/**
 * A row of {@code forecast.each}, which has a forecast of its own.
 *
 * @param changes what its cells set. The value of an empty cell is empty.
 */
public record Place(String name, List<ValueChange> changes) {
    /** The one place of a scenario that has no such rows. */
    public static final Place ONLY = new Place("", List.of());
}
