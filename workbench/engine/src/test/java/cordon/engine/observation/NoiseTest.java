package cordon.engine.observation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cordon.engine.TestScenario;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.PascalDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NoiseTest {
    /** Nothing changes here: I is 10, of 100 people, on every day. */
    private static TestScenario observing(String observation) {
        return new TestScenario(
                "model: sir\ndays: 5\npopulation: 100\ninitial: {I: 10}\nparameters: {beta: 0, gamma: 0}\n"
                        + "observations:\n  - {series: I, " + observation + "}\ninputs: {k: 0.25}");
    }

    private static double logLikelihood(String observation) {
        return observing(observation).run().baseline().logLikelihood().orElseThrow();
    }

    @Test
    void eachNoiseHasItsFullDensity() {
        PascalDistribution counts = new PascalDistribution(4, 4.0 / 14);
        assertThat(logLikelihood(
                        "values: {1: 0, 2: 7, 3: 7, 4: 90}, noise: negative-binomial, overdispersion: inputs.k"))
                .isCloseTo(
                        IntStream.of(0, 7, 7, 90)
                                .mapToDouble(counts::logProbability)
                                .sum(),
                        within(1e-11));
        assertThat(logLikelihood("values: {1: 25}, noise: negative-binomial, overdispersion: 0"))
                .isCloseTo(new PoissonDistribution(10).logProbability(25), within(1e-11));
        assertThat(logLikelihood("values: {1: 12.5}, noise: normal, sd: 2"))
                .isCloseTo(new NormalDistribution(10, 2).logDensity(12.5), within(1e-11));
        assertThat(logLikelihood("survey: {day: 2, share: 0.12, low: 0.1, high: 0.1392}"))
                .isCloseTo(new NormalDistribution(0.1, 0.01).logDensity(0.12), within(1e-9));
        assertThat(logLikelihood("values: {1: 25}, use: false")).isZero();
    }

    /** In 50 days the young fall to exp(-0.5) of their number at the first rate, and to exp(-0.05) at the second. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.01  | group: young             | true
            0.001 | group: young             | false
            0.01  | use: true                | false
            0.01  | group: young, use: false | false
            """)
    void aSurveyOfPeopleWhoseNumberHasChangedIsNoted(double rate, String keys, boolean noted) {
        String warnings = new TestScenario(TestScenario.TWO_GROUPS)
                .set(
                        "days=60",
                        "between_groups=[{from: young, to: old, rate: " + rate + "}]",
                        "observations=[{series: R, survey: {day: 50, share: 0.2, low: 0.1, high: 0.3}, " + keys + "}]")
                .warningsOfRun();
        assertThat(warnings.contains("changed by over a tenth by day 50")).isEqualTo(noted);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            values: {1: 1}, noise: normal                          | needs "sd"
            values: {1: 1}, noise: normal, sd: 0                   | more than 0
            values: {1: 1}, sd: 2                                  | noise: normal
            values: {1: 1}, noise: normal, sd: inputs.kk           | no input "kk"
            survey: {day: 2, share: 4.6, low: 0.04, high: 0.05}    | For 4.6%
            survey: {day: 2, share: 0.2, low: 0.04, high: 0.05}    | between its low and its high
            """)
    void aBadNoiseIsRefusedAtItsLine(String observation, String says) {
        assertThat(observing(observation).error()).contains("scenario.yaml:7", says);
    }
}
