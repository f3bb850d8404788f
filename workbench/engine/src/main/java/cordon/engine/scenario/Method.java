package cordon.engine.scenario;

import java.util.Map;
import java.util.TreeMap;

/** How a model is advanced. */
public sealed interface Method {
    /** Returns whether it counts people one by one. A stepped model says so itself. */
    default boolean wholePeople() {
        return false;
    }

    /** Returns the {@code method} and {@code solver} of a scenario that has this method. */
    Map<String, Object> resolved();

    /** The flows as differential equations, solved by Dormand–Prince 5(4). */
    record Ode(double rtol, double atol) implements Method {
        @Override
        public Map<String, Object> resolved() {
            return new TreeMap<>(Map.of(
                    "method", "ode", "solver", new TreeMap<>(Map.of("name", "dopri5", "rtol", rtol, "atol", atol))));
        }
    }

    /** A stepped model's own rule. */
    record OwnSteps() implements Method {
        @Override
        public Map<String, Object> resolved() {
            return Map.of();
        }
    }
}
