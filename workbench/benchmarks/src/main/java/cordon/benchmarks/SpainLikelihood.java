package cordon.benchmarks;

import cordon.engine.Plan;
import cordon.engine.results.Tracked;
import cordon.engine.scenario.Address;
import cordon.engine.scenario.Observed;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;

/** One likelihood of the Spain example: 326 days, 4 groups and 3,672 observations, at a tolerance of 1e-6. */
public class SpainLikelihood extends Measured {
    /** The example's lockdown as a schedule, which is all that the baseline can read. */
    static final List<String> UNSCRIPTED = List.of("scripts=[]", "inputs={}", "variants={}", "kappa.2020-03-14=0.2");

    private final Plan plan = example("spain-2020", List.of(), DATA.resolve("spain"));
    private final List<Observed> observations = plan.scenario().observations();
    private final Tracked tracked =
            Tracked.of(observations.stream().map(Observed::series).toList());
    private final Address theta = Address.of("theta");
    private final HandWrittenSpain byHand = new HandWrittenSpain(
            example("spain-2020", UNSCRIPTED, DATA.resolve("spain")).scenario());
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
        return varied.run(1, tracked).trajectory().logLikelihood(observations);
    }
}
