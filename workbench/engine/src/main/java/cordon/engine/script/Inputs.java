package cordon.engine.script;

import cordon.engine.problem.Suggestion;
import cordon.engine.problem.Words;
import groovy.lang.GroovyObjectSupport;
import java.util.Map;

/** A scenario's inputs as a script sees them: {@code inputs.strength}. A misspelt name is an error, not null. */
public final class Inputs extends GroovyObjectSupport {
    private final Map<String, Double> values;

    Inputs(Map<String, Double> values) {
        this.values = values;
    }

    @Override
    public Object getProperty(String name) {
        Double value = values.get(name);
        if (value == null) {
            throw new ScriptFault(
                    "the scenario has no input " + Words.quote(name),
                    values.isEmpty()
                            ? "Add it to the scenario: inputs: {" + name + ": 0.5}"
                            : Suggestion.among(name, values.keySet()));
        }
        // A whole input can then count in a range or index a list.
        if (value == value.intValue()) {
            return Arithmetic.whole(value.intValue());
        }
        return value;
    }

    @Override
    public void setProperty(String name, Object value) {
        throw new ScriptFault("a script cannot change inputs." + name, "Copy it to a variable, and change that.");
    }
}
