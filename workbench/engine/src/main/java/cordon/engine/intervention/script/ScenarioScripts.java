package cordon.engine.intervention.script;

import cordon.engine.common.parallel.WorkerThread;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.SourceText;
import cordon.engine.intervention.ControlMeasure;
import cordon.engine.intervention.Dosing;
import cordon.engine.intervention.Effect;
import cordon.engine.intervention.InterventionCollector;
import cordon.engine.intervention.InterventionRunner;
import cordon.engine.intervention.OverriddenSets;
import cordon.engine.intervention.Policy;
import cordon.engine.intervention.ScheduledAction;
import cordon.engine.intervention.Trigger;
import cordon.engine.scenario.Scenario;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A scenario's scripts, compiled. They run with the user's rights. Groovy is not loaded unless there is one. */
public final class ScenarioScripts {
    public static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(10);

    private final List<CompiledScript> compiled;
    private final Duration timeout;
    private final List<String> recorded;
    private final boolean vaccinates;
    private final boolean drawsRandomNumbers;
    private final boolean readsRt;
    private final boolean rounds;
    private final boolean compares;
    private final boolean computesNames;

    /** Any call of a script that lasts longer than the timeout stops the work. */
    public ScenarioScripts(List<SourceText> sources, Duration timeout) {
        this.compiled = Problems.each(sources, source -> ScriptCache.get(source, timeout));
        this.timeout = timeout;
        this.recorded = compiled.stream()
                .flatMap(script -> script.features().recorded.stream())
                .distinct()
                .toList();
        this.vaccinates = compiled.stream().anyMatch(script -> script.features().vaccinates);
        this.drawsRandomNumbers = compiled.stream().anyMatch(script -> script.features().drawsRandomNumbers);
        this.rounds = compiled.stream().anyMatch(script -> script.features().rounds);
        this.compares = compiled.stream().anyMatch(script -> script.features().compares);
        this.readsRt = compiled.stream().anyMatch(script -> script.features().rt);
        this.computesNames = compiled.stream().anyMatch(script -> script.features().computesNames);
    }

    /** Returns the verbs, their options and the names that any script has, each with an example or a few words. */
    public static Map<String, String> vocabulary() {
        Map<String, String> words = new TreeMap<>(ScriptVerbs.EXAMPLES);
        words.putAll(Map.of(
                "inputs", "The scenario's inputs, as in inputs.strength",
                "random", "Random numbers that the seed repeats",
                "day", "The day of the run",
                "date", "The date of that day",
                "N", "The living people",
                "average", "A series' mean over the last days, as in average('new_I', 7)",
                "group", "One group's series, as in group('old').I"));
        return words;
    }

    /** Returns the options of a verb that makes an effect, each with its help. */
    public static Map<String, String> options(String verb) {
        return ControlMeasureReader.OPTIONS.getOrDefault(verb, List.of()).stream()
                .collect(Collectors.toMap(option -> option, option -> ControlMeasureReader.help(verb, option)));
    }

    /** Returns whether one of these scripts has a line that moves people. */
    public boolean movesPeople(SourceText script) {
        return compiled.stream().anyMatch(own -> own.source().name().equals(script.name()) && own.features().moves);
    }

    public Duration timeout() {
        return timeout;
    }

    /** Evaluates the scripts with a scenario's inputs. */
    public Policy evaluate(Scenario scenario) {
        if (compiled.isEmpty()) {
            return Policy.NONE;
        }
        FixedInterventions outline = new FixedInterventions();
        compiled.forEach(script -> script.doubts().forEach(outline::warn));
        boolean random = WorkerThread.call(() -> evaluate(scenario, outline, null));
        // What looks at the run is evaluated again for each, which gives it fresh variables.
        boolean live = outline.watches || random;
        if (live) {
            compiled.forEach(script -> script.hiddenNames(scenario).forEach(outline::warn));
        } else {
            OverriddenSets.among(outline.effects, scenario).forEach(outline::warn);
        }
        return new Policy(
                outline.effects,
                live ? run -> evaluate(scenario, run, run) : null,
                vaccinates,
                dosing(scenario, outline, live),
                random || (live && drawsRandomNumbers),
                rounds || outline.triggers || (live && compares),
                readsRt,
                recorded,
                computesNames,
                List.copyOf(outline.warnings.values()));
    }

    private Dosing dosing(Scenario scenario, FixedInterventions outline, boolean live) {
        Dosing known = Dosing.of(outline.campaigns, scenario);
        return live && vaccinates ? known.withBlocks(scenario, mentions("efficacy"), mentions("among")) : known;
    }

    private boolean mentions(String option) {
        return compiled.stream().anyMatch(script -> script.source().text().contains(option));
    }

    /** Returns whether the scripts drew random numbers. */
    private boolean evaluate(Scenario scenario, InterventionCollector collector, @Nullable InterventionRunner run) {
        ScriptContext context = new ScriptContext(scenario, collector, run, timeout);
        ScriptVerbs verbs = new ScriptVerbs(context);
        for (CompiledScript script : compiled) {
            context.call(
                    script,
                    ScriptContext.Block.TOP,
                    1,
                    () -> script.instantiate(context, verbs).run());
        }
        return context.drewRandomNumbers();
    }

    /** What one evaluation asks for, outside any run. */
    private static final class FixedInterventions implements InterventionCollector {
        final List<Effect> effects = new ArrayList<>();
        final List<ControlMeasure.Vaccination> campaigns = new ArrayList<>();
        final Map<List<Object>, Problem> warnings = new LinkedHashMap<>();
        boolean watches;
        boolean triggers;
        private int others;

        @Override
        public void add(Effect effect) {
            effects.add(effect);
            note(effect);
        }

        private void note(Effect effect) {
            if (effect.measure() instanceof ControlMeasure.Vaccination campaign) {
                campaigns.add(campaign);
            }
        }

        @Override
        public void add(Trigger trigger) {
            note(trigger.effect());
            triggers = true;
            watches = true;
            others++;
        }

        @Override
        public void add(ScheduledAction action) {
            watches = true;
            others++;
        }

        @Override
        public void warn(Problem warning) {
            // A line in a loop gives one warning of a kind, and the advice tells the kinds apart.
            warnings.putIfAbsent(List.of(warning.location(), warning.advice()), warning);
        }

        @Override
        public int size() {
            return effects.size() + others;
        }
    }
}
