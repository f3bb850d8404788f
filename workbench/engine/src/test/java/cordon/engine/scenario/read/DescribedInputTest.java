package cordon.engine.scenario.read;

import static org.assertj.core.api.Assertions.assertThat;

import cordon.engine.TestScenario;
import cordon.engine.scenario.write.ScenarioRewriter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DescribedInputTest {
    private static final String DESCRIBED = "{value: 0.6, min: 0, max: 0.7, unit: share, help: What is removed}";

    private static TestScenario withInput(String input) {
        return new TestScenario(TestScenario.SIR + "scripts: [p.groovy]\ninputs:\n  strength: " + input + "\n")
                .file("p.groovy", "lockdown from: 10, days: 30, reduce: inputs.strength");
    }

    @Test
    void onlyTheValueChangesAResult() {
        assertThat(withInput(DESCRIBED).series("I"))
                .containsExactly(withInput("0.6").series("I"));
        assertThat(withInput(DESCRIBED).set("inputs.strength=0.9").series("I"))
                .containsExactly(withInput("0.9").series("I"));
    }

    @Test
    void aNewValueIsWrittenInBesideTheRest() {
        ScenarioFile file = withInput(DESCRIBED).read();
        assertThat(ScenarioRewriter.of(file, List.of(ValueChange.parse("inputs.strength=0.25"))))
                .isEqualTo(file.source().text().replace("0.6", "0.25"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            {value: 0.6, min: 1, max: 0} # above its min
            {value: 0.6, step: 0}        # above 0
            {value: 0.6, hlep: text}     # help
            {value: much}                # number
            {value: [1, 2]}              # value
            {min: 0, max: 1}             # value:
            """)
    void aFaultIsReportedOnItsLine(String input, String expected) {
        assertThat(withInput(input).error()).contains("scenario.yaml:10", expected);
    }
}
