package cordon.benchmarks;

import cordon.engine.plan.Plan;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** SEIR with stages, against the same model with its stages written out as compartments. */
public class ErlangStages extends BenchmarkDefaults {
    @Param({"ode", "gillespie", "binomial"})
    public String method = "ode";

    private List<Plan> plans = List.of();
    private int replicate;

    @Setup
    public void read() {
        plans = own("stages", "method=" + method).plans();
        requireAgreement(cordon(), baseline(), 0.02);
    }

    @Benchmark
    public double cordon() {
        return last(bare(plans.get(0), ++replicate), "R");
    }

    @Benchmark
    public double baseline() {
        return last(bare(plans.get(1), ++replicate), "R");
    }
}
