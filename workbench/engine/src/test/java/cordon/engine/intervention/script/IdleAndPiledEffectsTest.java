package cordon.engine.intervention.script;

import static org.assertj.core.api.Assertions.assertThat;

import cordon.engine.TestScenario;
import cordon.engine.results.InterventionPeriod;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IdleAndPiledEffectsTest {
    private static TestScenario script(String lines) {
        return new TestScenario(TestScenario.TWO_GROUPS).script(lines.replace(" ~ ", "\n"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "daily { if (day > 9) at(day + 7) { lockdown reduce: 0.2 } }",
                "daily { at(day + 1) { at(day + 1) { scale 'beta', by: 0.9, days: 2 } } }",
                "daily { if (day < 5) at(50) { lockdown reduce: 0.2, days: 1 } }",
                "daily { if (day < 5) lockdown reduce: 0.2, from: 50, days: 1 }",
                "daily { if (day < 5) daily { lockdown reduce: 0.2 } }",
                "daily { at(day + 3) { vaccinate dosesPerDay: 10 } }",
                "void act() { lockdown reduce: 0.2 }; daily { at(day + 7) { act() } }"
            })
    void copiesThatPileUpAreWarnedOfHoweverDeepTheyAre(String lines) {
        assertThat(script(lines).warningsOfRun()).contains("policy.groovy:1", "copies pile up");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "daily { at(day + 7) { lockdown reduce: 0.2, days: 1 } }",
                "daily { lockdown reduce: 0.2, from: day + 7, days: 1 }",
                "daily { if (day == 5) at(day + 7) { lockdown reduce: 0.2 } }",
                "daily { if (day % 20 == 0 && day < 80) at(day + 7) { lockdown reduce: 0.2, days: 20 } }",
                "daily { at(day + 7) { set 'beta', to: 0.03 } }",
                "daily { if (day == 5) for (g in ['young', 'old']) lockdown groups: [g], reduce: 0.2, days: 9 }",
                "daily { record 'x', 1 } ~ for (d in [10, 20]) at(d) { scale 'beta', by: 0.9 }",
                "at(5) { daily { lockdown reduce: 0.2 } }",
                "set 'beta', to: 0.03, from: 20 ~ set 'beta', to: 0.01, from: 40",
                "set 'beta', to: 0.01, from: 40 ~ set 'beta', to: 0.03, from: 20, until: 60",
                "set 'beta', to: 0.01, from: 40 ~ set 'gamma', to: 0.1, from: 20",
                "set 'beta', to: 0.01, from: 40 ~ set 'beta', to: 0.03, groups: ['old']",
                "set 'beta', to: 0.01, from: 40 ~ scale 'beta', by: 0.5",
                "set 'beta', to: 0.01 ~ daily { if (day != 50) set 'beta', to: 0.03 }"
            })
    void ordinaryEffectsGetNoWarning(String lines) {
        assertThat(script(lines).warningsOfRun()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "set 'beta', name: 'Hard', to: 0.01, from: 40 ~ set 'beta', to: 0.03, from: 20",
                "set 'beta', name: 'Hard', to: 0.01, from: 40 ~ set 'beta', to: 0.03 ~ vaccinate dosesPerDay: 1",
                "set 'beta', name: 'Hard', to: 0.01 ~ set 'beta', to: 0.03, until: 9 ~ set 'beta', to: 0.02, from: 9",
                "set 'beta', name: 'Hard', to: 0.01 ~ for (g in ['young', 'old']) set 'beta', to: 0.03, groups: [g]",
                "set 'beta', name: 'Hard', to: 0.01, when: { I > 100 } ~ set 'beta', to: 0.03",
                "at(40) { set 'beta', name: 'Hard', to: 0.01 } ~ daily { set 'beta', to: 0.03 }"
            })
    void aSetThatNeverWinsIsNamedOnce(String lines) {
        assertThat(script(lines).warningsOfRun())
                .startsWith("policy.groovy:1: warning: \"Hard\" never has any effect")
                .containsOnlyOnce("warning");
    }

    @Test
    void eachDayCountsOnceForAName() {
        String lines = "daily { if (day in 10..20 || day == 60) at(day + 7) { lockdown reduce: 0.1, days: 5 } }";
        assertThat(InterventionPeriod.joined(script(lines).run().baseline().periods()))
                .containsExactly(
                        new InterventionPeriod("Lockdown", 17, 32), new InterventionPeriod("Lockdown", 67, 72));
    }
}
