package cordon.engine.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cordon.engine.TestScenario;
import cordon.engine.plan.ExperimentRunner;
import cordon.engine.plan.Plan;
import cordon.engine.plan.RunGradient;
import cordon.engine.results.DistributionSummary;
import cordon.engine.results.Run;
import cordon.engine.results.TrackedSeries;
import cordon.engine.results.VariantResult;
import cordon.engine.scenario.Address;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Regions against the same people written as groups, whose dense matrix is worked out here from the mixing rule. */
class RegionsTest {
    private static final double[][] CONTACTS = {{9, 1}, {3, 4}};
    private static final String SIR =
            "{compartments: [S, I, R], infected: [I], immune: R, flows: [{from: S, to: I, rate: beta * force(I)}, {from: I, to: R, rate: gamma}]}";

    /** Some regions with a young and an old group, in which each sends commuters to a few others. */
    private static final class Country {
        final int regions;
        final double[] people;
        final double[][] commuters;

        Country(int regions, int size, long seed) {
            SplittableRandom random = new SplittableRandom(seed);
            this.regions = regions;
            this.people = IntStream.range(0, 2 * regions)
                    .mapToDouble(stratum -> size + random.nextInt(4 * size))
                    .toArray();
            this.commuters = new double[regions][regions];
            for (int home = 0; home < regions; home++) {
                for (int link = 0; link < 3; link++) {
                    commuters[home][(home + 1 + random.nextInt(Math.min(4, regions - 1))) % regions] =
                            1 + random.nextInt(size / 2);
                }
            }
        }

        double share(int home, int place) {
            double residents = people[2 * home] + people[2 * home + 1];
            return home == place
                    ? 1 - 0.4 * Arrays.stream(commuters[home]).sum() / residents
                    : 0.4 * commuters[home][place] / residents;
        }

        /** Entry (a, b) of the matrix between strata, where contacts in the first region are scaled. */
        double contacts(int a, int b, double inFirst) {
            return IntStream.range(0, regions)
                    .mapToDouble(place -> (place == 0 ? inFirst : 1)
                            * share(a / 2, place)
                            * CONTACTS[a % 2][b % 2]
                            * share(b / 2, place)
                            * people[b]
                            / IntStream.range(0, regions)
                                    .mapToDouble(home -> share(home, place) * people[2 * home + b % 2])
                                    .sum())
                    .sum();
        }

        TestScenario inRegions(String model, String more) {
            return new TestScenario("model: " + model + "\ndays: 40\ncontacts: [[9, 1], [3, 4]]\n" + more
                    + "\nregions:\n  time_away: 0.4\n  local: {r0: {initial.I.young: 8}}\n  people: "
                    + joined(
                            regions,
                            r -> "r" + r + ": {young: " + people[2 * r] + ", old: " + people[2 * r + 1] + "}",
                            "{}")
                    + "\n  commuting: "
                    + joined(
                            regions,
                            home -> "r" + home + ": "
                                    + joined(regions, place -> "r" + place + ": " + commuters[home][place], "{}"),
                            "{}")
                    + "\n");
        }

        TestScenario inGroups(String model, String more, double inFirst) {
            return new TestScenario("model: " + model + "\ndays: 40\ninitial: {I: {s0: 8}}\n" + more + "\npopulation: "
                    + joined(people.length, s -> "s" + s + ": " + people[s], "{}") + "\ncontacts: "
                    + joined(
                            people.length,
                            a -> joined(people.length, b -> Double.toString(contacts(a, b, inFirst)), "[]"),
                            "[]")
                    + "\n");
        }
    }

    private static String joined(int count, IntFunction<String> item, String brackets) {
        return IntStream.range(0, count)
                .mapToObj(item)
                .collect(Collectors.joining(", ", brackets.substring(0, 1), brackets.substring(1)));
    }

    private static double[] series(Run run, String name, int region, int group) {
        return TestScenario.series(run, name, run.scenario().strata().part(region, group));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                SIR,
                "{compartments: [S, E, I, R], infected: [E, I], flows: [{from: S, to: E, rate: 'beta * force(I + 0.3 * E) / (1 + 5 * force(I))'}, {from: E, to: I, rate: 0.3}, {from: I, to: R, rate: gamma}]}",
                "{compartments: [S, I, R, W], infected: [I, W], not_counted: [W], flows: [{from: S, to: I, rate: 'beta * force(I) + 1e-5 * W', transmission: true}, {from: I, to: R, rate: gamma}, {to: W, total: 40 * force(I), transmission: false}, {from: W, rate: 0.2}]}"
            })
    void theCurvesAndRtAreThoseOfTheDenseMatrix(String model) {
        Country country = new Country(20, 1000, 1);
        String more = "parameters: {beta: 0.04, gamma: 0.15}\nsolver: {rtol: 1e-10, atol: 1e-10}";

        Run regional = country.inRegions(model, more)
                .script("lockdown regions: ['r0'], reduce: 0.3")
                .plan()
                .run(1);
        Run dense = country.inGroups(model, more, 0.7).plan().run(1);

        for (int stratum : new int[] {0, 1, 7, 39}) {
            assertThat(series(regional, "I", stratum / 2, stratum % 2))
                    .containsExactly(TestScenario.series(dense, "I", stratum), within(1e-5));
        }
        assertThat(series(regional, "Rt", Regions.ALL, Groups.ALL))
                .containsExactly(TestScenario.series(dense, "Rt", Groups.ALL), within(2e-4));
    }

    @Test
    void r0IsTheRadiusOfTheNextGenerationMatrixAndAParameterCanAskForIt() {
        Country country = new Country(30, 1000, 2);
        double[][] matrix = new double[60][60];
        for (int a = 0; a < 60; a++) {
            for (int b = 0; b < 60; b++) {
                matrix[a][b] = (a / 2 == 3 ? 0.05 : 0.04)
                        * country.contacts(a, b, 1)
                        * country.people[a]
                        / country.people[b]
                        / 0.15;
            }
        }
        double radius = Arrays.stream(new EigenDecomposition(MatrixUtils.createRealMatrix(matrix)).getRealEigenvalues())
                .max()
                .orElseThrow();
        TestScenario study =
                country.inRegions(SIR, "parameters: {beta: 0.04, gamma: 0.15}").set("regions.local.r3.beta=0.05");

        assertThat(study.plan().r0().orElseThrow()).isCloseTo(radius, within(1e-7));
        assertThat(study.set("beta={R0: " + radius + "}")
                        .scenario()
                        .numbers()
                        .parameters()
                        .get(0)
                        .on(0)[0])
                .isCloseTo(0.04, within(1e-7));
    }

    @Test
    void withoutCommutingARegionRunsAsItWouldAloneAlsoWhenPeopleAgeAndDie() {
        String common = """
                model: {compartments: [S, I, R], infected: [I], flows: [{from: S, to: I, rate: beta * force(I)}, {from: I, to: R, rate: 0.1}, {from: I, rate: 0.05}]}
                days: 60
                contacts: [[9, 1], [3, 4]]
                stages: {I: 2}
                between_groups: {from: young, to: old, rate: 0.02}
                solver: {rtol: 1e-10, atol: 1e-10}
                """;
        Run alone = new TestScenario(
                        common + "population: {young: 3000, old: 1000}\ninitial: {I: 8}\nparameters: {beta: 0.06}")
                .plan()
                .run(1);

        Run regional = new TestScenario(common + """
                population: {young: 3, old: 1}
                parameters: {beta: 0.0001}
                regions: {people: {calm: 900, hot: 4000}, local: {hot: {beta: 0.06, initial.I: 8}}}
                """).plan().run(1);

        assertThat(series(regional, "I", 1, 1)).containsExactly(TestScenario.series(alone, "I", 1), within(1e-5));
        assertThat(series(regional, "I", 0, Groups.ALL)).containsOnly(0);
        assertThat(Arrays.copyOf(series(regional, "Rt", Regions.ALL, Groups.ALL), 25))
                .containsExactly(Arrays.copyOf(TestScenario.series(alone, "Rt", Groups.ALL), 25), within(1e-7));
    }

    /** Each comparison is within 4.5 standard errors, so one of the six fails by chance about once in 25,000 seeds. */
    @ParameterizedTest
    @CsvSource({"beta * force(I), 14, 1500", "beta * force(I) * (1 + 0.5 * sin(t)), 3, 400"})
    void gillespieHasTheMeansOfTheDenseMatrix(String rate, int regions, int replicates) {
        Country country = new Country(regions, 10, 3);
        String model = SIR.replace("beta * force(I)", rate);
        String more = "parameters: {beta: 0.06, gamma: 0.2}\nmethod: gillespie\nreplicates: " + replicates;
        List<VariantResult> both = Stream.of(country.inRegions(model, more), country.inGroups(model, more, 1))
                .map(study -> new ExperimentRunner(study.set("days=10").experiment())
                        .preview(false, () -> {})
                        .baseline())
                .toList();

        for (int stratum : new int[] {0, 3, 4}) {
            DistributionSummary regional = DistributionSummary.of(both.get(0)
                    .metrics()
                    .get(new Strata.Label("r" + stratum / 2, stratum % 2 == 0 ? "young" : "old"), "total_infections")
                    .orElseThrow());
            DistributionSummary dense = DistributionSummary.of(
                    both.get(1).metrics().get("s" + stratum, "total_infections").orElseThrow());
            assertThat(dense.mean()).isGreaterThan(0.5);
            assertThat(regional.mean())
                    .isCloseTo(
                            dense.mean(), within(4.5 * Math.hypot(regional.sd(), dense.sd()) / Math.sqrt(replicates)));
        }
    }

    /** With sizes that change, the rates that are kept up to date must follow the equations. The gap allows 4 standard errors. */
    @Test
    void gillespieFollowsTheEquationsWhenPeopleAgeAndDie() {
        String model = SIR.replace("rate: gamma}", "rate: gamma}, {from: R, rate: 0.3}");
        TestScenario study = new Country(12, 2000, 4)
                .inRegions(
                        model,
                        "parameters: {beta: 0.03, gamma: 0.2}\nbetween_groups: {from: young, to: old, rate: 0.03}\ninitial: {I: 20000}")
                .set("days=12");
        double expected = series(study.plan().run(1), "S", 5, 1)[12];

        Plan random = study.set("method=gillespie").plan();
        DistributionSummary found = DistributionSummary.of(IntStream.rangeClosed(1, 8)
                .mapToDouble(r -> series(random.run(r), "S", 5, 1)[12])
                .toArray());

        assertThat(found.mean()).isCloseTo(expected, within(4 * Math.sqrt(expected / 8)));
    }

    @Test
    void theGradientIsThatOfFiniteDifferences() {
        Plan plan = new Country(5, 1000, 5)
                .inRegions(
                        SIR.replace("rate: gamma}", "rate: gamma}, {from: I, rate: 0.1}"),
                        "parameters: {beta: 0.06, gamma: 0.15}\nsolver: {rtol: 1e-11, atol: 1e-11}\ninputs: {cut: 0.3}")
                .script(
                        "lockdown regions: ['r1'], reduce: inputs.cut, from: 5; travel regions: ['r0'], reduce: 0.5, from: 8")
                .plan();
        Series infections = Series.named("new_infections", plan.scenario().description());
        int part = plan.scenario().strata().part(2, Groups.ALL);
        RunGradient gradient = new RunGradient(plan, TrackedSeries.of(List.of(infections)));
        gradient.add(infections, part, 20, 1);

        Map.of(
                        "beta",
                        0.06,
                        "regions.local.r1.gamma.old",
                        0.15,
                        "regions.local.r0.initial.I.young",
                        8.0,
                        "inputs.cut",
                        0.3)
                .forEach((address, value) -> {
                    Plan up = plan.with(Address.of(address), value * 1.0001);
                    Plan down = plan.with(Address.of(address), value * 0.9999);
                    double difference = up.run(1).trajectory().value(infections, part, 20)
                            - down.run(1).trajectory().value(infections, part, 20);
                    assertThat(2 * gradient.change(up))
                            .as(address)
                            .isCloseTo(difference, within(1e-4 * Math.abs(difference)))
                            .isNotZero();
                });
    }

    @Test
    void aFewDailyCasesAndDosesReachSmallRegionsInProportion() {
        Run run = new TestScenario("""
        model: {compartments: [S, E, V], immune: V, flows: [{from: E, to: V, rate: 0}]}
        days: 1000
        method: binomial
        regions: {people: {big: 7000000, middle: 2000000, small: 1000000}}
        """)
                .script("daily { move 1, 'S', 'E' }; vaccinate dosesPerDay: 1, efficacy: 1")
                .plan()
                .run(1);

        for (String series : List.of("E", "V")) {
            // 100 of 1,000 are due, with a binomial standard deviation of 9.5.
            assertThat(TestScenario.series(run, series, run.scenario().strata().part(2, Groups.ALL))[999])
                    .as(series)
                    .isBetween(70.0, 130.0);
        }
    }

    @Property(tries = 12, seed = "1")
    void peopleStayInTheirRegionAndASeedRepeats(
            @ForAll @IntRange(min = 2, max = 14) int regions, @ForAll @IntRange(max = 2) int method) {
        Country country = new Country(regions, 30, regions);
        Plan plan = country.inRegions(
                        SIR,
                        "parameters: {beta: 0.06, gamma: 0.2}\ninitial: {R: 25}\nmethod: "
                                + List.of("ode", "binomial", "gillespie").get(method))
                .script(
                        "vaccinate regions: ['r1'], dosesPerDay: 3, priority: ['old', 'young']; travel reduce: 1, from: 9; at(3) { move 2, 'S', 'I', region: 'r1' }")
                .plan();

        Run run = plan.run(1);

        assertThat(TestScenario.series(run, "I", Groups.ALL))
                .isEqualTo(TestScenario.series(plan.run(1), "I", Groups.ALL));
        for (int stratum = 0; stratum < 2 * regions; stratum++) {
            double[] sum = new double[41];
            for (String name : List.of("S", "I", "R")) {
                double[] counts = series(run, name, stratum / 2, stratum % 2);
                assertThat(Arrays.stream(counts).min().orElseThrow()).isNotNegative();
                Arrays.setAll(sum, day -> sum[day] + counts[day]);
            }
            assertThat(sum).containsOnly(new double[] {country.people[stratum]}, within(1e-6));
        }
    }
}
