package cordon.engine.scenario;

import java.util.Locale;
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

    /** A formula that solves differential equations. */
    enum Solver {
        DOPRI5,
        CASH_KARP,
        FEHLBERG,
        RK4,
        ROSENBROCK;

        /** Returns what a scenario calls it. */
        public String id() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** The flows as differential equations. RK4 has a fixed {@code step}; the other solvers have tolerances. A solver that the user has not chosen gives way to the stiff one where it must. */
    record Ode(Solver solver, double rtol, double atol, double step, boolean isChosen) implements Method {
        @Override
        public Map<String, Object> resolved() {
            return keys(
                    "ode",
                    solver == Solver.RK4
                            ? Map.of("name", solver.id(), "step", step)
                            : Map.of("name", solver.id(), "rtol", rtol, "atol", atol));
        }
    }

    /** The flows as a Markov jump process, simulated exactly. */
    record Gillespie() implements Method {
        @Override
        public boolean wholePeople() {
            return true;
        }

        @Override
        public Map<String, Object> resolved() {
            return keys("gillespie", Map.of());
        }
    }

    /** The flows as binomial draws, in steps of so many days. */
    record BinomialChain(double step) implements Method {
        @Override
        public boolean wholePeople() {
            return true;
        }

        @Override
        public Map<String, Object> resolved() {
            return keys("binomial", Map.of("step", step));
        }
    }

    /** Returns how many steps of a length fill a day, the last of which may be shorter. */
    static int stepsInADay(double step) {
        return (int) Math.ceil(1 / step - 1e-9);
    }

    private static Map<String, Object> keys(String method, Map<String, Object> solver) {
        return new TreeMap<>(Map.of("method", method, "solver", new TreeMap<>(solver)));
    }

    /** A stepped model's own rule. */
    record OwnSteps() implements Method {
        @Override
        public Map<String, Object> resolved() {
            return Map.of();
        }
    }
}
