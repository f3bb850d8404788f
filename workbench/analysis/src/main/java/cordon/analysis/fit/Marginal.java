package cordon.analysis.fit;

import cordon.analysis.sampling.Convergence;
import cordon.engine.results.Spread;
import java.util.Arrays;

/** One quantity's draws, by chain, and what sums them up. */
public final class Marginal {
    private final String name;
    private final double[][] chains;
    private final Spread spread;
    private final Convergence convergence;

    Marginal(String name, double[][] chains) {
        this.name = name;
        this.chains = chains;
        this.spread = Spread.of(all());
        this.convergence = Convergence.of(chains);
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

    public Spread spread() {
        return spread;
    }

    public Convergence convergence() {
        return convergence;
    }

    /** Returns whether every draw is the same. For a whole number that can be all that the data allow. */
    boolean isConstant() {
        return chains.length * chains[0].length >= Sampling.LEAST_ESS && spread.sd() == 0;
    }
}
