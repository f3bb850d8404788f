package cordon.benchmarks;

import cordon.analysis.sweep.Sweep;
import cordon.analysis.sweep.SweepResults;
import cordon.analysis.sweep.SweepRun;
import cordon.engine.common.parallel.WorkerThread;
import cordon.engine.plan.Experiment;
import cordon.engine.plan.VariedPlan;
import cordon.engine.scenario.Address;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/**
 * Sweeps Spain with the rows spelt out, on one thread and on two, against the same runs bare. The three take turns in
 * blocks, so that a machine whose speed drifts treats them alike.
 */
public final class SpainSweep {
    private static final int BLOCK = 2000;
    private static final int WARM_UP = 5;

    private SpainSweep() {}

    /** Takes the number of points, which is 100,000 by default. */
    public static void main(String[] arguments) {
        int blocks = (arguments.length > 0 ? Integer.parseInt(arguments[0]) : 100_000) / BLOCK;
        Experiment experiment = BenchmarkDefaults.own(
                "spain", "observations=[]", "sweep={theta: {from: 0.1, to: 0.3, steps: " + BLOCK + "}}");
        List<DoubleSupplier> ways =
                List.of(() -> bare(experiment), () -> sweep(experiment, 1), () -> sweep(experiment, 2));
        double[] seconds = new double[ways.size()];
        for (int block = -WARM_UP; block < blocks; block++) {
            double[] deaths = new double[ways.size()];
            for (int way = 0; way < deaths.length; way++) {
                long began = System.nanoTime();
                deaths[way] = ways.get(way).getAsDouble();
                seconds[way] += block < 0 ? 0 : (System.nanoTime() - began) / 1e9;
                BenchmarkDefaults.requireAgreement(deaths[way], deaths[0], 1e-6);
            }
        }
        System.out.printf(
                Locale.ROOT,
                "bare %.1f s; one thread %.1f s, %.2f times that; two threads %.1f s, %.2f times as fast%n",
                seconds[0],
                seconds[1],
                seconds[1] / seconds[0],
                seconds[2],
                seconds[1] / seconds[2]);
    }

    private static double bare(Experiment experiment) {
        VariedPlan variation = new VariedPlan(experiment.file(), experiment.baseline(), List.of(Address.of("theta")));
        return WorkerThread.call(() -> IntStream.range(0, BLOCK)
                .mapToDouble(point -> BenchmarkDefaults.last(
                        BenchmarkDefaults.bare(variation.at(0.1 + 0.2 * point / (BLOCK - 1)), 1), "cum_D"))
                .sum());
    }

    private static double sweep(Experiment experiment, int threads) {
        SweepResults results = new SweepRun(experiment, Sweep.read(experiment.file())).run(threads, (rows, runs) -> {});
        return IntStream.range(0, BLOCK)
                .mapToDouble(results.of("total_D").get(0)::mean)
                .sum();
    }
}
