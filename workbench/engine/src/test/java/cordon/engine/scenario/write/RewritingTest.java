package cordon.engine.scenario.write;

import static org.assertj.core.api.Assertions.assertThat;

import cordon.engine.TestScenario;
import cordon.engine.scenario.read.ValueChange;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RewritingTest {
    private static final String TEXT = """
            # A town 😷
            model: sir
            start: 2020-03-01
            end: 2020-04-30   # two months
            population: {young: 600, old: 200}
            contacts: [[9, 1], [3, 4]]
            initial: {I: 8}
            parameters:
              beta:           # by period
                schedule:
                  start: 0.05 # at first
                  2020-03-11: [0.02, 0.01]

              # One over the period
              gamma: 0.15
            # The end
            """;

    private static String rewritten(String text, String... changes) {
        return ScenarioRewriter.of(
                new TestScenario(text).read(),
                Stream.of(changes).map(ValueChange::parse).toList());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            gamma=0.2             | gamma: 0.15           | gamma: 0.2
            gamma.old=0.2         | gamma: 0.15           | gamma: {young: 0.15, old: 0.2}
            gamma.5=0.2           | gamma: 0.15           | gamma: {schedule: {start: 0.15, 2020-03-06: 0.2}}
            beta.start=0.07       | start: 0.05           | start: 0.07
            beta.10.old=0.5       | 0.01]                 | 0.5]
            beta.20=0             | 0.01]                 | 0.01]~      2020-03-21: 0
            initial.R=3           | {I: 8}                | {I: 8, R: 3}
            initial.I.old=5       | {I: 8}                | {I: {young: 6, old: 5}}
            contacts.2.1=2.5      | [3, 4]                | [2.5, 4]
            solver.rtol=1e-8      | gamma: 0.15           | gamma: 0.15~solver: {rtol: 1e-8}
            name='A: b'           | gamma: 0.15           | gamma: 0.15~name: "A: b"
            """)
    void onlyTheValueChanges(String change, String before, String after) {
        assertThat(rewritten(TEXT, change)).isEqualTo(TEXT.replace(before, after.replace('~', '\n')));
    }

    @Test
    void aBlockGivesWayToOneValueAndKeepsTheCommentsAroundIt() {
        assertThat(rewritten(TEXT, "beta=0.3", "days=9"))
                .contains(
                        "  beta: 0.3           # by period\n\n  # One over",
                        "# end: 2020-04-30   # two months",
                        "days: 9");
    }

    @ParameterizedTest
    @CsvSource({"beta=0.9, 0.9, 0.2", "gamma=0.9, 0.2, 0.9"})
    void aValueThatAnAnchorSharesChangesAlone(String change, double beta, double gamma) {
        String text =
                rewritten("# Kept\nmodel: sir\ndays: 1\npopulation: 9\nparameters: {beta: &r 0.2, gamma: *r}", change);
        assertThat(text).contains("# Kept");
        assertThat(new TestScenario(text).scenario().numbers().parameters())
                .extracting(schedule -> schedule.on(0)[0])
                .containsExactly(beta, gamma);
    }
}
