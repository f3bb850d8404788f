package cordon.engine.intervention;

import cordon.engine.common.problem.Location;
import cordon.engine.scenario.Schedule;
import org.jspecify.annotations.Nullable;

/**
 * A measure during the days {@code [from, until)}.
 *
 * @param amounts the measure's amount by day, if it follows an input that changes
 * @param ramp the days that it takes to reach its strength in each period; 1 or less for none
 * @param order the place, in the scripts, of the statement or the block that asked for it
 * @param daily whether it comes from a block that runs every day, and so may be asked for again tomorrow
 */
public record Effect(
        String name,
        ControlMeasure measure,
        @Nullable Schedule amounts,
        int from,
        int until,
        int ramp,
        int order,
        boolean daily,
        Location location) {
    /** Returns the same effect on other days. */
    Effect during(int first, int end) {
        return new Effect(name, measure, amounts, first, end, ramp, order, daily, location);
    }

    /** Returns this with the amount that it has on a day of a period, which began on another. */
    Effect on(int day, int began) {
        boolean ramping = day - began + 1 < ramp;
        if (amounts == null && !ramping) {
            return this;
        }
        ControlMeasure full = amounts == null ? measure : measure.withAmount(amounts.on(day)[0]);
        return new Effect(
                name,
                ramping ? full.weakened((day - began + 1.0) / ramp) : full,
                amounts,
                from,
                until,
                ramp,
                order,
                daily,
                location);
    }
}
