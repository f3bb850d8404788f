package cordon.sdk;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * People moving from one compartment to another, arriving or departing.
 *
 * <p>An expression has numbers, {@code + - * / ^}, {@code exp log sqrt sin cos min max abs floor}, {@code pi}, the time
 * {@code t}, the group's compartments, the sum {@code N} of those that are counted, parameters and definitions.
 * {@code if(condition, a, b)} chooses by {@code < <= > >= == != not and or}. {@code force(x)} for group i is the sum
 * over groups j of M[i][j] x[j] / N[j], where M is the contact matrix. A flow that uses {@code force} is a
 * transmission, which a lockdown reduces. It counts as an infection if it leads to people who are infected.
 *
 * @param from the compartment that people leave, or null for an arrival
 * @param to the compartment that they enter, or null for a departure
 * @param expression how fast they move
 * @param perPerson whether the expression is a rate per person in {@code from} per day, and not people per day
 * @param transmission whether it is a transmission, or null if that goes by its use of {@code force}
 */
public record Flow(
        @Nullable String from,
        @Nullable String to,
        String expression,
        boolean perPerson,
        @Nullable Boolean transmission) {
    /** Checks that the flow leads somewhere, and that a rate per person has people to apply to. */
    public Flow {
        if (Objects.equals(from, to)) {
            throw new IllegalArgumentException(
                    from == null
                            ? "a flow needs \"from\", \"to\" or both"
                            : "a flow cannot lead from " + from + " to itself");
        }
        if (from == null && perPerson) {
            throw new IllegalArgumentException(
                    "an arrival has no people for a rate to apply to, so it needs \"total\"");
        }
    }

    /** Makes a flow that is a transmission if it uses {@code force}. */
    public Flow(@Nullable String from, @Nullable String to, String expression, boolean perPerson) {
        this(from, to, expression, perPerson, null);
    }

    /**
     * Returns a copy that is a transmission, or is none, whether or not it uses {@code force}. A lockdown scales a
     * transmission without a force as a whole.
     */
    public Flow asTransmission(boolean is) {
        return new Flow(from, to, expression, perPerson, is);
    }

    /** Returns a flow at a rate per person in {@code from}, per day. */
    public static Flow of(String from, String to, String rate) {
        return new Flow(from, to, rate, true);
    }

    /** Returns a flow of so many people per day. */
    public static Flow total(String from, String to, String people) {
        return new Flow(from, to, people, false);
    }

    /** Returns an arrival of so many people per day. */
    public static Flow arrival(String to, String people) {
        return new Flow(null, to, people, false);
    }

    /** Returns a departure at a rate per person in {@code from}, per day. */
    public static Flow departure(String from, String rate) {
        return new Flow(from, null, rate, true);
    }
}
