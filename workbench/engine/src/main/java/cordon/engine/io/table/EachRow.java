package cordon.engine.io.table;

import java.util.List;
import java.util.function.Function;

/** The times of a table that has a row for each. */
record EachRow(Function<RawTable.Row, RowTime> time, RowTimes.Implied implied) implements RowTimes {
    @Override
    public List<RowTime> of(List<RawTable.Row> rows) {
        return rows.stream().map(time).toList();
    }
}
