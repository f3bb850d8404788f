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
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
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

    private static final String STAGED = """
model:
  compartments: [S, I, R, W]
  infected: [I, W]
  not_counted: [W]
  define:
    care: if(t < onset, 1, cut)
  series: {burden: I * weight + force(W)}
  flows:
    - {from: S, to: I, rate: beta * care * force(I)}
    - {from: S, to: I, rate: water * W / (N + W), transmission: true}
    - {from: I, to: R, rate: gamma}
    - {to: W, total: abs(0.1 * I)}
    - {from: W, rate: 0.3}
days: 40
population: {a: 9000, b: 4000}
contacts: [[2, 0.5], [1, 1]]
initial: {I: 30, W: 200}
stages: {I: 3}
between_groups: [{from: a, to: b, rate: 0.01}]
parameters: {beta: {R0: 2}, onset: 12.3, cut: 0.6, water: 0.1, gamma: 0.2, weight: {schedule: {start: 2, 20: 3}}}
inputs: {strict: {schedule: {start: 0.1, 16: 0.3}}}
solver: {rtol: 1e-11, atol: 1e-9}
observations:
  - {series: burden, values: {0: 50, 7: 200, 20: 900, 40: 90}}
  - {series: new_I, group: b, values: {5: 10, 25: 20}}
  - {series: I, values: {22: 300}}
  - {series: cum_infections, survey: {day: 33, share: 0.3, low: 0.25, high: 0.36}}
fit:
  parameters:
    beta.R0: [1.5, 3]
    cut: [0, 1]
    water: [0, 0.3]
    gamma: [0.1, 0.4]
    weight.20: [1, 5]
    initial.W: [0, 900]
    inputs.strict.16: [0, 1]
    between_groups.1.rate: [0, 0.05]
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
        assertExact(file, 0.002);
    }

    @Test
    void soItIsThroughStagesAgeingSeriesAndAnR0() throws IOException {
        assertExact(staged("seed=1"), 0.002);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "fit.parameters={onset: [5, 20]}",
                "solver.name=rosenbrock",
                "observations=[{series: Rt, values: {20: 1.1}, noise: normal, sd: 0.1}]"
            })
    void differencesStandInWhereTheStepsCannotTell(String change) throws IOException {
        assertExact(staged(change, change.startsWith("fit") ? "seed=1" : "fit.parameters={gamma: [0.1, 0.4]}"), 0.5);
    }

    @Test
    void soItIsThroughDelaysSharesAndWeekdays() throws IOException {
        assertExact(
                staged(
                        "start=2021-03-03",
                        "run_up=4",
                        "inputs={strict: 0.2, mean: 5, sd: 2, p: 0.3, share: {schedule: {start: 0.2, 18: 0.5}}}",
                        "observations=[{series: new_I, per: 3, values: {3: 5, 9: 20, 21: 60}, delay: {mean: inputs.mean, sd: inputs.sd}, reporting: [inputs.share, 0.7], weekdays: fit}, {series: burden, group: b, values: {0: 9, 20: 99}, delay: [1, inputs.p]}]",
                        "fit.parameters={beta.R0: [1.5, 3], initial.W: [0, 900], inputs.mean: [2, 9], inputs.sd: [1, 5], inputs.p: [0, 1], inputs.share.18: [0, 1]}"),
                0.002);
    }

    private ScenarioFile staged(String... changes) throws IOException {
        return Cases.read(
                folder,
                STAGED,
                Stream.concat(
                                Stream.of(changes),
                                Stream.of(Cases.script(folder, "lockdown from: 10, reduce: inputs.strict")))
                        .toArray(String[]::new));
    }

    private static void assertExact(ScenarioFile file, double percent) {
        List<FittedParameter> parameters = FitSettings.read(file).parameters();
        UnconstrainedPosterior density = new UnconstrainedPosterior(
                new Posterior(Experiment.prepare(file), FitSettings.read(file), new FitState()), true);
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
                    .isCloseTo((density.at(above) - density.at(below)) / 2e-5, withinPercentage(percent));
        }
    }
}
