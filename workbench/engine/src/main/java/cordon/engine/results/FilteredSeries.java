package cordon.engine.results;

import cordon.engine.model.Series;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Each series on each day, given the observations that end by that day. */
public final class FilteredSeries {
    /** A series in a part of the people. */
    public record Column(Series series, int part) {}

    private final Map<Column, Integer> columns;
    private final DistributionSummary[][] days;

    /** {@code columns} gives each column's place in a day. */
    public FilteredSeries(Map<Column, Integer> columns, DistributionSummary[][] days) {
        this.columns = columns;
        this.days = days;
    }

    /** Returns the columns, part after part. */
    public Set<Column> columns() {
        return Collections.unmodifiableSet(columns.keySet());
    }

    public DistributionSummary on(int day, Column column) {
        return days[day][Objects.requireNonNull(columns.get(column))];
    }

    /** Returns one statistic of a column, by day. */
    public double[] byDay(Column column, ToDoubleFunction<DistributionSummary> statistic) {
        return IntStream.range(0, days.length)
                .mapToDouble(day -> statistic.applyAsDouble(on(day, column)))
                .toArray();
    }
}
