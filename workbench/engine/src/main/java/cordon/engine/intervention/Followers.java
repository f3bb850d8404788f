package cordon.engine.intervention;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Wording;
import cordon.engine.scenario.Calendar;
import cordon.engine.scenario.Scenario;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** The effects that come after others, in an order in which each stands behind those that it follows. */
public final class Followers {
    private final List<TriggerState> states = new ArrayList<>();
    private boolean ordered = true;

    Followers() {}

    /** Returns the periods of some followers that have no conditions, after effects that are all known. One without any is warned of. */
    public static List<Effect> of(
            List<Trigger> triggers, List<Effect> effects, Scenario scenario, Consumer<Problem> warnings) {
        Timeline timeline = new Timeline(scenario);
        effects.forEach(timeline::add);
        Followers followers = among(triggers, timeline, scenario.calendar());
        followers.follow(scenario.calendar().lastDay());
        followers.states.stream()
                .filter(state -> !state.cameIntoForce())
                .map(TriggerState::idle)
                .forEach(warnings);
        return followers.states.stream()
                .flatMap(state -> state.periods.stream())
                .map(Timeline.Entry::effect)
                .toList();
    }

    /** Refuses followers that wait for each other. */
    public static void requireNoCircle(List<Trigger> triggers, Scenario scenario) {
        among(triggers, new Timeline(scenario), scenario.calendar()).order();
    }

    private static Followers among(List<Trigger> triggers, Timeline timeline, Calendar calendar) {
        Followers followers = new Followers();
        triggers.forEach(trigger -> followers.add(
                new TriggerState(trigger, timeline, calendar, TriggerTrace.Days.NONE, -Integer.MAX_VALUE)));
        return followers;
    }

    void add(TriggerState state) {
        states.add(state);
        ordered = false;
    }

    /** Brings into force those whose turn has come by a day. */
    void follow(int day) {
        if (!ordered) {
            order();
        }
        for (TriggerState state : states) {
            state.follow(day);
        }
    }

    private void order() {
        Map<String, List<TriggerState>> waiting = states.stream()
                .collect(Collectors.groupingBy(Followers::name, LinkedHashMap::new, Collectors.toList()));
        states.clear();
        while (!waiting.isEmpty()) {
            // Going back from any one that waits ends at one that is free, or in a circle.
            Deque<String> path =
                    new ArrayDeque<>(List.of(waiting.keySet().iterator().next()));
            Set<String> onPath = new HashSet<>(path);
            while (!path.isEmpty()) {
                Optional<Trigger.After> before = requireNonNull(waiting.get(path.peek())).stream()
                        .map(state -> (Trigger.After) state.trigger.start())
                        .filter(after -> waiting.containsKey(after.name()))
                        .findFirst();
                if (before.isEmpty()) {
                    states.addAll(requireNonNull(waiting.remove(path.pop())));
                } else if (onPath.add(before.get().name())) {
                    path.push(before.get().name());
                } else {
                    throw circle(before.get(), List.copyOf(path));
                }
            }
        }
        ordered = true;
    }

    private static InputException circle(Trigger.After after, List<String> path) {
        List<String> names = path.subList(0, path.indexOf(after.name()) + 1).stream()
                .map(Wording::quote)
                .toList();
        return new InputException(
                after.location(),
                names.size() == 1
                        ? names.get(0) + " cannot come after itself"
                        : Wording.list(names) + " come after each other in a circle",
                "Give the first stage a from or a when, and a name of its own. To repeat some stages, write them in a loop.");
    }

    private static String name(TriggerState state) {
        return state.trigger.effect().name();
    }
}
