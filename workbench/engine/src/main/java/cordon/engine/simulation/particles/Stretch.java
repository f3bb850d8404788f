package cordon.engine.simulation.particles;

import cordon.engine.observation.Likelihood;
import cordon.engine.observation.Observation;
import cordon.engine.observation.ObservedValues;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.Walk;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The days that particles go through between two meetings: after {@code from}, up to and with {@code until}. The first stretch is the first day alone. */
final class Stretch {
    final int from;
    final int until;
    final boolean isFirst;

    /** The observed values whose periods have a day in it, and those of them that end with it. */
    final Count[] open;

    final Count[] ending;

    /** One observed value, and where a particle adds up what it expects of it. */
    static final class Count {
        final int observation;
        final int point;
        final int firstDay;
        final int lastDay;
        final boolean isUsed;
        final Likelihood likelihood;
        final int[] added;
        final int sum;

        Count(Observation observed, int observation, int point, ParticleLayout layout) {
            this.observation = observation;
            this.point = point;
            this.lastDay = observed.data().day(point);
            this.firstDay = lastDay - observed.data().span(point) + 1;
            this.isUsed = observed.data().isUsed(point);
            this.likelihood = observed.likelihood();
            this.added = layout.observed[observation];
            this.sum = layout.sums[observation] + point % layout.sumsKept[observation];
        }
    }

    private Stretch(Scenario scenario, ParticleLayout layout, int from, int until, boolean isFirst) {
        this.from = from;
        this.until = until;
        this.isFirst = isFirst;
        List<Count> counts = new ArrayList<>();
        for (int o = 0; o < layout.observed.length && (isFirst || until > from); o++) {
            Observation observed = scenario.observations().get(o);
            ObservedValues data = observed.data();
            int first = pointAfter(data, eve());
            for (int point = first; point < Math.min(data.size(), first + layout.sumsKept[o]); point++) {
                if (data.day(point) - data.span(point) < until) {
                    counts.add(new Count(observed, o, point, layout));
                }
            }
        }
        this.open = counts.toArray(Count[]::new);
        this.ending = counts.stream().filter(count -> count.lastDay == until).toArray(Count[]::new);
    }

    static Stretch first(Scenario scenario, ParticleLayout layout) {
        return new Stretch(
                scenario,
                layout,
                scenario.calendar().firstDay(),
                scenario.calendar().firstDay(),
                true);
    }

    /** Returns the next, which ends with an observed value, with a walk's period, or on a day at the latest. */
    Stretch next(Scenario scenario, ParticleLayout layout, int latest) {
        int end = latest;
        for (Observation observed : scenario.observations()) {
            int point = pointAfter(observed.data(), until);
            end = point < observed.data().size() ? Math.min(end, observed.data().day(point)) : end;
        }
        for (Walk walk : scenario.numbers().walks()) {
            end = Math.min(end, (walk.periodOn(until) + 1) * walk.every());
        }
        return new Stretch(scenario, layout, until, end, false);
    }

    /** Returns the day before the first that is counted in it. */
    int eve() {
        return isFirst ? from - 1 : from;
    }

    /** Returns whether particles are weighed at its end. */
    boolean weighs() {
        return Stream.of(ending).anyMatch(count -> count.isUsed);
    }

    /** Returns how many days are shown: those from its first that the next will not show, after resampling. The last has no length, and shows its one day. */
    int daysShown() {
        return isFirst ? 0 : Math.max(1, until - from);
    }

    private static int pointAfter(ObservedValues data, int day) {
        int found = data.pointOn(day);
        return found >= 0 ? found + 1 : -found - 1;
    }
}
