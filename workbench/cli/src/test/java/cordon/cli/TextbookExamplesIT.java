package cordon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import cordon.engine.common.problem.Problem;
import cordon.engine.model.Groups;
import cordon.engine.plan.Experiment;
import cordon.engine.plan.Plan;
import cordon.engine.plugin.PluginRegistry;
import cordon.engine.scenario.read.ScenarioFile;
import cordon.engine.scenario.read.ValueChange;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The gallery's textbook models, each against a closed form from its source. */
class TextbookExamplesIT {
    private static Plan example(String name, String... changes) {
        Experiment experiment = Experiment.prepare(ScenarioFile.read(
                Outputs.ROOT.resolve("scenarios/" + name + ".yaml"),
                PluginRegistry.bundled(),
                Stream.of(changes).map(ValueChange::parse).toList(),
                List.of()));
        assertThat(experiment.warnings()).noneMatch(problem -> problem.severity() == Problem.Severity.WARNING);
        return experiment.baseline();
    }

    private static double last(Plan plan, String series, int group) {
        return plan.run(1)
                .trajectory()
                .value(
                        plan.columns().named(series),
                        group,
                        plan.scenario().calendar().lastDay());
    }

    /** Tien and Earn show that the final size is that of SIR with the same R0. */
    @Test
    void choleraHasTheFinalSizeOfItsTwoRoutesTogether() {
        Plan plan = example("cholera", "days=2000");
        double susceptible = last(plan, "S", Groups.ALL);
        assertThat(plan.r0().orElseThrow()).isCloseTo((0.2 + 0.4) / 0.25, within(1e-12));
        assertThat(Math.log(99_990 / susceptible)).isCloseTo(2.4 * (1 - susceptible / 100_000), within(1e-4));
    }

    @Test
    void malariaSettlesAtMacdonaldsPrevalence() {
        Plan plan = example("malaria", "days=5000");
        double macdonald = 2 * 0.25 * 0.25 * 0.1 * 0.5 / (0.125 * 0.01);
        assertThat(plan.r0().orElseThrow()).isCloseTo(Math.sqrt(macdonald), within(1e-12));
        assertThat(last(plan, "prevalence", Groups.ALL))
                .isCloseTo((macdonald - 1) / (macdonald + 0.25 * 0.5 / 0.125), within(1e-5));
    }

    @Test
    void tracingLowersR0ByItsShareAndCountsEachCaseOnce() {
        Plan plan = example("tracing", "days=2000");
        assertThat(plan.r0().orElseThrow()).isCloseTo(10 * 0.06 * 5 * (1 - 0.3), within(1e-12));
        assertThat(last(plan, "cum_infections", Groups.ALL)).isCloseTo(last(plan, "R", Groups.ALL) - 50, within(1.0));
    }

    @Test
    void measlesSettlesWithOneInR0SusceptibleAndMostOfThemChildren() {
        Plan plan = example("measles", "days=150000");
        double force = 0.00004 * (17 - 1);
        assertThat(last(plan, "S", Groups.ALL)).isCloseTo(1e6 / 17, withinPercentage(0.05));
        assertThat(last(plan, "S", 0)).isCloseTo(40 / (force + 0.00004 + 0.00016), withinPercentage(0.05));
    }

    /** Second doses are given at the start of the days 28 to 365, and then wane. */
    @Test
    void withoutCasesSecondDosesAddUpAsAGeometricSeries() {
        double kept = Math.exp(-1.0 / 540);
        assertThat(last(example("two-doses", "initial.I=0"), "V2", Groups.ALL))
                .isCloseTo(1000 * (1 - Math.pow(kept, 338)) / (1 - kept), withinPercentage(1e-3));
    }
}
