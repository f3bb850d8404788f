package cordon.engine.scenario;

import cordon.engine.observation.ObservationContext;
import java.util.List;
import java.util.Map;

/**
 * The numbers that studies and fits vary.
 *
 * @param parameters in the order of the model's description
 */
public record ScenarioNumbers(List<Schedule> parameters, InitialState initial, Map<String, Double> inputs)
        implements ObservationContext {
    @Override
    public double groupSize(int group) {
        return initial.size(group);
    }
}
