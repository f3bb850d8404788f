package cordon.engine.intervention;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What an effect does while it is in force. A set of groups that is empty stands for all. */
public sealed interface ControlMeasure {
    /**
     * Transmission multiplied by {@code 1 - reduce}.
     *
     * @param setting the one contact setting that it applies to, or null for all
     * @param groups those whose rows and columns of the matrix it applies to
     */
    record Lockdown(double reduce, @Nullable String setting, Set<Integer> groups) implements ControlMeasure {}

    /** A parameter, given by its place in the model's description, multiplied by a number or replaced by it. */
    record Adjustment(int parameter, boolean multiplies, double number, Set<Integer> groups)
            implements ControlMeasure {}

    /**
     * Doses at the start of each day.
     *
     * @param priority the groups that are served, in order; empty if all share the doses
     * @param to the compartment that an effective dose leads to
     */
    record Vaccination(double dosesPerDay, double efficacy, double coverage, List<Integer> priority, int to)
            implements ControlMeasure {}
}
