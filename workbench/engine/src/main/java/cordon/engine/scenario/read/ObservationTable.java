package cordon.engine.scenario.read;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.table.ColumnName;
import cordon.engine.io.table.DataTable;
import cordon.engine.io.table.DateParser;
import cordon.engine.io.table.NumberParser;
import cordon.engine.io.table.RawTable;
import cordon.engine.io.table.RowFilter;
import cordon.engine.io.table.RowTime;
import cordon.engine.io.table.RowTimes;
import cordon.engine.io.table.TimeColumn;
import cordon.engine.io.table.TimeKeys;
import cordon.engine.io.table.WeekSystem;
import cordon.engine.io.table.WideTable;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.YamlEditor;
import cordon.engine.model.Groups;
import cordon.engine.model.Strata;
import cordon.engine.scenario.Calendar;
import cordon.engine.scenario.format.ObservationFormat;
import cordon.engine.scenario.format.TableFormat;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Takes one observation's values from its file, which has a row or a column for each date. */
final class ObservationTable {
    private final Mapping entry;
    private final Problems problems;
    private final DataTable table;
    private final List<RawTable.Row> rows;
    private final List<RawTable.Row> picked;
    private final RowTimes times;
    private final String timeHeader;
    private final RowVersions versions;
    private final RowSums sums;
    private final boolean adds;
    private final boolean countsRows;
    private final boolean emptyIsZero;
    // By group, the columns to be summed. There are none in a line list, or in a table with a column for each date.
    private final Map<Integer, List<Integer>> columns = new TreeMap<>();

    /** {@code names} has the columns to be summed, by group. */
    ObservationTable(RawTable cells, Mapping entry, Map<Integer, List<ColumnName>> names, Problems problems) {
        this.entry = entry;
        this.problems = problems;
        this.adds = entry.scalarAt("sum").map(flag -> flag.flag("sum")).orElse(false) || entry.has("by");
        this.countsRows = ObservationFormat.COUNT.in(entry).isPresent();
        this.emptyIsZero =
                ObservationFormat.ABSENT.in(entry).filter("zero"::equals).isPresent();
        Character decimalMark = TableReference.in(entry, "an observation").decimalMark();
        TimeKeys keys = timeKeys(entry);
        if (countsRows && !hasNoColumns(names)) {
            throw new InputException(
                    entry.at("count"),
                    "with count: rows, each row is one case, so there is no column of values",
                    "Remove one of the two. For groups, write by: COLUMN.");
        }
        if (hasNoColumns(names) && !countsRows) {
            WideTable wide = WideTable.in(cells, keys.format(), decimalMark)
                    .filter(found -> !entry.has("date"))
                    .orElseThrow(
                            () -> new InputException(
                                    entry.at("file"),
                                    "an observation from a file needs either \"column\" or \"columns\"",
                                    "Write column: NAME for everyone, or columns: {GROUP: NAME} by group. If each row is one case, write count: rows. A table with a column for each date needs none of these."));
            table = wide.table();
            findColumns(names);
            rows = wide.rows();
            picked = RowFilter.of(table, rows, entry.section("where"), problems);
            times = wide.times(keys, problems);
            timeHeader = "";
        } else {
            List<String> headers = headers(entry, names);
            table = headers.isEmpty()
                    ? DataTable.in(cells, headers, decimalMark).orHeadless(decimalMark)
                    : DataTable.in(cells, headers, decimalMark);
            findColumns(names);
            List<Integer> values =
                    columns.values().stream().flatMap(List::stream).toList();
            TimeColumn time = TimeColumn.of(table, keys, values);
            List<RawTable.Row> body = countsRows ? time.cases() : time.rows(values, problems);
            List<RawTable.Row> wanted = RowFilter.of(table, body, entry.section("where"), problems);
            rows = countsRows
                    ? body.stream().filter(row -> !time.isMissingIn(row)).toList()
                    : body;
            picked = countsRows ? dated(wanted, time) : wanted;
            times = time.times(rows, problems);
            timeHeader = time.header();
        }
        sums = new RowSums(table, entry, adds, countsRows, emptyIsZero, problems);
        versions = new RowVersions(table, entry, TimeColumn.asOf(table, keys, timeHeader), rows, problems);
    }

    /** Returns whether a workbook's sheet could be the one that an observation means. */
    static boolean fits(RawTable sheet, Mapping entry, Map<Integer, List<ColumnName>> names) {
        return sheet.names(headers(entry, names))
                && (!hasNoColumns(names)
                        || entry.has("count")
                        || WideTable.in(sheet, timeKeys(entry).format(), null).isPresent());
    }

    RowTimes.Implied implied() {
        return times.implied();
    }

    /** Returns when the rows that are used are. */
    List<RowTime> moments() {
        return times.of(picked);
    }

    /** What is wanted of a table, by the days that are written in it. */
    interface Request {
        Request EVERY_DAY = new Request() {};

        default boolean needs(int written) {
            return true;
        }

        /** Returns the day on which a row is known, unless it says so itself. */
        default int knownOn(int written) {
            return written;
        }

        /** Returns whether a value that was known on a day lacks some days of its period. */
        default boolean isUnfinished(int written, int known) {
            return false;
        }

        /** Returns whether a row that is absent leaves a sum short, and does not just mean that nothing happened. */
        default boolean isOfTotals() {
            return false;
        }
    }

    /** Returns the values of the wanted days, as they were known on the calendar's {@code asOf}. */
    DatedValues read(Calendar calendar, Strata strata, Request request) {
        if (calendar.asOf() != Calendar.ALWAYS) {
            versions.requireReadable(rows);
        }
        Map<Integer, NavigableMap<Integer, Double>> values = new TreeMap<>();
        NavigableSet<Integer> published = new TreeSet<>();
        Optional<Integer> by = ColumnName.at(entry, "by").stream().findFirst().map(table::column);
        RowRegions.split(table, picked, entry, strata.regions(), countsRows || emptyIsZero, problems)
                .forEach((region, some) -> {
                    if (by.isPresent()) {
                        new RowGroups(table.cells(), by.get(), strata.groups())
                                .split(some, table.header().cell(by.get()), problems)
                                .forEach((group, own) -> {
                                    Map<Integer, List<RowTime>> byDay = byDay(own, calendar, request, published);
                                    sums.reviewMeasures(byDay);
                                    values.put(
                                            strata.part(region, group),
                                            values(byDay, requireNonNull(columns.get(Groups.ALL)), calendar, request));
                                });
                    } else {
                        Map<Integer, List<RowTime>> byDay = byDay(some, calendar, request, published);
                        columns.forEach((group, summed) ->
                                values.put(strata.part(region, group), values(byDay, summed, calendar, request)));
                    }
                });
        table.describe(rows, problems);
        NavigableSet<Integer> days = new TreeSet<>();
        if (countsRows || emptyIsZero) {
            boolean rowsAlike =
                    timeHeader.isEmpty() && !countsRows && columns.containsValue(List.of()) && !versions.areDated();
            for (RowTime moment : times.of(rowsAlike ? rows.subList(0, 1) : rows)) {
                int known = knownOn(moment, calendar, request);
                published.add(known);
                if (known <= calendar.asOf()) {
                    days.add(day(moment, calendar));
                }
            }
        }
        return new DatedValues(values, days, times.implied(), timeHeader, published);
    }

    /** Returns each day's sum, which is missing if it was published before its period ended. */
    private NavigableMap<Integer, Double> values(
            Map<Integer, List<RowTime>> byDay, List<Integer> summed, Calendar calendar, Request request) {
        NavigableMap<Integer, Double> values = sums.of(byDay, summed, request.isOfTotals());
        List<RowTime> unfinished = new ArrayList<>();
        byDay.forEach((day, rows) -> rows.stream()
                .filter(row -> versions.areDated() && request.isUnfinished(day, knownOn(row, calendar, request)))
                .findFirst()
                .ifPresent(row -> {
                    values.put(day, Double.NaN);
                    unfinished.add(row);
                }));
        if (unfinished.size() == 1) {
            problems.add(Problem.note(
                    at(unfinished.get(0)),
                    "this value's as_of is before the end of its period, so it is not complete, and is left out"));
        } else if (unfinished.size() > 1) {
            problems.warn(
                    at(unfinished.get(0)),
                    unfinished.size()
                            + " values have an as_of before the end of their period, from this one on, and are left out as not complete",
                    "Check \"per\" and \"dated\". If the column does not say when a row became known, give it another name.");
        }
        return values;
    }

    private Map<Integer, List<RowTime>> byDay(
            List<RawTable.Row> some, Calendar calendar, Request request, Set<Integer> published) {
        Map<Integer, List<RowTime>> byDay = new TreeMap<>();
        for (RowTime moment : times.of(some)) {
            int day = day(moment, calendar);
            if (request.needs(day)) {
                int known = knownOn(moment, calendar, request);
                if (versions.areDated()) {
                    published.add(known);
                }
                if (known <= calendar.asOf()) {
                    byDay.computeIfAbsent(day, key -> new ArrayList<>()).add(moment);
                }
            }
        }
        if (!countsRows) {
            if (adds) {
                versions.reviewReplaced(byDay.values(), moment -> knownOn(moment, calendar, request), problems);
            }
            byDay.replaceAll((day, all) -> versions.latest(all, moment -> knownOn(moment, calendar, request)));
            byDay.forEach((day, same) -> {
                if (same.size() > 1 && !adds) {
                    throw repeated(same.get(0), same.get(1), calendar.describe(day));
                }
            });
        }
        if (adds) {
            sums.reviewRows(byDay, calendar, request.isOfTotals());
            if (!countsRows) {
                versions.reviewAdded(byDay.values(), problems);
            }
        }
        return byDay;
    }

    private int knownOn(RowTime moment, Calendar calendar, Request request) {
        return versions.knownOn(moment.row(), request.knownOn(day(moment, calendar)), calendar);
    }

    private int day(RowTime moment, Calendar calendar) {
        return moment.date() == null
                ? moment.day()
                : calendar.day(moment.date(), calendar.start() == null ? at(moment) : entry.location());
    }

    private List<RawTable.Row> dated(List<RawTable.Row> cases, TimeColumn time) {
        List<RawTable.Row> undated = cases.stream().filter(time::isMissingIn).toList();
        if (!undated.isEmpty()) {
            problems.warn(
                    table.cells().source().at(undated.get(0).line()),
                    Wording.count(undated.size(), "row") + " without a date " + (undated.size() == 1 ? "is" : "are")
                            + " left out, from this one on",
                    "Name a column that every case has with \"date\", or write where: "
                            + YamlEditor.spell(Map.of(
                                    time.header(),
                                    Map.of(
                                            "not",
                                            undated.stream()
                                                    .map(time::cell)
                                                    .distinct()
                                                    .toList())))
                            + ".");
        }
        return undated.isEmpty()
                ? cases
                : cases.stream().filter(row -> !time.isMissingIn(row)).toList();
    }

    private static boolean hasNoColumns(Map<Integer, List<ColumnName>> names) {
        return names.values().stream().allMatch(List::isEmpty);
    }

    private static List<String> headers(Mapping entry, Map<Integer, List<ColumnName>> names) {
        return ColumnName.headers(
                entry,
                Stream.concat(
                                names.values().stream(),
                                Stream.of(
                                        ColumnName.at(entry, "date"),
                                        ColumnName.at(entry, "by"),
                                        ColumnName.at(entry, "by_region")))
                        .flatMap(List::stream));
    }

    private static TimeKeys timeKeys(Mapping entry) {
        return new TimeKeys(
                ColumnName.at(entry, "date"),
                entry.scalarAt("date_format")
                        .map(pattern -> DateParser.format(pattern.text(), pattern.location()))
                        .orElse(null),
                weeks(entry),
                TableFormat.YEAR.in(entry).stream().mapToInt(Math::toIntExact).findFirst(),
                entry.at("file"));
    }

    static Optional<WeekSystem> weeks(Mapping entry) {
        return TableFormat.WEEKS.in(entry).map(word -> WeekSystem.valueOf(word.toUpperCase(Locale.ROOT)));
    }

    private void findColumns(Map<Integer, List<ColumnName>> names) {
        Set<Integer> inAnyGroup = new HashSet<>();
        Problems.each(
                List.copyOf(names.entrySet()),
                group -> columns.computeIfAbsent(group.getKey(), key -> {
                    Set<Integer> seen = key == Groups.ALL ? new HashSet<>() : inAnyGroup;
                    return Problems.each(group.getValue(), name -> {
                        int column = table.column(name);
                        if (!seen.add(column)) {
                            throw new InputException(
                                    name.location(),
                                    "the column " + Wording.quote(table.header().cell(column)) + " is counted twice",
                                    "Name it once.");
                        }
                        return column;
                    });
                }));
    }

    private InputException repeated(RowTime earlier, RowTime later, String day) {
        if (earlier.row().line() == later.row().line()) {
            return new InputException(at(later), day + " has two columns", "Keep one of them.");
        }
        String example = IntStream.range(0, table.columns().size())
                .filter(c -> !later.row().cell(c).equals(earlier.row().cell(c)))
                .boxed()
                .flatMap(c -> Stream.of(earlier.row().cell(c), later.row().cell(c))
                        .filter(label -> !label.isEmpty() && !NumberParser.looksNumeric(label))
                        .map(label -> ", as in where: "
                                + YamlEditor.spell(Map.of(table.columns().get(c), label))))
                .findFirst()
                .orElse("");
        return new InputException(
                at(later),
                day + " already has a row, on line " + earlier.row().line(),
                "Pick rows with \"where\"" + example + ", or add them up with sum: true.");
    }

    private Location at(RowTime moment) {
        return table.cells().at(moment.row(), moment.column());
    }
}
