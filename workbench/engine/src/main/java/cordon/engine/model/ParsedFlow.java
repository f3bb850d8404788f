package cordon.engine.model;

import cordon.engine.common.problem.Location;
import cordon.engine.model.expression.Expression;
import cordon.engine.model.expression.Operator;
import cordon.sdk.Flow;

/**
 * A flow whose names have been resolved.
 *
 * @param from a state, or {@link Step#OUTSIDE}
 * @param to a state, or {@link Step#OUTSIDE}
 * @param people the people per day
 */
public record ParsedFlow(Flow written, int from, int to, Expression people, Kind kind, Location location) {
    /** What a flow has to do with the spread of the disease. */
    public enum Kind {
        OTHER,
        /** A transmission that infects no person, such as the tracing of a healthy contact or a mosquito's infection. */
        TRANSMISSION,
        /** A transmission that counts in {@code new_infections}. */
        INFECTION
    }

    /** Returns the people a day at a rate per person in a state. */
    static Expression atRate(int state, Expression rate) {
        // The guarded product costs a branch, so it is kept for rates that an empty compartment can make undefined.
        Operator product = rate.anyPart(ParsedFlow::canBeUndefined) ? Operator.PEOPLE_AT_RATE : Operator.MULTIPLY;
        return Expression.call(product, new Expression.Count(state), rate);
    }

    private static boolean canBeUndefined(Expression part) {
        return part instanceof Expression.Call call
                && switch (call.operator()) {
                    case DIVIDE -> call.operands().get(1).varies();
                    case POWER, LOG, SQRT -> call.varies();
                    default -> false;
                };
    }

    /** Returns the rate of a flow that is written per person. */
    public Expression rate() {
        return ((Expression.Call) people).operands().get(1);
    }

    public boolean transmission() {
        return kind != Kind.OTHER;
    }

    public boolean infection() {
        return kind == Kind.INFECTION;
    }

    public boolean usesForce() {
        return people.anyPart(Expression.Force.class::isInstance);
    }

    /** Returns this between other states, and with other people a day. */
    ParsedFlow moved(int otherFrom, int otherTo, Expression otherPeople) {
        return new ParsedFlow(written, otherFrom, otherTo, otherPeople, kind, location);
    }

    ParsedFlow as(Kind other) {
        return new ParsedFlow(written, from, to, people, other, location);
    }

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
