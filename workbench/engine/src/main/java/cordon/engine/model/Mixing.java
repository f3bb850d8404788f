package cordon.engine.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Who meets whom: the contacts between groups and, with regions, where they are made. It is immutable. */
public final class Mixing {
    private final int groups;
    private final double[] contacts;
    private final @Nullable Commuting commuting;

    /** {@code contacts} has a matrix for each region, row by row, or just one if there is no {@code commuting}. */
    public Mixing(int groups, double[] contacts, @Nullable Commuting commuting) {
        this.groups = groups;
        this.contacts = contacts;
        this.commuting = commuting;
    }

    public int groups() {
        return groups;
    }

    /** Returns the matrix of each region in turn. The array must not be changed. */
    public double[] contacts() {
        return contacts;
    }

    /** Returns null without regions. */
    public @Nullable Commuting commuting() {
        return commuting;
    }

    public boolean commutesAs(Mixing other) {
        return commuting == null
                ? other.commuting == null
                : (other.commuting != null && commuting.sameAs(other.commuting));
    }

    public boolean sameAs(Mixing other) {
        return Arrays.equals(contacts, other.contacts) && commutesAs(other);
    }
}
