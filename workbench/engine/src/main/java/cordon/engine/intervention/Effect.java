package cordon.engine.intervention;

import cordon.engine.common.problem.Location;
import cordon.engine.scenario.Schedule;
import org.jspecify.annotations.Nullable;

/**
 * A measure during the days {@code [from, until)}.
 *
 * @param amounts the measure's amount by day, if it follows an input that changes
 * @param order the place, in the scripts, of the statement or the block that asked for it
 * @param daily whether it comes from a block that runs every day, and so may be asked for again tomorrow
 */
public record Effect(
        String name,
        ControlMeasure measure,
        @Nullable Schedule amounts,
        int from,
        int until,
        int order,
        boolean daily,
        Location location) {
    /** Returns the same effect with another first day. */
    public Effect beginning(int day) {
        return new Effect(name, measure, amounts, day, until, order, daily, location);
    }

    /** Returns this with the amount that it has on a day. */
    Effect on(int day) {
        return amounts == null
                ? this
                : new Effect(
                        name, measure.withAmount(amounts.on(day)[0]), amounts, from, until, order, daily, location);
    }
}
