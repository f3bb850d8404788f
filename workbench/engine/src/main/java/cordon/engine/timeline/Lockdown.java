package cordon.engine.timeline;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Transmission multiplied by {@code 1 - reduce} during the days {@code [from, until)}.
 *
 * @param setting the one contact setting that it applies to, or null for all
 * @param groups the groups whose rows and columns of the matrix it applies to; empty for all
 */
public record Lockdown(
        String name,
        int from,
        int until,
        double reduce,
        @Nullable String setting,
        Set<Integer> groups) {
    boolean inForce(int day) {
        return day >= from && day < until;
    }
}
