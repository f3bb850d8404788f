package cordon.engine.model;

import cordon.engine.common.problem.Location;
import cordon.engine.model.expression.Expression;
import cordon.sdk.Flow;
import cordon.sdk.Step;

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
