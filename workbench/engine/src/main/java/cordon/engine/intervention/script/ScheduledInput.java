package cordon.engine.intervention.script;

import cordon.engine.intervention.InterventionRunner;
import cordon.engine.scenario.Schedule;

/** An input that changes by day, as it is given to an effect. As a number it is today's value, which needs a today. */
final class ScheduledInput extends Number {
    private static final long serialVersionUID = 1L;

    final transient Schedule schedule;
    private final String name;

    ScheduledInput(String name, Schedule schedule) {
        this.name = name;
        this.schedule = schedule;
    }

    static ScriptException withoutADay(String input) {
        return new ScriptException(
                input + " changes by day, so outside a block it has no one value to do arithmetic on",
                "Give it as it is to reduce, by, to or dosesPerDay, or read it inside daily { ... }. To scale a table, write times: in the scenario.");
    }

    @Override
    public double doubleValue() {
        InterventionRunner run = ScriptContext.current().run();
        if (run == null) {
            throw withoutADay(toString());
        }
        return schedule.on(run.day())[0];
    }

    @Override
    public float floatValue() {
        return (float) doubleValue();
    }

    @Override
    public long longValue() {
        return (long) doubleValue();
    }

    @Override
    public int intValue() {
        return (int) doubleValue();
    }

    @Override
    public String toString() {
        return "inputs." + name;
    }
}
