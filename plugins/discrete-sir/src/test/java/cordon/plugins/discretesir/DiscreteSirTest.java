package cordon.plugins.discretesir;

import static org.assertj.core.api.Assertions.assertThat;

import cordon.engine.results.Run;
import cordon.sdk.Model;
import cordon.testkit.internal.BundledContract;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiscreteSirTest extends BundledContract {
    @Override
    protected Model model() {
        return new DiscreteSir();
    }

    @Override
    protected List<String> cases() {
        return List.of("options.rounding=balanced", "options.rounding=infectious", "options.rounding=none");
    }

    private Run run(String rounding, long s, long i, long r, double beta, double gamma) {
        return plan(
                        "options.rounding=" + rounding,
                        "population=" + (s + i + r),
                        "initial={I: " + i + ", R: " + r + "}",
                        "beta=" + beta,
                        "gamma=" + gamma)
                .run(1);
    }

    // Each row was worked by hand from the rule. The comment gives the values before rounding.
    @ParameterizedTest
    @CsvSource(textBlock = """
            # 6.75, 3.75, 5.5: one too many
            balanced,    8,  5, 3, 0.5,  0.5,   7,  3, 6
            infectious,  8,  5, 3, 0.5,  0.5,   6,  4, 6
            # 6.4, 4.4, 1.2: one too few
            balanced,    8,  4, 0, 0.6,  0.3,   7,  4, 1
            infectious,  8,  4, 0, 0.6,  0.3,   6,  5, 1
            # 0, 2.5, 5.5: S is empty
            infectious,  0,  5, 3, 0.5,  0.5,   0,  2, 6
            # 0, 21.5 and 28.5 exactly, though 0.57 * 50 is 28.499999999999996 in doubles
            balanced,    0, 50, 0, 0,    0.57,  0, 21, 29
            # 1.5, 1.5, 1: R is the smallest
            balanced,    2,  1, 1, 1,    0,     2,  2, 0
            """)
    void roundingRestoresThePopulation(
            String rounding,
            long s,
            long i,
            long r,
            double beta,
            double gamma,
            double nextS,
            double nextI,
            double nextR) {
        Run run = run(rounding, s, i, r, beta, gamma);
        assertThat(Stream.of("S", "I", "R").map(name -> series(run, name)[1])).containsExactly(nextS, nextI, nextR);
    }

    @Test
    void eightBillionPeopleAreCountedExactly() {
        assertThat(series(run("balanced", 7_999_999_000L, 1000, 0, 0.613, 0.217), "S")[1])
                .isEqualTo(7_999_998_387.0);
    }

    @Property(tries = 150, seed = "1")
    void smallPopulationsKeepTheirSizeAndTheirBooks(
            @ForAll @IntRange(max = 12) int s,
            @ForAll @IntRange(max = 12) int i,
            @ForAll @IntRange(max = 3) int r,
            @ForAll @IntRange(max = 4) int quarters,
            @ForAll @IntRange(max = 4) int gammaQuarters,
            @ForAll boolean balanced) {
        Run run = run(balanced ? "balanced" : "infectious", s, i, r, quarters / 4.0, gammaQuarters / 4.0);
        assertThat(series(run, "S")[40] + series(run, "I")[40] + series(run, "R")[40])
                .isEqualTo(s + i + r);
        assertThat(series(run, "cum_infections")[40]).isLessThanOrEqualTo(quarters == 0 ? 0 : s);
    }
}
