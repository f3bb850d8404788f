package cordon.engine.scenario.read;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.table.ColumnName;
import cordon.engine.io.table.DataTable;
import cordon.engine.io.table.RawTable;
import cordon.engine.io.table.RowTime;
import cordon.engine.io.table.RowTimes;
import cordon.engine.io.table.TimeColumn;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.scenario.Calendar;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/** When the rows of a table became known, and which of the versions of one value counts. */
final class RowVersions {
    private final DataTable table;
    private final Mapping entry;
    private final Optional<TimeColumn> column;
    private final Optional<RowTimes> times;
    // The columns in which the versions of one value agree.
    private final List<Integer> keys;

    /** {@code column} is the table's {@code as_of}. */
    RowVersions(
            DataTable table, Mapping entry, Optional<TimeColumn> column, List<RawTable.Row> rows, Problems problems) {
        this.table = table;
        this.entry = entry;
        this.column = column;
        this.times = column.filter(TimeColumn::holdsTimes)
                .map(asOf -> asOf.times(
                        rows.stream().filter(row -> !asOf.isMissingIn(row)).toList(), problems));
        this.keys = Stream.concat(
                        entry.section("where").entries().stream()
                                .map(condition -> table.column(
                                        condition.name(), condition.key().location())),
                        ColumnName.at(entry, "by").stream().map(table::column))
                .toList();
    }

    /** Returns whether the rows say when they became known. */
    boolean areDated() {
        return times.isPresent();
    }

    /** Refuses to cut a table whose {@code as_of} cannot be read. */
    void requireReadable(List<RawTable.Row> rows) {
        column.filter(asOf -> times.isEmpty())
                .flatMap(asOf ->
                        rows.stream().filter(row -> !asOf.isMissingIn(row)).findFirst())
                .ifPresent(row -> {
                    throw new InputException(
                            table.cells().source().at(row.line()),
                            Wording.quote(column.orElseThrow().cell(row)) + " under as_of is not a date or a day",
                            "Write when each row became known, or give the column another name.");
                });
    }

    /** Returns the day on which a row became known, which is {@code otherwise} if it does not say. */
    int knownOn(RawTable.Row row, int otherwise, Calendar calendar) {
        if (times.isEmpty() || column.orElseThrow().isMissingIn(row)) {
            return otherwise;
        }
        RowTime known = times.get().of(List.of(row)).get(0);
        if (known.date() == null) {
            return known.day();
        }
        // Dates put versions in order even in a scenario that counts in days.
        return calendar.start() == null && calendar.asOf() == Calendar.ALWAYS
                ? (int) known.date().toEpochDay()
                : calendar.day(known.date(), entry.at("file"));
    }

    /** Returns those of one date's rows that no later version replaces. */
    List<RowTime> latest(List<RowTime> rows, ToIntFunction<RowTime> knownOn) {
        if (times.isEmpty() || rows.size() == 1) {
            return rows;
        }
        Map<List<String>, Integer> latest = new HashMap<>();
        rows.forEach(row -> latest.merge(key(row), knownOn.applyAsInt(row), Math::max));
        return rows.stream()
                .filter(row -> knownOn.applyAsInt(row) == requireNonNull(latest.get(key(row))))
                .toList();
    }

    private List<String> key(RowTime moment) {
        return keys.stream()
                .map(key -> moment.row().cell(key).toLowerCase(Locale.ROOT))
                .toList();
    }
}
