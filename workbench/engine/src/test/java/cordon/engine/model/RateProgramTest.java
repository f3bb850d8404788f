package cordon.engine.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import cordon.engine.TestScenario;
import cordon.engine.scenario.ScenarioModel;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RateProgramTest {
    private static FlowSystem system(TestScenario study) {
        return ((ScenarioModel.Compartmental) study.scenario().model()).flows();
    }

    private static double compiled(String expression) {
        FlowSystem system = system(TestScenario.ofFlows("X, Y", "X: 1", "to: X, total: '" + expression + " + 0 * k'")
                .set("k=0"));
        RateEvaluator rates = new RateProgram(system, Strata.ONE, FlowSum.eachFlow(system)).instantiate();
        double[] out = new double[1];
        rates.configure(new double[] {0.5}, new Mixing(1, new double[] {10}, null));
        rates.evaluate(7, new double[] {3, 5}, out);
        return out[0];
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 + 2 * 3                 | 7
            8 - 3 - 2                 | 3
            8 / 4 / 2                 | 1
            -2^2                      | -4
            2^3^2                     | 512
            2^-1                      | 0.5
            -X^2 + Y                  | -4
            1_000 * 1e-3 + .5         | 1.5
            min(X, Y, 4) + max(k, t)  | 10
            exp(log(X)) * sqrt(Y - 1) | 6
            sin(pi / 2) + cos(pi * X) | 0
            Y / N                     | 0.625
            k * force(X + k)          | 2.1875
            """)
    void compiledCodeComputesWhatTheExpressionSays(String expression, double expected) {
        assertThat(compiled(expression)).isCloseTo(expected, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2 X              | 'To multiply'
            X ** 2           | 'Write ^'
            (X + 1           | 'never closed'
            X +              | 'the expression ends'
            sqr(X)           | 'Did you mean "sqrt"'
            exp(1, 2)        | 'one value'
            force(force(X))  | 'inside another'
            System.exit(1)   | 'no such parameter'
            """)
    void aFaultyExpressionIsExplainedOnItsLine(String expression, String says) {
        assertThat(TestScenario.ofFlows("X", "X: 1", "to: X, total: '" + expression + "'")
                        .error())
                .contains("scenario.yaml:4", says);
    }

    @Test
    void anErrorPointsIntoTheExpression() {
        assertThat(TestScenario.ofFlows("X", "X: 1", "from: X, rate: 2 * gama")
                        .set("gamma=1")
                        .error())
                .contains("""
                   4 |     - {from: X, rate: 2 * gama}
                     |                           ^^^^
                Did you mean "gamma"?""");
    }

    @Test
    void anUnquotedCommaInARateAsksForQuotes() {
        assertThat(TestScenario.ofFlows("X", "X: 1", "from: X, rate: min(1, X)").error())
                .contains("scenario.yaml:4", "quote");
    }

    @Test
    void deepNestingIsRefusedAndDoesNotOverflowTheStack() {
        assertThat(TestScenario.ofFlows("X", "X: 1", "from: X, rate: " + "(".repeat(50_000) + "1")
                        .error())
                .contains("nested more than");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void aLargeModelIsCutIntoMethodsThatHotSpotCompiles(int groups) {
        int stages = 400;
        String names = IntStream.rangeClosed(0, stages).mapToObj(c -> "C" + c).collect(Collectors.joining(", "));
        String[] flows = IntStream.range(0, stages)
                .mapToObj(c -> "from: C" + c + ", to: C" + (c + 1) + ", rate: 20 * N / N")
                .toArray(String[]::new);
        TestScenario study = TestScenario.ofFlows(names, "", flows)
                .set(groups == 1 ? "population=3000" : "population={a: 1000, b: 1000, c: 1000}");
        if (groups > 1) {
            study.set("contacts=[[1, 1, 1], [1, 1, 1], [1, 1, 1]]");
        }
        FlowSystem system = system(study);
        assertThat(new RateProgram(
                                system,
                                study.scenario().strata(),
                                IntStream.rangeClosed(0, stages)
                                        .mapToObj(c -> FlowSum.change(system, c))
                                        .toList())
                        .longestMethod())
                .isBetween(1000, 7999);
        // The stage that a person has reached is Poisson.
        assertThat(study.series("C200")[10])
                .isCloseTo(
                        3000 * new org.apache.commons.math3.distribution.PoissonDistribution(200).probability(200),
                        withinPercentage(0.01));
    }
}
