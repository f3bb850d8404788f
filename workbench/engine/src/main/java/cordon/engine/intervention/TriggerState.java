package cordon.engine.intervention;

import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Wording;
import org.jspecify.annotations.Nullable;

/** The state of one trigger during a run. */
final class TriggerState {
    private final Trigger trigger;
    private final Timeline timeline;
    private Timeline.@Nullable Entry period;
    private int began;
    private boolean cameIntoForce;

    TriggerState(Trigger trigger, Timeline timeline) {
        this.trigger = trigger;
        this.timeline = timeline;
    }

    /** Tests the one condition that matters today, if any does. */
    void test(int day, int lastDay) {
        Effect effect = trigger.effect();
        if (day < effect.from() || day >= effect.until()) {
            return;
        }
        if (period == null) {
            if (trigger.when().getAsBoolean()) {
                began = day + trigger.delay();
                period = timeline.add(effect.beginning(began));
                cameIntoForce |= began < Math.min(effect.until(), lastDay + 1);
            }
        } else if (day >= began + trigger.minDays() && trigger.release().getAsBoolean()) {
            timeline.end(period, day);
            period = null;
        }
    }

    boolean isOver(int day) {
        return day >= trigger.effect().until();
    }

    boolean cameIntoForce() {
        return cameIntoForce;
    }

    /** Returns the warning for a trigger that has had no effect. */
    Problem idle() {
        return Problem.warning(
                trigger.effect().location(),
                Wording.quote(trigger.effect().name()) + " never comes into force: its condition does not hold in time",
                "");
    }
}
