package cordon.engine.intervention;

import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Wording;
import cordon.engine.scenario.Scenario;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds each {@code set} that comes into force, but that later-written ones override on all of its days. */
public final class OverriddenSets {
    private record Statement(Location location, String name) {
        Statement(Effect effect) {
            this(effect.location(), effect.name());
        }
    }

    private final Scenario scenario;
    private final Set<Statement> effective = new HashSet<>();
    private final Map<Statement, String> overriders = new LinkedHashMap<>();

    OverriddenSets(Scenario scenario) {
        this.scenario = scenario;
    }

    /** Returns the warnings for effects that are all known before the run. */
    public static List<Problem> among(List<Effect> effects, Scenario scenario) {
        List<Effect> sets = effects.stream().filter(OverriddenSets::isSet).toList();
        if (sets.size() < 2) {
            return List.of();
        }
        OverriddenSets overridden = new OverriddenSets(scenario);
        Timeline timeline = new Timeline(scenario);
        sets.forEach(timeline::add);
        for (int day = scenario.calendar().firstDay();
                day <= scenario.calendar().lastDay();
                day = timeline.changeAfter(day)) {
            overridden.note(timeline.inForce(day));
        }
        return overridden.warnings();
    }

    /** Takes the effects that are in force on a day, in the order written. */
    void note(List<Effect> inForce) {
        int strata = scenario.strata().count();
        @Nullable
        Effect[] winners = new Effect[scenario.description().parameters().size() * strata];
        for (int e = inForce.size() - 1; e >= 0; e--) {
            Effect effect = inForce.get(e);
            if (effect.measure() instanceof ControlMeasure.Adjustment change && !change.multiplies()) {
                for (int stratum : scenario.strata().within(change.regions(), change.groups())) {
                    int place = change.parameter() * strata + stratum;
                    Effect winner = winners[place];
                    if (winner == null) {
                        winners[place] = effect;
                        effective.add(new Statement(effect));
                    } else {
                        overriders.putIfAbsent(new Statement(effect), winner.name());
                    }
                }
            }
        }
    }

    List<Problem> warnings() {
        return overriders.entrySet().stream()
                .filter(hidden -> !effective.contains(hidden.getKey()))
                .map(hidden -> Problem.warning(
                        hidden.getKey().location(),
                        Wording.quote(hidden.getKey().name()) + " never has any effect: on each of its days, "
                                + Wording.quote(hidden.getValue()) + " or another set that is written later wins",
                        "Write it after those, or end them with until."))
                .toList();
    }

    private static boolean isSet(Effect effect) {
        return effect.measure() instanceof ControlMeasure.Adjustment change && !change.multiplies();
    }
}
