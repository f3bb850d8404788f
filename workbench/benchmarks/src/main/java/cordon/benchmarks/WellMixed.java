package cordon.benchmarks;

import static java.util.Objects.requireNonNull;

import cordon.engine.plan.Plan;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** A year of SIR by Gillespie's method, against the textbook loop. */
public class WellMixed extends BenchmarkDefaults {
    @Param({"10000", "1000000"})
    public int people;

    private final SplittableRandom random = new SplittableRandom(1);
    private @Nullable Plan plan;
    private int replicate;

    @Setup
    public void read() {
        plan = own("well-mixed", "population=" + people).baseline();
        requireAgreement(cordon(), baseline(), 0.03);
    }

    @Benchmark
    public double cordon() {
        return last(bare(requireNonNull(plan), ++replicate), "R");
    }

    @Benchmark
    public double baseline() {
        double[][] byDay = new double[366][];
        double s = people - 20;
        double i = 20;
        double time = 0;
        for (int day = 0; day < byDay.length; ) {
            double infection = 0.3 * s * i / people;
            double total = infection + 0.1 * i;
            time -= Math.log(1 - random.nextDouble()) / total;
            for (; day < byDay.length && !(day > time); day++) {
                byDay[day] = new double[] {s, i, people - s - i};
            }
            if (random.nextDouble() * total < infection) {
                s--;
                i++;
            } else {
                i--;
            }
        }
        return byDay[365][2];
    }
}
