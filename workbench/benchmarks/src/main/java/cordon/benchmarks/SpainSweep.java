package cordon.benchmarks;

import cordon.analysis.sweep.Sweep;
import cordon.analysis.sweep.SweepResults;
import cordon.analysis.sweep.SweepRun;
import cordon.engine.Experiment;
import cordon.engine.Variation;
import cordon.engine.scenario.Address;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;

/** A sweep of 2,000 Spain points with its rows spelt out, on one thread and on two, against the same runs bare. */
public class SpainSweep extends Measured {
    private static final int POINTS = 2000;

    private final Experiment experiment =
            own("spain", "observations=[]", "sweep={theta: {from: 0.1, to: 0.3, steps: " + POINTS + "}}");

    @Benchmark
    public SweepResults oneThread() {
        return sweep(1);
    }

    @Benchmark
    public SweepResults twoThreads() {
        return sweep(2);
    }

    @Benchmark
    public double baseline() {
        Variation variation = new Variation(experiment.file(), experiment.baseline(), List.of(Address.of("theta")));
        double deaths = 0;
        for (int point = 0; point < POINTS; point++) {
            deaths += last(bare(variation.at(0.1 + 0.2 * point / (POINTS - 1)), 1), "D");
        }
        return deaths;
    }

    private SweepResults sweep(int threads) {
        return new SweepRun(experiment, Sweep.read(experiment.file())).run(threads, (rows, runs) -> {});
    }
}
