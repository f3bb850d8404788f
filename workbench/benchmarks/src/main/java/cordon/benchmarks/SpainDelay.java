package cordon.benchmarks;

import cordon.engine.observation.Observation;
import cordon.engine.plan.Plan;
import cordon.engine.results.TrackedSeries;
import cordon.engine.scenario.Address;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;

/** One likelihood of Spain with a gamma delay on each of its series, against one with none. The delay changes each time, as it does in a fit. */
public class SpainDelay extends BenchmarkDefaults {
    private final Plan plain = spain(List.of());
    private final Plan delayed = spain(Stream.concat(
                    Stream.of("inputs={late: 7}"),
                    IntStream.rangeClosed(1, 3)
                            .mapToObj(entry -> "observations." + entry + ".delay={mean: inputs.late, sd: 4}"))
            .toList());
    private final TrackedSeries tracked = TrackedSeries.of(
            plain.scenario().observations().stream().map(Observation::series).toList());
    private final Address theta = Address.of("theta");
    private final Address late = Address.of("inputs.late");
    private int calls;

    @Benchmark
    public double cordon() {
        return likelihood(delayed.with(late, 7 + 1e-9 * (calls++ % 16)));
    }

    @Benchmark
    public double baseline() {
        return likelihood(plain.with(theta, 0.2 + 1e-9 * (calls++ % 16)));
    }

    private double likelihood(Plan varied) {
        return varied.run(1, tracked).trajectory().logLikelihood(varied.scenario());
    }
}
