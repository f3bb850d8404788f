package cordon.benchmarks;

import cordon.engine.Experiment;
import cordon.engine.results.Results;
import org.openjdk.jmh.annotations.Benchmark;

/** 2,000 replicates of a year of SIR among 10,000 people, with their summary, on two threads and on one. */
public class TwoThreads extends Measured {
    private final Experiment experiment = own("well-mixed", "replicates=2000");

    @Benchmark
    public Results cordon() {
        return experiment.run(2, Experiment.Listener.NONE);
    }

    @Benchmark
    public Results baseline() {
        return experiment.run(1, Experiment.Listener.NONE);
    }
}
