package cordon.engine.intervention.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cordon.engine.TestScenario;
import cordon.engine.common.problem.Location;
import cordon.engine.intervention.ScriptConsole;
import cordon.engine.intervention.TriggerTrace;
import cordon.engine.model.Groups;
import cordon.engine.plan.Experiment;
import cordon.engine.plan.ExperimentRunner;
import cordon.engine.plan.Plan;
import cordon.engine.scenario.Address;
import cordon.engine.scenario.read.ScenarioFile;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExplanationsTest {
    /** I is 1000 exp(-0.1 day). */
    private static TestScenario decay(String script) {
        return new TestScenario(TestScenario.SIR)
                .set("beta=0", "initial.I=1000", "days=20")
                .script(script);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '~',
            value = {
                "when: { I > 1500 }; I was at most 1,000, on day 0, and it needs more than 1,500",
                "when: { 100 >= I }; I was at least 135, on day 20, and it needs at most 100",
                "when: { !(I > 100) }; I was at least 135, on day 20, and it needs at most 100",
                "when: { low() }; I / 2 was at least 67.7, on day 20, and it needs less than 12.25",
                "when: { I > 0.02 * N }; I was at most 1,000, on day 0, and it needs more than 2,000",
                "when: { R > 10 * I }; R came nearest on day 20, at 865, and it needs more than 10 * I, which was 1,353",
                "when: { day >= 10 && I > 500 }; while the rest of the condition held, I was at most 368, on day 10, and it needs more than 500",
                "from: 10, when: { I > 500 }; from day 10 to day 20, I was at most 368, on day 10, and it needs more than 500"
            })
    void anIdleEffectSaysHowNearItCame(String options, String words) {
        assertThat(decay("def low() { I / 2 < 12.25 }\nlockdown name: 'Brake', reduce: 0.5, " + options)
                        .warningsOfRun())
                .contains("policy.groovy:2: warning: Brake never came into force: " + words + "\n")
                .doesNotContain("never comes");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "when: { !high() }",
                "when: { I > 500 && day == 50 }",
                "when: { if (day < 0) { return true }; false }"
            })
    void comparisonsThatDoNotExplainAreNotBlamed(String options) {
        assertThat(decay("def high() { I > 1 }\nlockdown reduce: 0.5, " + options)
                        .warningsOfRun())
                .contains("its condition does not hold in time");
    }

    @Test
    void anEffectThatFiresInALaterReplicateIsNotWarnedOf() {
        Plan plan = decay("daily { record 'u', random.nextDouble() }")
                .set("replicates=8")
                .plan();
        double first = TestScenario.series(plan.run(1), "u", Groups.ALL)[0];
        String script = "def u = random.nextDouble()\nlockdown reduce: 0.5, when: { Math.abs(u - " + first + ") > %s }";
        assertThat(decay(script.formatted("0")).set("replicates=8").warningsOfRun())
                .doesNotContain("never");
        assertThat(decay(script.formatted("2")).set("replicates=8").warningsOfRun())
                .contains("never came into force: in the first replicate, ");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "when: { I > 300 }, release: { I < 700 } | true",
                "when: { I > 700 }, release: { I < 300 } | false",
                "when: { I > 300 } | false",
                "when: { I > 300 }, minDays: 3, release: { true } | false"
            })
    void overlappingConditionsFlicker(String options, boolean flickers) {
        assertThat(decay("lockdown reduce: 0.5, " + options).warningsOfRun().contains("flickers: on day 4 both"))
                .isEqualTo(flickers);
    }

    @Test
    void tracingTestsAConditionThatDrawsOrAssignsOnNoOtherDay() {
        Plan plan = decay("""
                n = 0
                def count() { n++; n }
                lockdown name: 'Pure', reduce: 0.1, when: { I > 500 }, release: { I < 200 }
                lockdown name: 'Draws', reduce: 0.1, when: { random.nextDouble() < 0.5 }, release: { count() > 2 }
                daily { record 'seen', n + random.nextDouble() }
                """).plan();
        List<TriggerTrace> traces = new ArrayList<>();
        assertThat(TestScenario.series(plan.traceConditions(traces::addAll), "seen", Groups.ALL))
                .containsExactly(TestScenario.series(plan.run(1), "seen", Groups.ALL));
        assertThat(traces.get(0).when().comparisons().get(0).left())
                .containsExactly(
                        IntStream.rangeClosed(0, 20)
                                .mapToDouble(day -> 1000 * Math.exp(-0.1 * day))
                                .toArray(),
                        within(0.01));
    }

    @Test
    void theConsoleHasTheFirstReplicateOfEachVariantUpToALimit() {
        ScenarioFile file = decay(
                        "print 'a'; println 1\nat(3) { printf('%d%n', day) }\nat(4) { 2000.times { println it } }")
                .set("replicates=3", "variants={other: {gamma: 0.2}}")
                .read();
        ScriptConsole console = new ScriptConsole();
        Experiment experiment = Experiment.prepare(file, ScenarioScripts.DEFAULT_TIMEOUT, List.of(), console);
        experiment
                .baseline()
                .with(Address.parse("initial.I", Location.of("")), 5)
                .run(1);
        new ExperimentRunner(experiment).run();
        List<ScriptConsole.Line> lines = console.close();
        assertThat(lines)
                .hasSize(2 * 1001)
                .startsWith(
                        new ScriptConsole.Line("baseline", OptionalInt.empty(), "a1"),
                        new ScriptConsole.Line("baseline", OptionalInt.of(3), "3"),
                        new ScriptConsole.Line("baseline", OptionalInt.of(4), "0"));
        assertThat(lines.get(1001).variant()).isEqualTo("other");
    }
}
