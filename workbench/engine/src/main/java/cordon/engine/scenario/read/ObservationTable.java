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
import cordon.engine.io.table.TotalRowCheck;
import cordon.engine.io.table.WeekSystem;
import cordon.engine.io.table.WideTable;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.YamlEditor;
import cordon.engine.model.Groups;
import cordon.engine.model.Strata;
import cordon.engine.scenario.Calendar;
import cordon.engine.scenario.format.ObservationFormat;
import cordon.engine.scenario.format.TableFormat;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Takes one observation's values from its file, which has a row or a column for each date. */
final class ObservationTable {
    private static final Pattern MEASURE = Pattern.compile(
            "(?i).*(indicator|indikator|indicateur|measure|metric|variable|outcome|statistic|signal).*|(value|data|count).?type|type|unit|series|target");

    private final Mapping entry;
    private final Problems problems;
    private final DataTable table;
    private final List<RawTable.Row> rows;
    private final List<RawTable.Row> picked;
    private final RowTimes times;
    private final String timeHeader;
    private final RowVersions versions;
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
                                    reviewMeasures(byDay);
                                    values.put(
                                            strata.part(region, group),
                                            sums(byDay, requireNonNull(columns.get(Groups.ALL)), request));
                                });
                    } else {
                        Map<Integer, List<RowTime>> byDay = byDay(some, calendar, request, published);
                        columns.forEach((group, summed) ->
                                values.put(strata.part(region, group), sums(byDay, summed, request)));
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
            byDay.replaceAll((day, all) -> versions.latest(all, moment -> knownOn(moment, calendar, request)));
            byDay.forEach((day, same) -> {
                if (same.size() > 1 && !adds) {
                    throw repeated(same.get(0), same.get(1), calendar.describe(day));
                }
            });
        }
        if (adds) {
            reviewRows(byDay, calendar, request.isOfTotals());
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

    /** {@code by} adds up a group's rows unasked, which suits sexes and districts, and not cases and deaths. */
    private void reviewMeasures(Map<Integer, List<RowTime>> byDay) {
        if (countsRows || entry.has("sum")) {
            return;
        }
        for (int c = 0; c < table.columns().size(); c++) {
            int column = c;
            String header = table.columns().get(column);
            if (MEASURE.matcher(header).matches() && !entry.section("where").has(header)) {
                byDay.values().stream()
                        .flatMap(same -> same.stream()
                                .filter(moment -> !moment.row()
                                        .cell(column)
                                        .equalsIgnoreCase(same.get(0).row().cell(column))))
                        .findFirst()
                        .ifPresent(other -> problems.warn(
                                entry.at("by"),
                                "rows that differ under " + Wording.quote(header)
                                        + " are added up, and may not count the same thing",
                                "Pick some, as in where: "
                                        + YamlEditor.spell(
                                                Map.of(header, other.row().cell(column)))
                                        + ". If their sum is meant, add sum: true."));
            }
        }
    }

    /** Warns of rows whose sum may not be what it seems. */
    private void reviewRows(Map<Integer, List<RowTime>> byDay, Calendar calendar, boolean totals) {
        int most = byDay.values().stream().mapToInt(List::size).max().orElse(0);
        byDay.entrySet().stream()
                .filter(day -> totals && day.getValue().size() < most)
                .findFirst()
                .ifPresent(day -> problems.warn(
                        at(day.getValue().get(0)),
                        calendar.describe(day.getKey()) + " has "
                                + Wording.count(day.getValue().size(), "row") + " to add up, and other days have "
                                + most,
                        "Its sum lacks the others."));
    }

    private NavigableMap<Integer, Double> sums(
            Map<Integer, List<RowTime>> byDay, List<Integer> summed, Request request) {
        NavigableMap<Integer, Double> sums = new TreeMap<>();
        if (countsRows) {
            byDay.forEach((day, cases) -> sums.put(day, (double) cases.size()));
            return sums;
        }
        List<RowTime> incomplete = new ArrayList<>();
        List<Problem> errors = new ArrayList<>();
        Location negativePart = null;
        List<List<TotalRowCheck.Part>> added = new ArrayList<>();
        for (Map.Entry<Integer, List<RowTime>> day : byDay.entrySet()) {
            try {
                // Added in decimals, so that the order of the rows cannot change the sum.
                BigDecimal sum = null;
                RowTime gap = null;
                boolean marked = false;
                List<TotalRowCheck.Part> parts = new ArrayList<>();
                added.add(parts);
                for (RowTime moment : day.getValue()) {
                    double own = 0;
                    for (int column : summed.isEmpty() ? List.of(moment.column()) : summed) {
                        boolean empty = moment.row().cell(column).isEmpty();
                        OptionalDouble cell =
                                empty && emptyIsZero ? OptionalDouble.of(0) : table.number(moment.row(), column);
                        marked |= cell.isEmpty() && !empty;
                        own += cell.orElse(0);
                        if (cell.isEmpty()) {
                            gap = gap == null ? moment : gap;
                        } else {
                            sum = BigDecimal.valueOf(cell.getAsDouble()).add(sum == null ? BigDecimal.ZERO : sum);
                        }
                        if (negativePart == null
                                && cell.orElse(0) < 0
                                && (summed.size() > 1 || day.getValue().size() > 1)) {
                            negativePart = table.cells().at(moment.row(), column);
                        }
                    }
                    parts.add(new TotalRowCheck.Part(moment.row(), own));
                }
                if (sum != null && gap != null) {
                    incomplete.add(gap);
                }
                if (sum != null && (gap == null || adds)) {
                    sums.put(day.getKey(), sum.doubleValue());
                } else if (marked || sum != null) {
                    sums.put(day.getKey(), Double.NaN);
                }
            } catch (InputException e) {
                // A fault of the whole table, such as its number format, would come again on every row.
                if (errors.stream()
                        .anyMatch(earlier ->
                                earlier.advice().equals(e.problems().get(0).advice()))) {
                    break;
                }
                errors.addAll(e.problems());
            }
        }
        if (!errors.isEmpty()) {
            throw new InputException(errors);
        }
        TotalRowCheck.review(table.cells(), added, problems);
        if (negativePart != null) {
            problems.warn(
                    negativePart,
                    "this negative count, and any later ones in its columns, are summed with the others",
                    "A sum that is negative is not used in the likelihood.");
        }
        if (!incomplete.isEmpty() && !entry.has("absent")) {
            String names = summed.isEmpty()
                    ? "the sum"
                    : summed.stream().map(table.columns()::get).collect(Collectors.joining(" + "));
            problems.warn(
                    table.cells().source().at(incomplete.get(0).row().line()),
                    "a part of " + names + " is missing on " + Wording.count(incomplete.size(), "day")
                            + ", from this one on",
                    adds && request.isOfTotals()
                            ? "Those totals lack that part, so they and any counts beside them are wrong. Fill in the cell, or leave its rows out with \"where\"."
                            : adds
                                    ? "Those sums are of the cells that are there. If an empty cell is a count of 0, add absent: zero."
                                    : "Those days are left out, since a missing value is not zero.");
        }
        return sums;
    }

    private Location at(RowTime moment) {
        return table.cells().at(moment.row(), moment.column());
    }
}
