package cordon.engine.intervention;

import cordon.engine.common.problem.Location;
import org.jspecify.annotations.Nullable;

/**
 * An effect whose days are decided as the run goes on. The effect's own days are the window in which it can be in force.
 *
 * @param release what ends it, once it has been in force for {@code minDays}. Without one, an effect that a condition begins ends when that no longer holds.
 */
public record Trigger(Effect effect, Start start, @Nullable Condition release, int delay, int minDays) {
    /** What brings it into force. */
    public sealed interface Start {}

    /** Each day on which a condition holds. */
    public record When(Condition condition) implements Start {}

    /** Its first day, and no other. */
    public record Once() implements Start {}

    /** Each day on which the effect of a name ends. It then lasts so many days, unless it is released. */
    public record After(String name, int days, Location location) implements Start {}

    /** Returns whether it needs to see the run. */
    public boolean hasCondition() {
        return start instanceof When || release != null;
    }
}
