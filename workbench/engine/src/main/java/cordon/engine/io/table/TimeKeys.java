package cordon.engine.io.table;

import cordon.engine.common.problem.Location;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * What the keys beside {@code file} say of a table's times.
 *
 * @param columns those that {@code date} names
 * @param year that of the first row, where the table has only the numbers of weeks
 * @param file where the table is named
 */
public record TimeKeys(
        List<ColumnName> columns,
        @Nullable DateTimeFormatter format,
        Optional<WeekSystem> weeks,
        OptionalInt year,
        Location file) {
    static final String ASK_FOR_WEEKS =
            "Add weeks: iso for Monday to Sunday, or weeks: mmwr for Sunday to Saturday, beside \"file\".";
}
