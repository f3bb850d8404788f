package cordon.engine.intervention;

import org.jspecify.annotations.Nullable;

/** A script's {@code when} or {@code release}. */
public interface Condition {
    boolean holds(Comparison.@Nullable Listener listener);

    /** Returns whether it surely draws nothing and assigns nothing, so that one more test of it changes no result. */
    boolean isPure();
}
