package cordon.analysis.inference;

import cordon.analysis.inference.mcmc.Convergence;
import cordon.engine.common.problem.Wording;
import cordon.engine.results.DistributionSummary;
import java.util.Arrays;
import java.util.List;

/** One quantity's draws, by chain, and what sums them up. */
public final class Marginal {
    private final String name;
    private final double[][] chains;
    private final DistributionSummary spread;
    private final Convergence convergence;

    Marginal(String name, double[][] chains, Convergence convergence) {
        this.name = name;
        this.chains = chains;
        this.spread = DistributionSummary.of(all());
        this.convergence = convergence;
    }

    public String name() {
        return name;
    }

    public int chains() {
        return chains.length;
    }

    public double[] chain(int index) {
        return chains[index].clone();
    }

    public double[] all() {
        return Arrays.stream(chains).flatMapToDouble(Arrays::stream).toArray();
    }

    public DistributionSummary spread() {
        return spread;
    }

    public Convergence convergence() {
        return convergence;
    }

    /** Returns its mean, its 95% interval, its R-hat and its bulk ESS, for a table. */
    public List<String> cells() {
        return List.of(
                Wording.figure(spread.mean()),
                Wording.figure(spread.q025()) + " to " + Wording.figure(spread.q975()),
                rhat(),
                Wording.figure(convergence.bulk()));
    }

    /** Returns its R-hat for a table. Weighted draws have none. */
    public String rhat() {
        return Double.isNaN(convergence.rhat()) && Double.isFinite(convergence.bulk())
                ? ""
                : Wording.thousandths(convergence.rhat());
    }

    /** Returns whether nothing but the size of the computer's numbers holds the draws in. */
    boolean runsAway() {
        return Math.max(-spread.q025(), spread.q975()) > 1e100;
    }

    /** Returns whether every draw is the same. For a whole number that can be all that the data allow. */
    boolean isConstant() {
        return chains.length * chains[0].length >= PosteriorSample.LEAST_ESS && spread.sd() == 0;
    }
}
