package cordon.engine.plan;

import cordon.engine.results.Metrics;
import cordon.engine.results.Run;

/** Hears of each replicate, in two steps so that the costly part can use all the cores. */
public interface ReplicateListener {
    /** Hears nothing. */
    ReplicateListener NONE = (run, metrics) -> () -> {};

    /**
     * Called on any thread, in any order. What it returns is run on the caller's thread, in order.
     *
     * @param metrics as {@link Metrics#of} gives them
     */
    Runnable prepare(Run run, double[][] metrics);
}
