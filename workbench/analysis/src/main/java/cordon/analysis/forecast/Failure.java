package cordon.analysis.forecast;

import cordon.engine.common.problem.Problem;

/** A forecast that failed or was refused. */
public record Failure(String name, String asOf, Problem reason) {
    /** Returns which one it is, such as "06 as of 2024-01-06". */
    public String label() {
        return label(name, asOf);
    }

    static String label(String name, String asOf) {
        return (name.isEmpty() ? "" : name + " ") + "as of " + asOf;
    }
}
