package cordon.engine.intervention;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cordon.engine.TestScenario;
import cordon.engine.results.ResultColumns;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SecondDosesTest {
    private static TestScenario doses(String method, String script) {
        return TestScenario.ofFlows("S, V1, V2", "S: 1000", "from: V1, to: S, rate: 0", "from: V2, to: S, rate: 0")
                .set("method=" + method, "days=30")
                .script(script);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ode", "gillespie", "binomial"})
    void secondDosesGoOnceToEachAndLeaveTheFirstCapAlone(String method) {
        TestScenario scenario = doses(
                method,
                "vaccinate dosesPerDay: 100, to: 'V1', coverage: 0.6\nvaccinate among: ['V1'], to: 'V2', dosesPerDay: 50, efficacy: 0.5");
        assertThat(scenario.series("S")[30]).isEqualTo(400);
        assertThat(scenario.series("cum_doses")[30]).isCloseTo(1200, within(1e-6));
        assertThat(scenario.warningsOfRun())
                .containsPattern(":1: note: on day 6.*coverage")
                .containsPattern(":2: note: on day 12.*no one is left");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {"1 | 1000", "2.5 | 2500", "'none' | 3100"})
    void aHigherCoverageLetsBoostersGoOn(String coverage, double given) {
        assertThat(doses("ode", "vaccinate dosesPerDay: 100, to: 'V1', coverage: " + coverage)
                        .set("model.flows.1.rate=1")
                        .series("cum_doses")[30])
                .isCloseTo(given, within(1e-6));
    }

    @Test
    void amongCannotHoldTo() {
        assertThat(doses("ode", "vaccinate among: ['V1', 'V2'], to: 'V2', dosesPerDay: 1")
                        .error())
                .contains("policy.groovy:1", "among");
    }

    @Test
    void theRecoveredAreRenamedOnlyWhereTheProtectedJoinThem() {
        Function<String, String> label = script -> {
            ResultColumns columns =
                    new TestScenario(TestScenario.SIR).script(script).plan().columns();
            return columns.label(columns.named("R"));
        };
        assertThat(label.apply("vaccinate dosesPerDay: 1")).isEqualTo("Recovered or vaccinated");
        assertThat(label.apply("lockdown reduce: 0.1")).isEqualTo("R");
    }
}
