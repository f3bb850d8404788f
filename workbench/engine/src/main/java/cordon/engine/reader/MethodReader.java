package cordon.engine.reader;

import cordon.engine.problem.InputException;
import cordon.engine.problem.Problems;
import cordon.engine.scenario.Method;
import cordon.engine.scenario.ModelChoice;
import cordon.engine.yaml.Mapping;
import cordon.sdk.Range;
import java.util.List;

/** Reads {@code method} and {@code solver}. */
final class MethodReader {
    private static final double TOLERANCE = 1e-6;

    private MethodReader() {}

    static Method read(Mapping root, ModelChoice model) {
        if (model instanceof ModelChoice.Stepped) {
            Problems.each(List.of("method", "solver"), key -> {
                if (root.has(key)) {
                    throw new InputException(
                            root.at(key),
                            "the model " + model.description().id() + " advances by its own rule, so it takes no "
                                    + key,
                            "Remove this, or choose a compartmental model.");
                }
                return key;
            });
            return new Method.OwnSteps();
        }
        root.scalarAt("method").ifPresent(method -> method.choice("method", List.of("ode")));
        Mapping solver = root.section("solver");
        solver.allowOnly(List.of("name", "rtol", "atol"), "solver");
        solver.scalarAt("name").ifPresent(name -> name.choice("solver.name", List.of("dopri5")));
        return new Method.Ode(
                tolerance(solver, "rtol", new Range(1e-14, 0.1)), tolerance(solver, "atol", new Range(1e-30, 1e6)));
    }

    private static double tolerance(Mapping solver, String key, Range range) {
        return solver.scalarAt(key)
                .map(value -> value.number("solver." + key, range))
                .orElse(TOLERANCE);
    }
}
