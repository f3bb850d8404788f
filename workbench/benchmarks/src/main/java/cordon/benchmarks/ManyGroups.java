package cordon.benchmarks;

import static java.util.Objects.requireNonNull;

import cordon.engine.Plan;
import cordon.engine.results.Tracked;
import cordon.engine.results.Trajectory;
import cordon.engine.scenario.Groups;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.Schedule;
import cordon.engine.scenario.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Spain with each age group cut into equal parts. The epidemic, and so the solver's steps, stay the same. */
public class ManyGroups extends Measured {
    @Param({"4", "16", "100"})
    public int groups = 4;

    private @Nullable Plan plan;
    private @Nullable HandWrittenSpain byHand;
    private Tracked tracked = Tracked.of(List.of());
    private double[] vector = {};
    private double[] product = {};

    @Setup
    public void split() {
        Scenario spain = example("spain-2020", SpainLikelihood.UNSCRIPTED).scenario();
        int parts = groups / 4;
        List<String> changes = new ArrayList<>(SpainLikelihood.UNSCRIPTED);
        changes.add("observations=[]");
        changes.add("population={"
                + joined(g -> "g" + g + ": " + spain.initial().size(g / parts) / parts) + "}");
        changes.add("contacts=["
                + joined(i ->
                        "[" + joined(j -> Double.toString(spain.contacts().total()[i / parts * 4 + j / parts] / parts))
                                + "]")
                + "]");
        for (int p = 0; p < spain.description().parameters().size(); p++) {
            Schedule schedule = spain.numbers().parameters().get(p);
            if (schedule.days().size() == 1) {
                changes.add(spain.description().parameters().get(p).name() + "=["
                        + joined(g -> Double.toString(schedule.on(0)[g / parts])) + "]");
            }
        }
        plan = example("spain-2020", changes);
        byHand = new HandWrittenSpain(plan.scenario());
        tracked = Tracked.of(Stream.of("cum_H", "cum_ICU", "cum_D")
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

    private String joined(IntFunction<String> item) {
        return IntStream.range(0, groups).mapToObj(item).collect(Collectors.joining(", "));
    }
}
