package cordon.engine.intervention;

import cordon.engine.results.InterventionPeriod;
import cordon.engine.scenario.Calendar;
import cordon.engine.scenario.Scenario;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The effects of one run, which are added as they become known. Its days must be asked for in rising order. */
public final class Timeline {
    /** An effect that has been added, and can be ended early. */
    public static final class Entry {
        private final Effect effect;
        private int began;
        private int until;

        private Entry(Effect effect) {
            this.effect = effect;
            this.began = effect.from();
            this.until = effect.until();
        }

        int until() {
            return until;
        }

        /** Returns the effect with the days that it has come to have. */
        Effect effect() {
            return effect.during(effect.from(), until);
        }
    }

    private final Scenario scenario;
    private final @Nullable Drift drift;
    // What has not ended, in the order written.
    private final List<Entry> live = new ArrayList<>();
    // One for each period. A daily effect that carries on from the day before lengthens that day's.
    private final List<Entry> history = new ArrayList<>();
    private final Map<String, Entry> lastDaily = new HashMap<>();
    // The history again, once an effect has followed another.
    private @Nullable Map<String, List<Entry>> byName;
    private int due = Integer.MIN_VALUE;
    // The next day on which a schedule begins a period.
    private int scheduled = Integer.MIN_VALUE;

    /** Starts that of the first replicate. */
    public Timeline(Scenario scenario) {
        this(scenario, 1);
    }

    public Timeline(Scenario scenario, int replicate) {
        this(scenario, new Drift(scenario, replicate));
    }

    private Timeline(Scenario scenario, @Nullable Drift drift) {
        this.scenario = scenario;
        this.drift = drift;
    }

    /** Starts one whose conditions leave the walks to the caller. */
    public static Timeline withoutWalks(Scenario scenario) {
        return new Timeline(scenario, null);
    }

    public Entry add(Effect effect) {
        Entry entry = new Entry(effect);
        enlist(entry);
        due = effect.measure() instanceof ControlMeasure.Vaccination ? due : Math.min(due, effect.from());
        Entry before = effect.daily() ? lastDaily.get(effect.name()) : null;
        if (before != null && before.effect.from() <= effect.from() && effect.from() <= before.until) {
            before.until = Math.max(before.until, effect.until());
            entry.began = before.began;
        } else if (effect.daily()) {
            lastDaily.put(effect.name(), remember(new Entry(effect)));
        } else {
            remember(entry);
        }
        return entry;
    }

    private Entry remember(Entry period) {
        history.add(period);
        if (byName != null) {
            byName.computeIfAbsent(period.effect.name(), name -> new ArrayList<>())
                    .add(period);
        }
        return period;
    }

    /** Returns the days in {@code (after, upTo]} on which the effects of a name have ceased to be in force, in rising order. */
    int[] ends(String name, int after, int upTo) {
        if (byName == null) {
            byName = history.stream()
                    .collect(Collectors.groupingBy(
                            period -> period.effect.name(), HashMap::new, Collectors.toCollection(ArrayList::new)));
        }
        List<Entry> periods = byName.getOrDefault(name, List.of());
        return periods.stream()
                .filter(period -> period.until > after && period.until <= upTo && period.effect.from() <= period.until)
                .mapToInt(period -> period.until)
                .filter(day -> periods.stream().noneMatch(other -> other.effect.from() <= day && day < other.until))
                .sorted()
                .distinct()
                .toArray();
    }

    /** Lets an effect go on to a later day, though it was to end today. */
    void prolong(Entry entry, int until) {
        entry.until = until;
        if (!live.contains(entry)) {
            enlist(entry);
        }
    }

    private void enlist(Entry entry) {
        Effect effect = entry.effect;
        int place = live.size();
        while (place > 0 && live.get(place - 1).effect.order() > effect.order()) {
            place--;
        }
        live.add(place, entry);
    }

    /** Makes today the first day on which an effect is no longer in force. */
    public void end(Entry entry, int day) {
        entry.until = day;
        due = Math.min(due, day);
    }

    /** Returns how many effects are in force or still to come. */
    public int size() {
        return live.size();
    }

    /** Returns whether the conditions may differ from those that {@link #enter} last gave. */
    public boolean changesOn(int day) {
        return day >= due;
    }

    /** Returns the conditions from a day on, once all of that day's effects are known. */
    public ParametersAndContacts enter(int day) {
        due = changeAfter(day, true);
        return on(day);
    }

    /** Returns what governs the time from a day until the next, as far as it is known. */
    public ParametersAndContacts on(int day) {
        ParametersAndContacts conditions = ParametersAndContacts.of(scenario, day, inForce(day));
        if (drift != null) {
            drift.apply(day, conditions.parameters());
        }
        return conditions;
    }

    /** Returns the next day on which conditions are expected to change, or {@link Integer#MAX_VALUE}. */
    public int changeAfter(int day) {
        return changeAfter(day, false);
    }

    /** Returns the effects in force, in the order written. */
    public List<Effect> inForce(int day) {
        live.removeIf(entry -> entry.until <= day);
        List<Effect> effects = new ArrayList<>(live.size());
        for (Entry entry : live) {
            if (entry.effect.from() <= day) {
                effects.add(entry.effect.on(day, entry.began));
            }
        }
        return effects;
    }

    /** Returns the periods that fall within the run, cut to its days. */
    public List<InterventionPeriod> periods() {
        Calendar calendar = scenario.calendar();
        List<InterventionPeriod> periods = new ArrayList<>();
        for (Entry entry : history) {
            int from = Math.max(entry.effect.from(), calendar.firstDay());
            int until = Math.min(entry.until, calendar.lastDay() + 1);
            if (from < until) {
                periods.add(new InterventionPeriod(entry.effect.name(), from, until));
            }
        }
        periods.sort(Comparator.comparingInt(InterventionPeriod::from));
        return Collections.unmodifiableList(periods);
    }

    private int changeAfter(int day, boolean dailyOnes) {
        scheduled = day < scheduled ? scheduled : scenario.scheduleChangeAfter(day);
        int next = drift == null ? scheduled : Math.min(scheduled, drift.changeAfter(day));
        for (Entry entry : live) {
            Effect effect = entry.effect;
            if ((dailyOnes || !effect.daily()) && !(effect.measure() instanceof ControlMeasure.Vaccination)) {
                next = Math.min(next, effect.from() > day ? effect.from() : entry.until > day ? entry.until : next);
                if (effect.from() <= day && entry.until > day && day - entry.began + 1 < effect.ramp()) {
                    next = Math.min(next, day + 1);
                }
                if (effect.amounts() != null && effect.from() <= day && entry.until > day) {
                    next = Math.min(next, effect.amounts().changeAfter(day));
                }
            }
        }
        return next;
    }
}
