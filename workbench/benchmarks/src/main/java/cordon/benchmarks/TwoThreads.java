package cordon.benchmarks;

import cordon.engine.plan.Experiment;
import cordon.engine.plan.ExperimentRunner;
import cordon.engine.results.ExperimentResults;
import org.openjdk.jmh.annotations.Benchmark;

/** 2,000 replicates of a year of SIR among 10,000 people, with their summary, on two threads and on one. */
public class TwoThreads extends BenchmarkDefaults {
    private final Experiment experiment = own("well-mixed", "replicates=2000");

    @Benchmark
    public ExperimentResults cordon() {
        return new ExperimentRunner(experiment, 2).run();
    }

    @Benchmark
    public ExperimentResults baseline() {
        return new ExperimentRunner(experiment, 1).run();
    }
}
