package cordon.engine.simulation.stepped;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import cordon.engine.TestScenario;
import cordon.engine.model.Groups;
import cordon.engine.model.Series;
import cordon.engine.plan.ExperimentRunner;
import cordon.engine.plugin.PluginFailure;
import cordon.engine.results.VariantResult;
import cordon.sdk.Description;
import cordon.sdk.Option;
import cordon.sdk.Parameter;
import cordon.sdk.Parameters;
import cordon.sdk.RandomStream;
import cordon.sdk.Replicate;
import cordon.sdk.ScenarioException;
import cordon.sdk.Setup;
import cordon.sdk.Simulation;
import cordon.sdk.Step;
import cordon.sdk.SteppedModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SteppedHostTest {
    private static final String SCENARIO = """
            model: coins
            days: 10
            population: 1000
            initial: {I: 1}
            parameters: {chance: 0.1}
            options: {}
            """;

    /** Each day, each susceptible person is infected by the toss of a coin. */
    static final class Coins implements SteppedModel {
        @Override
        public Description description() {
            return Description.of("coins", "Coins")
                    .susceptible("S", "S")
                    .infected("I", "I")
                    .transmission(Parameter.probability("chance", 0.5))
                    .option(Option.choice("fault", "none", "lies", "throws"))
                    .build();
        }

        @Override
        public void checkParameters(Parameters parameters) {
            if (parameters.get("chance") > 0.9) {
                throw new ScenarioException("chance", "that is too likely", "Lower it.");
            }
        }

        @Override
        public Simulation start(Setup setup, Replicate replicate) {
            double[] counts = {setup.initial(0), setup.initial(1)};
            String fault = setup.options().choice("fault");
            RandomStream random = replicate.random("tosses");
            replicate.fact("coins", counts[0]);
            return new Simulation() {
                @Override
                public double count(int compartment) {
                    return counts[compartment];
                }

                @Override
                public void advance(Step step) {
                    if (fault.equals("throws")) {
                        throw new ArithmeticException("broken");
                    }
                    double chance = step.parameters().get("chance");
                    double infected = (double) IntStream.range(0, (int) counts[0])
                            .filter(person -> random.nextDouble() < chance)
                            .count();
                    move(0, 1, infected, random);
                    step.transmission(0, 1, fault.equals("lies") ? 0 : infected);
                }

                @Override
                public void move(int from, int to, double people, RandomStream stream) {
                    counts[from] -= people;
                    counts[to] += people;
                }
            };
        }
    }

    private static TestScenario coins() {
        return new TestScenario(SCENARIO).with(new Coins());
    }

    @Test
    void replicatesAverageToTheExpectedCount() {
        VariantResult outcome = coins().set("replicates=400").run().baseline();
        double escape = Math.pow(0.9, 10);
        // 4.5 standard errors of a binomial mean.
        assertThat(outcome.mean().series(Series.named("S", outcome.scenario().description()), Groups.ALL)[10])
                .isCloseTo(999 * escape, within(4.5 * Math.sqrt(999 * escape * (1 - escape) / 400)));
        assertThat(outcome.facts()).containsOnly(entry("coins", 999.0));
    }

    @Property(tries = 10, seed = "3")
    void aSeedRepeatsWhateverTheThreads(
            @ForAll @IntRange(max = 1_000_000) int seed, @ForAll @IntRange(min = 2, max = 5) int threads) {
        assertThat(infected(seed, threads))
                .isEqualTo(infected(seed, 1))
                .isNotEqualTo(infected(seed + 1, 1))
                .doesNotHaveDuplicates();
    }

    private static List<String> infected(int seed, int threads) {
        List<String> runs = new ArrayList<>();
        new ExperimentRunner(coins().set("replicates=12", "seed=" + seed).experiment(), threads)
                .run((run, metrics) -> () -> runs.add(Arrays.toString(TestScenario.series(run, "I", Groups.ALL))));
        return runs;
    }

    @Test
    void aLockdownScalesTheTransmissionParameter() {
        double[] infections =
                coins().script("lockdown from: 2, until: 4, reduce: 1").series("new_infections");
        assertThat(IntStream.rangeClosed(0, 10).filter(day -> infections[day] == 0))
                .containsExactly(0, 3, 4);
    }

    @Test
    void refusalsPointAtTheScenario() {
        assertThat(new TestScenario(SCENARIO.replace("0.1", "{schedule: {start: 0.1, 5: 1}}"))
                        .with(new Coins())
                        .error())
                .contains("scenario.yaml:5: that is too likely (from day 5)");
        assertThat(new TestScenario(SCENARIO.replace("I: 1", "I: 0.5"))
                        .with(new Coins())
                        .error())
                .contains("scenario.yaml:4", "whole number of people");
        assertThat(new TestScenario(SCENARIO + "method: ode").with(new Coins()).error())
                .contains("scenario.yaml:7", "takes no method");
        assertThat(coins().set("options.fault=lise").error()).contains("Did you mean \"lies\"");
    }

    @ParameterizedTest
    @CsvSource({"lies, on day 0 its transitions lead to 999 people in S", "throws, ArithmeticException: broken"})
    void aModelThatBreaksItsContractStopsTheRun(String fault, String says) {
        assertThatThrownBy(() -> coins().set("options.fault=" + fault).plan().run(1))
                .isInstanceOf(PluginFailure.class)
                .hasMessageContainingAll("the model coins", says);
    }
}
