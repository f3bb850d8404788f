package cordon.engine.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cordon.engine.TestScenario;
import cordon.engine.model.Groups;
import cordon.engine.plan.Plan;
import cordon.engine.results.Run;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StagesAndAgeingTest {
    private static TestScenario ward(int people) {
        return TestScenario.ofFlows(
                        "R, H, D", "R: 0, H: " + people, "from: H, to: R, rate: 0.15", "from: H, to: D, rate: 0.05")
                .set("stages.H=4");
    }

    @ParameterizedTest
    @CsvSource({"solver.name=dopri5, 0.001", "solver.name=rosenbrock, 0.001", "method=gillespie, 0.5"})
    void aStayIsErlangAndItsExitsKeepTheirOdds(String method, double percentagePoints) {
        Run run = ward(200_000).set(method).plan().run(1);
        double left = new GammaDistribution(4, 1.25).cumulativeProbability(6);
        assertThat(TestScenario.series(run, "H", Groups.ALL)[6] / 2000)
                .isCloseTo(100 * (1 - left), within(percentagePoints));
        assertThat(TestScenario.series(run, "cum_D", Groups.ALL)[6] / 2000)
                .isCloseTo(25 * left, within(percentagePoints));
        assertThat(TestScenario.series(run, "cum_H", Groups.ALL)).containsOnly(0);
    }

    @Test
    void stagesLeaveR0Alone() {
        assertThat(new TestScenario(TestScenario.SIR)
                        .set("stages.I=5")
                        .plan()
                        .r0()
                        .orElseThrow())
                .isCloseTo(3, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "stages.S=2 | is a transmission",
                "stages.I=0 | from 1 to 100",
                "stages.X=2 | no compartment",
                "between_groups=[{from: young, to: young, rate: 1}] | itself",
                "between_groups=[{from: young, to: old, rate: -1}] | rate"
            })
    void whatCannotBeIsRefused(String change, String message) {
        assertThat(new TestScenario(TestScenario.TWO_GROUPS).set(change).error())
                .contains(message);
    }

    @ParameterizedTest
    @CsvSource({"method=ode, 0.1", "method=gillespie, 500", "method=binomial, 500"})
    void peopleAgeAtTheirRateAndAreNoEntries(String method, double people) {
        Run run = new TestScenario(TestScenario.TWO_GROUPS)
                .set(method, "initial={}", "between_groups=[{from: young, to: old, rate: 0.01}]")
                .plan()
                .run(1);
        assertThat(TestScenario.series(run, "S", 0)[100]).isCloseTo(60_000 / Math.E, within(people));
        assertThat(TestScenario.series(run, "cum_S", Groups.ALL)).containsOnly(0);
    }

    /** Only the young meet anyone, so a case transmits until it recovers or grows old. */
    @Test
    void r0AllowsForAgeing() {
        assertThat(new TestScenario(TestScenario.TWO_GROUPS)
                        .set("contacts=[[10, 0], [0, 0]]", "between_groups=[{from: young, to: old, rate: 0.05}]")
                        .plan()
                        .r0()
                        .orElseThrow())
                .isCloseTo(0.4 / 0.2, within(1e-12));
    }

    /** Every dose fails, so no one is dosed twice unless a mark is lost on the way to the other group. */
    @ParameterizedTest
    @ValueSource(strings = {"ode", "gillespie", "binomial"})
    void aFailedDoseAgesWithItsPerson(String method) {
        assertThat(new TestScenario(TestScenario.TWO_GROUPS)
                        .set("method=" + method, "initial={}", "between_groups=[{from: young, to: old, rate: 0.05}]")
                        .script("vaccinate dosesPerDay: 2000, efficacy: 0, coverage: 'none'")
                        .series("cum_doses")[100])
                .isCloseTo(80_000, within(1e-3));
    }

    @Property(tries = 25, seed = "14")
    void peopleAreConservedNoCountIsNegativeAndASeedRepeats(
            @ForAll @IntRange(max = 2) int method,
            @ForAll @IntRange(min = 1, max = 6) int stages,
            @ForAll @DoubleRange(max = 0.3) double ageing) {
        Plan plan = new TestScenario(TestScenario.TWO_GROUPS)
                .set(
                        "method=" + List.of("ode", "gillespie", "binomial").get(method),
                        "population={young: 600, old: 200}",
                        "days=30",
                        "stages.I=" + stages,
                        "between_groups=[{from: young, to: old, rate: " + ageing + "}]")
                .script("vaccinate among: ['S', 'I'], dosesPerDay: 9, efficacy: 0.5\nat(9) { move 5, 'I', 'S' }")
                .plan();
        Run run = plan.run(1);
        List<double[]> counts = Stream.of("S", "I", "R")
                .flatMap(name -> Stream.of(TestScenario.series(run, name, 0), TestScenario.series(run, name, 1)))
                .toList();
        IntStream.rangeClosed(0, 30)
                .forEach(day -> assertThat(
                                counts.stream().mapToDouble(byDay -> byDay[day]).sum())
                        .isCloseTo(800, within(1e-5)));
        assertThat(counts.stream().flatMapToDouble(Arrays::stream).min().orElseThrow())
                .isNotNegative();
        assertThat(TestScenario.series(plan.run(1), "I", 1)).containsExactly(counts.get(3));
    }
}
