package cordon.benchmarks;

import cordon.analysis.inference.Fit;
import cordon.analysis.inference.state.FitState;
import cordon.engine.plan.Experiment;
import cordon.engine.plan.Plan;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.RandomDataGenerator;
import org.apache.commons.math3.random.Well19937c;

/** Fits models to data that they have made themselves, and counts how often the verdict says that they do not fit. */
public final class FalseAlarms {
    private static final int DATA_SETS = 200;

    /** {@code keys} are those of the observation, whose values are {@code span} days apart and have this overdispersion. */
    private record Design(String name, String keys, int span, double overdispersion, List<String> changes) {}

    private static final List<Design> DESIGNS = List.of(
            new Design("daily, Poisson", "series: new_I", 1, 0, List.of()),
            new Design("daily, a few cases a day", "series: new_I, reporting: 0.002", 1, 0, List.of()),
            new Design(
                    "weekly, negative binomial",
                    "series: new_I, per: 7, noise: negative-binomial, overdispersion: 0.1",
                    7,
                    0.1,
                    List.of()),
            new Design(
                    "daily, with a fitted delay, share and noise",
                    "series: new_I, reporting: inputs.share, delay: {mean: inputs.late, sd: 3}, noise: negative-binomial, overdispersion: inputs.k",
                    1,
                    0.05,
                    List.of(
                            "inputs={share: 0.3, late: 6, k: 0.05}",
                            "fit.parameters={beta: [0.1, 1], inputs.share: [0.01, 1], inputs.late: [2, 20], inputs.k: [0.001, 1]}")),
            new Design(
                    "daily, a random model",
                    "series: new_I",
                    1,
                    0,
                    List.of(
                            "method=binomial",
                            "solver.step=1",
                            "replicates=10",
                            "fit.optimizer=hill",
                            "fit.iterations=20")));

    private FalseAlarms() {}

    public static void main(String[] arguments) {
        RandomDataGenerator random = new RandomDataGenerator(new Well19937c(1));
        for (Design design : DESIGNS) {
            Plan truth = experiment(design, day -> 1).baseline();
            int alarms = 0;
            for (int set = 1; set <= DATA_SETS; set++) {
                double[] expected = truth.run(1000 + set)
                        .trajectory()
                        .expected(
                                truth.scenario().observations().get(0),
                                truth.scenario().numbers());
                Experiment simulated = experiment(
                        design,
                        point -> random.nextPoisson(Math.max(
                                1e-10,
                                expected[point]
                                        * (design.overdispersion == 0
                                                ? 1
                                                : random.nextGamma(1 / design.overdispersion, design.overdispersion)))),
                        "seed=" + set);
                alarms += new Fit(simulated, new FitState(), 2)
                                .run((status, best) -> {})
                                .goodness()
                                .fitsData()
                        ? 0
                        : 1;
            }
            System.out.println(design.name + ": " + alarms + " false alarms in " + DATA_SETS + " data sets");
        }
    }

    private static Experiment experiment(Design design, IntToLongFunction counts, String... more) {
        String observed = IntStream.range(0, 140 / design.span)
                .mapToObj(point -> (point + 1) * design.span + ": " + counts.applyAsLong(point))
                .collect(Collectors.joining(", ", "observations={" + design.keys + ", values: {", "}}"));
        return BenchmarkDefaults.own(
                "town",
                Stream.of(design.changes, List.of(observed), List.of(more))
                        .flatMap(List::stream)
                        .toArray(String[]::new));
    }
}
