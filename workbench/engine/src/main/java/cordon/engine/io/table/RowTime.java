package cordon.engine.io.table;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * The time of a row or a column, which is a date or the number of a day.
 *
 * @param column where its value is, if the table has a column for each date
 */
public record RowTime(
        RawTable.Row row, int column, @Nullable LocalDate date, int day) {}
