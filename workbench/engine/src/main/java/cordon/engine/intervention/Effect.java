package cordon.engine.intervention;

import cordon.engine.common.problem.Location;

/**
 * A measure during the days {@code [from, until)}.
 *
 * @param order the place, in the scripts, of the statement or the block that asked for it
 * @param daily whether it comes from a block that runs every day, and so may be asked for again tomorrow
 */
public record Effect(
        String name, ControlMeasure measure, int from, int until, int order, boolean daily, Location location) {
    /** Returns the same effect with another first day. */
    public Effect beginning(int day) {
        return new Effect(name, measure, day, until, order, daily, location);
    }
}
