package cordon.engine.simulation.particles;

import cordon.engine.common.random.SeededStream;
import cordon.sdk.Simulation;
import java.util.Arrays;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The particles of one filter, and its likelihood so far. */
final class Particles {
    final int count;
    final ParameterSet[] values;
    final double[] logWeights;

    /** Each particle's own simulation, if the model is stepped, and its last days, if its past is kept. */
    final Simulation[] simulations;

    final @Nullable Ancestry[] pasts;

    /** The numbers of each particle in turn. After a resampling, each has yet to be fetched from its ancestor's place in the earlier ones. */
    double[] numbers;

    double[] earlier;
    final int[] ancestors;
    boolean resampled;

    double logLikelihood;
    double effective;

    private final SeededStream random;

    /** Some days of a particle, each with all its numbers, and those before them. Lines that die out are freed. */
    static final class Ancestry {
        final @Nullable Ancestry before;
        final double[] days;

        Ancestry(@Nullable Ancestry before, double[] days) {
            this.before = before;
            this.days = days;
        }
    }

    Particles(ParameterSet shared, ParticleLayout layout, int count, boolean keepsPasts, SeededStream random) {
        this.count = count;
        this.random = random;
        this.values = new ParameterSet[count];
        Arrays.fill(values, shared);
        this.logWeights = new double[count];
        this.simulations = new Simulation[shared.flows == null ? count : 0];
        this.pasts = new Ancestry[keepsPasts ? count : 0];
        this.numbers = new double[count * layout.size];
        this.earlier = new double[numbers.length];
        this.ancestors = new int[count];
    }

    /** Adds the mean weight to the likelihood, and resamples systematically (Kitagawa 1996). Returns false if no particle has any weight. */
    boolean resample(boolean ownValues) {
        double highest = Double.NEGATIVE_INFINITY;
        for (double logWeight : logWeights) {
            highest = logWeight > highest ? logWeight : highest;
        }
        if (highest == Double.NEGATIVE_INFINITY) {
            return false;
        }
        double sum = 0;
        double squares = 0;
        for (int p = 0; p < count; p++) {
            double weight = Math.exp(logWeights[p] - highest);
            squares += weight * weight;
            sum += weight;
            logWeights[p] = sum;
        }
        logLikelihood += highest + Math.log(sum / count);
        effective = sum * sum / squares;
        double offset = 1 - random.nextDouble();
        double spacing = sum / count;
        for (int p = 0, from = 0; p < count; p++) {
            double target = Math.min(sum, (p + offset) * spacing);
            while (logWeights[from] < target) {
                from++;
            }
            ancestors[p] = from;
        }
        Arrays.fill(logWeights, 0);
        double[] spare = earlier;
        earlier = numbers;
        numbers = spare;
        resampled = true;
        if (ownValues) {
            inherit(values);
        }
        inherit(simulations);
        inherit(pasts);
        return true;
    }

    /** Gives each particle that shares a simulation with the one before it a copy. */
    void separate(BiFunction<Simulation, Integer, Simulation> copy) {
        for (int p = 1; p < simulations.length; p++) {
            if (ancestors[p] == ancestors[p - 1]) {
                simulations[p] = copy.apply(simulations[p], unusedReplicate(random));
            }
        }
    }

    int anyOne() {
        return random.nextInt(count);
    }

    /** Returns a number that gives random streams of its own. Those of ordinary replicates are not negative. */
    static int unusedReplicate(SeededStream random) {
        return -1 - random.nextInt(Integer.MAX_VALUE);
    }

    private <T extends @Nullable Object> void inherit(T[] things) {
        T[] before = things.clone();
        Arrays.setAll(things, p -> before[ancestors[p]]);
    }
}
