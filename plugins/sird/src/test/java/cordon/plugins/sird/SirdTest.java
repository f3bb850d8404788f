package cordon.plugins.sird;

import static cordon.testkit.Distributions.assertFits;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import cordon.engine.plan.Plan;
import cordon.engine.results.Run;
import cordon.sdk.Model;
import cordon.testkit.internal.BundledContract;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SirdTest extends BundledContract {
    private static final String[] TOWN = {
        "population=1000",
        "initial={I: 50, R: 30, D: 20}",
        "alpha=0.0203",
        "beta=0.47",
        "gamma=0.11",
        "mu=0.023",
        "days=1"
    };

    @Override
    protected Model model() {
        return new Sird();
    }

    @Override
    protected List<String> cases() {
        return List.of("options.rounding=random", "options.rounding=none");
    }

    // 21.15 are infected, 18.27 vaccinated, 5.5 recover and 1.15 die.
    @ParameterizedTest
    @CsvSource({"S, 860.58", "I, 64.5", "R, 53.77", "D, 21.15"})
    void aCompartmentGainsOneWithTheChanceOfItsFraction(String compartment, double exact) {
        Plan plan = plan(TOWN);
        assertFits(
                new double[] {1 - exact % 1, exact % 1},
                20_000,
                replicate -> (int) series(plan.run(replicate), compartment)[1] - (int) exact);
        assertThat(series(
                        plan(Stream.concat(Stream.of(TOWN), Stream.of("options.rounding=none"))
                                        .toArray(String[]::new))
                                .run(1),
                        compartment)[1])
                .isCloseTo(exact, within(1e-9));
    }

    @Test
    void whenSWouldRunOutEveryoneLeftIsVaccinated() {
        Run run = plan("population=100", "initial.I=50", "alpha=0.8", "beta=0.5", "gamma=0", "mu=0")
                .run(1);
        assertThat(Stream.of("S", "I", "R", "new_infections").map(name -> series(run, name)[1]))
                .containsExactly(0.0, 50.0, 50.0, 0.0);
    }

    @Test
    void usingUpSExactlyVaccinatesEveryoneLeft() {
        Run run = plan("population=100", "initial={I: 20}", "beta=0.3", "alpha=0.94", "options.rounding=none")
                .run(1);
        assertThat(series(run, "new_infections")[1]).isZero();
    }

    @Test
    void r0CountsDeathsAsAnEndToTransmission() {
        assertThat(plan("beta=0.3", "gamma=0.1", "mu=0.05").r0().orElseThrow()).isCloseTo(2, within(1e-12));
    }

    @Test
    void moreExitsThanPeopleAreRefused() {
        assertThatThrownBy(() -> plan("gamma=0.7", "mu.10=0.4")).hasMessageContainingAll("gamma + mu", "from day 10");
    }

    @Property(tries = 100, seed = "1")
    void anyValidValuesKeepThePopulation(
            @ForAll @IntRange(max = 60) int infected,
            @ForAll @DoubleRange(max = 0.2) double alpha,
            @ForAll @DoubleRange(max = 3) double beta,
            @ForAll @IntRange(max = 10) int tenths,
            @ForAll boolean whole) {
        Run run = plan(
                        "population=60",
                        "initial.I=" + infected,
                        "alpha=" + alpha,
                        "beta=" + beta,
                        "gamma=" + tenths / 10.0,
                        "mu=" + (10 - tenths) / 10.0,
                        "options.rounding=" + (whole ? "random" : "none"))
                .run(1);
        assertThat(Stream.of("S", "I", "R", "D")
                        .mapToDouble(name -> series(run, name)[40])
                        .sum())
                .isCloseTo(60, within(1e-9));
    }
}
