package cordon.analysis.inference.mcmc;

/** A chain on the move, in coordinates in which its density is about a standard normal. */
interface TransitionKernel {
    /** Makes one transition. Returns the acceptance that the step length should be tuned by, or NaN for none. */
    double advance(double stepLength);

    double[] point();

    double logDensity();
}
