package cordon.engine.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cordon.engine.TestScenario;
import cordon.engine.results.AvertedHarm;
import cordon.engine.results.DistributionSummary;
import cordon.engine.results.ExperimentResults;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PairingTest {
    private static TestScenario small(String more) {
        return new TestScenario("model: sir\ndays: 30\npopulation: 60\ninitial: {I: 1}\n" + more.replace(" ~ ", "\n"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            variants: {v: {method: gillespie, replicates: 40}}
            replicates: 3 ~ variants: {v: {method: binomial, replicates: 40}}
            replicates: 99 ~ variants: {v: {method: binomial, replicates: 40}}
            method: gillespie ~ replicates: 40 ~ variants: {v: {method: ode, replicates: 1}}
            """)
    void aSideWithoutChanceIsPairedWithEveryReplicateOfTheOther(String lines) {
        ExperimentResults results = small(lines).run();
        double[] means = results.outcomes().stream()
                .map(outcome -> outcome.metrics().get("all", "total_infections").orElseThrow())
                .mapToDouble(totals -> Arrays.stream(totals).average().orElseThrow())
                .toArray();
        DistributionSummary difference =
                results.comparisons().get(0).overall("total_infections").orElseThrow();
        assertThat(results.comparisons().get(0).pairs()).isEqualTo(40);
        assertThat(difference.mean()).isCloseTo(means[1] - means[0], within(1e-9));
        assertThat(AvertedHarm.of(results).get(0).share()).endsWith("%");
        assertThat(small(lines).warningsOfRun()).doesNotContain("warning");
    }

    @Test
    void twoRandomSidesWithUnlikeReplicatesAreWarnedOf() {
        assertThat(small("method: binomial ~ replicates: 3 ~ variants: {mild: {replicates: 20}}")
                        .warningsOfRun())
                .contains("warning: the variant \"mild\" has 20 replicates", "only 3 pairs");
    }

    @Test
    void equationsWithARandomScriptHaveChanceInThem() {
        assertThat(small("variants: {v: {replicates: 5}}")
                        .script("at(3) { lockdown reduce: random.nextDouble() }")
                        .warningsOfRun())
                .contains("only 1 pair");
    }

    @Test
    void theComparisonSaysWhichScriptsAreLeftOutAndWarnsOfThoseThatMovePeople() {
        TestScenario scenario = small("scripts: [a.groovy, b.groovy] ~ variants: {v: {scripts: [a.groovy]}}")
                .file("a.groovy", "at(5) { move 5, 'S', 'I' }")
                .file("b.groovy", "lockdown reduce: 0.1");
        assertThat(scenario.run().remarksOnVariants())
                .singleElement()
                .asString()
                .contains("v runs without", "b.groovy");
        assertThat(scenario.warningsOfRun()).isEmpty();
        assertThat(scenario.set("variants.v={scripts: [b.groovy]}").warningsOfRun())
                .contains("warning: the variant \"v\" leaves out a.groovy, which moves people");
    }

    @Test
    void theComparisonRemarksOnAnEpidemicThatIsOnlyPutOff() {
        // With an R0 of 3 and ten days of illness, the baseline is over by day 100. Sixty days at home move its peak to
        // there.
        TestScenario scenario = new TestScenario("""
            model: {compartments: [S, I, R], infected: [I], flows: [{from: S, to: I, rate: 0.3 * force(I)}, {from: I, to: R, rate: 0.1}]}
            days: 110
            population: 100000
            initial: {I: 10}
            variants: {home: {scripts: [home.groovy]}}
            """).file("home.groovy", "lockdown from: 10, days: 60, reduce: 0.7");
        assertThat(scenario.run().remarksOnVariants())
                .singleElement()
                .asString()
                .contains("\"home\"", "put off");
        assertThat(scenario.set("days=90").run().remarksOnVariants())
                .as("low, but rising")
                .hasSize(1);
        assertThat(scenario.set("days=300").run().remarksOnVariants()).isEmpty();
    }
}
