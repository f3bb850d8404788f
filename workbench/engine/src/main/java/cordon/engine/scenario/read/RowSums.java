package cordon.engine.scenario.read;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.table.DataTable;
import cordon.engine.io.table.RowTime;
import cordon.engine.io.table.TotalRowCheck;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.YamlEditor;
import cordon.engine.scenario.Calendar;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Adds up the rows of a table that share a day, and warns where a sum may not be what it seems. */
record RowSums(
        DataTable table, Mapping entry, boolean adds, boolean countsRows, boolean emptyIsZero, Problems problems) {
    private static final Pattern MEASURE = Pattern.compile(
            "(?i).*(indicator|indikator|indicateur|measure|metric|variable|outcome|statistic|signal).*|(value|data|count).?type|type|unit|series|target");

    /** {@code by} adds up a group's rows unasked, which suits sexes and districts, and not cases and deaths. */
    void reviewMeasures(Map<Integer, List<RowTime>> byDay) {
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
    void reviewRows(Map<Integer, List<RowTime>> byDay, Calendar calendar, boolean totals) {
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

    /** Returns each day's sum over its rows and some columns. One that is marked as missing is NaN. */
    NavigableMap<Integer, Double> of(Map<Integer, List<RowTime>> byDay, List<Integer> summed, boolean totals) {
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
                            sum = decimal(cell.getAsDouble()).add(sum == null ? BigDecimal.ZERO : sum);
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
                    adds && totals
                            ? "Those totals lack that part, so they and any counts beside them are wrong. Fill in the cell, or leave its rows out with \"where\"."
                            : adds
                                    ? "Those sums are of the cells that are there. If an empty cell is a count of 0, add absent: zero."
                                    : "Those days are left out, since a missing value is not zero.");
        }
        return sums;
    }

    private static BigDecimal decimal(double value) {
        return value == (int) value ? BigDecimal.valueOf((int) value) : BigDecimal.valueOf(value);
    }

    private Location at(RowTime moment) {
        return table.cells().at(moment.row(), moment.column());
    }
}
