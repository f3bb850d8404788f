package cordon.engine.reader;

import cordon.engine.data.Cells;
import cordon.engine.data.DataTable;
import cordon.engine.data.DateStyle;
import cordon.engine.data.TimeColumn;
import cordon.engine.format.ObservationFormat;
import cordon.engine.problem.InputException;
import cordon.engine.problem.Location;
import cordon.engine.problem.Problem;
import cordon.engine.problem.Problems;
import cordon.engine.problem.Words;
import cordon.engine.scenario.Calendar;
import cordon.engine.scenario.Groups;
import cordon.engine.yaml.Mapping;
import cordon.engine.yaml.Scalar;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;

/** Takes one observation's values from its file. */
final class ObservedTable {

    private final Cells cells;
    private final DataTable table;
    private final TimeColumn time;
    private final Map<Integer, List<Integer>> columns = new TreeMap<>();
    private final Problems problems;

    /** {@code names} has the columns to be summed, by group. */
    ObservedTable(Cells cells, Mapping entry, Map<Integer, List<Scalar>> names, Problems problems) {
        this.cells = cells;
        this.problems = problems;
        Character decimalMark =
                ObservationFormat.DECIMAL.in(entry).map(mark -> mark.charAt(0)).orElse(null);
        this.table = DataTable.in(
                cells,
                names.values().stream().flatMap(List::stream).map(Scalar::text).toList(),
                decimalMark);
        Set<Integer> seen = new HashSet<>();
        Problems.each(
                List.copyOf(names.entrySet()),
                group -> columns.computeIfAbsent(
                        group.getKey(),
                        key -> Problems.each(group.getValue(), name -> {
                            int column = table.column(name.text(), name.location());
                            if (!seen.add(column) && key != Groups.ALL && !names.containsKey(Groups.ALL)) {
                                throw twice(name);
                            }
                            if (group.getValue().stream()
                                            .filter(other -> Cells.sameName(other.text(), name.text()))
                                            .count()
                                    > 1) {
                                throw twice(name);
                            }
                            return column;
                        })));
        DateTimeFormatter format = entry.scalarAt("date_format")
                .map(pattern -> DateStyle.format(pattern.text(), pattern.location()))
                .orElse(null);
        this.time = entry.scalarAt("date")
                .map(name -> TimeColumn.named(table, name.text(), name.location(), format))
                .orElseGet(() -> TimeColumn.find(table, entry.at("file"), format));
    }

    /** Returns the values of the wanted days, by group. */
    Map<Integer, NavigableMap<Integer, Double>> read(Calendar calendar, IntPredicate wanted) {
        List<Cells.Row> rows =
                time.rows(columns.values().stream().flatMap(List::stream).toList(), problems);
        List<Integer> days = time.isDated()
                ? time.dates(rows).stream()
                        .map(date -> calendar.day(date, time.at(rows.get(0))))
                        .toList()
                : time.days(rows);
        Map<Integer, Cells.Row> byDay = new LinkedHashMap<>();
        for (int r = 0; r < rows.size(); r++) {
            Cells.Row earlier = wanted.test(days.get(r)) ? byDay.putIfAbsent(days.get(r), rows.get(r)) : null;
            if (earlier != null) {
                throw new InputException(
                        time.at(rows.get(r)),
                        calendar.describe(days.get(r)) + " already has a row, on line " + earlier.line(),
                        "Keep one row for each day.");
            }
        }
        Map<Integer, NavigableMap<Integer, Double>> values = new TreeMap<>();
        columns.forEach((group, summed) -> values.put(group, sums(byDay, summed)));
        return values;
    }

    private NavigableMap<Integer, Double> sums(Map<Integer, Cells.Row> rows, List<Integer> summed) {
        NavigableMap<Integer, Double> sums = new TreeMap<>();
        List<Cells.Row> incomplete = new ArrayList<>();
        List<Problem> errors = new ArrayList<>();
        Location negativePart = null;
        for (Map.Entry<Integer, Cells.Row> row : rows.entrySet()) {
            try {
                double sum = 0;
                int present = 0;
                for (int column : summed) {
                    OptionalDouble cell = table.number(row.getValue(), column);
                    sum += cell.orElse(0);
                    present += cell.isPresent() ? 1 : 0;
                    negativePart = negativePart == null && cell.orElse(0) < 0 && summed.size() > 1
                            ? cells.at(row.getValue(), column)
                            : negativePart;
                }
                if (present == summed.size()) {
                    sums.put(row.getKey(), sum);
                } else if (present > 0) {
                    incomplete.add(row.getValue());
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
        if (negativePart != null) {
            problems.warn(
                    negativePart,
                    "this negative count, and any later ones in its columns, are summed with the others",
                    "A sum that is negative is not used in the likelihood.");
        }
        if (!errors.isEmpty()) {
            throw new InputException(errors);
        }
        if (!incomplete.isEmpty()) {
            String names = summed.stream().map(table.columns()::get).collect(Collectors.joining(" + "));
            problems.warn(
                    cells.source().at(incomplete.get(0).line()),
                    "a part of " + names + " is missing in " + Words.count(incomplete.size(), "row")
                            + ", from this one on",
                    "Those days are left out, since a missing value is not zero.");
        }
        return sums;
    }

    private static InputException twice(Scalar name) {
        return new InputException(
                name.location(), "the column " + Words.quote(name.text()) + " is counted twice", "Name it once.");
    }
}
