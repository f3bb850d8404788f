package cordon.analysis.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import cordon.analysis.inference.state.FitState;
import cordon.engine.plan.Experiment;
import cordon.engine.scenario.read.ScenarioFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GradientTest {
    private static final String EVERYTHING = """
            model:
              compartments: [S, E, I, R]
              flows:
                - {to: S, total: 20 * exp(-I / N)}
                - {from: S, to: E, rate: beta * (1 + swing * sin(t / 5) + cos(swing) / 9) * force(I + theta * E)}
                - {from: R, to: I, rate: 0.1 * beta * sqrt(force(I) + 1e-4)}
                - {from: E, to: I, rate: "min(0.9, sigma^theta)"}
                - {from: I, to: R, rate: "max(0.01, gamma) / (1 + log(1 + I / 5000))"}
                - {from: R, rate: (0.02 - gamma / 100)^2}
            days: 40
            run_up: 3
            population: {a: 9000, b: 4000}
            contacts: [[2, 0.5], [1, 1]]
            initial: {E: 30, I: 5}
            parameters: {beta: {schedule: {start: 0.3, 15: 0.3}}, swing: 0.2, theta: 0.6, sigma: 0.2, gamma: [0.2, 0.3]}
            inputs: {cut: 0.4, k: 0.2, sd: 90}
            solver: {rtol: 1e-11, atol: 1e-9}
            observations:
              - {series: new_infections, values: {0: 20, 7: 60, 20: 300, 40: 90}, noise: negative-binomial, overdispersion: inputs.k}
              - {series: I, group: b, values: {5: 10, 25: 200}}
              - {series: cum_R, values: {30: 3000}, noise: normal, sd: inputs.sd}
              - {series: cum_infections, group: a, survey: {day: 33, share: 0.5, low: 0.45, high: 0.56}}
            fit:
              parameters:
                beta.start: {prior: "lognormal(-1, 1)"}
                beta.15.a: [0, 1]
                swing: {prior: "normal(0, 1)"}
                theta: {prior: "beta(2, 3)"}
                sigma: {prior: "gamma(2, 3)"}
                gamma.b: {max: 1}
                initial.E: {min: 1}
                inputs.cut: [0, 1]
                inputs.k: {prior: "exponential(2)"}
                inputs.sd: [1, 500]
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "seed=1",
                "solver.name=cash-karp",
                "fit.parameters={population.a: [1, 1e5], contacts.2.1: [0, 3]}"
            })
    void theGradientOfTheFlowsIsThatOfFiniteDifferences(String change) throws IOException {
        ScenarioFile file = Cases.read(
                folder,
                EVERYTHING,
                change,
                Cases.script(
                        folder,
                        "lockdown from: 10, until: 22, groups: 'b', reduce: inputs.cut ** 2\n"
                                + "scale 'gamma', by: 1 + inputs.cut, from: 18"));
        List<FittedParameter> parameters = FitSettings.read(file).parameters();
        UnconstrainedPosterior density =
                new UnconstrainedPosterior(new Posterior(Experiment.prepare(file), parameters, new FitState()), true);
        double[] point = IntStream.range(0, parameters.size())
                .mapToDouble(u -> -0.6 - 0.07 * u)
                .toArray();
        double[] gradient = new double[point.length];
        assertThat(density.at(point, gradient)).isEqualTo(density.at(point)).isFinite();
        for (int u = 0; u < point.length; u++) {
            double[] above = point.clone();
            double[] below = point.clone();
            above[u] += 1e-5;
            below[u] -= 1e-5;
            assertThat(gradient[u])
                    .as(parameters.get(u).address().text())
                    .isCloseTo((density.at(above) - density.at(below)) / 2e-5, withinPercentage(0.002));
        }
    }
}
