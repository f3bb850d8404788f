package cordon.analysis.inference.mcmc;

/** The logarithm of a density over unbounded numbers, up to a constant. It is negative infinity where there is none. */
public interface LogDensity {
    double at(double[] point);

    /** Also writes the gradient. */
    double at(double[] point, double[] gradient);
}
