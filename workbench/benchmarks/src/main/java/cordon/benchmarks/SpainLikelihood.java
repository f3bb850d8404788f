package cordon.benchmarks;

import cordon.engine.observation.Observation;
import cordon.engine.plan.Plan;
import cordon.engine.results.TrackedSeries;
import cordon.engine.scenario.Address;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;

/** One likelihood of Spain: 326 days, 4 groups and 3,672 observations, at a tolerance of 1e-6. */
public class SpainLikelihood extends BenchmarkDefaults {
    private final Plan plan = spain(List.of());
    private final List<Observation> observations = plan.scenario().observations();
    private final TrackedSeries tracked =
            TrackedSeries.of(observations.stream().map(Observation::series).toList());
    private final Address theta = Address.of("theta");
    private final HandWrittenSpain byHand = new HandWrittenSpain(plan.scenario());
    private int calls;

    public SpainLikelihood() {
        if (observations.isEmpty()) {
            throw new IllegalStateException(
                    "there is no spain/ES.csv in " + DATA + "; name its folder with -Dcordon.data");
        }
        requireAgreement(likelihood(plan), byHand.logLikelihood(), 1e-5);
    }

    /** Changes a parameter first, as a fit does. */
    @Benchmark
    public double cordon() {
        return likelihood(plan.with(theta, 0.2 + 1e-9 * (calls++ % 16)));
    }

    @Benchmark
    public double baseline() {
        return byHand.logLikelihood();
    }

    private double likelihood(Plan varied) {
        return varied.run(1, tracked).trajectory().logLikelihood(varied.scenario());
    }
}
