package cordon.engine.script;

import cordon.engine.problem.Problem;
import cordon.engine.problem.Suggestion;
import cordon.engine.problem.Words;
import cordon.engine.scenario.Calendar;
import cordon.engine.scenario.ModelChoice;
import cordon.engine.scenario.Scenario;
import cordon.engine.timeline.Lockdown;
import cordon.sdk.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What the verbs mean: it checks each call against the scenario, and collects the interventions. */
final class Verbs {
    private static final List<String> LOCKDOWN_OPTIONS =
            List.of("name", "from", "until", "days", "reduce", "setting", "groups");
    private static final int MOST_EFFECTS = 100_000;

    private final Scenario scenario;
    private final List<Lockdown> lockdowns = new ArrayList<>();
    private final List<Problem> warnings = new ArrayList<>();
    private int unnamed;

    Verbs(Scenario scenario) {
        this.scenario = scenario;
    }

    Inputs inputs() {
        return new Inputs(scenario.inputs());
    }

    Interventions interventions() {
        return new Interventions(List.copyOf(lockdowns), List.copyOf(warnings));
    }

    void lockdown(Call call) {
        call.allowOnly(LOCKDOWN_OPTIONS);
        boolean transmits = scenario.model() instanceof ModelChoice.Compartmental model
                ? model.flows().transmits()
                : scenario.description().transmission().isPresent();
        if (!transmits) {
            throw call.fault(
                    "reduce",
                    "this model has no transmission for a lockdown to reduce",
                    scenario.model() instanceof ModelChoice.Compartmental
                            ? "A transmission is a flow that uses force()."
                            : "Its plugin names no transmission parameter.");
        }
        if (lockdowns.size() == MOST_EFFECTS) {
            throw call.fault(
                    "reduce",
                    "the scripts ask for more than " + Words.count(MOST_EFFECTS, "effect"),
                    "Look for a loop that never ends.");
        }
        double reduce = call.number("reduce", new Range(0, 1));
        String name = call.has("name") ? call.text("name") : ++unnamed == 1 ? "Lockdown" : "Lockdown " + unnamed;
        Calendar calendar = scenario.calendar();
        int from = call.has("from") ? call.day("from", calendar) : calendar.firstDay();
        int until = until(call, from);
        if (Math.max(from, calendar.firstDay()) >= Math.min(until, calendar.lastDay() + 1)) {
            String reason = from == until
                    ? "it lasts no days"
                    : from > calendar.lastDay()
                            ? "it begins on " + calendar.describe(from) + ", after the last day"
                            : "it ends before the run begins";
            warnings.add(
                    Problem.warning(call.at("from"), Words.quote(name) + " never comes into force: " + reason, ""));
        }
        lockdowns.add(new Lockdown(name, from, until, reduce, setting(call), groups(call)));
    }

    private int until(Call call, int from) {
        if (call.has("until") && call.has("days")) {
            throw call.fault("days", "an effect takes \"until\" or \"days\", not both", "Keep one of them.");
        }
        int until = call.has("days")
                ? from + call.days("days", new Range(0, 10.0 * Calendar.MAX_DAYS))
                : call.has("until") ? call.day("until", scenario.calendar()) : Integer.MAX_VALUE;
        if (until < from && call.has("from")) {
            throw call.fault(
                    "until",
                    "until is " + scenario.calendar().describe(until) + ", which is before from, "
                            + scenario.calendar().describe(from),
                    "To give a length, write \"days\" in place of \"until\".");
        }
        return until;
    }

    private @Nullable String setting(Call call) {
        if (!call.has("setting")) {
            return null;
        }
        String setting = call.text("setting");
        Set<String> known = scenario.contacts().settings().keySet();
        if (!known.contains(setting)) {
            throw call.fault(
                    "setting",
                    "the contacts have no setting " + Words.quote(setting),
                    known.isEmpty()
                            ? "This scenario's contacts are not split by setting."
                            : Suggestion.among(setting, known));
        }
        return setting;
    }

    private Set<Integer> groups(Call call) {
        List<String> known = scenario.groups().names();
        return !call.has("groups")
                ? Set.of()
                : call.texts("groups").stream()
                        .map(name -> known.contains(name)
                                ? known.indexOf(name)
                                : scenario.groups().index(name, call.at("groups")))
                        .collect(Collectors.toUnmodifiableSet());
    }
}
