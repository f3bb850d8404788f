package cordon.engine.flow;

import cordon.engine.expression.Expression;
import cordon.engine.problem.Location;
import cordon.sdk.Flow;

/**
 * A flow whose names have been resolved.
 *
 * @param from a compartment, or {@link Step#OUTSIDE}
 * @param to a compartment, or {@link Step#OUTSIDE}
 * @param people the people per day
 * @param transmission whether it uses a force
 */
public record ParsedFlow(Flow written, int from, int to, Expression people, boolean transmission, Location location) {
    /** Returns what a message calls this flow. */
    public String label() {
        if (written.from() == null) {
            return "the flow into " + written.to();
        }
        return written.to() == null
                ? "the flow out of " + written.from()
                : "the flow from " + written.from() + " to " + written.to();
    }
}
