package cordon.desktop.edit;

import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.SourceText;
import cordon.engine.common.problem.Wording;
import cordon.engine.intervention.Effect;
import cordon.engine.plan.Experiment;
import cordon.engine.plan.Plan;
import cordon.engine.results.ExperimentResults;
import cordon.engine.results.InterventionPeriod;
import cordon.engine.scenario.Scenario;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * An effect on the timeline, or one period of an effect that a condition brings about.
 *
 * @param until the first day that it is not in force
 * @param variant the place of the first variant that has it, which is 0 for the baseline
 * @param effect the effect, if one call in a script makes it and no other
 * @param sharers for a variant's bar, the other variants that have an effect of the same call
 */
public record PolicyBar(
        String name,
        int from,
        int until,
        int variant,
        Scenario scenario,
        Optional<Effect> effect,
        List<String> sharers) {
    private static final Pattern INPUT = Pattern.compile("inputs\\s*\\.\\s*([\\p{L}\\p{N}_]+)");

    // A bar asks for its call each time that it is painted.
    private static final Map<SourceText, Map<Integer, Optional<EffectCall>>> CALLS =
            Collections.synchronizedMap(new WeakHashMap<>());

    /** The part of a bar that is held. */
    public enum Grip {
        START,
        WHOLE,
        END
    }

    /** Returns the bars of the baseline, and those that the variants which are not hidden add. */
    public static List<PolicyBar> of(Experiment experiment, ExperimentResults results, Set<String> hidden) {
        Map<List<Object>, PolicyBar> bars = new LinkedHashMap<>();
        for (int v = 0; v < experiment.plans().size(); v++) {
            Plan plan = experiment.plans().get(v);
            int variant = v;
            if (v > 0 && hidden.contains(plan.scenario().variant())) {
                continue;
            }
            List<Effect> effects = plan.policy().effects();
            Map<Location, Long> calls =
                    effects.stream().collect(Collectors.groupingBy(Effect::location, Collectors.counting()));
            effects.forEach(effect -> bars.putIfAbsent(
                    List.of(effect.location(), effect.from(), effect.until(), effect.measure()),
                    new PolicyBar(
                            effect.name(),
                            effect.from(),
                            effect.until(),
                            variant,
                            plan.scenario(),
                            Optional.of(effect).filter(alone -> calls.getOrDefault(effect.location(), 0L) == 1),
                            experiment.plans().stream()
                                    .filter(other -> variant > 0
                                            && !other.equals(plan)
                                            && other.policy().effects().stream()
                                                    .map(Effect::location)
                                                    .anyMatch(effect.location()::equals))
                                    .map(other -> other.scenario().variant())
                                    .toList())));
            Set<String> fixed = effects.stream().map(Effect::name).collect(Collectors.toSet());
            InterventionPeriod.joined(results.outcomes().get(v).periods()).stream()
                    .filter(period -> !fixed.contains(period.name()))
                    .forEach(period -> bars.putIfAbsent(
                            List.of(period),
                            new PolicyBar(
                                    period.name(),
                                    period.from(),
                                    period.until(),
                                    variant,
                                    plan.scenario(),
                                    Optional.empty(),
                                    List.of())));
        }
        return List.copyOf(bars.values());
    }

    /** Returns what stays the same while it is changed. */
    public List<Object> identity() {
        return effect.<List<Object>>map(own ->
                        List.of(variant, own.location().file(), own.location().line()))
                .orElse(List.of(variant, name, from));
    }

    public String title() {
        return variant == 0 ? name : name + " (" + scenario.variant() + ")";
    }

    /** Says whom else a change to it reaches, where its title does not. */
    public Optional<String> sharing() {
        return sharers.stream()
                .findAny()
                .map(any -> "This policy's line of the script also serves "
                        + Wording.list(sharers.stream().map(Wording::quote).toList())
                        + ", so a change to it holds there too.");
    }

    /** Returns whether it is all that a script of the baseline does. */
    public boolean isWholeScriptOfBaseline() {
        return variant == 0
                && script().filter(scenario.scripts()::contains).isPresent()
                && call().flatMap(EffectCall::removed)
                        .filter(GroovyText::isEmpty)
                        .isPresent();
    }

    public boolean lastsThroughout() {
        return from <= 0 && until > scenario.calendar().lastDay();
    }

    public boolean canDrag(Grip grip) {
        return options(grip).stream().allMatch(this::canSet);
    }

    /** Returns whether an option is left out, is written as it is, or is one input. Otherwise the script computes it. */
    public boolean canSet(String option) {
        return call().filter(call -> !call.hasHiddenOptions())
                // Another effect's end decides the days of one that comes after it.
                .filter(call -> call.value("after").isEmpty() || !option.matches("from|until"))
                .filter(call -> input(option).isPresent()
                        || call.value(option).map(GroovyText::isLiteral).orElse(true))
                .isPresent();
    }

    /** Returns the code of an option, as it is written. */
    public Optional<String> code(String option) {
        return call().flatMap(call -> call.value(option));
    }

    /** Returns the options that change when a part of the bar moves. */
    List<String> options(Grip grip) {
        boolean timed = code("days").isPresent();
        return switch (grip) {
            case START -> timed ? List.of("from", "days") : List.of("from");
            case WHOLE -> code("until").isPresent() ? List.of("from", "until") : List.of("from");
            case END -> List.of(timed ? "days" : "until");
        };
    }

    /** Returns the input that an option names, if that is one number. */
    Optional<String> input(String option) {
        return code(option)
                .map(INPUT::matcher)
                .filter(Matcher::matches)
                .map(named -> named.group(1))
                .filter(scenario.inputs()::containsKey);
    }

    Optional<SourceText> script() {
        return effect.flatMap(own -> scenario.scriptFiles().all().stream()
                .filter(script -> script.name().equals(own.location().file()))
                .findFirst());
    }

    int line() {
        return effect.orElseThrow().location().line();
    }

    Optional<EffectCall> call() {
        return script().flatMap(script -> CALLS.computeIfAbsent(script, key -> new ConcurrentHashMap<>())
                .computeIfAbsent(line(), line -> EffectCall.on(script.text(), line)));
    }
}
