package cordon.engine.intervention.script;

import cordon.engine.common.problem.Suggestion;
import cordon.engine.common.problem.Wording;
import groovy.lang.GroovyObjectSupport;
import java.util.Map;

/** A scenario's inputs as a script sees them: {@code inputs.strength}. A misspelt name is an error, not null. */
public final class InputsView extends GroovyObjectSupport {
    private final Map<String, Double> values;

    InputsView(Map<String, Double> values) {
        this.values = values;
    }

    @Override
    public Object getProperty(String name) {
        Double value = values.get(name);
        if (value == null) {
            throw new ScriptException(
                    "the scenario has no input " + Wording.quote(name),
                    values.isEmpty()
                            ? "Add it to the scenario: inputs: {" + name + ": 0.5}"
                            : Suggestion.among(name, values.keySet()));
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
