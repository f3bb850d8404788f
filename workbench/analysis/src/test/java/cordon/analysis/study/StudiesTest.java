package cordon.analysis.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import cordon.analysis.AnalysisSections;
import cordon.analysis.policy.PolicySearch;
import cordon.analysis.policy.SearchGoal;
import cordon.analysis.policy.SearchResults;
import cordon.analysis.policy.SearchTrial;
import cordon.analysis.sensitivity.SensitivityResults;
import cordon.analysis.sensitivity.SensitivityRun;
import cordon.analysis.sensitivity.SensitivitySettings;
import cordon.analysis.sensitivity.SobolIndex;
import cordon.engine.common.problem.Problem;
import cordon.engine.plan.Experiment;
import cordon.engine.plugin.PluginRegistry;
import cordon.engine.scenario.read.ScenarioFile;
import cordon.engine.scenario.read.ValueChange;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StudiesTest {
    /** X is the value of an expression after one day, but for a constant that keeps the flow positive. */
    private static final String FUNCTION = """
            model: {compartments: [X], flows: {to: X, total: '%s'}}
            days: 1
            initial: {X: 0}
            parameters: {a: 0, b: 0, c: 0}
            """;

    private static final String BOWL = FUNCTION.formatted("1 + (a - 0.3) ^ 2 + (b + 1) ^ 2 + 0 * c");

    @TempDir
    Path folder;

    private ScenarioFile read(String yaml, String... changes) {
        return ScenarioFile.parse(
                yaml,
                folder.resolve("s.yaml"),
                PluginRegistry.of(),
                Stream.of(changes).map(ValueChange::parse).toList(),
                List.of());
    }

    private SensitivityResults analyse(int threads, String yaml, String... changes) {
        ScenarioFile file = read(yaml, changes);
        return new SensitivityRun(Experiment.prepare(file), SensitivitySettings.read(file)).run(threads, () -> {});
    }

    private SearchResults search(int threads, String yaml, String... changes) {
        ScenarioFile file = read(yaml, changes);
        return new PolicySearch(Experiment.prepare(file), SearchGoal.read(file), threads)
                .run((trials, share, best) -> {});
    }

    private static String said(List<Problem> warnings) {
        return warnings.stream().map(Problem::render).collect(Collectors.joining());
    }

    @Test
    void theIshigamiFunctionHasItsKnownIndices() {
        String range = "[" + -Math.PI + ", " + Math.PI + "]";
        List<SobolIndex> indices = analyse(
                        2,
                        FUNCTION.formatted("1e6 + sin(a) + 7 * sin(b) ^ 2 + 0.1 * c ^ 4 * sin(a)"),
                        "sensitivity={vary: {a: " + range + ", b: " + range + ", c: " + range
                                + "}, of: final_X, samples: 4096}")
                .byMetric()
                .get("final_X");
        double first = Math.pow(1 + 0.1 * Math.pow(Math.PI, 4) / 5, 2) / 2;
        double second = 49.0 / 8;
        double shared = 0.01 * Math.pow(Math.PI, 8) * (1.0 / 18 - 1.0 / 50);
        double[][] exact = {{first, first + shared}, {second, second}, {0, shared}};
        for (int f = 0; f < 3; f++) {
            for (int order = 0; order < 2; order++) {
                SobolIndex.Estimate estimate =
                        order == 0 ? indices.get(f).first() : indices.get(f).total();
                double share = exact[f][order] / (first + second + shared);
                assertThat(estimate.value()).isCloseTo(share, within(0.015));
                assertThat(share).isBetween(estimate.low(), estimate.high());
                assertThat(estimate.high() - estimate.low()).isLessThan(0.12);
            }
        }
    }

    @Test
    void chanceTakesItsOwnShareOfTheVariance() {
        // A Poisson count whose mean is uniform on [0, 12] has a variance of 12 from the mean and 6 from chance.
        SobolIndex index = analyse(
                        2,
                        FUNCTION.formatted("a + 0 * b * c"),
                        "method=gillespie",
                        "sensitivity={vary: {a: [0, 12]}, of: final_X, samples: 4096}")
                .byMetric()
                .get("final_X")
                .get(0);
        // The standard error is about 0.012.
        assertThat(index.first().value()).isCloseTo(2.0 / 3, within(0.054));
    }

    @Test
    void aDayStaysWholeAndThreadsChangeNothing() throws IOException {
        Files.writeString(folder.resolve("p.groovy"), "set 'a', to: 1, from: inputs.day");
        String[] changes = {
            "days=9",
            "inputs.day=1",
            "scripts=p.groovy",
            "sensitivity={vary: {inputs.day: [0.5, 8], c: [0, 1]}, of: [final_X, peak_day_X], samples: 64}"
        };
        SensitivityResults indices = analyse(1, BOWL, changes);
        assertThat(indices.factors().get(0).describe()).isEqualTo("1 to 8, in steps of 1");
        assertThat(indices.byMetric().get("final_X").get(1).total().value()).isZero();
        assertThat(said(indices.warnings())).contains("peak_day_X does not vary");
        assertThat(analyse(3, BOWL, changes).byMetric()).isEqualTo(indices.byMetric());
    }

    @Test
    void aSmallSpaceIsTriedInFullWithinItsLimits() {
        SearchResults optimum = search(
                2,
                BOWL,
                "optimize={vary: {a: {min: 0, max: 1, step: 0.1}, b: {min: -2, max: 2, step: 1}}, maximize: a, limits: {final_X: {max: 1.1}}}");
        assertThat(optimum.trials()).hasSize(55);
        assertThat(optimum.best().values()).containsExactly(0.6, -1.0);
        assertThat(optimum.fresh()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"pso", "hill"})
    void aSearchFindsTheOptimumOnItsLimitAndRepeats(String optimizer) {
        String goal = "optimize={vary: {a: [-5, 5], b: [-5, 5]}, minimize: final_X, limits: {b: {min: 1}}, optimizer: "
                + optimizer + "}";
        SearchResults optimum = search(1, BOWL, goal);
        assertThat(optimum.best().value()).isCloseTo(5, within(0.01));
        assertThat(optimum.best().values().get(1)).isBetween(1.0, 1.01);
        assertThat(search(3, BOWL, goal).trials()).isEqualTo(optimum.trials());
    }

    @Test
    void whenNoTrialMeetsTheLimitsTheClosestIsKept() {
        SearchResults optimum = search(
                2,
                BOWL,
                "optimize={vary: {b: {min: -2, max: 2, step: 1}}, minimize: b, limits: {final_X: {max: 0.5}}}");
        assertThat(optimum.verdict()).startsWith("No trial meets the limits");
        assertThat(optimum.values()).containsExactly(Map.entry("b", -1.0));
    }

    @Test
    void theLuckyWinnerOfARandomModelIsRunAgainOnFreshSeeds() {
        // Every trial has nearly the same mean, 100, so the least is luck. The limit asks for that luck again.
        String yaml = FUNCTION.formatted("100 + 0 * a * b * c") + "method: gillespie\n";
        SearchResults sameSeeds =
                search(2, yaml, "optimize={vary: {a: {min: 1, max: 50, step: 1}}, minimize: final_X}");
        assertThat(sameSeeds.trials())
                .extracting(SearchTrial::value)
                .containsOnly(sameSeeds.best().value());
        SearchResults lucky =
                search(2, yaml, "optimize={vary: {seed: [1, 300]}, minimize: final_X, limits: {final_X: {max: 85}}}");
        assertThat(lucky.best().meetsLimits()).isTrue();
        assertThat(lucky.fresh().orElseThrow().spreads().get(0).mean())
                .isCloseTo(100, within(4.5 * 10 / Math.sqrt(30)));
        assertThat(lucky.verdict()).contains("on fresh seeds they do NOT meet the limits");
    }

    @Test
    void anInputThatIsToEqualTheDayStaysWhole() throws IOException {
        Files.writeString(folder.resolve("p.groovy"), "daily { if (day == inputs.day) record 'hit', 1 }");
        assertThat(analyse(
                                1,
                                BOWL,
                                "days=9",
                                "inputs.day=1",
                                "scripts=p.groovy",
                                "sensitivity={vary: {inputs.day: [1, 8]}, of: final_X, samples: 4}")
                        .factors()
                        .get(0)
                        .describe())
                .isEqualTo("1 to 8, in steps of 1");
    }

    @Test
    void varyingACountThatIsSplitByGroupIsReported() {
        String yaml =
                "{model: {compartments: [S, I], flows: {from: S, to: I, rate: 0.1}}, days: 5, population: {a: 50, b: 50}, contacts: [[1, 1], [1, 1]], initial: {I: %s}, sensitivity: {vary: {initial.I: [1, 9]}, of: final_I, samples: 4}}";
        assertThat(said(analyse(1, yaml.formatted("{a: 5}")).warnings())).contains("spread by group size");
        assertThat(said(analyse(1, yaml.formatted("5")).warnings())).doesNotContain("spread by group size");
    }

    @Test
    void aFailureOnFreshSeedsKeepsTheSearch() throws IOException {
        // The one replicate that the trials use is found first, so that all other counts can be made to fail.
        String yaml = FUNCTION.formatted("100 + 0 * a * b * c")
                + "method: gillespie\noptimize: {vary: {a: {min: 1, max: 2, step: 1}}, minimize: final_X}";
        Files.writeString(
                folder.resolve("p.groovy"),
                "at(1) { if (X != " + search(1, yaml).best().value() + ") throw new Exception('unlucky') }");
        SearchResults optimum = search(1, yaml, "scripts=p.groovy");
        assertThat(optimum.trials()).hasSize(2);
        assertThat(said(optimum.warnings())).contains("on fresh seeds FAILED", "unlucky");
    }

    @Test
    void replicatesWithoutAValueAreCounted() {
        ScenarioFile file = read(BOWL, "optimize={vary: {a: [0, 1]}, minimize: final_X}");
        SearchGoal goal = SearchGoal.read(file);
        StudyEvaluator evaluator = new StudyEvaluator(Experiment.prepare(file), goal.factors(), goal.quantities());
        assertThat(said(evaluator.gaps(new double[][] {{1, Double.NaN, 3}})))
                .contains("final_X has no value in 1 of 3 replicates");
        assertThat(evaluator.gaps(new double[][] {{1, 2, 3}})).isEmpty();
    }

    @Test
    void aTrialThatFailsIsRuledOutAndCounted() {
        SearchResults optimum = search(
                2,
                FUNCTION.formatted("sqrt(a) + b * c"),
                "optimize={vary: {a: {min: -2, max: 2, step: 1}}, minimize: final_X}");
        assertThat(optimum.best().values()).containsExactly(0.0);
        assertThat(said(optimum.warnings())).contains("2 trials of 5 failed", "at a = -2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sensitivity: {vary: {a: [1, 0]}}                                     | leaves it no room
            sensitivity: {vary: {a: [0, 1, 2]}}                                  | two numbers
            sensitivity: {vary: {aa: [0, 1]}}                                    | no parameter "aa"
            sensitivity: {vary: {a: [0, 1]}, of: [finl_X]}                       | Did you mean "final_X"
            sensitivity: {vary: {a: [0, 1]}, of: [final_X.old]}                  | has no groups
            sensitivity: {vary: {a: [0, 1]}, samples: 1e9}                       | samples must be from
            sensitivity: {of: [final_X]}                                         | nothing to vary
            optimize: {vary: {a: [0, 1]}}                                        | needs one of
            optimize: {vary: {a: {min: 0, max: 1, step: 0}}, minimize: final_X}  | step must be
            optimize: {vary: {a: [0, 1]}, minimize: a, limits: {final_X: 3}}     | cannot be "3"
            optimize: {vary: {a: [0, 1]}, minimise: a}                           | Did you mean "minimize"
            """)
    void aBadSectionIsRefusedAtItsLine(String section, String says) {
        assertThatThrownBy(() -> AnalysisSections.check(read(BOWL + section)))
                .hasMessageContainingAll("s.yaml:5", says);
    }
}
