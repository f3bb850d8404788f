package cordon.engine.intervention.script;

import cordon.engine.common.problem.Limits;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Wording;
import cordon.engine.intervention.Comparison;
import cordon.engine.intervention.Condition;
import cordon.engine.intervention.ControlMeasure;
import cordon.engine.intervention.Effect;
import cordon.engine.intervention.InterventionCollector;
import cordon.engine.intervention.InterventionRunner;
import cordon.engine.intervention.ScheduledAction;
import cordon.engine.intervention.Trigger;
import cordon.engine.model.Groups;
import cordon.engine.model.Regions;
import cordon.engine.scenario.Calendar;
import cordon.engine.scenario.InitialState;
import cordon.engine.scenario.Scenario;
import cordon.sdk.Range;
import groovy.lang.Closure;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the verbs mean: when each effect is in force, and what the actions do. */
final class ScriptVerbs {
    static final Map<String, String> EXAMPLES = Map.of(
            "lockdown", "lockdown from: 10, days: 30, reduce: 0.6",
            "travel", "travel reduce: 0.9, regions: ['north']",
            "scale", "scale 'gamma', by: 1.3, from: 100",
            "set", "set 'gamma', to: 0.1, from: 120",
            "vaccinate", "vaccinate from: 30, dosesPerDay: 1000, efficacy: 0.9",
            "at", "at(20) { move 100, 'S', 'I' }",
            "daily", "daily { record 'share', I / N }",
            "move", "move 100, 'S', 'I'",
            "record", "record 'share', I / N");

    /** The verb that is also free as the name of a script's own variable. */
    static final String YIELDING = "travel";

    private static final int MOST_EFFECTS = 100_000;
    private static final int MOST_RECORDED = 1000;
    private static final Range LENGTH = new Range(0, 10.0 * Limits.DAYS);
    private static final Set<String> KEY_COLUMNS = Set.of("variant", "replicate", "day", "date", "group", "N");

    private final ScriptContext context;
    private final Scenario scenario;
    private final Calendar calendar;
    private final InterventionCollector collector;
    private final ControlMeasureReader measures;
    private final Map<String, Integer> unnamed = new HashMap<>();
    private final Map<List<Object>, String> namesInBlocks = new HashMap<>();
    private final Map<List<Object>, Copy> lastOfLine = new HashMap<>();
    private final Set<String> recorded = new HashSet<>();
    private int statements;
    // Whatever a block asks for takes the block's own place in the order of the scripts.
    private int blockOrder;
    // The day on which a daily block ran, if the running block is that one or was made by it.
    private @Nullable Integer dailyTurn;

    /** An effect that a daily block has begun, with the days on which that block and the effect's own line ran. */
    private record Copy(Effect effect, int turn, int askedOn) {}

    ScriptVerbs(ScriptContext context) {
        this.context = context;
        this.scenario = context.scenario;
        this.calendar = scenario.calendar();
        this.collector = context.collector;
        this.measures = new ControlMeasureReader(scenario, collector::warn);
    }

    void call(VerbCall call) {
        if (context.block() == ScriptContext.Block.CONDITION) {
            throw call.fault(
                    call.verb() + " cannot be used in a condition",
                    "Use it inside daily { if (...) { ... } } instead.");
        }
        switch (call.verb()) {
            case "record" -> record(call);
            case "move" -> move(call);
            case "at", "daily" -> action(call);
            default -> effect(call);
        }
    }

    private void effect(VerbCall call) {
        checkRoom(call);
        ControlMeasure measure = measures.of(call);
        boolean daily = context.block() == ScriptContext.Block.DAILY;
        boolean follows = call.has("after");
        boolean triggered = follows || call.has("when") || call.has("release");
        for (String key : follows ? List.of("from", "when") : List.<String>of()) {
            if (call.has(key)) {
                throw call.fault(
                        key,
                        "after takes the place of " + key,
                        "Keep one of them. To begin some days later, write delay.");
            }
        }
        int from = call.has("from") ? call.day("from", calendar) : context.today();
        if (context.block() != ScriptContext.Block.TOP && from < context.today()) {
            throw call.fault(
                    "from",
                    "from is " + calendar.describe(from) + ", which has passed",
                    "Inside a block, an effect begins that day or later.");
        }
        int unlimited = daily ? from + 1 : Integer.MAX_VALUE;
        Effect effect = new Effect(
                call.has("name") ? call.text("name") : defaultName(call, measure),
                measure,
                call.amounts(),
                from,
                follows && call.has("days") && !call.has("until") ? unlimited : until(call, from, unlimited),
                call.has("ramp") ? call.days("ramp", LENGTH) : 0,
                order(),
                daily && !triggered,
                call.location());
        if (dailyTurn != null) {
            warnOfStacking(new Copy(effect, dailyTurn, context.today()));
        } else {
            warnIfOutside(call, effect);
        }
        if (call.has("delay") && !follows && !call.has("when")) {
            throw call.fault(
                    "delay",
                    "delay belongs to a trigger, and this has no \"when\"",
                    "Add when: { ... }, or after, or make from later.");
        }
        if (call.has("minDays") && !call.has("when") && !call.has("release")) {
            throw call.fault(
                    "minDays",
                    "minDays belongs to a trigger, and this has no \"when\"",
                    "Add when: { ... } or release: { ... }, or write days.");
        }
        if (triggered) {
            collector.add(new Trigger(
                    effect,
                    start(call, effect),
                    call.has("release") ? condition(call, "release") : null,
                    call.has("delay") ? call.days("delay", LENGTH) : 0,
                    call.has("minDays") ? call.days("minDays", new Range(1, LENGTH.max())) : 1));
        } else {
            collector.add(effect);
        }
    }

    private Trigger.Start start(VerbCall call, Effect effect) {
        if (call.has("after")) {
            if (context.block() == ScriptContext.Block.DAILY) {
                throw call.fault(
                        "after",
                        "after cannot be used inside daily, which would ask for it again on every day",
                        "Write this effect outside the block.");
            }
            return new Trigger.After(
                    call.text("after"),
                    call.has("days") ? call.days("days", LENGTH) : Integer.MAX_VALUE,
                    call.at("after"));
        }
        if (!call.has("when")) {
            if (context.block() == ScriptContext.Block.DAILY && !call.has("days") && !call.has("until")) {
                throw call.fault(
                        "release",
                        "inside daily an effect lasts one day, so release would never be tested",
                        "Write it outside daily, with when: { ... }.");
            }
            return new Trigger.Once();
        }
        Condition when = condition(call, "when");
        if (call.has("days") && !call.has("from") && context.block() == ScriptContext.Block.TOP) {
            collector.warn(Problem.warning(
                    call.at("days"),
                    "this can be triggered only in the first " + Wording.count(effect.until() - effect.from(), "day")
                            + " of the run",
                    "For that long once it is triggered, write minDays, with release: { true }."));
        }
        return new Trigger.When(when);
    }

    private Condition condition(VerbCall call, String key) {
        Closure<?> closure = call.closure(key);
        CompiledScript script = context.script();
        Callable<Boolean> test = () -> {
            Object answer = closure.call();
            if (answer != null && !(answer instanceof Boolean)) {
                throw call.fault(key, key + " must be true or false, not " + answer, "Compare it, as in { I > 1000 }.");
            }
            return Boolean.TRUE.equals(answer);
        };
        return new Condition() {
            @Override
            public boolean holds(Comparison.@Nullable Listener listener) {
                context.listener = listener;
                try {
                    return context.call(script, ScriptContext.Block.CONDITION, call.line(), test);
                } finally {
                    context.listener = null;
                }
            }

            @Override
            public boolean isPure() {
                return script.features().isPure(call.line(), key);
            }
        };
    }

    private void action(VerbCall call) {
        checkRoom(call);
        boolean once = call.verb().equals("at");
        call.take(once ? List.of("day", "block") : List.of("block"), List.of());
        Closure<?> closure = call.closure("block");
        int from = once ? call.day("day", calendar) : context.today();
        if (from < context.today() && context.block() != ScriptContext.Block.TOP) {
            throw call.fault(calendar.describe(from) + " has passed", "Inside a block, name that day or a later one.");
        }
        if (context.block() == ScriptContext.Block.TOP && (from < calendar.firstDay() || from > calendar.lastDay())) {
            collector.warn(Problem.warning(
                    call.location(), "this never runs: " + calendar.describe(from) + " is outside the run", ""));
        }
        CompiledScript script = context.script();
        script.features()
                .effects
                .getOrDefault(call.line(), List.of())
                .forEach(line -> collector.await(script.source().at(line)));
        int order = order();
        Integer madeInTurn = dailyTurn;
        collector.add(new ScheduledAction(from, once ? from + 1 : Integer.MAX_VALUE, () -> {
            blockOrder = order;
            dailyTurn = madeInTurn != null || once ? madeInTurn : Integer.valueOf(context.today());
            context.call(script, once ? ScriptContext.Block.ONCE : ScriptContext.Block.DAILY, call.line(), closure);
        }));
    }

    private void move(VerbCall call) {
        InterventionRunner run = running(call);
        call.take(List.of("people", "from", "to"), List.of("group", "region"));
        int from = measures.compartment(call, "from");
        int to = measures.compartment(call, "to");
        if (from == to) {
            throw call.fault("move needs two different compartments", "For example: " + EXAMPLES.get("move"));
        }
        int group = !call.has("group") || call.text("group").equals("all")
                ? Groups.ALL
                : measures.group(call, "group", call.text("group"));
        int region = !call.has("region") || call.text("region").equals("all")
                ? Regions.ALL
                : measures.region(call, "region", call.text("region"));
        run.move(
                call.number("people", InitialState.PEOPLE),
                from,
                to,
                scenario.strata().part(region, group),
                call.location());
    }

    private void record(VerbCall call) {
        InterventionRunner run = running(call);
        Object[] arguments = call.arguments();
        if (arguments.length != 2 || !(arguments[0] instanceof CharSequence)) {
            throw call.misshapen();
        }
        String name = arguments[0].toString();
        if (recorded.add(name)) {
            checkRecordable(call, run, name);
        }
        if (arguments[1] instanceof Number number) {
            run.record(name, number.doubleValue());
        } else if (arguments[1] instanceof Boolean flag) {
            run.record(name, flag ? 1 : 0);
        } else {
            throw call.fault("record takes a number, or true or false, not " + arguments[1], "");
        }
    }

    private void checkRecordable(VerbCall call, InterventionRunner run, String name) {
        if (name.isBlank() || !name.equals(name.strip()) || name.chars().anyMatch(Character::isISOControl)) {
            throw call.fault("the name of a series must be visible text on one line", "Choose another name.");
        }
        if (KEY_COLUMNS.contains(name)
                || (name.equals("region") && scenario.strata().hasRegions())
                || context.readings.isBuiltIn(name.replaceFirst("^day_", ""))) {
            throw call.fault("the results have a column " + Wording.quote(name) + " already", "Choose another name.");
        }
        if (recorded.size() > MOST_RECORDED) {
            throw call.fault(
                    "the scripts record more than " + Wording.count(MOST_RECORDED, "name"),
                    "Use the same name on every day.");
        }
        if (!run.columns().accepts(name)) {
            throw call.fault(
                    Wording.quote(name) + " is recorded in this run, but not in the first, which decided the columns",
                    "Record it in every run, or spell its name out: record '" + name + "', ...");
        }
    }

    private InterventionRunner running(VerbCall call) {
        InterventionRunner run = context.run();
        if (run == null) {
            throw call.fault(call.verb() + " needs a day", "Put it inside at(day) { ... } or daily { ... }.");
        }
        return run;
    }

    private int order() {
        return context.block() == ScriptContext.Block.TOP ? ++statements : blockOrder;
    }

    /** Numbers the effects that have no name. A line in a block keeps its name from one day to the next. */
    private String defaultName(VerbCall call, ControlMeasure measure) {
        String title = measures.title(measure);
        Supplier<String> next = () -> {
            int count = unnamed.merge(title, 1, Integer::sum);
            return count == 1 ? title : title + " " + count;
        };
        return context.block() == ScriptContext.Block.TOP
                ? next.get()
                : namesInBlocks.computeIfAbsent(List.of(call.location(), title, measure.regions()), key -> next.get());
    }

    private int until(VerbCall call, int from, int otherwise) {
        if (call.has("until") && call.has("days")) {
            throw call.fault("days", "an effect takes \"until\" or \"days\", not both", "Keep one of them.");
        }
        int until = call.has("days")
                ? from + call.days("days", LENGTH)
                : call.has("until") ? call.day("until", calendar) : otherwise;
        if (until < from && call.has("from")) {
            throw call.fault(
                    "until",
                    "until is " + calendar.describe(until) + ", which is before from, " + calendar.describe(from),
                    "To give a length, write \"days\" in place of \"until\".");
        }
        return until;
    }

    private void warnIfOutside(VerbCall call, Effect effect) {
        if (Math.max(effect.from(), calendar.firstDay()) >= Math.min(effect.until(), calendar.lastDay() + 1)) {
            String reason = effect.from() == effect.until()
                    ? "it lasts no days"
                    : effect.from() > calendar.lastDay()
                            ? "it begins on " + calendar.describe(effect.from()) + ", after the last day"
                            : "it ends before "
                                    + (context.block() == ScriptContext.Block.TOP
                                            ? "the run begins"
                                            : "its block runs");
            collector.warn(Problem.warning(
                            call.at("from"), Wording.quote(effect.name()) + " never comes into force: " + reason, "")
                    .because(effect.from() > calendar.lastDay() ? Problem.Cause.TOO_LATE : Problem.Cause.OTHER));
        }
    }

    /** An effect that {@code daily} begins again while it is in force is far more likely a slip than a plan. */
    private void warnOfStacking(Copy copy) {
        Effect effect = copy.effect();
        boolean todayOnly = effect.from() == copy.turn() && effect.until() <= effect.from() + 1;
        if ((todayOnly && lastOfLine.isEmpty())
                || effect.until() <= effect.from()
                || (effect.measure() instanceof ControlMeasure.Adjustment change && !change.multiplies())) {
            return;
        }
        Copy before = lastOfLine.put(
                List.of(effect.location(), effect.name(), effect.measure().regions()), copy);
        if (before != null
                && (before.turn() != copy.turn()
                        || before.askedOn() != copy.askedOn()
                        || before.effect().from() != effect.from())
                && before.effect().from() < effect.until()
                && effect.from() < before.effect().until()) {
            collector.warn(Problem.warning(
                    effect.location(),
                    Wording.quote(effect.name()) + " begins again on " + calendar.describe(effect.from())
                            + " while it is still in force, and its copies pile up",
                    "For one at a time, write it outside daily, with when: { ... } and minDays."));
        }
    }

    private void checkRoom(VerbCall call) {
        if (collector.size() >= MOST_EFFECTS) {
            throw call.fault(
                    "the scripts ask for more than " + Wording.count(MOST_EFFECTS, "effect") + " at a time",
                    "Look for a loop that never ends.");
        }
    }
}
