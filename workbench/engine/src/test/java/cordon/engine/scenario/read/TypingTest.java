package cordon.engine.scenario.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cordon.engine.TestScenario;
import cordon.engine.results.Run;
import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TypingTest {
    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            method: \u201code\u201d                       # smart quote
            scripts: [\u2018a.groovy\u2019]               # smart quote
            variants: {\u201ea: b\u201c: {}}              # smart quote
            seed:\u00a02                                  # no-break space
            \u00a0\u00a0beta: 2                           # no-break space
            seed: \u22122                                 # typographic dash
            sweep: {beta: [0,1, 0,2]}                     # decimal comma
            sweep: {beta: [1,5, 2,5]}                     # decimal comma
            inputs: {k: 0,5}                              # decimal comma
            inputs: {k: 1,5e-3}                           # decimal comma
            `\tseed: 2`                                   # a tab
            """)
    void aSlipIsNamedAtItsLine(String line, String says) {
        assertThat(new TestScenario(TestScenario.SIR + line + "\n").error()).contains("scenario.yaml:8", says);
    }

    @Test
    void aDecimalCommaInAFunctionIsNotASeparator() {
        assertThat(TestScenario.ofFlows("X", "X: 1", "from: X, rate: 'min(0,5, 2)'")
                        .error())
                .contains("decimal comma");
        assertThat(TestScenario.ofFlows("X", "X: 0", "to: X, total: 'max(0,5)'").series("X")[10])
                .isCloseTo(50, within(1e-9));
    }

    @Test
    void aPointBetweenThousandsAndALineThatGoesOnAreNotPassedOver() {
        assertThat(new TestScenario(TestScenario.SIR).set("initial.I=1.000").warnings())
                .contains("write 1_000");
        assertThat(new TestScenario(TestScenario.SIR)
                        .script("vaccinate from: 1, dosesPerDay: 5.000")
                        .error())
                .contains("Write 5_000");
        assertThat(new TestScenario(TestScenario.SIR)
                        .script("daily {\n  record 'x', I\n    + R\n}")
                        .error())
                .contains("policy.groovy:3", "statement of its own");
    }

    @Test
    void proseMayHaveCurlyQuotesAndListsMayBeTight() {
        TestScenario study = new TestScenario(TestScenario.TWO_GROUPS.replace("[[9, 1], [3, 4]]", "[[9,1], [3,4]]")
                + "name: \u201cFlatten\u201d it\n");
        assertThat(study.scenario().name()).isEqualTo("\u201cFlatten\u201d it");
        assertThat(study.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
    void aScenarioAndItsScriptMayBeInAnyUsualEncoding(String encoding) {
        Charset charset = Charset.forName(encoding);
        TestScenario study = new TestScenario("")
                .file(
                        "scenario.yaml",
                        (TestScenario.SIR + "name: Espa\u00f1a\nscripts: [p.groovy]\n")
                                .replace("\n", "\r\n")
                                .getBytes(charset))
                .file("p.groovy", "// \u00e9\rlockdown name: '\u00e9t\u00e9', from: 0, reduce: 1\r".getBytes(charset));
        Run run = study.plan().run(1);
        assertThat(List.of(run.scenario().name(), run.periods().get(0).name()))
                .containsExactly("Espa\u00f1a", "\u00e9t\u00e9");
    }

    @Test
    void aListWithoutAnySpaceHasNoDecimalComma() {
        assertThat(new TestScenario(TestScenario.SIR + "sweep: {beta: [1.2,5,1], gamma: [0,1,0.5,2]}\n").warnings())
                .isEmpty();
    }
}
