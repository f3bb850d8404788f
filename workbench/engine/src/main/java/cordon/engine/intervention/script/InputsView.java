package cordon.engine.intervention.script;

import cordon.engine.common.problem.Suggestion;
import cordon.engine.common.problem.Wording;
import cordon.engine.scenario.ScenarioNumbers;
import cordon.engine.scenario.Schedule;
import groovy.lang.GroovyObjectSupport;
import java.util.List;
import org.codehaus.groovy.runtime.InvokerHelper;

/** A scenario's inputs as a script sees them: {@code inputs.strength}. A misspelt name is an error, not null. */
public final class InputsView extends GroovyObjectSupport {
    private final ScriptContext context;

    InputsView(ScriptContext context) {
        this.context = context;
    }

    /** What {@code inputs.NAME} is compiled to where it is the whole value of an option, so that an effect can follow it by day. */
    public static Object asOption(Object inputs, String name) {
        Schedule schedule = inputs instanceof InputsView view
                ? view.context.scenario.numbers().scheduledInputs().get(name)
                : null;
        return schedule == null ? InvokerHelper.getProperty(inputs, name) : new ScheduledInput(name, schedule);
    }

    @Override
    public Object getProperty(String name) {
        ScenarioNumbers numbers = context.scenario.numbers();
        Schedule schedule = numbers.scheduledInputs().get(name);
        if (schedule != null && context.run() == null) {
            return new ScheduledInput(name, schedule);
        }
        Double value = schedule == null ? numbers.inputs().get(name) : Double.valueOf(schedule.on(context.today())[0]);
        if (value == null) {
            List<String> names = numbers.inputNames();
            throw new ScriptException(
                    "the scenario has no input " + Wording.quote(name),
                    names.isEmpty()
                            ? "Add it to the scenario: inputs: {" + name + ": 0.5}"
                            : Suggestion.among(name, names));
        }
        // A whole input can then count in a range or index a list.
        if (value == value.intValue()) {
            return ScriptArithmetic.whole(value.intValue());
        }
        return value;
    }

    @Override
    public void setProperty(String name, Object value) {
        throw new ScriptException("a script cannot change inputs." + name, "Copy it to a variable, and change that.");
    }
}
