package cordon.sdk;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * People moving from one compartment to another, arriving or departing.
 *
 * <p>An expression has numbers, {@code + - * / ^}, {@code exp log sqrt sin cos min max}, {@code pi}, the time
 * {@code t}, the group's compartments, their sum {@code N}, and parameters. {@code force(x)} for group i is the sum
 * over groups j of M[i][j] x[j] / N[j], where M is the contact matrix. A flow that uses {@code force} is a
 * transmission: it counts as an infection, and a lockdown reduces it.
 *
 * @param from the compartment that people leave, or null for an arrival
 * @param to the compartment that they enter, or null for a departure
 * @param expression how fast they move
 * @param perPerson whether the expression is a rate per person in {@code from} per day, and not people per day
 */
public record Flow(@Nullable String from, @Nullable String to, String expression, boolean perPerson) {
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
