package cordon.engine.results;

import static java.util.Objects.requireNonNull;

import cordon.engine.scenario.Groups;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.Series;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The mean of each series over the replicates that have been added. */
public final class Mean implements DailyValues {
    private final Scenario scenario;
    private final Map<Series, double[][]> sums = new HashMap<>();
    private double @Nullable [] rt;
    private int replicates;

    public Mean(Scenario scenario) {
        this.scenario = scenario;
        Series.of(scenario.description())
                .forEach(series -> sums.put(
                        series,
                        new double[scenario.groups().count() + 1]
                                [scenario.calendar().lastDay() + 1]));
    }

    public void add(Trajectory trajectory) {
        replicates++;
        sums.forEach((series, byGroup) -> IntStream.range(
                        Groups.ALL, scenario.groups().count())
                .forEach(group -> add(trajectory.series(series, group), byGroup[group + 1])));
        trajectory.rt().ifPresent(values -> rt = rt == null ? values : add(values, rt));
    }

    @Override
    public double[] series(Series series, int group) {
        return mean(requireNonNull(sums.get(series))[group + 1]);
    }

    @Override
    public Optional<double[]> rt() {
        return Optional.ofNullable(rt).map(this::mean);
    }

    private double[] mean(double[] sum) {
        return Arrays.stream(sum).map(value -> value / replicates).toArray();
    }

    private static double[] add(double[] values, double[] sum) {
        Arrays.setAll(sum, day -> sum[day] + values[day]);
        return sum;
    }
}
