package cordon.desktop.widgets;

import org.jspecify.annotations.Nullable;

/** Compares something large by what it is, and not by what it holds. */
public final class IdentityKey {
    private final Object value;

    public IdentityKey(Object value) {
        this.value = value;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof IdentityKey same && same.value == value;
    }

    @Override
    public int hashCode() {
        return System.identityHashCode(value);
    }
}
