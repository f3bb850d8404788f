package cordon.engine.intervention.script;

import cordon.engine.common.parallel.WorkerThread;
import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.SourceText;
import cordon.engine.common.problem.Suggestion;
import cordon.engine.common.problem.Wording;
import cordon.engine.intervention.ControlMeasure;
import cordon.engine.intervention.Dosing;
import cordon.engine.intervention.Effect;
import cordon.engine.intervention.Followers;
import cordon.engine.intervention.InterventionCollector;
import cordon.engine.intervention.InterventionRunner;
import cordon.engine.intervention.OverriddenSets;
import cordon.engine.intervention.Policy;
import cordon.engine.intervention.ScheduledAction;
import cordon.engine.intervention.ScriptConsole;
import cordon.engine.intervention.Trigger;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.ScriptFiles;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A scenario's scripts, compiled. They run with the user's rights. Groovy is not loaded unless there is one. */
public final class ScenarioScripts {
    public static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(10);

    private final List<CompiledScript> compiled;
    private final Duration timeout;
    private final ScriptConsole console;
    private final List<String> recorded;
    private final boolean vaccinates;
    private final boolean drawsRandomNumbers;
    private final boolean readsRt;
    private final boolean rounds;
    private final boolean compares;
    private final boolean computesNames;

    /** Any call of a script that lasts longer than the timeout stops the work. */
    public ScenarioScripts(ScriptFiles files, Duration timeout, ScriptConsole console) {
        this.compiled = Problems.each(files.joined(), source -> ScriptCache.get(source, timeout));
        this.timeout = timeout;
        this.console = console;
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
                "group", "One group's series, as in group('old').I",
                "include", "Another file's functions and variables, as in include 'common.groovy'",
                "table", "The rows of a table, as in table('plan.csv').each { row -> ... }",
                "println", "Prints a line, in the window to the console under the editor"));
        words.put("region", "One region's series, as in region('north').I");
        words.put("regions", "The names of the regions, as in regions.each { r -> ... }");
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

    public ScriptConsole console() {
        return console;
    }

    /** Evaluates the scripts with a scenario's inputs. */
    public Policy evaluate(Scenario scenario) {
        return evaluate(scenario, console);
    }

    /** Evaluates the scripts, and has them print elsewhere than they usually do. */
    public Policy evaluate(Scenario scenario, ScriptConsole output) {
        if (compiled.isEmpty()) {
            return Policy.NONE;
        }
        FixedInterventions outline = new FixedInterventions();
        compiled.forEach(script -> script.doubts().forEach(outline::warn));
        warnOfSharedStatements(outline);
        boolean random = WorkerThread.call(() -> evaluate(scenario, outline, null, output));
        checkFollowers(outline, scenario);
        // What looks at the run is evaluated again for each, which gives it fresh variables.
        boolean live = outline.watches || random;
        if (live) {
            compiled.forEach(script -> script.hiddenNames(scenario).forEach(outline::warn));
        } else {
            if (!outline.followers.isEmpty()) {
                outline.effects.addAll(Followers.of(outline.followers, outline.effects, scenario, outline::warn));
            }
            OverriddenSets.among(outline.effects, scenario).forEach(outline::warn);
        }
        return new Policy(
                outline.effects,
                live ? run -> evaluate(scenario, run, run, output) : null,
                List.copyOf(outline.conditional),
                vaccinates,
                dosing(scenario, outline, live),
                random || (live && drawsRandomNumbers),
                rounds || !outline.conditional.isEmpty() || (live && compares),
                readsRt,
                recorded,
                computesNames,
                List.copyOf(outline.warnings.values()));
    }

    /** A file that two scripts include has its statements run twice. */
    private void warnOfSharedStatements(InterventionCollector collector) {
        Map<Location, CompiledScript> owners = new HashMap<>();
        for (CompiledScript script : compiled.size() > 1 ? compiled : List.<CompiledScript>of()) {
            for (int line : script.features().statements) {
                CompiledScript first = owners.putIfAbsent(script.source().at(line), script);
                if (first != null) {
                    collector.warn(Problem.warning(
                            script.source().at(line),
                            "this line runs twice, once for " + first.source().name() + " and once for "
                                    + script.source().name(),
                            "Keep only functions and variables in a file that several scripts include."));
                }
            }
        }
    }

    private void checkFollowers(FixedInterventions outline, Scenario scenario) {
        if (outline.followers.isEmpty()) {
            return;
        }
        Set<String> known = new LinkedHashSet<>(outline.names);
        compiled.forEach(script -> known.addAll(script.features().effectNames));
        boolean open = outline.acts && compiled.stream().anyMatch(script -> script.features().computesEffectNames);
        for (Trigger follower : outline.followers) {
            if (follower.start() instanceof Trigger.After after && !known.contains(after.name()) && !open) {
                throw new InputException(
                        after.location(),
                        "no effect is named " + Wording.quote(after.name()),
                        Suggestion.among(after.name(), known));
            }
        }
        Followers.requireNoCircle(outline.followers, scenario);
    }

    private Dosing dosing(Scenario scenario, FixedInterventions outline, boolean live) {
        Dosing known = Dosing.of(outline.campaigns, scenario);
        return live && vaccinates ? known.withBlocks(scenario, mentions("efficacy"), mentions("among")) : known;
    }

    private boolean mentions(String option) {
        return compiled.stream().anyMatch(script -> script.source().text().contains(option));
    }

    /** Returns whether the scripts drew random numbers. */
    private boolean evaluate(
            Scenario scenario,
            InterventionCollector collector,
            @Nullable InterventionRunner run,
            ScriptConsole output) {
        ScriptContext context = new ScriptContext(scenario, compiled, collector, run, timeout, output);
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
        boolean acts;
        final List<Trigger> followers = new ArrayList<>();
        final Set<String> names = new LinkedHashSet<>();
        final Set<String> conditional = new LinkedHashSet<>();
        private int others;

        @Override
        public void add(Effect effect) {
            effects.add(effect);
            note(effect);
        }

        private void note(Effect effect) {
            names.add(effect.name());
            if (effect.measure() instanceof ControlMeasure.Vaccination campaign) {
                campaigns.add(campaign);
            }
        }

        @Override
        public void add(Trigger trigger) {
            note(trigger.effect());
            if (trigger.start() instanceof Trigger.After) {
                followers.add(trigger);
            }
            if (trigger.hasCondition()) {
                conditional.add(trigger.effect().name());
                watches = true;
            }
            others++;
        }

        @Override
        public void add(ScheduledAction action) {
            acts = true;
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
