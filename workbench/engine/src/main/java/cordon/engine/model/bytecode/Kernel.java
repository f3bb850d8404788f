package cordon.engine.model.bytecode;

/** Compiled arithmetic. It keeps no state, so threads may share it. */
public interface Kernel {
    /** Runs the lanes {@code [from, until)}, of which there must be one at least. */
    void run(double time, double[] in, double[] constants, double[] work, double[] out, int from, int until);
}
