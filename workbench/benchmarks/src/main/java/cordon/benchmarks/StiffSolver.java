package cordon.benchmarks;

import static java.util.Objects.requireNonNull;

import cordon.engine.plan.Plan;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince54Integrator;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** SIR whose cases change between two states so many times a day, against Commons Math's explicit solver. It has no stiff one. */
public class StiffSolver extends BenchmarkDefaults {
    @Param({"10", "1000", "100000"})
    public int exchange;

    private @Nullable Plan plan;

    @Setup
    public void read() {
        plan = own("stiff", "exchange=" + exchange).baseline();
        requireAgreement(cordon(), baseline(), 1e-4);
    }

    @Benchmark
    public double cordon() {
        return last(bare(requireNonNull(plan), 1), "R");
    }

    @Benchmark
    public double baseline() {
        double[] state = {99_990, 10, 0, 0};
        new DormandPrince54Integrator(1e-12, 100, 1e-6, 1e-6)
                .integrate(
                        new FirstOrderDifferentialEquations() {
                            @Override
                            public int getDimension() {
                                return state.length;
                            }

                            @Override
                            public void computeDerivatives(double time, double[] y, double[] change) {
                                double infections = 0.9 * y[0] * y[1] / 100_000;
                                double leaving = exchange * (3 * y[1] - y[2]);
                                change[0] = -infections;
                                change[1] = infections - leaving - 0.1 * y[1];
                                change[2] = leaving - 0.1 * y[2];
                                change[3] = 0.1 * (y[1] + y[2]);
                            }
                        },
                        0,
                        state,
                        100,
                        state);
        return state[3];
    }
}
