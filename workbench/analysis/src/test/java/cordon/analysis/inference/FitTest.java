package cordon.analysis.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import cordon.analysis.inference.mcmc.Convergence;
import cordon.analysis.inference.state.FitState;
import cordon.engine.common.random.SeededStream;
import cordon.engine.plan.Experiment;
import cordon.engine.plan.FitContext;
import cordon.engine.plan.PosteriorDraws;
import cordon.engine.results.DistributionSummary;
import cordon.engine.scenario.Address;
import cordon.engine.scenario.NumberAddress;
import cordon.engine.scenario.read.ScenarioFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FitTest {
    private static final String TOWN = Cases.MODEL + """
            days: 80
            population: 200_000
            initial: {I: 20}
            parameters: {beta: 0.35, gamma: 0.12}
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"gradient", "pso", "hill"})
    void eachOptimizerFindsScipysOptimum(String optimizer) {
        FitResults fit = Cases.fit(folder, Cases.SCHOOL, "fit.optimizer=" + optimizer);
        assertThat(fit.best().get(0)).isCloseTo(1.669226, withinPercentage(0.1));
        assertThat(fit.best().get(1)).isCloseTo(0.443450, withinPercentage(0.1));
        assertThat(fit.logLikelihood()).isCloseTo(-59.9578, within(0.001));
        assertThat(fit.warnings()).isEmpty();
    }

    @Test
    void anAliasOfAFittedValueKeepsWhatItWas() {
        FitResults fit =
                Cases.fit(folder, Cases.SCHOOL.replace("beta: 1.2", "beta: &b 1.2") + "variants: {v: {beta: *b}}\n");
        ScenarioFile fitted = Cases.read(folder, fit.fittedText());
        assertThat(fitted.variants())
                .extracting(variant -> NumberAddress.of(variant, Address.of("beta"))
                        .orElseThrow()
                        .values(variant)[0])
                .containsExactly(fit.best().get(0), 1.2);
    }

    @Test
    void aNewPeriodForOneGroupLetsTheOthersFollowAFittedValue() {
        String[] changes = {
            "population={young: 600, old: 163}",
            "contacts=[[1, 0], [0, 1]]",
            "initial={I: 1}",
            "fit.parameters={gamma.5.old: [0, 1], gamma.start: [0, 1]}"
        };
        FitResults fit = Cases.fit(folder, Cases.SCHOOL, changes);
        var fitted = Cases.read(folder, fit.fittedText()).baseline();
        assertThat(NumberAddress.of(fitted, Address.of("gamma.5.young"))
                        .orElseThrow()
                        .values(fitted))
                .containsExactly(fit.best().get(1));
    }

    @Test
    void aTestOfAnInputOutsideABlockIsAJump() throws IOException {
        String script = Cases.script(
                folder,
                "def first = inputs.d\nfor (t in 0..13) if (t >= first) lockdown from: t, days: 1, reduce: 0.5");
        FitResults fit = Cases.fit(
                folder, Cases.SCHOOL, script, "inputs.d=6", "fit.iterations=3", "fit.parameters={inputs.d: [0, 13]}");
        assertThat(fit.settings().optimizer()).isEqualTo(FitSettings.Optimizer.PSO);
    }

    @Test
    void drawsThatNothingHoldsInHaveNotConverged() {
        FitResults fit = Cases.fit(
                folder,
                Cases.SCHOOL + "inputs: {r: 1}",
                "fit.sampler=metropolis",
                "fit.parameters={beta: [0.1, 5], inputs.r: {min: 0}}");
        assertThat(fit.isSound()).isFalse();
        assertThat(fit.verdict()).contains("NOT converged", "inputs.r");
    }

    @Test
    void drawsKnowTheValuesThatTheyWereFittedBeside() {
        PosteriorDraws draws = new PosteriorDraws(List.of(Address.of("beta")), new double[][] {{1.5}});
        List<String> fitted = draws.context(Cases.read(folder, Cases.SCHOOL));
        assertThat(draws.context(Cases.read(folder, Cases.SCHOOL, "beta=2", "days=30")))
                .isEqualTo(fitted);
        assertThat(draws.context(Cases.read(folder, Cases.SCHOOL, "gamma=0.55")))
                .filteredOn(value -> !fitted.contains(value))
                .containsExactly("parameters.gamma: 0.55");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "stages={I: 2} | stages.I",
                "walks={beta: {every: 7, sd: 0.1}} | walks.beta.every",
                "observations={series: I, values: {1: 3}, reporting: 0.5} | observations.I.reporting",
                "observations=[] | ''",
                "beta.5=0.9 | ''"
            })
    void whatIsAddedAfterAFitIsNamedIfItChangesTheModel(String change, String named) {
        PosteriorDraws draws = new PosteriorDraws(List.of(Address.of("beta.5")), new double[][] {{1.5}});
        List<String> fitted = draws.context(Cases.read(folder, Cases.SCHOOL, "beta.5=0.1"));

        assertThat(String.join(
                        " ",
                        FitContext.differences(
                                fitted,
                                draws.context(Cases.read(folder, Cases.SCHOOL + "inputs: {added: 1}", change)))))
                .isEqualTo(named);
    }

    @ParameterizedTest
    @ValueSource(strings = {"metropolis", "nuts"})
    void knownParametersAreRecoveredFromSimulatedData(String sampler) throws IOException {
        String script = Cases.script(folder, "lockdown from: 30, reduce: inputs.cut");
        SeededStream random = new SeededStream(5, 1, "data");
        String data = Cases.simulated(
                Cases.read(folder, TOWN, script, "inputs.cut=0.6"),
                "new_infections",
                mean -> random.nextPoisson(mean * random.nextGamma(20) / 20));
        FitResults fit = Cases.fit(
                folder,
                TOWN,
                script,
                "beta=0.6",
                "initial.I=3",
                "inputs={cut: 0.1, k: 1}",
                "observations=[" + data + ", noise: negative-binomial, overdispersion: inputs.k}]",
                "fit.parameters={beta: [0, 2], initial.I: [1, 500], inputs.cut: [0, 1], inputs.k: {prior: exponential(1)}}",
                "fit.sampler=" + sampler);
        assertThat(fit.verdict()).contains("has converged");
        double[] truth = {0.35, 20, 0.6, 0.05};
        for (int u = 0; u < truth.length; u++) {
            DistributionSummary found =
                    fit.sampling().orElseThrow().marginals().get(u).spread();
            assertThat(found.mean()).isCloseTo(truth[u], within(3.5 * found.sd()));
            assertThat(found.sd()).isLessThan(0.3 * truth[u]);
        }
        assertThat(PosteriorPredictive.coverage(fit.predictions())).isBetween(0.88, 1.0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {prior: 'normal(2, 3)'}             | 2      | 3
            {prior: 'gamma(3, 2)'}              | 1.5    | 0.8660
            {prior: 'beta(2, 5)'}               | 0.2857 | 0.1597
            {prior: 'lognormal(0, 0.25)'}       | 1.0317 | 0.2620
            {max: 0, prior: 'normal(0, 1)'}     | -0.7979 | 0.6028
            [2, 8]                              | 5      | 1.7321
            """)
    void whatTheDataSayNothingOfKeepsItsPrior(String prior, double mean, double sd) {
        FitResults fit = Cases.fit(
                folder,
                Cases.SCHOOL + "inputs: {x: 0.5}",
                "fit={parameters: {inputs.x: " + prior + "}, sampler: nuts}");
        Marginal found = fit.sampling().orElseThrow().marginals().get(0);
        assertThat(found.spread().mean())
                .isCloseTo(mean, within(4.5 * sd / Math.sqrt(found.convergence().bulk())));
        assertThat(found.spread().sd()).isCloseTo(sd, withinPercentage(10));
        assertThat(Cases.warnings(fit)).contains("inputs.x has no effect");
    }

    @Test
    void aDayStaysWholeAndIsFoundWithoutAGradient() throws IOException {
        String script = Cases.script(folder, "lockdown from: inputs.day, reduce: 0.6");
        String data =
                Cases.simulated(Cases.read(folder, TOWN, script, "inputs.day=27"), "new_infections", mean -> mean);
        FitResults fit = Cases.fit(
                folder,
                TOWN,
                script,
                "inputs.day=10",
                "observations=[" + data + "}]",
                "fit={parameters: {inputs.day: [0, 60], beta: [0.1, 1]}, sampler: nuts}");
        assertThat(fit.best().get(0)).isEqualTo(27);
        assertThat(fit.sampling().orElseThrow().marginals().get(0).all()).containsOnly(27);
        assertThat(fit.isSound()).isTrue();
        assertThat(Cases.warnings(fit)).contains("takes whole numbers", "pso in place", "metropolis in place");
    }

    @Test
    void aRecordedSeriesAndAContactCanBeFitted() throws IOException {
        String script = Cases.script(folder, "daily { record 'seen', inputs.share * new_infections }");
        String data = Cases.simulated(
                Cases.read(folder, TOWN, script, "inputs.share=0.3", "contacts=[[1.2]]"), "seen", mean -> mean);
        FitResults fit = Cases.fit(
                folder,
                TOWN + "contacts: [[1]]",
                script,
                "inputs.share=0.9",
                "observations=[" + data + "}]",
                "fit={parameters: {inputs.share: [0, 1], contacts.1.1: [0.5, 2]}, sampler: none}");
        assertThat(fit.best().get(0)).isCloseTo(0.3, withinPercentage(0.1));
        assertThat(fit.best().get(1)).isCloseTo(1.2, withinPercentage(0.1));
    }

    @Test
    void aRandomModelIsFittedOnTheMeanOfFixedReplicatesAndRefusesASampler() {
        String data = Cases.simulated(Cases.read(folder, TOWN), "R", mean -> mean);
        String yaml = TOWN + "method: binomial\nsolver: {step: 0.1}\nreplicates: 10\nobservations: [" + data
                + ", noise: normal, sd: 2000}]\nfit: {parameters: {beta: [0.1, 1]}, optimizer: hill}";
        assertThat(Cases.fit(folder, yaml, "beta=0.8").best().get(0)).isCloseTo(0.35, withinPercentage(5));
        assertThatThrownBy(() -> Cases.fit(folder, yaml, "fit.sampler=metropolis"))
                .hasMessageContainingAll("a sampler needs method: ode", "particles: auto");
    }

    @Test
    void aTrialThatFailsIsCountedAndTheFitGoesOn() {
        FitResults fit =
                Cases.fit(folder, Cases.SCHOOL.replace("rate: gamma", "rate: sqrt(gamma - 1)"), "fit.optimizer=pso");
        assertThat(fit.best().get(1)).isCloseTo(1 + 0.44345 * 0.44345, withinPercentage(0.1));
        assertThat(fit.failures()).isPositive();
        assertThat(Cases.warnings(fit)).contains("failed, and counted as impossible", "not finite");
    }

    @Test
    void parametersOnABoundOrThatUndoEachOtherAreNamed() {
        FitResults fit = Cases.fit(
                folder,
                Cases.SCHOOL.replace("rate: beta *", "rate: beta * more *"),
                "more=1",
                "fit.parameters={beta: [0.1, 5], more: [0.1, 5], gamma: [0.01, 0.4]}");
        assertThat(Cases.warnings(fit))
                .contains("cannot tell apart beta and more\n", "gamma ends on its upper bound, 0.4");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{optimizer: hill, iterations: 3, sampler: none",
                "{draws: 30",
                "{optimizer: none, warmup: 1, thin: 1, draws: 150"
            })
    void aFitThatFallsShortSaysSo(String settings) {
        FitResults fit = Cases.fit(
                folder, Cases.SCHOOL, "fit=" + settings + ", parameters: {beta: [0.1, 5], gamma: [0.01, 2]}}");
        assertThat(fit.verdict()).startsWith("The fit has NOT converged");
    }

    @ParameterizedTest
    @CsvSource({"gradient, metropolis", "pso, nuts", "hill, none"})
    void aFitThatIsStoppedAtAnyStepResumesToTheSameResultOnOtherThreads(String optimizer, String sampler) {
        ScenarioFile file = Cases.read(
                folder, Cases.SCHOOL, "fit.optimizer=" + optimizer, "fit.sampler=" + sampler, "fit.draws=300");
        Experiment experiment = Experiment.prepare(file);
        FitResults unbroken = new Fit(experiment, new FitState(), 1).run((status, best) -> {});
        Checkpoint checkpoint = new Checkpoint(folder.resolve("checkpoint"), file);
        checkpoint.save(new FitState());
        FitResults resumed = null;
        int stops = 0;
        while (resumed == null) {
            FitState state = checkpoint.load();
            try {
                resumed = new Fit(experiment, state, 3).run((status, best) -> {
                    if (status.contains("best")) {
                        checkpoint.save(state);
                        throw new CancellationException();
                    }
                });
            } catch (CancellationException stopped) {
                stops++;
            }
        }
        assertThat(stops).isGreaterThan(5);
        assertThat(resumed.best()).isEqualTo(unbroken.best());
        assertThat(resumed.evaluations()).isEqualTo(unbroken.evaluations());
        assertThat(resumed.sampling().map(PosteriorSample::rows).orElse(null))
                .isEqualTo(unbroken.sampling().map(PosteriorSample::rows).orElse(null));
        assertThatThrownBy(() ->
                        new Checkpoint(folder.resolve("checkpoint"), Cases.read(folder, Cases.SCHOOL, "seed=2")).load())
                .hasMessageContaining("inputs have changed");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            parameters: {bta: [0, 1]}                          | Did you mean "beta"
            parameters: {beta: [2, 1]}                         | no room
            parameters: {beta: [0,1, 5]}                       | two numbers
            parameters: {initial.I: [-1, 5]}                   | 0 or more
            parameters: {beta: {prior: 'normel(1, 1)'}}        | Did you mean "normal"
            parameters: {beta: {prior: 'normal(1)'}}           | normal(mean, sd)
            parameters: {beta: {prior: normal(1, 1)}}          | quot
            parameters: {beta.5: [0, 1], beta: [0, 1]}         | same value
            parameters: {days: [1, 9]}                         | cannot be fitted
            parameters: {beta: [0, 1]}, samper: none           | Did you mean "sampler"
            optimizer: pso                                     | nothing to fit
            """)
    void aBadSectionIsRefusedAtItsLine(String section, String says) {
        assertThatThrownBy(() -> FitSettings.read(Cases.read(folder, TOWN + "fit: {" + section + "}")))
                .hasMessageContainingAll("s.yaml:10", says);
    }

    @Test
    void aLowTailEssAloneWithholdsTheVerdict() {
        // Each chain stays in the lowest 5% for one long stretch, and is independent noise otherwise.
        Random random = new Random(1);
        double[][] chains = new double[4][4000];
        for (double[] chain : chains) {
            Arrays.setAll(
                    chain, draw -> draw < 240 && draw % 2 == 0 ? -3 - random.nextDouble() : random.nextGaussian());
        }
        Marginal sticky = new Marginal("x", chains, Convergence.of(chains));
        assertThat(sticky.convergence().rhat()).isLessThan(1.01);
        assertThat(sticky.convergence().bulk()).isGreaterThan(400);
        assertThat(sticky.convergence().tail()).isLessThan(400);
        assertThat(new PosteriorSample(
                                List.of(sticky),
                                Optional.empty(),
                                sticky,
                                List.of(sticky),
                                OptionalDouble.empty(),
                                0,
                                1,
                                0,
                                0)
                        .unconverged())
                .containsExactly("x");
    }
}
