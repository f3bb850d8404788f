package cordon.engine.bytecode;

/** Compiled arithmetic. It keeps no state, so threads may share it. */
public interface Kernel {
    void run(double time, double[] in, double[] constants, double[] work, double[] out);
}
