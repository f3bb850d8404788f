package cordon.engine.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cordon.engine.TestScenario;
import cordon.engine.model.Groups;
import cordon.engine.model.Series;
import cordon.engine.plan.Plan;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SummaryTest {
    @ParameterizedTest
    @ValueSource(longs = {0, 1 << 30})
    void theStatisticsAreThoseOfAnotherLibraryWhetherKeptOnDiskOrInMemory(long state) {
        Plan plan = new TestScenario(TestScenario.TWO_GROUPS)
                .set("method=binomial", "replicates=101", "days=40")
                .plan();
        List<Trajectory> runs = IntStream.rangeClosed(1, 101)
                .mapToObj(replicate -> plan.run(replicate).trajectory())
                .toList();
        try (ReplicateStore store = new ReplicateStore(plan.scenario(), plan.columns(), series -> true, state)) {
            store.add(store.pack(runs.subList(0, 64)));
            store.add(store.pack(runs.subList(64, 101)));
            DailySummary summary = store.summarise(2);
            Series series = Series.named("new_I", plan.scenario().description());
            for (Function<DailyValues, double[]> column : List.<Function<DailyValues, double[]>>of(
                    v -> v.series(series, 1),
                    v -> v.series(series, Groups.ALL),
                    v -> v.series(Series.RT, Groups.ALL))) {
                for (int day : new int[] {0, 3, 40}) {
                    DescriptiveStatistics other = new DescriptiveStatistics(runs.stream()
                            .mapToDouble(run -> column.apply(run)[day])
                            .toArray());
                    other.setPercentileImpl(new Percentile().withEstimationType(Percentile.EstimationType.R_7));
                    assertThat(Stream.of(DailySummary.Statistic.values())
                                    .mapToDouble(statistic -> column.apply(summary.of(statistic))[day])
                                    .toArray())
                            .containsExactly(
                                    new double[] {
                                        other.getMean(),
                                        other.getStandardDeviation(),
                                        other.getPercentile(2.5),
                                        other.getPercentile(25),
                                        other.getPercentile(50),
                                        other.getPercentile(75),
                                        other.getPercentile(97.5)
                                    },
                                    within(1e-9));
                }
            }
        }
    }

    @Test
    void daysKeepTheirPlaceWhenThereAreTooManyReplicatesToSumUpAtOnce() {
        VariantResult outcome = TestScenario.ofFlows("X", "X: 0", "to: X, total: 3")
                .set("method=binomial", "solver.step=1", "replicates=120000")
                .run()
                .baseline();
        // 4.5 standard errors of the last day's mean.
        assertThat(outcome.mean().series(Series.named("X", outcome.scenario().description()), Groups.ALL))
                .containsExactly(
                        IntStream.rangeClosed(0, 10)
                                .mapToDouble(day -> 3.0 * day)
                                .toArray(),
                        within(4.5 * Math.sqrt(30.0 / 120_000)));
    }
}
