package cordon.engine.scenario.read;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.table.DataTable;
import cordon.engine.io.table.DateParser;
import cordon.engine.io.table.NumberParser;
import cordon.engine.io.table.RawTable;
import cordon.engine.io.table.RowTime;
import cordon.engine.io.table.TimeColumn;
import cordon.engine.io.table.TotalRowCheck;
import cordon.engine.io.table.WideTable;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.io.yaml.YamlEditor;
import cordon.engine.model.Groups;
import cordon.engine.scenario.Calendar;
import java.math.BigDecimal;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes one observation's values from its file, which has a row or a column for each date. */
final class ObservationTable {
    private final Mapping entry;
    private final Problems problems;
    private final DataTable table;
    private final List<RawTable.Row> rows;
    private final List<RowTime> moments;
    private final boolean adds;
    // By group, the columns to be summed. There are none in a table with a column for each date.
    private final Map<Integer, List<Integer>> columns = new TreeMap<>();

    /** {@code names} has the columns to be summed, by group. */
    ObservationTable(RawTable cells, Mapping entry, Map<Integer, List<Scalar>> names, Problems problems) {
        this.entry = entry;
        this.problems = problems;
        this.adds = entry.scalarAt("sum").map(flag -> flag.flag("sum")).orElse(false);
        Character decimalMark = TableReference.in(entry, "an observation").decimalMark();
        DateTimeFormatter format = format(entry);
        Mapping where = entry.section("where");
        if (isByColumn(names)) {
            WideTable wide = WideTable.in(cells, format, decimalMark)
                    .filter(found -> !entry.has("date"))
                    .orElseThrow(
                            () -> new InputException(
                                    entry.at("file"),
                                    "an observation from a file needs either \"column\" or \"columns\"",
                                    "Write column: NAME for everyone, or columns: {GROUP: NAME} by group. Only a table with a column for each date needs neither."));
            table = wide.table();
            names.keySet().forEach(group -> columns.put(group, List.of()));
            rows = wide.rows();
            moments = wide.moments(table.where(rows, where, problems), problems);
        } else {
            table = DataTable.in(cells, headers(entry, names), decimalMark);
            findColumns(names);
            TimeColumn time = entry.scalarAt("date")
                    .map(name -> TimeColumn.named(table, name.text(), name.location(), format))
                    .orElseGet(() -> TimeColumn.find(table, entry.at("file"), format));
            rows = time.rows(columns.values().stream().flatMap(List::stream).toList(), problems);
            moments = time.moments(rows, table.where(rows, where, problems), problems);
        }
    }

    /** Returns whether a workbook's sheet could be the one that an observation means. */
    static boolean fits(RawTable sheet, Mapping entry, Map<Integer, List<Scalar>> names) {
        return sheet.names(headers(entry, names))
                && (!isByColumn(names)
                        || WideTable.in(sheet, format(entry), null).isPresent());
    }

    /** Returns the values of the wanted days, by group. */
    Map<Integer, NavigableMap<Integer, Double>> read(Calendar calendar, IntPredicate wanted, boolean totals) {
        Map<Integer, List<RowTime>> byDay = new TreeMap<>();
        Location first = moments.isEmpty() ? entry.at("file") : at(moments.get(0));
        for (RowTime moment : moments) {
            int day = moment.date() == null ? moment.day() : calendar.day(moment.date(), first);
            if (wanted.test(day)) {
                List<RowTime> same = byDay.computeIfAbsent(day, key -> new ArrayList<>());
                if (!same.isEmpty() && !adds) {
                    throw repeated(same.get(0), moment, calendar.describe(day));
                }
                same.add(moment);
            }
        }
        if (adds) {
            reviewRows(byDay, calendar, totals);
        }
        Map<Integer, NavigableMap<Integer, Double>> values = new TreeMap<>();
        columns.forEach((group, summed) -> values.put(group, sums(byDay, summed)));
        table.describe(rows, problems);
        return values;
    }

    private static boolean isByColumn(Map<Integer, List<Scalar>> names) {
        return names.values().stream().allMatch(List::isEmpty);
    }

    private static List<String> headers(Mapping entry, Map<Integer, List<Scalar>> names) {
        return Stream.of(
                        names.values().stream().flatMap(List::stream),
                        entry.scalarAt("date").stream(),
                        entry.section("where").entries().stream().map(Mapping.Entry::key))
                .flatMap(Function.identity())
                .map(Scalar::text)
                .toList();
    }

    private static @Nullable DateTimeFormatter format(Mapping entry) {
        return entry.scalarAt("date_format")
                .map(pattern -> DateParser.format(pattern.text(), pattern.location()))
                .orElse(null);
    }

    private void findColumns(Map<Integer, List<Scalar>> names) {
        Set<Integer> inAnyGroup = new HashSet<>();
        Problems.each(
                List.copyOf(names.entrySet()),
                group -> columns.computeIfAbsent(group.getKey(), key -> {
                    Set<Integer> seen = key == Groups.ALL ? new HashSet<>() : inAnyGroup;
                    return Problems.each(group.getValue(), name -> {
                        int column = table.column(name.text(), name.location());
                        if (!seen.add(column)) {
                            throw new InputException(
                                    name.location(),
                                    "the column " + Wording.quote(name.text()) + " is counted twice",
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
                .filter(c -> !later.row().cell(c).equals(earlier.row().cell(c))
                        && !later.row().cell(c).isEmpty()
                        && !NumberParser.looksNumeric(later.row().cell(c)))
                .mapToObj(c -> ", as in where: "
                        + YamlEditor.spell(
                                Map.of(table.columns().get(c), later.row().cell(c))))
                .findFirst()
                .orElse("");
        return new InputException(
                at(later),
                day + " already has a row, on line " + earlier.row().line(),
                "Pick rows with \"where\"" + example + ", or add them up with sum: true.");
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

    private NavigableMap<Integer, Double> sums(Map<Integer, List<RowTime>> byDay, List<Integer> summed) {
        NavigableMap<Integer, Double> sums = new TreeMap<>();
        List<RowTime> incomplete = new ArrayList<>();
        List<Problem> errors = new ArrayList<>();
        Location negativePart = null;
        List<List<TotalRowCheck.Part>> added = new ArrayList<>();
        for (Map.Entry<Integer, List<RowTime>> day : byDay.entrySet()) {
            try {
                // Added in decimals, so that the order of the rows cannot change the sum.
                BigDecimal sum = null;
                RowTime gap = null;
                List<TotalRowCheck.Part> parts = new ArrayList<>();
                added.add(parts);
                for (RowTime moment : day.getValue()) {
                    double own = 0;
                    for (int column : summed.isEmpty() ? List.of(moment.column()) : summed) {
                        OptionalDouble cell = table.number(moment.row(), column);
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
        if (!incomplete.isEmpty()) {
            String names = summed.isEmpty()
                    ? "the sum"
                    : summed.stream().map(table.columns()::get).collect(Collectors.joining(" + "));
            problems.warn(
                    table.cells().source().at(incomplete.get(0).row().line()),
                    "a part of " + names + " is missing on " + Wording.count(incomplete.size(), "day")
                            + ", from this one on",
                    adds
                            ? "Those sums are of the cells that are there."
                            : "Those days are left out, since a missing value is not zero.");
        }
        return sums;
    }

    private Location at(RowTime moment) {
        return table.cells().at(moment.row(), moment.column());
    }
}
