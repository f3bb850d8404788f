package cordon.engine.scenario.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cordon.engine.TestScenario;
import cordon.engine.model.Groups;
import cordon.engine.plan.Experiment;
import cordon.engine.plan.Plan;
import cordon.engine.plan.PosteriorDraws;
import cordon.engine.results.DistributionSummary;
import cordon.engine.scenario.Address;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WalksTest {
    private static final String ARRIVALS = """
            model: {compartments: [S, X], not_counted: [X], flows: [{to: X, total: rate}]}
            days: 28
            population: 10
            parameters: {rate: 100}
            """;

    private static double[] logFactors(Plan plan, int replicate) {
        double[] daily = TestScenario.series(plan.run(replicate), "new_X", Groups.ALL);
        return IntStream.range(0, 4)
                .mapToDouble(week -> Math.log(daily[7 * week + 1] / 100))
                .toArray();
    }

    @Test
    void givenValuesMultiplyAScheduleAndAScriptAndThenFade() {
        double[] daily = new TestScenario(
                        ARRIVALS + "walks: {rate: {every: 7, sd: 0, memory: 0.5, values: [0.4, -0.2]}}")
                .set("rate={schedule: {start: 100, 3: 50}}", "run_up=2")
                .script("set 'rate', to: 10, from: 10, days: 1")
                .series("new_X");
        assertThat(new double[] {daily[0], daily[7], daily[8], daily[11], daily[15], daily[22]})
                .containsExactly(
                        new double[] {
                            100 * Math.exp(0.4),
                            50 * Math.exp(0.4),
                            50 * Math.exp(-0.2),
                            10 * Math.exp(-0.2),
                            50 * Math.exp(-0.1),
                            50 * Math.exp(-0.05)
                        },
                        within(1e-6));
    }

    @Test
    void drawnValuesHaveTheMomentsOfTheAutoregression() {
        Plan plan = new TestScenario(ARRIVALS
                        + "inputs: {s: 0.2}\nwalks: {rate: {every: 7, sd: inputs.s, memory: 0.6, values: [0.5]}}")
                .plan();
        int runs = 4000;
        double[] third = IntStream.rangeClosed(1, runs)
                .mapToDouble(replicate -> logFactors(plan, replicate)[2])
                .toArray();
        double sd = 0.2 * Math.sqrt(1 + 0.36);
        // Each within four standard errors.
        assertThat(DistributionSummary.of(third).mean()).isCloseTo(0.5 * 0.36, within(4 * sd / Math.sqrt(runs)));
        assertThat(DistributionSummary.of(third).sd()).isCloseTo(sd, within(4 * sd / Math.sqrt(2 * runs)));
    }

    @Property(tries = 20, seed = "18")
    void variantsShareTheStepsHoweverManyValuesTheyFix(@ForAll @IntRange(min = 1, max = 1000) int replicate) {
        List<Plan> plans = new TestScenario(
                        ARRIVALS + "walks: {rate: {every: 7, sd: 0.3}}\nvariants: {fixed: {walks.rate.values: [1, 2]}}")
                .experiment()
                .plans();
        double[] free = logFactors(plans.get(0), replicate);
        assertThat(logFactors(plans.get(1), replicate))
                .containsExactly(new double[] {1, 2, 2 + free[2] - free[1], 2 + free[3] - free[1]}, within(1e-9));
        assertThat(logFactors(plans.get(0), replicate + 1)[0]).isNotEqualTo(free[0]);
    }

    @Test
    void rtHasTheWalkAndR0HasNot() {
        TestScenario scenario =
                new TestScenario(TestScenario.SIR + "walks: {beta: {every: 200, sd: 0.1, values: [0.5]}}");
        assertThat(scenario.plan().r0().orElseThrow()).isCloseTo(3, within(1e-9));
        assertThat(scenario.series("Rt")[0]).isCloseTo(3 * 0.9999 * Math.exp(0.5), within(1e-9));
        assertThat(scenario.warnings()).isEmpty();
    }

    @Test
    void valuesBeyondThoseOfADrawAreDrawnAnew() {
        TestScenario scenario =
                new TestScenario(ARRIVALS + "walks: {rate: {every: 7, sd: 0, memory: 0.5, values: [9, 9, 9]}}");
        Experiment experiment = scenario.experiment();
        Plan drawn = new PosteriorDraws(List.of(Address.of("walks.rate.values.1")), new double[][] {{0.8}})
                .plans(experiment.file(), experiment.baseline())
                .apply(1);
        assertThat(logFactors(drawn, 1)).containsExactly(new double[] {0.8, 0.4, 0.2, 0.1}, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {rat: {every: 7, sd: 1}}                | Did you mean "rate"?
            {rate: {sd: 1}}                         | "every"
            {rate: {every: 7, sd: -1}}              | sd must be
            {rate: {every: 7, sd: 1, memory: 1.5}}  | memory must be
            {rate: {every: 7, sd: inputs.none}}     | no input "none"
            {rate: {every: 7, sd: 1, values: [800]}}| its walk takes rate to infinite
            """)
    void faultsAreNamed(String walks, String message) {
        assertThat(new TestScenario(ARRIVALS + "walks: " + walks).error()).contains("scenario.yaml:5", message);
    }
}
