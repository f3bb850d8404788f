package cordon.engine.model;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Suggestion;
import cordon.engine.common.problem.Wording;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The groups of a population.
 *
 * @param names empty if the scenario has no groups, in which case everyone is in one without a name
 */
public record Groups(List<String> names) {

    /** Stands for all groups together. */
    public static final int ALL = -1;

    public static final Groups NONE = new Groups(List.of());

    public int count() {
        return Math.max(1, names.size());
    }

    public String name(int group) {
        return group == ALL || names.isEmpty() ? "all" : names.get(group);
    }

    /** Returns the groups that results have rows for: each named one, and then {@link #ALL}. */
    public int[] reported() {
        return IntStream.concat(IntStream.range(0, names.size()), IntStream.of(ALL))
                .toArray();
    }

    /** Returns a group's place, or reports that there is no such group. */
    public int index(String name, Location at) {
        int index = names.indexOf(name);
        if (index < 0) {
            throw new InputException(at, "there is no group " + Wording.quote(name), advice(name));
        }
        return index;
    }

    /** Returns what to tell someone who names a group that there is not. */
    public String advice(String name) {
        return names.isEmpty() ? "This scenario's population has no groups." : Suggestion.among(name, names);
    }
}
