package cordon.benchmarks;

import static java.util.Objects.requireNonNull;

import cordon.engine.plan.Plan;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** A 2,000 by 2,000 grid for 200 days, against a plain loop over two arrays that draws only where a cell can change. */
@Warmup(iterations = 1, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(value = 1, jvmArgsAppend = "-XX:+UseSerialGC")
public class Grids extends BenchmarkDefaults {
    private static final int SIDE = 2000;
    private static final byte SUSCEPTIBLE = 0;
    private static final byte INFECTIOUS = 1;
    private static final byte REMOVED = 2;

    @Param({"agents", "automaton"})
    public String grid = "";

    private @Nullable Plan plan;

    @Setup
    public void read() {
        plan = own(grid).baseline();
        // The first cases fall elsewhere, so their fronts overlap a little differently.
        requireAgreement(cordon(), baseline(), 0.15);
    }

    @Benchmark
    public double cordon() {
        return last(bare(requireNonNull(plan), 1), "cum_infections");
    }

    @Benchmark
    public double baseline() {
        boolean agents = grid.equals("agents");
        double alpha = agents ? 0.001 : 0;
        double[] chance = IntStream.rangeClosed(0, 8)
                .mapToDouble(k -> agents ? alpha + 0.6 * k / 8 : 1 - Math.pow(0.4, k))
                .toArray();
        SplittableRandom random = new SplittableRandom(1);
        // A border of cells spares the loop any test for the edges.
        byte[][] today = new byte[SIDE + 2][SIDE + 2];
        byte[][] tomorrow = new byte[SIDE + 2][SIDE + 2];
        for (int seeded = 0; seeded < 100; seeded++) {
            today[1 + random.nextInt(SIDE)][1 + random.nextInt(SIDE)] = INFECTIOUS;
        }
        long infections = 0;
        for (int day = 0; day < 200; day++) {
            if (agents) {
                wrap(today);
            }
            for (int y = 1; y <= SIDE; y++) {
                infections += row(today[y - 1], today[y], today[y + 1], tomorrow[y], alpha, chance, random);
            }
            byte[][] done = today;
            today = tomorrow;
            tomorrow = done;
        }
        return (double) infections;
    }

    private static int row(
            byte[] above,
            byte[] own,
            byte[] below,
            byte[] next,
            double alpha,
            double[] chance,
            SplittableRandom random) {
        int infections = 0;
        for (int x = 1; x <= SIDE; x++) {
            next[x] = own[x];
            if (own[x] == SUSCEPTIBLE) {
                int k = (above[x - 1] & 1)
                        + (above[x] & 1)
                        + (above[x + 1] & 1)
                        + (own[x - 1] & 1)
                        + (own[x + 1] & 1)
                        + (below[x - 1] & 1)
                        + (below[x] & 1)
                        + (below[x + 1] & 1);
                double u = chance[k] > 0 ? random.nextDouble() : 1;
                if (u < chance[k]) {
                    next[x] = u < alpha ? REMOVED : INFECTIOUS;
                    infections += next[x] & 1;
                }
            } else if (own[x] == INFECTIOUS && random.nextDouble() < 0.1) {
                next[x] = REMOVED;
            }
        }
        return infections;
    }

    private static void wrap(byte[][] cells) {
        for (byte[] row : cells) {
            row[0] = row[SIDE];
            row[SIDE + 1] = row[1];
        }
        cells[0] = cells[SIDE].clone();
        cells[SIDE + 1] = cells[1].clone();
    }
}
