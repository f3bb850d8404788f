package cordon.engine.intervention;

import java.util.function.BooleanSupplier;

/**
 * An effect that comes into force when a condition holds. The effect's own days are the window in which that can be.
 *
 * @param release what ends it, once it has been in force for {@code minDays}
 */
public record Trigger(Effect effect, BooleanSupplier when, BooleanSupplier release, int delay, int minDays) {}
