package cordon.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import cordon.engine.model.Groups;
import cordon.engine.model.Series;
import cordon.engine.plan.Plan;
import cordon.engine.results.Run;
import cordon.engine.results.TrackedSeries;
import cordon.engine.scenario.Address;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class InvariantsTest {
    private final Plan plan =
            new TestScenario(TestScenario.TWO_GROUPS).set("days=400").plan();

    @Property(tries = 60, seed = "1")
    void peopleAreConservedAndNoCountIsNegative(
            @ForAll @DoubleRange(max = 5) double beta,
            @ForAll @DoubleRange(max = 20) double gamma,
            @ForAll @IntRange(min = 1, max = 399) int day,
            @ForAll @IntRange(max = 80_000) int infected) {
        Run run = plan.with(Address.of("beta." + day), beta)
                .with(Address.of("gamma"), gamma)
                .with(Address.of("initial.I"), infected)
                .run(1);
        for (Series series : Series.of(run.scenario().description())) {
            assertThat(Arrays.stream(run.trajectory().series(series, 1)).min().orElseThrow())
                    .as(series.name())
                    .isNotNegative();
        }
        double[] s = TestScenario.series(run, "S", 1);
        double[] i = TestScenario.series(run, "I", 1);
        double[] r = TestScenario.series(run, "R", 1);
        double[] infections = TestScenario.series(run, "cum_infections", 1);
        for (int d = 0; d <= 400; d++) {
            assertThat(s[d] + i[d] + r[d]).isCloseTo(20_000, within(1e-4));
            assertThat(s[0] - s[d]).isCloseTo(infections[d], within(1e-2));
        }
    }

    @Property(tries = 15, seed = "2")
    void aLongerRunKeepsTheEarlierDays(@ForAll @IntRange(max = 150) int days) {
        double[] shorter =
                new TestScenario(TestScenario.TWO_GROUPS).set("days=" + days).series("I");
        double[] longer = TestScenario.series(plan.run(1), "I", Groups.ALL);
        for (int day = 0; day <= days; day++) {
            assertThat(shorter[day]).isCloseTo(longer[day], withinPercentage(1e-3));
        }
    }

    @Test
    void trackingLessChangesNoNumber() {
        Series infections = Series.named("new_infections", plan.scenario().description());
        assertThat(plan.run(1, TrackedSeries.of(List.of(infections)))
                        .trajectory()
                        .series(infections, 0))
                .isEqualTo(plan.run(1).trajectory().series(infections, 0));
    }

    @Test
    void changingAPlanGivesWhatReadingTheChangeGives() {
        TestScenario scripted = new TestScenario(TestScenario.TWO_GROUPS + "inputs: {cut: 0.1}")
                .script("lockdown from: 5, reduce: inputs.cut");
        Plan changed = scripted.plan()
                .with(Address.of("beta.old"), 0.06)
                .with(Address.of("gamma.20"), 0.2)
                .with(Address.of("initial.I.old"), 3)
                .with(Address.of("inputs.cut"), 0.4);
        assertThat(TestScenario.series(changed.run(1), "I", Groups.ALL))
                .isEqualTo(scripted.set("beta.old=0.06", "gamma.20=0.2", "initial.I.old=3", "inputs.cut=0.4")
                        .series("I"));
        assertThatThrownBy(() -> plan.with(Address.of("beta"), -1)).hasMessageContaining("beta must be 0 or more");
    }
}
