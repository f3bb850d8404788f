package cordon.engine.intervention;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Wording;
import cordon.engine.scenario.Calendar;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The state of one trigger during a run. */
final class TriggerState {
    final Trigger trigger;
    /** The periods that it has begun. */
    final List<Timeline.Entry> periods = new ArrayList<>();

    private final Timeline timeline;
    private final Calendar calendar;
    private final TriggerTrace.Days traced;
    private final @Nullable TriggerTrace trace;
    private Timeline.@Nullable Entry period;
    private int began;
    // The last day whose endings it has followed.
    private int followed;
    // The last day on which it was released though its "when" held.
    private int overlapped = Integer.MIN_VALUE;
    private OptionalInt flickered = OptionalInt.empty();
    private boolean cameIntoForce;

    /** {@code since} is the first day on which the end of another effect can bring it into force. */
    TriggerState(Trigger trigger, Timeline timeline, Calendar calendar, TriggerTrace.Days traced, int since) {
        this.trigger = trigger;
        this.timeline = timeline;
        this.calendar = calendar;
        this.traced = traced;
        this.followed = since - 1;
        this.trace = traced == TriggerTrace.Days.NONE
                ? null
                : new TriggerTrace(trigger.effect().name(), new ConditionTrace(calendar), new ConditionTrace(calendar));
        if (trigger.start() instanceof Trigger.Once) {
            begin(trigger.effect().from(), trigger.effect().until());
        }
    }

    /** Tests the one condition that matters today, if any does. */
    void test(int day) {
        Effect effect = trigger.effect();
        Condition when = trigger.start() instanceof Trigger.When start ? start.condition() : null;
        if (traced == TriggerTrace.Days.ALL && trace != null) {
            look(when, trace.when(), day);
            look(trigger.release(), trace.release(), day);
        }
        if (period == null) {
            if (when != null && day >= effect.from() && day < effect.until() && holds(when, TriggerTrace::when, day)) {
                flickered = flickered.isEmpty() && overlapped == day - 1 ? OptionalInt.of(overlapped) : flickered;
                begin(day + trigger.delay(), effect.until());
            }
        } else if (day < period.until() && day >= began + trigger.minDays() && isReleased(when, day)) {
            timeline.end(period, day);
            period = null;
        }
    }

    /** Comes into force for each ending of the effect before it, up to a day. One that is in force already lasts longer. */
    void follow(int day) {
        Trigger.After after = (Trigger.After) trigger.start();
        for (int end : timeline.ends(after.name(), followed, day)) {
            int from = end + trigger.delay();
            int until = (int) Math.min(trigger.effect().until(), (long) from + after.days());
            if (period != null && period.until() >= from) {
                began = from;
                timeline.prolong(period, Math.max(until, period.until()));
            } else if (from <= until) {
                begin(from, until);
            }
        }
        followed = day;
    }

    boolean isOver(int day) {
        return day >= trigger.effect().until();
    }

    boolean cameIntoForce() {
        return cameIntoForce;
    }

    Optional<TriggerTrace> trace() {
        return Optional.ofNullable(trace);
    }

    /** Returns the warning for a trigger that has had no effect. */
    Problem idle() {
        return Problem.warning(
                trigger.effect().location(),
                Wording.quote(trigger.effect().name()) + " never comes into force: "
                        + (trigger.start() instanceof Trigger.After after
                                ? periods.isEmpty()
                                        ? Wording.quote(after.name()) + " does not end in time"
                                        : "it has no day within the run"
                                : "its condition does not hold in time"),
                "");
    }

    /** Returns what to say in place of {@link #idle}, if the comparisons tell why. */
    Optional<Problem> nearestMiss(boolean ofSeveralReplicates) {
        Effect effect = trigger.effect();
        int from = Math.max(effect.from(), calendar.firstDay());
        int last = Math.min(effect.until() - 1, calendar.lastDay());
        String days = from == calendar.firstDay() && last == calendar.lastDay()
                ? ""
                : "from " + calendar.describe(from) + " to " + calendar.describe(last) + ", ";
        return trace().flatMap(own -> own.when().nearestMiss())
                .map(miss -> Problem.warning(
                        effect.location(),
                        effect.name() + " never came into force: "
                                + (ofSeveralReplicates ? "in the first replicate, " : "") + days + miss,
                        "Move the threshold, or take the effect out."));
    }

    Optional<Problem> flicker() {
        return flickered.stream()
                .mapToObj(
                        day -> Problem.warning(
                                trigger.effect().location(),
                                Wording.quote(trigger.effect().name()) + " flickers: on " + calendar.describe(day)
                                        + " both its when and its release hold, so it ends, and is triggered again the next day",
                                "Leave a gap between them, as in when: { H > 300 }, release: { H < 100 }, or add to release that when no longer holds."))
                .findFirst();
    }

    private void begin(int from, int until) {
        began = from;
        period = timeline.add(trigger.effect().during(from, until));
        periods.add(period);
        // An effect that begins once has been warned of already if its days lie outside the run.
        cameIntoForce |= trigger.start() instanceof Trigger.Once
                || Math.max(from, calendar.firstDay()) < Math.min(until, calendar.lastDay() + 1);
    }

    private boolean isReleased(@Nullable Condition when, int day) {
        Condition release = trigger.release();
        if (release == null) {
            return when != null && !holds(when, TriggerTrace::when, day);
        }
        boolean released = holds(release, TriggerTrace::release, day);
        // A release that compares nothing, such as { true }, ends each period on purpose.
        if (released
                && trace != null
                && flickered.isEmpty()
                && !trace.release().comparisons().isEmpty()
                && look(when, new ConditionTrace(calendar), day)) {
            overlapped = day;
        }
        return released;
    }

    private boolean holds(Condition condition, Function<TriggerTrace, ConditionTrace> which, int day) {
        return trace == null ? condition.holds(null) : which.apply(trace).test(condition, day);
    }

    /** Tests a condition on a day when the run would not. It may fail on such a day, and that is no fault. */
    private static boolean look(@Nullable Condition condition, ConditionTrace into, int day) {
        try {
            return condition != null && condition.isPure() && into.test(condition, day);
        } catch (InputException notMeantForToday) {
            return false;
        }
    }
}
