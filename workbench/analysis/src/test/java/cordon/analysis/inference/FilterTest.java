package cordon.analysis.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import cordon.analysis.filter.FilterResults;
import cordon.analysis.inference.state.FitState;
import cordon.engine.common.problem.Problem;
import cordon.engine.model.Groups;
import cordon.engine.model.Series;
import cordon.engine.plan.Experiment;
import cordon.engine.plan.ExperimentRunner;
import cordon.engine.plan.Plan;
import cordon.engine.plan.PosteriorDraws;
import cordon.engine.results.DailySummary;
import cordon.engine.results.DistributionSummary;
import cordon.engine.results.ExperimentResults;
import cordon.engine.results.FilteredSeries;
import cordon.engine.results.HeadlineFigure;
import cordon.engine.results.Trajectory;
import cordon.engine.scenario.Address;
import cordon.engine.scenario.read.ScenarioFile;
import cordon.engine.simulation.particles.ParticleFilter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.util.CombinatoricsUtils;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FilterTest {
    private static final int[] COUNTS = {1, 2, -1, 3, 1, 0, 1, 0};
    private static final String SMALL = Cases.MODEL + """
        method: binomial
        solver: {step: 1}
        days: 8
        initial: {S: 12, I: 2}
        parameters: {beta: 0.9, gamma: 0.4}
        observations:
          - {series: new_infections, reporting: 0.8, values: {1: 1, 2: 2, 4: 3, 5: 1, 6: 0, 7: 1, 8: 0}}
        fit:
          parameters: {beta: [0.1, 3]}
          particles: 100
        """;
    private static final String TOWNS = """
        model:
          compartments: [S, I, R]
          infected: [I]
          immune: R
          series: {ill: I * gamma}
          flows: [{from: S, to: I, rate: beta * force(I)}, {from: I, to: R, rate: gamma}]
        start: 2024-01-01
        days: 40
        solver: {rtol: 1e-10, atol: 1e-10}
        population: {young: 600, old: 400}
        contacts: [[3, 1], [1.5, 2]]
        initial: {I: 10}
        parameters: {beta: {schedule: {start: 0.1, 9: 0.08}}, gamma: 0.15}
        """;

    @TempDir
    Path folder;

    private FilterResults filter(int particles, int filters, int threads, String yaml, String... changes) {
        Plan plan = Experiment.prepare(Cases.read(folder, yaml, changes)).baseline();
        return FilterResults.of(
                plan,
                new ParticleFilter.Size(particles, filters, plan.scenario().seed(), threads),
                days -> {});
    }

    private static DistributionSummary on(FilterResults results, String series, int day) {
        return results.series()
                .on(
                        day,
                        results.series().columns().stream()
                                .filter(column -> column.series().name().equals(series) && column.part() == Groups.ALL)
                                .findFirst()
                                .orElseThrow());
    }

    private static ForwardAlgorithm exact(double beta) {
        return new ForwardAlgorithm(14, 2, beta, 0.4).see(0.8, COUNTS);
    }

    // The tolerances are four standard errors or more.
    @Test
    void theLikelihoodAndTheStatesAreThoseOfTheForwardAlgorithm() {
        FilterResults found = filter(5000, 8, 2, SMALL);
        assertThat(found.logLikelihood()).isCloseTo(exact(0.9).logLikelihood, within(0.05));
        assertThat(found.standardError().orElseThrow()).isBetween(0.002, 0.03);
        for (int day = 0; day <= 8; day++) {
            assertThat(on(found, "I", day).mean())
                    .as("day " + day)
                    .isCloseTo(
                            new ForwardAlgorithm(14, 2, 0.9, 0.4)
                                    .see(0.8, Arrays.copyOf(COUNTS, day))
                                    .mean(i -> i),
                            within(0.07));
        }
        assertThat(found.warnings()).isEmpty();
    }

    @Test
    void aWalkIsPartOfAParticleWhereverAFitStartsIt() {
        String yaml = """
        model: {compartments: [S, X], flows: [{to: X, total: inflow}]}
        days: 5
        population: 10
        parameters: {inflow: 2}
        walks: {inflow: {every: 5, sd: 0.5, memory: 0}}
        observations: {series: new_X, per: 5, values: {5: 16}}
        fit: {parameters: {inflow: [1, 9]}, particles: 500, optimizer: none, sampler: none}
        """;
        FilterResults found = filter(4000, 4, 2, yaml);
        double integral = IntStream.range(-600, 600)
                .mapToDouble(step -> step / 100.0)
                .map(z -> {
                    double mean = 10 * Math.exp(0.5 * z);
                    return Math.exp(-z * z / 2 + 16 * Math.log(mean) - mean - CombinatoricsUtils.factorialLog(16))
                            / Math.sqrt(2 * Math.PI)
                            / 100;
                })
                .sum();
        assertThat(found.logLikelihood()).isCloseTo(Math.log(integral), within(0.04));
        FitResults fit = Cases.fit(folder, yaml, "walks.inflow.values=[0]");
        assertThat(fit.logLikelihood()).isCloseTo(Math.log(integral), within(0.04));
        DailySummary projected = new ExperimentRunner(fit.projection(Duration.ofSeconds(10)))
                .run()
                .baseline()
                .summary();
        Series arrived = Series.named("X", fit.file().baseline().description());
        assertThat(projected.of(DailySummary.Statistic.Q975).series(arrived, Groups.ALL)[5])
                .isGreaterThan(18);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        {series: I, values: {0: 9, 3: 20, 39: 50}, noise: normal, sd: 9}                          | seed=1
        {series: new_I, group: old, per: 7, values: {7: 10, 14: 30, 35: 9}}                       | stages={I: 3}
        {series: new_R, reporting: 0.4, delay: {mean: 4, sd: 2}, values: {2: 1, 9: 3, 30: 6}}     | run_up=6
        {series: new_I, weekdays: [1, 1, 1, 1, 2, 0.5, 0.5], values: {5: 2, 6: 3, 7: 4}}          | seed=1
        {series: cum_R, values: {20: 100}, noise: negative-binomial, overdispersion: 0.2}         | seed=1
        {series: ill, values: {9: 8, 12: 9}}                                                      | seed=1
        {series: Rt, values: {9: 1.5, 25: 1}, noise: normal, sd: 0.2}                             | seed=1
        {series: new_doses, values: {6: 9, 30: 2}}                                                | seed=1
        {series: new_I, region: b, values: {9: 3, 20: 9}}                                         | regions={people: {a: {young: 400, old: 90}, b: {young: 90, old: 70}}, commuting: {a: {b: 50}}}
        """)
    void withoutChanceItIsTheOrdinaryLikelihood(String observation, String change) throws IOException {
        String[] changes = {"observations=[" + observation + "]", change, Cases.script(folder, """
        lockdown from: 11, days: 9, reduce: 0.5
        vaccinate from: 4, days: 20, dosesPerDay: 8, efficacy: 0.7
        """)};
        String yaml = change.startsWith("regions") ? TOWNS.replaceFirst("population.*\n", "") : TOWNS;
        Plan plan = Experiment.prepare(Cases.read(folder, yaml, changes)).baseline();
        Trajectory run = plan.run(1).trajectory();
        FilterResults found = filter(3, 1, 1, yaml, changes);
        assertThat(found.logLikelihood()).isCloseTo(run.logLikelihood(plan.scenario()), within(1e-5));
        for (FilteredSeries.Column column : found.series().columns()) {
            assertThat(found.series().byDay(column, DistributionSummary::mean))
                    .as(column.toString())
                    .containsExactly(run.series(column.series(), column.part()), within(1e-4));
        }
    }

    @Property(tries = 10, seed = "1")
    void peopleAreConservedAndASeedRepeatsOnAnyThreads(
            @ForAll @IntRange(min = 1, max = 1000) int seed, @ForAll boolean events) {
        folder = Path.of("target");
        String[] changes = {"seed=" + seed, events ? "method=gillespie" : "method=binomial"};
        String yaml = SMALL.replace("solver: {step: 1}\n", "");
        FilterResults found = filter(600, 2, 1, yaml, changes);
        assertThat(filter(600, 2, 3, yaml, changes).estimates()).isEqualTo(found.estimates());
        for (int day = 0; day <= 8; day++) {
            assertThat(on(found, "S", day).mean()
                            + on(found, "I", day).mean()
                            + on(found, "R", day).mean())
                    .isCloseTo(14, within(1e-9));
            assertThat(on(found, "I", day).q025()).isNotNegative();
        }
    }

    @Test
    void aCollapseAndAnImpossibleValueAreNamed() {
        assertThat(filter(500, 2, 1, SMALL, "start=2024-03-01", "observations.1.values={1: 1, 2: 90}")
                        .warnings()
                        .get(0)
                        .render())
                .contains("collapse", "2024-03-03", "new_infections is 90", "negative-binomial");
        assertThat(filter(500, 2, 1, SMALL, "beta=0").warnings().get(0).render())
                .contains("collapse", "none of them could have given that");
    }

    @Test
    void tooManyParticlesAndAScriptThatLooksAtTheRunAreRefused() throws IOException {
        assertThatThrownBy(() -> filter(10_000_000, 10_000, 1, SMALL))
                .hasMessageContainingAll("MB of memory", "fewer particles");
        String script =
                Cases.script(folder, "lockdown from: 1, days: 2, reduce: 0.1\nlockdown when: { I > 4 }, reduce: 0.5");
        assertThatThrownBy(() -> filter(10, 1, 1, SMALL, script))
                .hasMessageContainingAll("p.groovy:2", "cannot follow");
    }

    @Test
    void theFitFindsTheExactPosteriorAndItsProjectionsGoOnFromTheFilteredState() throws IOException {
        double[] grid =
                IntStream.range(0, 29).mapToDouble(cell -> 0.15 + cell / 10.0).toArray();
        List<ForwardAlgorithm> exact =
                Arrays.stream(grid).mapToObj(FilterTest::exact).toList();
        double[] weights = MathArrays.normalizeArray(
                exact.stream().mapToDouble(one -> Math.exp(one.logLikelihood)).toArray(), 1);
        double mean = MathArrays.linearCombination(weights, grid);
        double sd = Math.sqrt(MathArrays.linearCombination(weights, MathArrays.ebeMultiply(grid, grid)) - mean * mean);
        double highest =
                exact.stream().mapToDouble(one -> one.logLikelihood).max().orElseThrow();

        FitResults fit = Cases.fit(folder, SMALL, "fit.iterations=15", "fit.thin=3");
        assertThat(exact(fit.best().get(0)).logLikelihood).isGreaterThan(highest - 0.5);
        // With an ESS of 1,000, these are four standard errors.
        DistributionSummary drawn =
                fit.sampling().orElseThrow().marginals().get(0).spread();
        assertThat(drawn.mean()).isCloseTo(mean, within(0.13 * sd));
        assertThat(drawn.sd()).isCloseTo(sd, withinPercentage(11));
        assertThat(fit.isSound()).as(fit.verdict()).isTrue();

        Files.writeString(folder.resolve("late.groovy"), "lockdown from: 8, reduce: 1");
        ExperimentResults after = new ExperimentRunner(Experiment.prepare(Cases.read(
                                folder,
                                SMALL,
                                "days=10",
                                "replicates=300",
                                "variants={late: {scripts: [late.groovy]}, milder: {gamma: 0.5}}"))
                        .over(fit.draws()))
                .run();
        double over = MathArrays.linearCombination(
                weights,
                exact.stream()
                        .mapToDouble(one -> one.see(0.8, -1, -1).mean(i -> i == 0 ? 1 : 0))
                        .toArray());
        assertThat(HeadlineFigure.of(after.baseline()))
                .filteredOn(figure -> figure.label().contains("over"))
                .singleElement()
                .satisfies(figure -> assertThat(
                                Double.parseDouble(figure.value().replace("%", "")) / 100)
                        .isCloseTo(over, within(4 * Math.sqrt(over * (1 - over) / 300))));
        Series susceptible = after.baseline().columns().named("S");
        assertThat(after.outcomes().get(1).mean().series(susceptible, Groups.ALL)[10])
                .isEqualTo(after.baseline().mean().series(susceptible, Groups.ALL)[8]);
        assertThat(after.warnings())
                .singleElement()
                .satisfies(note -> assertThat(note.render()).contains("milder", "from the beginning"));
    }

    @Test
    void aFitThatIsStoppedInEitherStageResumesToTheSameDraws() throws IOException {
        ScenarioFile file = Cases.read(
                folder,
                SMALL,
                "fit.particles=auto",
                "fit.iterations=3",
                "fit.draws=30",
                "fit.warmup=100",
                "fit.thin=1");
        FitResults whole = new Fit(Experiment.prepare(file), new FitState(), 2).run((status, best) -> {});
        Checkpoint checkpoint = new Checkpoint(folder.resolve("checkpoint"), file);
        checkpoint.save(new FitState());
        for (int steps : new int[] {2, 4}) {
            FitState state = checkpoint.load();
            AtomicInteger left = new AtomicInteger(steps);
            assertThatThrownBy(() -> new Fit(Experiment.prepare(file), state, 1).run((status, best) -> {
                        checkpoint.save(state);
                        if (left.decrementAndGet() == 0) {
                            throw new CancellationException();
                        }
                    }))
                    .isInstanceOf(CancellationException.class);
        }
        FitResults resumed = new Fit(Experiment.prepare(file), checkpoint.load(), 2).run((status, best) -> {});
        assertThat(resumed.sampling().orElseThrow().rows())
                .isDeepEqualTo(whole.sampling().orElseThrow().rows());
        assertThat(resumed.logLikelihood()).isEqualTo(whole.logLikelihood());
    }

    @Test
    void aVariantWithOtherPeriodsIsWarnedOfOnlyWhereItsWalkWasFitted() {
        Experiment experiment = Experiment.prepare(Cases.read(
                folder, Cases.SCHOOL, "walks={beta: {every: 7, sd: 0.1}}", "variants={daily: {walks.beta.every: 1}}"));
        Function<String, String> warnings = fitted ->
                experiment
                        .over(new PosteriorDraws(List.of(Address.of(fitted)), new double[][] {{0.5}}))
                        .warnings()
                        .stream()
                        .map(Problem::render)
                        .collect(Collectors.joining());
        assertThat(warnings.apply("walks.beta.values.1")).contains("other periods", "daily");
        assertThat(warnings.apply("gamma")).doesNotContain("other periods");
    }
}
