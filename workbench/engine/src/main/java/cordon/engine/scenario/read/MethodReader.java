package cordon.engine.scenario.read;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Problems;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.scenario.Method;
import cordon.engine.scenario.ScenarioModel;
import cordon.engine.scenario.format.ScenarioFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Reads {@code method} and {@code solver}. */
final class MethodReader {
    private static final double TOLERANCE = 1e-6;

    private MethodReader() {}

    static Method read(Mapping root, ScenarioModel model, Problems problems) {
        if (model instanceof ScenarioModel.Stepped) {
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
        Mapping solver = root.section("solver");
        solver.allowOnly(ScenarioFormat.SOLVER.names(), "solver");
        String name = ScenarioFormat.METHOD.in(root).orElse("ode");
        Method method = switch (name) {
            case "gillespie" -> new Method.Gillespie();
            case "binomial" -> new Method.BinomialChain(step(solver, 0.25));
            default -> ode(solver);
        };
        Set<?> used = ((Map<?, ?>) requireNonNull(method.resolved().get("solver"))).keySet();
        for (Mapping.Entry entry : solver.entries()) {
            if (!used.contains(entry.name())) {
                problems.warn(
                        entry.key().location(),
                        "solver." + entry.name() + " is not used by "
                                + (method instanceof Method.Ode ode
                                        ? "the solver " + ode.solver().id()
                                        : "the method " + name),
                        "");
            }
        }
        return method;
    }

    private static Method ode(Mapping solver) {
        List<String> ids =
                Stream.of(Method.Solver.values()).map(Method.Solver::id).toList();
        Method.Solver formula = ScenarioFormat.SOLVER_NAME
                .in(solver, "solver.name")
                .map(name -> List.of(Method.Solver.values()).get(ids.indexOf(name)))
                .orElse(Method.Solver.DOPRI5);
        return new Method.Ode(
                formula,
                ScenarioFormat.RTOL.in(solver, "solver.rtol").orElse(TOLERANCE),
                ScenarioFormat.ATOL.in(solver, "solver.atol").orElse(TOLERANCE),
                step(solver, 0.1),
                solver.has("name"));
    }

    private static double step(Mapping solver, double otherwise) {
        return solver.scalarAt("step")
                .map(value -> {
                    if (value.number("solver.step") > 1) {
                        throw new InputException(
                                value.location(),
                                "solver.step cannot be longer than a day",
                                "Results are daily: give 1 or less.");
                    }
                    return value.number("solver.step", ScenarioFormat.STEP.range());
                })
                .orElse(otherwise);
    }
}
