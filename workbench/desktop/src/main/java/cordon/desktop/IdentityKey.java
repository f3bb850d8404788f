package cordon.desktop;

import org.jspecify.annotations.Nullable;

/** Compares something large by what it is, and not by what it holds. */
final class IdentityKey {
    private final Object value;

    IdentityKey(Object value) {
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
