package cordon.benchmarks;

import static java.util.Objects.requireNonNull;

import cordon.engine.model.Groups;
import cordon.engine.model.Series;
import cordon.engine.plan.Plan;
import cordon.engine.results.TrackedSeries;
import cordon.engine.results.Trajectory;
import cordon.engine.scenario.Scenario;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Spain with each age group cut into equal parts. The epidemic, and so the solver's steps, stay the same. */
public class ManyGroups extends BenchmarkDefaults {
    @Param({"4", "16", "100"})
    public int groups = 4;

    private @Nullable Plan plan;
    private @Nullable HandWrittenSpain byHand;
    private TrackedSeries tracked = TrackedSeries.of(List.of());
    private double[] vector = {};
    private double[] product = {};

    @Setup
    public void split() {
        plan = SplitSpain.into(groups, List.of());
        Scenario spain = plan.scenario();
        byHand = new HandWrittenSpain(plan.scenario());
        tracked = TrackedSeries.of(Stream.of("cum_H", "cum_ICU", "cum_D")
                .map(name -> Series.named(name, spain.description()))
                .toList());
        vector = IntStream.range(0, groups).asDoubleStream().toArray();
        product = new double[groups];
        requireAgreement(
                cordon().value(
                                Series.named("cum_D", spain.description()),
                                Groups.ALL,
                                spain.calendar().lastDay()),
                baseline(),
                1e-4);
    }

    @Benchmark
    public Trajectory cordon() {
        return requireNonNull(plan).run(1, tracked).trajectory();
    }

    @Benchmark
    public double baseline() {
        return requireNonNull(byHand).solve();
    }

    /** The contact products of one solve, and nothing else, as a plain loop. */
    @Benchmark
    public double contactProducts() {
        double[] matrix = requireNonNull(plan).scenario().contacts().total();
        double checksum = 0;
        for (int evaluation = requireNonNull(byHand).evaluations(); evaluation > 0; evaluation--) {
            vector[0] = evaluation;
            for (int i = 0; i < groups; i++) {
                double sum = 0;
                for (int j = 0; j < groups; j++) {
                    sum += matrix[i * groups + j] * vector[j];
                }
                product[i] = sum;
            }
            checksum += product[evaluation % groups];
        }
        return checksum;
    }
}
