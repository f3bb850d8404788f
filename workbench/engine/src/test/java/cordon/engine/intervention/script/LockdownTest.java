package cordon.engine.intervention.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import cordon.engine.TestScenario;
import cordon.engine.model.Groups;
import cordon.engine.plan.Experiment;
import cordon.engine.results.InterventionPeriod;
import cordon.engine.results.Run;
import cordon.engine.scenario.read.ScenarioFile;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LockdownTest {
    private static Run run(String script) {
        return new TestScenario(TestScenario.SIR + "start: 2020-03-01\ninputs: {day: 7}")
                .script(script)
                .plan()
                .run(1);
    }

    @Test
    void aWindowIncludesItsFirstDayAndNotItsLast() {
        Run run = run("lockdown from: 40, days: 1, reduce: 1");
        double[] infections = TestScenario.series(run, "new_infections", Groups.ALL);
        double[] infected = TestScenario.series(run, "I", Groups.ALL);
        assertThat(infections[41]).isZero();
        assertThat(Math.min(infections[40], infections[42])).isGreaterThan(3000);
        assertThat(infected[41]).isCloseTo(infected[40] * Math.exp(-0.1), withinPercentage(1e-4));
    }

    @Test
    void overlappingLockdownsMultiply() {
        assertThat(TestScenario.series(
                        run("lockdown from: 20, until: 60, reduce: 0.5\nlockdown from: 40, until: 80, reduce: 0.5"),
                        "I",
                        Groups.ALL))
                .containsExactly(
                        new TestScenario(TestScenario.SIR)
                                .set("beta={schedule: {start: 0.3, 20: 0.15, 40: 0.075, 60: 0.15, 80: 0.3}}")
                                .series("I"),
                        within(1e-6));
    }

    @Test
    void aSettingOrGroupsLimitWhichContactsAreCut() {
        TestScenario cut = new TestScenario(TestScenario.TWO_GROUPS)
                .set("contacts={home: [[3, 1], [3, 4]], school: [[6, 0], [0, 2]]}")
                .script("lockdown setting: 'school', reduce: 0.5\nlockdown groups: ['old'], reduce: 0.75");
        assertThat(cut.series("I"))
                .containsExactly(
                        new TestScenario(TestScenario.TWO_GROUPS)
                                .set("contacts=[[6, 0.25], [0.75, 1.25]]")
                                .series("I"),
                        within(1e-6));
    }

    @Test
    void spellsAreNamedAndCutToTheRun() {
        assertThat(
                        run("lockdown from: '2020-03-14', reduce: 0\nlockdown name: \"Week ${inputs.day}\", from: -5, until: inputs.day * 2, reduce: 0")
                                .periods())
                .containsExactly(new InterventionPeriod("Week 7", 0, 14), new InterventionPeriod("Lockdown", 13, 121));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0.3 / 7000000000 > 0",
                "200_000 * 30_000 == 6_000_000_000",
                "1 / 3 instanceof Double",
                "4_000_000_000 * 4_000_000_000 == 1.6e19",
                "{ -> int n = 0; def x = 2_000_000_000; x += x; x }() == 4_000_000_000",
                "[1, 2].collect { it / 4 } == [0.25, 0.5]",
                "'a' + 1 == 'a1'",
                "[5, 6, 7][1 + 1] == 7",
                "(1..inputs.day).sum() == 28",
                "(1..100_000).sum() == 5_000_050_000",
                "(1..3_000).sum(5) { 900_000 } == 2_700_000_005",
                "[[1, 2], [3, 4]].sum { a, b -> a * b } == 14",
                "['a', 'b'].sum() == 'ab' && [[1, 2], [3]]*.sum() == [3, 3] && [].sum(0) == 0",
                "inputs['day'] == 7",
                "{ a = 200_000 * 30_000 -> a }() == 6_000_000_000",
                "'text'.contains('ex') && ['a'].contains('a') && 'a' in ['a']",
                "-0.5 instanceof Double",
                "{ -> def m = [a: 200_000]; m.a *= 30_000; m['a'] *= 2; m.a }() == 12_000_000_000",
                "[2_000_000_000, 2_000_000_000].sum() == 4_000_000_000"
            })
    void arithmeticLosesNoNumbers(String holds) {
        assertThat(run("if (" + holds + ") lockdown reduce: 0").periods()).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            lockdown from: 10, reduce: 70                | For 70%, write 0.7
            lockdown from: 10                            | needs "reduce"
            lockdown form: 10, reduce: 0.5               | Did you mean "from"
            lokdown from: 10, reduce: 0.5                | Did you mean "lockdown"
            lockdown reduce: inputs.strenght             | Did you mean "strength"
            lockdown reduce: input.strength              | Did you mean "inputs"
            lockdown from: 2020-03-14, reduce: 0.5       | quotation marks
            lockdown from: 2020-08-09, reduce: 0.5       | quotation marks
            lockdown from: 14-03-2020, reduce: 0.5       | quotation marks
            lockdown from: '2020-03-14', reduce: 0.5     | no "start"
            lockdown from: 20-03-14, reduce: 0.5         | quotation marks
            lockdown from: 010, reduce: 0.5              | octal
            until: 20                                    | end that line with a comma
            System.exit(0)                               | would end Cordon
            lockdown from: 1.5, reduce: 0.5              | whole number
            lockdown from: 9, until: 5, reduce: 0.5      | before from
            lockdown until: 9, days: 5, reduce: 0.5      | not both
            lockdown reduce: 0,5                         | decimals with a point
            lockdown reduce: 0 / 0                       | from 0 to 1
            lockdown reduce: 0.5, groups: ['old']        | no group "old"
            lockdown reduce: 0.5, setting: 'school'      | no setting
            lockdown reduce: (0.5                        | not valid Groovy
            inputs.strength = 1                          | cannot change
            [1].each { throw new IOException('oh') }     | IOException: oh
            @Grab('a:b:1') import a.B                    | @Grab is off
            """)
    void aFaultGetsTheScriptsLineAndNoStackTrace(String line, String says) {
        assertThat(new TestScenario(TestScenario.SIR + "inputs: {strength: 0.5}")
                        .script("// A policy\n" + line)
                        .error())
                .contains("policy.groovy:2:", says)
                .doesNotContain("\tat ");
    }

    @Test
    void anOptionIsFoundInAStatementOfSeveralLines() {
        assertThat(new TestScenario(TestScenario.SIR)
                        .script("lockdown name: 'A',\n  // from: 1,\n  reduce: 7,\n  days: 2")
                        .error())
                .startsWith("policy.groovy:3:");
    }

    @Test
    void anEffectThatNeverComesIntoForceIsReported() {
        assertThat(new TestScenario(TestScenario.SIR)
                        .script("lockdown from: 500, reduce: 0.5")
                        .warnings())
                .contains("policy.groovy:1: warning", "never comes into force");
    }

    @Test
    void anErrorNamesItsVariant() {
        assertThat(new TestScenario(TestScenario.SIR + "inputs: {x: 0.5}\nvariants: {hard: {inputs.x: 2}}")
                        .script("lockdown reduce: inputs.x")
                        .error())
                .contains("policy.groovy:1", "variant \"hard\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"while (true) { }", "sleep 60_000"})
    @Timeout(30)
    void aScriptThatNeverReturnsIsStopped(String line) {
        ScenarioFile file =
                new TestScenario(TestScenario.SIR).script("\n" + line).read();
        assertThatThrownBy(() -> Experiment.prepare(file, Duration.ofSeconds(1)))
                .hasMessageContainingAll("policy.groovy:2", "stopped after 1 s");
    }

    @Test
    void readingAScenarioCompilesNothing() {
        assertThat(new TestScenario(TestScenario.SIR)
                        .script("this is not Groovy (")
                        .scenario()
                        .scripts())
                .hasSize(1);
    }
}
