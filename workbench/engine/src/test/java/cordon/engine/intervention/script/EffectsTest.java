package cordon.engine.intervention.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import cordon.engine.TestScenario;
import cordon.engine.common.problem.Problem;
import cordon.engine.model.Groups;
import cordon.engine.plan.Experiment;
import cordon.engine.plan.ExperimentRunner;
import cordon.engine.results.ExperimentResults;
import cordon.engine.results.InterventionPeriod;
import cordon.engine.results.Run;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EffectsTest {
    private static final String DECAY = "from: A, to: B, rate: k";

    private static TestScenario decay(String script) {
        return TestScenario.ofFlows("A, B", "A: 1000", DECAY).set("k=0.1").script(script);
    }

    private static List<InterventionPeriod> periods(String script) {
        return new TestScenario(TestScenario.SIR + "start: 2020-03-01")
                .script(script)
                .plan()
                .run(1)
                .periods();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            scale 'k', by: 2, from: 4                                         | 1.6
            scale 'k', by: 2; scale 'k', by: 3, days: 1                       | 2.4
            scale 'k', by: 2, until: 5; set 'k', to: 0.3, from: 2             | 3.7
            set 'k', to: 0.5, from: 8; set 'k', to: 0.2, from: 6              | 1.4
            at(8) { set 'k', to: 0.5 }; at(6) { set 'k', to: 0.2 }            | 1.4
            at(6) { set 'k', to: 0.2 }; set 'k', to: 0.5, from: 8             | 2.0
            at(3) { scale 'k', by: 0, days: 2 }                               | 0.8
            daily { if (day % 2 == 0) scale 'k', by: 3 }                      | 2.0
            daily { set 'k', to: day / 100 }                                  | 0.45
            at(2) { at(day + 3) { set 'k', to: 0 } }                          | 0.5
            at(7) { daily { scale 'k', by: 2 } }                              | 1.3
            set 'k', to: 0, when: { A < 700 }, release: { false }             | 0.4
            this.scale('k', by: 2)                                            | 2.0
            for (d in [2, 5]) { at(d) { set 'k', to: d / 10, days: 1 } }      | 1.5
            for (int i = 1; i < 3; i++) { scale 'k', by: 2, when: { day == i } } | 1.2
            for (a in [1]) { for (b in [2, 3]) { at(b) { [1].each { set 'k', to: a * b, days: 1 } } } } | 5.8
            daily { switch (A) { case 700..<1000: set 'k', to: 0.2; break; case 1000: set 'k', to: 0.1 } } | 1.2
            def r = 700..2000; daily { if (A in r && r.contains(A)) set 'k', to: 0.2 } | 1.2
            def scale = { it * 2 }; set 'k', to: scale(0.1)                   | 2.0
            """)
    void aRateIsTheScheduledOrLastSetValueTimesEveryScale(String script, double integral) {
        assertThat(decay(script).series("A")[10]).isCloseTo(1000 * Math.exp(-integral), withinPercentage(1e-3));
    }

    @Test
    void anEffectOnSomeGroupsLeavesTheOthers() {
        Run run = new TestScenario(TestScenario.TWO_GROUPS)
                .set("beta=0")
                .script("scale 'gamma', by: 2, groups: ['old']")
                .plan()
                .run(1);
        assertThat(TestScenario.series(run, "I", 0)[10]).isCloseTo(30 * Math.exp(-1.5), withinPercentage(1e-3));
        assertThat(TestScenario.series(run, "I", 1)[10]).isCloseTo(10 * Math.exp(-3), withinPercentage(1e-3));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            when: { day in 10..14 }                                       | 10-15
            when: { day !in 0..<118 }                                     | 118-121
            when: { day == 10 }, delay: 3                                 | 13-14
            when: { date.dayOfWeek in ['Saturday', 'SUNDAY'] }, until: 9  | 0-1 6-8
            when: { date.month == 4 && date.month != 'May' }              | 31-61
            when: { m = ['2020-03-05': 1]; m[date] == 1 }                 | 4-5
            when: { day == 10 }, delay: 3, minDays: 5                     | 13-18
            when: { day >= 10 }, release: { day >= 20 }, until: 24        | 10-20 21-22 23-24
            when: { day >= 10 }, from: 30, days: 5                        | 30-35
            when: { day >= 118 }, delay: 2                                | 120-121
            when: { date >= '2020-03-14' }, release: { date == '2020-3-20' }, until: 20 | 13-19
            when: { day == 3 ? true : 0 / 0 > 1 }                         | 3-4
            """)
    void aTriggerKeepsItsDays(String options, String expected) {
        assertThat(periods("lockdown reduce: 0.1, " + options).stream()
                        .map(period -> period.from() + "-" + period.until()))
                .containsExactly(expected.split(" "));
    }

    @Test
    void aConditionSeesTheStateBeforeTheDaysActions() {
        assertThat(periods("at(0) { move 5000, 'S', 'I' }\nlockdown reduce: 0, when: { I > 4000 }, until: 3"))
                .containsExactly(new InterventionPeriod("Lockdown", 1, 3));
    }

    @Test
    void aTriggeredLockdownIsTheSameAsAWindowOverItsSpell() {
        Run triggered = new TestScenario(TestScenario.SIR)
                .script("lockdown reduce: 0.8, when: { I > 3000 }, release: { day >= 70 }, until: 71")
                .plan()
                .run(1);
        double[] free = new TestScenario(TestScenario.SIR).series("I");
        int first = IntStream.range(0, 120)
                .filter(day -> free[day] > 3000)
                .findFirst()
                .orElseThrow();
        assertThat(triggered.periods()).containsExactly(new InterventionPeriod("Lockdown", first, 70));
        assertThat(TestScenario.series(triggered, "I", Groups.ALL))
                .containsExactly(
                        new TestScenario(TestScenario.SIR)
                                .set("beta." + first + "=0.06", "beta.70=0.3")
                                .series("I"),
                        within(0.5));
    }

    @Test
    void theDaysOfADailyEffectJoinIntoSpells() {
        assertThat(periods("daily { if (day in [3, 4, 5, 9]) lockdown reduce: day / 10 }"))
                .containsExactly(new InterventionPeriod("Lockdown", 3, 6), new InterventionPeriod("Lockdown", 9, 10));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            lockdown reduce: 0.5, when: { I > 1e9 }                 | never came into force
            lockdown reduce: 0.5, when: { day == 119 }, delay: 5    | never comes into force
            at(500) { move 1, 'S', 'I' }                            | never runs
            daily { if (I > 1e9) lockdown reduce: 0.5 }             | never comes into force
            lockdown reduce: 0.5, when: { I > 20 }, days: 14        | first 14 days
            def I = 5; daily { record 'x', I }                      | hides the run's own I
            at(3) { move 1e6, 'I', 'R' }                            | shortfall
            daily { if (I > 100) lockdown reduce: 0.5, days: 14 }   | copies pile up
            vaccinate dosesPerDay: 10, coverage: 0                  | gives no dose
            """)
    void whatDoesNotHappenAsWrittenIsReported(String script, String says) {
        assertThat(new TestScenario(TestScenario.SIR).script(script).run().warnings())
                .singleElement()
                .extracting(Problem::render, org.assertj.core.api.InstanceOfAssertFactories.STRING)
                .contains("policy.groovy:1", says);
    }

    @Test
    void aTriggerThatFiresInSomeReplicateIsNotIdle() {
        ExperimentResults results = new TestScenario(TestScenario.SIR + "method: binomial\nreplicates: 40")
                .script("def lucky = random() < 0.3\nlockdown reduce: 0.5, when: { lucky }")
                .run();
        assertThat(results.warnings()).isEmpty();
        assertThat(results.baseline().periodsVary()).isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            scale 'gama', by: 2                               | Did you mean "gamma"
            scale 'gamma', by: -1, from: 7                    | on day 7, gamma would be -0.1
            set 'gamma', by: 2                                | has no option "by"
            set gamma: 0.2                                    | For example: set 'gamma', to:
            lockdown reduce: 0.5, reduce: 0.6                 | Duplicated
            lockdown reduce: 0.5, when: I > 100               | Put it between braces
            lockdown reduce: 0.5, when: true                  | needs braces
            lockdown reduce: 0.5, when: { I }                 | true or false
            lockdown reduce: 0.5, when: { I = 100 }           | I is a series
            lockdown reduce: 0.5, when: { new_i > 1 }         | Did you mean "new_I"
            lockdown reduce: 0.5, delay: 3                    | no "when"
            lockdown reduce: { I / N }                        | inside daily
            lockdown reduce: 0.5, when: { move 1, 'S', 'I' }  | cannot be used in a condition
            move 1, 'S', 'I'                                  | needs a day
            at(3) { move 1, 'S', 'X' }                        | no compartment "X"
            at(3) { move(-1, 'S', 'I') }                      | must be from 0
            at(3) { lockdown from: 1, reduce: 0.5 }           | has passed
            at(3.5) { }                                       | whole number
            at(3) { beta = 0.1 }                              | set 'beta', to:
            at(3) { group('all').S = 0 }                      | S is a series
            at(3) { recrod 'x', 1 }                           | Did you mean "record"
            daily { if (false) lockdwn reduce: 0.5 }          | Did you mean "lockdown"
            daily { if (false) lockdown reduce: 1, form: 3 }  | Did you mean "from"
            int n = 200_000; n *= 30_000                      | too large for an int
            at(3) { record 'new_I', 1 }                       | already
            at(3) { record 'x', 'many' }                      | takes a number
            at(3) { record 'x', average('I', 0) }             | whole number of days
            at(3) { record 'x', group('old').I }              | no group "old"
            at(3) { if (day == '2020-03-04') { } }            | Use date
            at(3) { if (day == 7 / 2) { } }                   | whole number of days, not 3.5
            daily { if (2.5 != day) { } }                     | whole number of days, not 2.5
            at(3) { date }                                    | no "start"
            at(3) { record 'x', I ^ 2 }                       | not a power
            at(3) { record 'x', Math.random() }               | ignores the seed
            at(3) { [].get(1) }                               | on day 3, the script failed with IndexOutOf
            def f() { f() }; at(3) { f() }                    | StackOverflowError
            vaccinate dosesPerDay: 5, efficacy: 90            | For 90%, write 0.9
            vaccinate dosesPerDay: 5, to: 'S'                 | cannot lead to S
            """)
    void aFaultGetsTheScriptsLineAndNoStackTrace(String line, String says) {
        assertThat(new TestScenario(TestScenario.SIR)
                        .script("// A policy\n" + line)
                        .error())
                .contains("policy.groovy:2:", says)
                .doesNotContain("\tat ", "org.codehaus");
    }

    @Test
    void anExceptionNamesItsLineDayAndVariant() {
        assertThat(new TestScenario(TestScenario.SIR + "inputs: {x: 0}\nvariants: {odd: {inputs.x: 1}}")
                        .script("daily {\n  if (inputs.x && day == 17)\n    throw new IllegalStateException('no')\n}")
                        .error())
                .contains("policy.groovy:3", "day 17", "variant \"odd\"");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "daily { while (true) { } }",
                "at(5) { sleep 60_000 }",
                "lockdown reduce: 1, when: { new java.util.concurrent.Semaphore(0).acquireUninterruptibly() }"
            })
    @Timeout(30)
    void aBlockThatNeverReturnsIsStoppedOnAnyThread(String line) {
        Experiment experiment = Experiment.prepare(
                new TestScenario(TestScenario.SIR + "replicates: 4")
                        .script("\n" + line)
                        .read(),
                Duration.ofSeconds(1));
        assertThatThrownBy(() -> new ExperimentRunner(experiment, 2).run())
                .hasMessageContainingAll("policy.groovy:2", "stopped after 1 s");
    }

    @Test
    @Timeout(30)
    void theLimitIsOnEachCallAndNotOnTheRun() {
        Experiment experiment = Experiment.prepare(
                decay("daily { sleep 150; record 'done', day }").read(), Duration.ofSeconds(1));
        assertThat(TestScenario.series(experiment.baseline().run(1), "done", Groups.ALL)[10])
                .isEqualTo(10);
    }
}
