package cordon.analysis.inference;

import java.util.List;

/** Hears of each step of a fit, at which time its state is a checkpoint. */
public interface FitListener {
    /**
     * Takes the state of the fit.
     *
     * @param status what it is doing, with the best log posterior so far
     * @param best the values that have that
     */
    void stepped(String status, List<Double> best);
}
