package cordon.analysis.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cordon.engine.observation.Amount;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.random.RandomDataGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VerdictTest {
    private static final String TOWN = Cases.MODEL + """
start: 2021-03-01
days: 120
population: 200000
initial: {I: 200}
parameters: {beta: 0.2, gamma: 0.12}
""";

    @TempDir
    Path folder;

    private final RandomDataGenerator random = new RandomDataGenerator(1);

    private String data(IntToDoubleFunction factor, String... truth) {
        int[] day = {0};
        return "observations=["
                + Cases.simulated(
                        Cases.read(folder, TOWN, truth),
                        "new_I",
                        mean -> random.nextPoisson(mean * factor.applyAsDouble(++day[0])))
                + "}]";
    }

    private FitResults fit(String... changes) {
        return Cases.fit(folder, TOWN + "fit: {parameters: {beta: [0.1, 1]}, sampler: none}\n", changes);
    }

    @Test
    void theRightModelFitsAllButOnceInAWhile() {
        assertThat(IntStream.range(0, 20)
                        .filter(set -> !fit(data(day -> 1)).isSound())
                        .count())
                .isLessThan(3);
    }

    @Test
    void noiseThatIsTooNarrowIsNamedWithItsMending() {
        FitResults fit = fit(data(day -> random.nextGamma(20, 0.05)));
        assertThat(fit.isSound()).isFalse();
        assertThat(fit.verdict()).contains("has settled", "NOT fit", "new_I", "noise: negative-binomial");
    }

    @Test
    void aStretchToOneSideIsDatedAndWhatIsInUseIsNotProposed() {
        String verdict = fit(
                        data(day -> day > 40 && day <= 70 ? 1.3 : 1),
                        "observations.1.noise=negative-binomial",
                        "observations.1.overdispersion=0.05",
                        "observations.1.delay=[1]",
                        "fit.parameters={beta: [0.1999, 0.2001]}")
                .verdict();
        assertThat(verdict)
                .containsPattern("new_I lies above the model from 2021-0[34]-\\d\\d to 2021-05")
                .contains("period")
                .doesNotContain("negative-binomial", "delay");
    }

    @Test
    void wideNoiseDoesNotHideACurveOfTheWrongShape() {
        // With an R of 1, the model is flat at 240 a day. Both orders have the same 24 values, and no long stretch.
        IntFunction<FitResults> inSteps = step -> fit(
                "population=2000000000",
                "initial.I=2000",
                "parameters.beta=0.12",
                "fit.parameters={beta: [0.1199, 0.1201]}",
                IntStream.rangeClosed(1, 24)
                        .mapToObj(k ->
                                5 * k + ": " + Math.round(200 * Math.exp(Math.sin(Math.PI * (k * step + 0.5) / 6))))
                        .collect(Collectors.joining(
                                ", ",
                                "observations=[{series: new_I, noise: negative-binomial, overdispersion: 0.5, values: {",
                                "}}]")));
        assertThat(inSteps.apply(1).verdict()).contains("NOT fit", "another shape");
        assertThat(inSteps.apply(5).verdict()).contains("The model fits the data");
    }

    @Test
    void weekdaysAreProposedAndThenFittedAndWritten() {
        String data = data(day -> day % 7 == 6 ? 0.4 : 1.1);
        assertThat(fit(data).verdict()).contains("weekdays: fit");
        FitResults fit = fit(data, "observations.1.weekdays=fit");
        assertThat(fit.isSound()).as(fit.verdict()).isTrue();
        assertThat(fit.warnings()).isEmpty();
        List<Amount> weights = Cases.read(folder, fit.fittedText())
                .baseline()
                .reportings()
                .get(0)
                .weekdays();
        assertThat(weights.get(0).number()).isCloseTo(1.1, within(0.04));
        assertThat(weights.get(6).number()).isCloseTo(0.4, within(0.02));
    }

    @Test
    void theDrawsOfWeekdaysAreScaledAsARunUsesThem() {
        FitResults fit =
                fit(data(day -> day % 7 == 6 ? 0.4 : 1.1), "observations.1.weekdays=fit", "fit.sampler=laplace");

        // Unscaled, the seven priors leave a common factor with a spread of 0.5 / sqrt(7), or 19%.
        assertThat(fit.sampling().orElseThrow().marginals())
                .filteredOn(weight -> weight.name().endsWith(".weekdays.1"))
                .singleElement()
                .satisfies(monday -> assertThat(
                                List.of(monday.spread().q025(), monday.spread().q975()))
                        .allMatch(end -> end > 0.95 && end < 1.25));
    }

    @Test
    void aFitToRunningTotalsIsWarnedOfUnlessTheyAreMeant() {
        String totals = "observations=[" + Cases.simulated(Cases.read(folder, TOWN), "cum_I", mean -> mean) + "}]";
        assertThat(Cases.warnings(fit(totals))).contains("series: new_I with cumulative: true");
        assertThat(Cases.warnings(fit(totals, "observations.1.cumulative=false")))
                .isEmpty();
    }
}
