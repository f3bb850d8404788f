package cordon.engine.scenario.read;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.table.ColumnName;
import cordon.engine.io.table.DataTable;
import cordon.engine.io.table.NumberParser;
import cordon.engine.io.table.RawTable;
import cordon.engine.io.table.RowTime;
import cordon.engine.io.table.RowTimes;
import cordon.engine.io.table.TimeColumn;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.YamlEditor;
import cordon.engine.scenario.Calendar;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** When the rows of a table became known, and which of the versions of one value counts. */
final class RowVersions {
    private static final Pattern VERSION =
            Pattern.compile("(?i)(data.?)?as.?of(.?date)?|(issue|version|vintage|revision|snapshot)(.?date)?");

    private static final Map<String, List<String>> EVERY_VALUE = Map.of("not", List.of());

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

    /** Warns if a version replaces rows that it does not repeat, as when each district revises its own. */
    void reviewReplaced(Collection<List<RowTime>> days, ToIntFunction<RowTime> knownOn, Problems problems) {
        if (times.isEmpty() || entry.has("absent")) {
            return;
        }
        List<List<RowTime>> values = days.stream()
                .flatMap(rows -> rows.stream()
                        .collect(Collectors.groupingBy(this::key, LinkedHashMap::new, Collectors.toList()))
                        .values()
                        .stream())
                .toList();
        long most = values.stream()
                .flatMap(
                        rows -> rows.stream()
                                .collect(Collectors.groupingBy(knownOn::applyAsInt, Collectors.counting()))
                                .values()
                                .stream())
                .max(Long::compare)
                .orElse(0L);
        for (List<RowTime> rows : values) {
            List<RowTime> kept = latest(rows, knownOn);
            // With one row to a version, only a sum that has nothing else to add tells a part from a label such as
            // "final".
            boolean mayLackParts = most == 1 ? entry.has("sum") && keys.isEmpty() : kept.size() < most;
            for (RowTime row : mayLackParts ? rows : List.<RowTime>of()) {
                for (int c : labels(row)) {
                    if (!isVersion(c)
                            && kept.stream()
                                    .noneMatch(other -> other.row()
                                            .cell(c)
                                            .equalsIgnoreCase(row.row().cell(c)))) {
                        problems.warn(
                                table.cells().at(row.row(), c),
                                "this row of " + Wording.quote(row.row().cell(c))
                                        + " is not counted: the version on line "
                                        + kept.get(0).row().line() + " replaces it, and has no such row",
                                "If each has its own versions, name the column, as in where: "
                                        + YamlEditor.spell(
                                                Map.of(table.columns().get(c), EVERY_VALUE))
                                        + ". If a later version leaves out its zeros, add absent: zero.");
                        return;
                    }
                }
            }
        }
    }

    /** Warns if rows that are added up differ in no label but one that looks like a version. */
    void reviewAdded(Collection<List<RowTime>> days, Problems problems) {
        for (int c = 0; c < table.columns().size(); c++) {
            int version = c;
            if (!isVersion(version) || keys.contains(version)) {
                continue;
            }
            for (List<RowTime> rows : days) {
                Map<List<String>, RowTime> seen = new HashMap<>();
                for (RowTime row : rows) {
                    RowTime earlier = seen.putIfAbsent(
                            labels(row).stream()
                                    .filter(label -> label != version)
                                    .map(row.row()::cell)
                                    .toList(),
                            row);
                    if (earlier != null
                            && !earlier.row().cell(version).equals(row.row().cell(version))) {
                        String header = table.columns().get(version);
                        problems.warn(
                                table.cells().at(row.row(), version),
                                "this row is added to that on line "
                                        + earlier.row().line()
                                        + ", and may be another version of it: they differ under "
                                        + Wording.quote(header),
                                (RawTable.sameName(header, TimeColumn.AS_OF)
                                                ? "Keep one version for each day."
                                                : "Call that column as_of, and the latest version counts.")
                                        + " If their sum is meant, write where: "
                                        + YamlEditor.spell(Map.of(header, EVERY_VALUE)) + ".");
                        return;
                    }
                }
            }
        }
    }

    private boolean isVersion(int column) {
        return VERSION.matcher(table.columns().get(column)).matches();
    }

    /** Returns the columns in which a row has text. */
    private List<Integer> labels(RowTime moment) {
        return IntStream.range(0, table.columns().size())
                .filter(c -> !moment.row().cell(c).isEmpty()
                        && !NumberParser.looksNumeric(moment.row().cell(c)))
                .boxed()
                .toList();
    }

    private List<String> key(RowTime moment) {
        return keys.stream()
                .map(key -> moment.row().cell(key).toLowerCase(Locale.ROOT))
                .toList();
    }
}
