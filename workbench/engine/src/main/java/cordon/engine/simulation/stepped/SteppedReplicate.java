package cordon.engine.simulation.stepped;

import cordon.engine.common.random.SeededStream;
import cordon.engine.results.ModelOutput;
import cordon.engine.scenario.Scenario;
import cordon.sdk.RandomStream;
import cordon.sdk.Replicate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What a stepped model is given for one replicate. */
final class SteppedReplicate implements Replicate {
    private final Scenario scenario;
    private final int number;
    private final ModelOutput output;
    private final Map<String, RandomStream> streams = new HashMap<>();

    SteppedReplicate(Scenario scenario, int number, ModelOutput output) {
        this.scenario = scenario;
        this.number = number;
        this.output = output;
    }

    @Override
    public int number() {
        return number;
    }

    @Override
    public boolean isLogged() {
        return output.keepsDetails() && scenario.options().logs(number);
    }

    @Override
    public int firstDay() {
        return scenario.calendar().firstDay();
    }

    @Override
    public RandomStream random(String name) {
        output.noteRandomNumbers();
        return streams.computeIfAbsent(name, key -> new SeededStream(scenario.seed(), number, "model " + name));
    }

    @Override
    public void fact(String name, double value) {
        output.fact(name, value);
    }

    @Override
    public Rows table(String name, String... columns) {
        return output.table(name, List.of(columns));
    }
}
