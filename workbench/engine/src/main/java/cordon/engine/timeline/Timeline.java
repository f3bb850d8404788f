package cordon.engine.timeline;

import cordon.engine.scenario.Calendar;
import cordon.engine.scenario.Contacts;
import cordon.engine.scenario.ModelChoice;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.Schedule;
import cordon.sdk.Description;
import cordon.sdk.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** The conditions of every day, for schedules and interventions whose days are known before the run. */
public final class Timeline {
    private final Scenario scenario;
    private final List<Lockdown> lockdowns;

    public Timeline(Scenario scenario, List<Lockdown> lockdowns) {
        this.scenario = scenario;
        this.lockdowns = lockdowns;
    }

    /** Returns the next day on which conditions may change, or {@link Integer#MAX_VALUE}. */
    public int changeAfter(int day) {
        int next = Integer.MAX_VALUE;
        for (Schedule schedule : scenario.numbers().parameters()) {
            next = Math.min(next, schedule.changeAfter(day));
        }
        for (Lockdown lockdown : lockdowns) {
            next = Math.min(
                    next, lockdown.from() > day ? lockdown.from() : lockdown.until() > day ? lockdown.until() : next);
        }
        return next;
    }

    /** Returns what governs the time from a day until the next. */
    public Conditions on(int day) {
        int groups = scenario.groups().count();
        List<Schedule> schedules = scenario.numbers().parameters();
        double[] parameters = new double[schedules.size() * groups];
        for (int p = 0; p < schedules.size(); p++) {
            schedules.get(p).copy(day, parameters, p * groups);
        }
        List<Lockdown> inForce = new ArrayList<>(lockdowns);
        inForce.removeIf(lockdown -> !lockdown.inForce(day));
        if (inForce.isEmpty()) {
            return new Conditions(parameters, scenario.contacts().total());
        }
        if (scenario.model() instanceof ModelChoice.Stepped) {
            Description model = scenario.description();
            int transmission = model.parameters().stream()
                    .map(Parameter::name)
                    .toList()
                    .indexOf(model.transmission().orElseThrow());
            inForce.forEach(lockdown -> parameters[transmission] *= 1 - lockdown.reduce());
            return new Conditions(parameters, scenario.contacts().total());
        }
        return new Conditions(parameters, reducedContacts(inForce));
    }

    /** Returns the spells that fall within the run, cut to its days. */
    public List<Spell> spells() {
        Calendar calendar = scenario.calendar();
        return lockdowns.stream()
                .map(lockdown -> new Spell(
                        lockdown.name(),
                        Math.max(lockdown.from(), calendar.firstDay()),
                        Math.min(lockdown.until(), calendar.lastDay() + 1)))
                .filter(spell -> spell.from() < spell.until())
                .sorted(Comparator.comparingInt(Spell::from))
                .toList();
    }

    private double[] reducedContacts(List<Lockdown> inForce) {
        Contacts contacts = scenario.contacts();
        int groups = scenario.groups().count();
        double[] reduced = new double[groups * groups];
        (contacts.settings().isEmpty() ? Map.of("", contacts.total()) : contacts.settings())
                .forEach((setting, matrix) -> {
                    double[] entries = matrix.clone();
                    for (Lockdown lockdown : inForce) {
                        if (lockdown.setting() == null || lockdown.setting().equals(setting)) {
                            reduce(entries, lockdown, groups);
                        }
                    }
                    for (int e = 0; e < entries.length; e++) {
                        reduced[e] += entries[e];
                    }
                });
        return reduced;
    }

    private static void reduce(double[] matrix, Lockdown lockdown, int groups) {
        boolean[] listed = new boolean[groups];
        Arrays.fill(listed, lockdown.groups().isEmpty());
        lockdown.groups().forEach(group -> listed[group] = true);
        for (int i = 0; i < groups; i++) {
            for (int j = 0; j < groups; j++) {
                matrix[i * groups + j] *= listed[i] || listed[j] ? 1 - lockdown.reduce() : 1;
            }
        }
    }
}
