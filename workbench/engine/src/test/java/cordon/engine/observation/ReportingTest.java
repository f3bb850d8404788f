package cordon.engine.observation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cordon.engine.TestScenario;
import cordon.engine.model.Groups;
import cordon.engine.results.ExperimentResults;
import java.util.Arrays;
import org.apache.commons.math3.analysis.integration.SimpsonIntegrator;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A thousand people arrive in each of two groups on day -1, a Sunday, and no one ever after. */
class ReportingTest {
    private static TestScenario pulse(String keys) {
        return TestScenario.ofFlows("X", "", "to: X, total: 'if(t > -2 and t < -1, 1000, 0)'")
                .set(
                        "start=2021-03-01",
                        "run_up=3",
                        "days=200",
                        "population={a: 1, b: 1}",
                        "contacts=[[1, 1], [1, 1]]",
                        "observations=[{series: new_X, values: {1: 5}, " + keys + "}]");
    }

    @ParameterizedTest
    @CsvSource({"7, 3", "4, 6", "2.5, 0.1"})
    void aGammaDelayReachesBackIntoTheRunUp(double mean, double sd) {
        double[] counts = pulse("delay: {mean: " + mean + ", sd: " + sd + "}").series("reported_new_X");
        GammaDistribution delay = new GammaDistribution(mean * mean / (sd * sd), sd * sd / mean);
        for (int day = 1; day < 12; day++) {
            int k = day + 1;
            assertThat(counts[day] / 2000)
                    .isCloseTo(
                            new SimpsonIntegrator()
                                            .integrate(1_000_000, u -> 1 + delay.probability(k - u, k + 1 - u), 0, 1)
                                    - 1,
                            within(2e-6));
        }
    }

    @Test
    void sharesWeekdaysAndChancesMultiply() {
        assertThat(Arrays.copyOf(
                        pulse("delay: [0, 1, 3], reporting: {a: 0.1, b: 0.3}, weekdays: [4, 2, 2, 2, 2, 1, 1]")
                                .series("reported_new_X"),
                        3))
                .containsExactly(new double[] {400 * 0.25 * 2, 400 * 0.75, 0}, within(1e-6));
    }

    @Test
    void aShareThatChangesAppliesToTheDayOfTheCountInEveryVariant() {
        ExperimentResults results = pulse("delay: {mean: 3, sd: 0}, reporting: inputs.s")
                .set("inputs={s: {schedule: {start: 0.1, 2: 0.5}}}", "variants={more: {inputs.s.2: 0.8}}")
                .run();
        assertThat(results.outcomes().stream()
                        .mapToDouble(outcome ->
                                outcome.mean().series(outcome.columns().named("reported_new_X"), Groups.ALL)[2])
                        .toArray())
                .containsExactly(new double[] {1000, 1600}, within(1e-6));
    }

    @Test
    void aRecordedSeriesCanBeLateToo() {
        assertThat(pulse("delay: [0, 0, 1]")
                        .set("observations.1.series=seen")
                        .script("daily { record 'seen', new_X }")
                        .run()
                        .baseline()
                        .logLikelihood()
                        .orElseThrow())
                .isCloseTo(5 * Math.log(2000) - 2000 - Math.log(120), within(1e-4));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "delay: 7 | mean and an sd",
                "delay: [0, 0] | all 0",
                "delay: {mean: -1, sd: 1} | mean",
                "reporting: inputs.x | no input",
                "reporting: {a: 0.1} | b",
                "weekdays: [1, 2] | seven"
            })
    void aFaultIsRefused(String keys, String message) {
        assertThat(pulse(keys).error()).contains(message);
    }
}
