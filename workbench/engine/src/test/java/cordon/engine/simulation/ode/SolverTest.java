package cordon.engine.simulation.ode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import cordon.engine.TestScenario;
import cordon.engine.results.Run;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class SolverTest {
    @ParameterizedTest
    @ValueSource(strings = {"dopri5", "cash-karp", "fehlberg"})
    void noPulseInARateIsSteppedOver(String solver) {
        Map<String, Double> integrals = Map.of(
                "max(0, sin(2*pi*t) - 0.95)",
                10 * (Math.sqrt(1 - 0.95 * 0.95) - 0.95 * Math.acos(0.95)) / Math.PI,
                "max(0, min(1, 1000*(t-7.3), 1000*(7.4-t)))",
                0.099,
                "exp(-((t - 4.37) / 0.002)^2)",
                0.002 * Math.sqrt(Math.PI));
        integrals.forEach((rate, integral) -> assertThat(
                        TestScenario.ofFlows("A, B", "A: 100000", "from: A, to: B, rate: '" + rate + "'")
                                .set("solver.name=" + solver)
                                .series("B")[10])
                .as(rate)
                .isCloseTo(-100000 * Math.expm1(-integral), withinPercentage(0.3)));
    }

    @Test
    void aFixedStepTakesARateThatSwitchesOn() {
        assertThat(TestScenario.ofFlows("A, B", "A: 100000", "from: A, to: B, rate: 0.1/(1+exp(-50*(t-5)))")
                        .set("solver.name=rk4")
                        .series("A")[10])
                .isCloseTo(100000 * Math.exp(-0.5), withinPercentage(0.1));
    }

    @Test
    void theFinalSizeSolvesKermackAndMcKendricksEquation() {
        double s = 0;
        for (int i = 0; i < 200; i++) {
            s = 99_990 * Math.exp(-3 * (100_000 - s) / 100_000);
        }
        assertThat(new TestScenario(TestScenario.SIR).set("days=600").series("S")[600])
                .isCloseTo(s, withinPercentage(1e-3));
    }

    @Test
    void everyDayOfAChainMatchesItsClosedForm() {
        double[] y = TestScenario.ofFlows("X, Y", "X: 1000", "from: X, to: Y, rate: 0.05", "from: Y, rate: 0.02")
                .set("days=200", "solver={rtol: 1e-9, atol: 1e-9}")
                .series("Y");
        for (int t = 0; t <= 200; t++) {
            assertThat(y[t]).isCloseTo(1000 * 0.05 / 0.03 * (Math.exp(-0.02 * t) - Math.exp(-0.05 * t)), within(5e-6));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 6, 7, 41})
    void groupsAgreeWithAnotherSolverWhetherUnrolledOrLooped(int groups) {
        Random random = new Random(groups);
        double[] sizes = random.doubles(groups, 1000, 9000).toArray();
        double[][] m = Stream.generate(
                        () -> random.doubles(groups, 0, 2.0 / groups).toArray())
                .limit(groups)
                .toArray(double[][]::new);
        double[] gamma = random.doubles(groups, 0.1, 0.2).toArray();
        String population = IntStream.range(0, groups)
                .mapToObj(g -> "g" + g + ": " + sizes[g])
                .collect(Collectors.joining(", "));
        Run run = new TestScenario(TestScenario.SIR)
                .set(
                        "population={" + population + "}",
                        "contacts=" + Arrays.deepToString(m),
                        "gamma=" + Arrays.toString(gamma),
                        "initial={I: {g0: 10}}")
                .plan()
                .run(1);
        double[] y = Arrays.copyOf(sizes, 2 * groups);
        y[0] -= 10;
        y[groups] = 10;
        new DormandPrince853Integrator(1e-8, 10, 1e-10, 1e-10)
                .integrate(
                        new FirstOrderDifferentialEquations() {
                            @Override
                            public int getDimension() {
                                return 2 * groups;
                            }

                            @Override
                            public void computeDerivatives(double t, double[] u, double[] du) {
                                for (int i = 0; i < groups; i++) {
                                    du[i] = 0;
                                    for (int j = 0; j < groups; j++) {
                                        du[i] -= 0.3 * u[i] * m[i][j] * u[groups + j] / sizes[j];
                                    }
                                    du[groups + i] = -du[i] - gamma[i] * u[groups + i];
                                }
                            }
                        },
                        0,
                        y,
                        53,
                        y);
        for (int g = 0; g < groups; g++) {
            assertThat(TestScenario.series(run, "I", g)[53]).isCloseTo(y[groups + g], withinPercentage(3e-3));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{name: cash-karp, rtol: 1e-10, atol: 1e-10}",
                "{name: fehlberg, rtol: 1e-10, atol: 1e-10}",
                "{name: rk4, step: 0.03}"
            })
    void theOtherSolversMatchAClosedFormWithTimeInIt(String solver) {
        double[] x = TestScenario.ofFlows("X", "X: 1000", "from: X, rate: 0.3 + 0.3 * cos(t)")
                .set("solver=" + solver)
                .series("X");
        assertThat(x)
                .containsExactly(
                        IntStream.rangeClosed(0, 10)
                                .mapToDouble(t -> 1000 * Math.exp(-0.3 * t - 0.3 * Math.sin(t)))
                                .toArray(),
                        within(1e-6));
    }

    @Test
    void rk4TakesTheStepItIsGiven() {
        double z = -0.5 * 0.8;
        double perStep = 1 + z + z * z / 2 + z * z * z / 6 + z * z * z * z / 24;
        assertThat(TestScenario.ofFlows("X", "X: 1000", "from: X, rate: 0.8")
                        .set("solver={name: rk4, step: 0.5}")
                        .series("X")[10])
                .isCloseTo(1000 * Math.pow(perStep, 20), withinPercentage(1e-10));
    }

    @ParameterizedTest
    @ValueSource(strings = {"2.7", "50"})
    void aFixedStepThatIsTooLongIsRefused(String gamma) {
        assertThat(new TestScenario(TestScenario.SIR)
                        .set("gamma=" + gamma, "solver={name: rk4, step: 1}")
                        .error())
                .contains("day 0", "Shorten solver.step");
    }

    @Test
    void aSettingThatTheSolverDoesNotUseIsReported() {
        assertThat(new TestScenario(TestScenario.SIR).set("solver.step=0.5").warnings())
                .contains("solver.step is not used by the solver dopri5");
    }

    @Test
    void aScheduledValueGovernsFromItsDayAndTheRunUpIsCounted() {
        TestScenario study = TestScenario.ofFlows("X", "X: 5", "to: X, total: k")
                .set("run_up=3", "start=2020-03-01", "k={schedule: {start: 1, 2020-03-03: 10, 3: 0}}");
        assertThat(study.series("new_X")).startsWith(new double[] {1, 1, 1, 10, 0}, within(1e-9));
        assertThat(study.series("cum_X")).startsWith(new double[] {3, 4, 5, 15, 15}, within(1e-9));
        assertThat(study.series("X")[0]).isCloseTo(8, within(1e-9));
    }

    @Test
    void aSuppressedEpidemicComesBackOnTheRightDay() {
        // While almost no one is infected, I falls and then grows as a plain exponential, through 1e-17.
        double[] infected = new TestScenario(TestScenario.SIR)
                .set("days=600", "beta={schedule: {start: 0, 400: 0.3}}", "population=1e12")
                .series("I");
        assertThat(infected[600]).isCloseTo(10 * Math.exp(-0.1 * 400 + 0.2 * 200), withinPercentage(0.05));
    }

    @Test
    void aShortPulseInTimeIsNotSteppedOver() {
        double[] x = TestScenario.ofFlows("X", "X: 0", "to: X, total: exp(-((t - 300) / 0.2)^2)")
                .set("days=400")
                .series("X");
        assertThat(x[400]).isCloseTo(0.2 * Math.sqrt(Math.PI), withinPercentage(0.05));
    }

    @Test
    void anEmptyGroupOrPopulationIsValid() {
        assertThat(new TestScenario(TestScenario.SIR)
                        .set("population=0", "initial={}")
                        .series("S"))
                .containsOnly(0);
        assertThat(new TestScenario(TestScenario.TWO_GROUPS)
                        .set("population.old=0")
                        .series("I"))
                .containsExactly(
                        new TestScenario(TestScenario.SIR)
                                .set("days=100", "population=60000", "initial.I=40", "beta=0.36", "gamma=0.15")
                                .series("I"),
                        within(0.2));
        assertThat(TestScenario.ofFlows("S, I", "S: 0", "from: S, to: I, rate: I / (S + I)")
                        .series("I"))
                .containsOnly(0);
    }

    @Test
    void aStiffSystemNamesItsDayAndItsFastFlow() {
        assertThat(new TestScenario(TestScenario.SIR)
                        .set("gamma={schedule: {start: 0.1, 30: 1e9}}", "solver.name=dopri5")
                        .error())
                .contains("day 30", "stiff", "from I to R", "1,000,000,000");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            from: X, rate: 1 / 0               | day 0 | not finite
            from: X, rate: sqrt(4 - t)         | day 4 | not finite
            from: X, rate: 0.1 * (3.5 - t)     | day 3 | negative
            from: X, rate: -0.1                | day 0 | negative
            from: X, total: 16                 | day 6 | which is empty
            to: X, total: X^2 / 250            | day 2 | stiff
            to: X, total: 110 * X              | day 6 | finite
            """)
    void saysOnWhichDayAndWhyItCannotGoOn(String flow, String day, String why) {
        assertThat(TestScenario.ofFlows("X", "X: 100", flow).error()).contains("scenario.yaml:", day, why);
    }
}
