package cordon.engine.io.table;

import java.util.List;

/** How a table says when each of its values is. A week or a month stands on its last day. */
public interface RowTimes {
    /** What the spelling of the times says that each value covers. */
    enum Implied {
        NOTHING,
        /** A week such as 2021-W05, which may also stand for its Sunday alone. */
        WEEK_OR_ITS_END,
        WEEK,
        MONTH
    }

    /** Returns the time of each of some rows, or of each of their dated cells. */
    List<RowTime> of(List<RawTable.Row> rows);

    Implied implied();
}
