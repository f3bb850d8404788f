package cordon.engine.intervention.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cordon.engine.TestScenario;
import cordon.engine.model.Groups;
import cordon.engine.model.Series;
import cordon.engine.plan.Plan;
import cordon.engine.results.DailySummary;
import cordon.engine.results.ExperimentResults;
import cordon.engine.results.Run;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ActionsTest {
    private static final String STILL = TestScenario.TWO_GROUPS.replace("beta: 0.04, gamma: 0.15", "beta: 0, gamma: 0");

    @ParameterizedTest
    @ValueSource(strings = {"ode", "gillespie", "binomial"})
    void aMoveShowsInItsOwnDaysRowAndIsNoInfection(String method) {
        Run run = new TestScenario(STILL)
                .set("method=" + method)
                .script("at(0) { move 8, 'I', 'R', group: 'old' }\nat(100) { move 400, 'S', 'I' }")
                .plan()
                .run(1);
        assertThat(TestScenario.series(run, "new_R", 1)).startsWith(8, 0);
        assertThat(TestScenario.series(run, "R", 0)).containsOnly(0);
        assertThat(TestScenario.series(run, "new_I", 0)).endsWith(0, 300);
        assertThat(TestScenario.series(run, "I", 1)).endsWith(2, 102);
        assertThat(TestScenario.series(run, "cum_infections", Groups.ALL)).containsOnly(0);
    }

    @Test
    void wholePeopleAreSharedByLargestRemainderAndAFractionIsReported() {
        TestScenario study = new TestScenario(STILL).set("method=gillespie").script("at(1) { move 5.7, 'S', 'R' }");
        Run run = study.plan().run(1);
        assertThat(List.of(TestScenario.series(run, "R", 0)[1], TestScenario.series(run, "R", 1)[1]))
                .containsExactly(4.0, 1.0);
        assertThat(run.warnings().all().get(0).message()).contains("5.7", "whole");
    }

    @Test
    void anEpidemicThatIsMovedInIsTheSameOneLater() {
        double[] later = new TestScenario(TestScenario.SIR)
                .set("initial.I=0")
                .script("at(30) { move 10, 'S', 'I' }")
                .series("I");
        assertThat(Arrays.copyOfRange(later, 30, 121))
                .containsExactly(Arrays.copyOf(new TestScenario(TestScenario.SIR).series("I"), 91), within(0.5));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            N + group('old').N                                     | 100000
            group('young').I + group('all').I + group('young').R                      | 63
            day + (date - '2020-03-01')                            | 4
            date == '2020-03-03' && '2020-03-04' > date            | 1
            date in ['2020-03-03'] && date in '2020-02-28'..'2020-03-10' | 1
            ['2020-03-03'].contains(date) && date + 1 == '2020-03-04'    | 1
            average('new_R', 4)                                    | 1
            average('R', 1000)                                     | 4
            group('old').average('cum_R', 2)                       | 1.625
            new_R + cum_doses                                      | 1
            R / cum_infections > 1                                 | 1
            cum_infections / cum_infections > 1                    | 0
            calls                                                  | 7
            twice + average('twice', 2)                            | 30
            """)
    void aBlockSeesTheRunAndItsRunUp(String expression, double expected) {
        // One person recovers on each of the days -4 to 2, after which the block on day 2 looks.
        double seen = new TestScenario(STILL + "start: 2020-03-01\nrun_up: 4")
                .script("calls = 0\ndaily { calls++; move 1, 'I', 'R'; record 'twice', 2 * R + 1.5 }\n"
                        + "at(2) { record 'seen', (" + expression + ") }")
                .series("seen")[2];
        assertThat(seen).isCloseTo(expected, within(1e-9));
    }

    @Test
    void eachRunHasFreshVariablesAndItsOwnRandomNumbers() {
        Plan plan = new TestScenario(TestScenario.SIR)
                .script("def days = 0\ndaily { record 'days', ++days; record 'luck', random.nextDouble() }")
                .plan();
        double[] first = TestScenario.series(plan.run(1), "luck", Groups.ALL);
        assertThat(TestScenario.series(plan.run(2), "days", Groups.ALL)).startsWith(1, 2);
        assertThat(TestScenario.series(plan.run(2), "luck", Groups.ALL)).doesNotContain(first);
        assertThat(TestScenario.series(plan.run(1), "luck", Groups.ALL)).containsExactly(first);
    }

    @Test
    void rtInABlockFollowsTheLockdown() {
        double[] seen = new TestScenario(TestScenario.SIR)
                .set("initial.I=0")
                .script("lockdown from: 2, reduce: 0.5\ndaily { record 'week', average('Rt', 4) }")
                .series("week");
        assertThat(Arrays.copyOf(seen, 4)).containsExactly(new double[] {3, 3, 2.5, 2.25}, within(1e-9));
    }

    @Test
    void computedNamesBecomeColumns() {
        Plan plan = new TestScenario(STILL)
                .script("daily { ['young', 'old'].each { record \"I $it\", group(it).I } }")
                .plan();
        assertThat(plan.columns().recorded()).extracting(Series::name).containsExactly("I young", "I old");
    }

    @Test
    void aScriptIsCompiledOnceForAllVariantsAndReplicates() {
        ExperimentResults results = new TestScenario(
                        TestScenario.SIR + "replicates: 5\nvariants: {other: {model: sir, beta: 0.2}}")
                .script("at(0) { record 'id', System.identityHashCode(this.class) }")
                .run();
        assertThat(results.outcomes().stream()
                        .flatMap(outcome -> Stream.of(DailySummary.Statistic.Q025, DailySummary.Statistic.Q975)
                                .map(statistic ->
                                        outcome.summary().of(statistic).series(Series.recorded("id"), Groups.ALL)[0]))
                        .distinct())
                .hasSize(1);
    }

    @Test
    void theClassesOfAScriptThatWasEditedAwayAreUnloaded() {
        TestScenario study = new TestScenario(TestScenario.SIR).set("days=3");
        IntConsumer edit = n -> study.script("daily { record 'x', [1, 2].collect { I * " + n + " }.sum() }")
                .plan()
                .run(1);
        IntStream.range(0, 40).forEach(edit);
        System.gc();
        int before = ManagementFactory.getClassLoadingMXBean().getLoadedClassCount();
        IntStream.range(40, 140).forEach(edit);
        System.gc();
        System.gc();
        // Each edit loads three classes of its own, and more for its call sites.
        assertThat(ManagementFactory.getClassLoadingMXBean().getLoadedClassCount() - before)
                .isLessThan(150);
    }
}
