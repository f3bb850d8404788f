package cordon.engine.intervention.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cordon.engine.TestScenario;
import cordon.engine.results.Run;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StagesAndRampsTest {
    private static TestScenario sir(String script) {
        return new TestScenario(TestScenario.SIR).script(script);
    }

    private static List<String> periods(String script) {
        return sir(script).plan().run(1).periods().stream()
                .map(period -> period.name() + " " + period.from() + "-" + period.until())
                .toList();
    }

    private static void assertSameEpidemic(TestScenario scenario, TestScenario writtenOut) {
        assertThat(scenario.series("I")).containsExactly(writtenOut.series("I"), within(0.05));
    }

    @Test
    void aRampIsTheScheduleOfItsDays() {
        assertSameEpidemic(
                sir("lockdown from: 20, until: 40, reduce: 0.6, ramp: 3\nscale 'gamma', by: 2, from: 50, ramp: 2"),
                new TestScenario(TestScenario.SIR)
                        .set(
                                "beta={schedule: {start: 0.3, 20: 0.24, 21: 0.18, 22: 0.12, 40: 0.3}}",
                                "gamma={schedule: {start: 0.1, 50: 0.15, 51: 0.2}}"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "lockdown reduce: 0.6, ramp: 2, when: { day in [10..14, 30..34] }",
                "daily { if (day in [10..14, 30..34]) lockdown reduce: 0.6, ramp: 2 }"
            })
    void eachPeriodRampsAnew(String script) {
        assertSameEpidemic(
                sir(script),
                new TestScenario(TestScenario.SIR)
                        .set(
                                "beta={schedule: {start: 0.3, 10: 0.21, 11: 0.12, 15: 0.3, 30: 0.21, 31: 0.12, 35: 0.3}}"));
    }

    @Test
    void dosesRampUp() {
        assertThat(Arrays.copyOfRange(
                        sir("vaccinate from: 5, dosesPerDay: 400, ramp: 4").series("new_doses"), 4, 10))
                .containsExactly(0, 100, 200, 300, 400, 400);
    }

    @Test
    void aReleaseAloneEndsAnEffectOnce() {
        assertThat(periods("lockdown name: 'A', from: 10, reduce: 0.1, minDays: 5, release: { day in [3, 12, 20] }"))
                .containsExactly("A 10-20");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "daily { }"})
    void stagesFollowInAnyOrderOfWritingWithOrWithoutBlocks(String more) {
        assertThat(periods("""
                lockdown name: 'D', after: 'C', reduce: 0.1
                lockdown name: 'C', after: 'B', days: 0, reduce: 0.1
                lockdown name: 'B', after: 'A', delay: 2, days: 10, reduce: 0.2
                lockdown name: 'A', from: -30, until: -5, reduce: 0.3
                """ + more)).containsExactly("B 0-7", "D 7-121");
    }

    @Test
    void fixedStagesNeedNoScriptDuringTheRun() {
        assertThat(sir("lockdown name: 'A', days: 9, reduce: 0.3\nlockdown after: 'A', days: 5, reduce: 0.1")
                        .plan()
                        .policy()
                        .live())
                .isNull();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[10, 16, 50].each { lockdown name: 'A', from: it, days: 3, reduce: 0.5 }",
                "lockdown name: 'A', reduce: 0.5, when: { day in [10..12, 16..18, 50..52] }",
                "daily { if (day in [10..12, 16..18, 50..52]) lockdown name: 'A', reduce: 0.5 }"
            })
    void aFollowerBeginsAtEachEndAndIsNeverInForceTwice(String first) {
        assertThat(periods(first + "\nlockdown name: 'B', after: 'A', days: 10, reduce: 0.1"))
                .filteredOn(period -> period.startsWith("B"))
                .containsExactly("B 13-29", "B 53-63");
    }

    @Test
    void aFollowerCanBeReleased() {
        assertThat(
                        periods(
                                "lockdown name: 'A', days: 10, reduce: 0.5\nvaccinate name: 'B', after: 'A', dosesPerDay: 1, release: { cum_doses >= 7 }"))
                .containsExactly("A 0-10", "B 10-17");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "lockdown name: 'Home', reduce: 0.1; lockdown after: 'Hme', reduce: 0.1 | Did you mean \"Home\"?",
                "lockdown name: 'A', after: 'B', reduce: 0.1; lockdown name: 'B', after: 'A', reduce: 0.1 | \"B\" and \"A\" come after each other",
                "lockdown name: 'A', after: 'A', reduce: 0.1 | cannot come after itself",
                "lockdown after: 'A', from: 3, reduce: 0.1 | after takes the place of from",
                "set 'beta', to: 0.1, ramp: 3 | set has no option \"ramp\"",
                "lockdown reduce: 0.1, ramp: 2.5 | ramp must be a whole number",
                "vaccinate dosesPerDay: 1, coverage: [old: 0.5] | no group \"old\""
            })
    void slipsAreRefusedOnTheirLine(String script, String message) {
        assertThat(sir(script).error()).startsWith("policy.groovy:1: ").contains(message);
    }

    @Test
    void aFollowerOfWhatNeverEndsIsWarnedOf() {
        assertThat(sir("lockdown name: 'A', reduce: 0.1\nlockdown name: 'B', after: 'A', reduce: 0.1")
                        .warningsOfRun())
                .contains("policy.groovy:2: warning: \"B\" never comes into force: \"A\" does not end in time");
    }

    @Test
    void eachGroupHasItsOwnCap() {
        TestScenario scenario = new TestScenario(TestScenario.TWO_GROUPS)
                .script("vaccinate dosesPerDay: 20_000, coverage: [old: 0.9, young: 0.25]");
        Run run = scenario.plan().run(1);
        assertThat(TestScenario.series(run, "cum_doses", 0)[20]).isCloseTo(15_000, within(1e-6));
        assertThat(TestScenario.series(run, "cum_doses", 1)[20]).isCloseTo(18_000, within(1e-6));
        assertThat(scenario.warnings()).isEmpty();
        assertThat(scenario.script("vaccinate dosesPerDay: 1, coverage: [old: 0.9]")
                        .warnings())
                .contains("coverage does not list young");
        assertThat(scenario.script("vaccinate dosesPerDay: 1, coverage: [old: 0.9], priority: ['old']")
                        .warnings())
                .isEmpty();
    }
}
