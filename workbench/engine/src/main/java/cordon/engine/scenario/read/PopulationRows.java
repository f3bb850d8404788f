package cordon.engine.scenario.read;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Suggestion;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.table.AgeBand;
import cordon.engine.io.table.ColumnName;
import cordon.engine.io.table.DataTable;
import cordon.engine.io.table.NumberParser;
import cordon.engine.io.table.RawTable;
import cordon.engine.io.table.RowFilter;
import cordon.engine.io.yaml.Mapping;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the ages and the people in a table, whether its ages go down a column or across the header. */
final class PopulationRows {
    private static final Pattern AGE_HEADER = Pattern.compile(
            "(?i)ages?([ _.-]?(group|grp|band|class|range|name|in years))?|group([ _]name)?|edad.*|alter.*|et[a\u00e0]|\u00e2ge");
    private static final Pattern COUNT_HEADER = Pattern.compile(
            "(?i)pop(ulation)?([ _]?(total|size|count))?|(obs_)?value|total|count|people|persons|size|n|both sexes");
    private static final Pattern YEAR = Pattern.compile("(19|20)\\d\\d");

    /**
     * A number of people, or NaN if it is missing, and what the table calls them.
     *
     * @param column that of the first cell that is summed
     */
    record People(String label, Location labelAt, RawTable.Row row, int column, double people) {}

    private final DataTable table;
    private final Mapping keys;
    private final Problems problems;

    private PopulationRows(DataTable table, Mapping keys, Problems problems) {
        this.table = table;
        this.keys = keys;
        this.problems = problems;
    }

    static List<People> of(RawTable cells, Mapping keys, @Nullable Character decimalMark, Problems problems) {
        for (int r = 0; r < Math.min(100, cells.rows().size() - 1) && !keys.has("age") && !keys.has("column"); r++) {
            Map<Integer, String> ages = agesAcross(cells.rows().get(r));
            if (!ages.isEmpty()) {
                return new PopulationRows(DataTable.under(cells, r, decimalMark), keys, problems).across(ages);
            }
        }
        return new PopulationRows(find(cells, named(keys), decimalMark), keys, problems).down();
    }

    /** Returns the headers that some keys name. */
    static List<String> named(Mapping keys) {
        return ColumnName.headers(keys, Stream.of("age", "column").flatMap(key -> ColumnName.at(keys, key).stream()));
    }

    /** Returns, by column, the ages of a header that has them. Single ages are the first of their bands, and the last band is open. */
    private static Map<Integer, String> agesAcross(RawTable.Row header) {
        Map<Integer, AgeBand> bands = new TreeMap<>();
        IntStream.range(0, header.width())
                .forEach(c -> AgeBand.of(header.cell(c)).ifPresent(band -> bands.put(c, band)));
        boolean bare = bands.keySet().stream().allMatch(c -> NumberParser.looksNumeric(header.cell(c)));
        // Bare numbers must rise as they stand, or they could be a row of people.
        List<AgeBand> all = bands.values().stream()
                .sorted(Comparator.comparingInt(band -> bare ? 0 : band.from()))
                .toList();
        long spelt = bands.keySet().stream()
                .filter(c -> !NumberParser.looksNumeric(header.cell(c)))
                .count();
        boolean starts = IntStream.range(1, all.size())
                .allMatch(b -> all.get(b - 1).from() == all.get(b - 1).to()
                        && all.get(b).from() > all.get(b - 1).from());
        boolean steady = all.size() > 4
                && starts
                && all.get(0).from() == 0
                && IntStream.range(3, all.size())
                        .allMatch(b -> all.get(b).from() - all.get(b - 1).from()
                                == all.get(3).from() - all.get(2).from());
        Map<Integer, String> ages = new TreeMap<>();
        if (steady || (!bare && spelt > 1)) {
            bands.forEach((column, band) -> ages.put(
                    column,
                    !starts
                            ? band.toString()
                            : new AgeBand(
                                            band.from(),
                                            all.indexOf(band) + 1 < all.size()
                                                    ? all.get(all.indexOf(band) + 1)
                                                                    .from()
                                                            - 1
                                                    : band.to() == band.from() ? AgeBand.OPEN : band.to())
                                    .toString()));
            IntStream.range(0, header.width())
                    .filter(c -> PopulationTable.isSpecial(header.cell(c)))
                    .forEach(c -> ages.putIfAbsent(c, header.cell(c)));
        }
        return ages;
    }

    private List<People> across(Map<Integer, String> ages) {
        List<RawTable.Row> rows =
                withoutNotes(row -> ages.keySet().stream().noneMatch(c -> NumberParser.looksNumeric(row.cell(c))));
        List<People> found = RowFilter.of(table, rows, keys.section("where"), problems).stream()
                .flatMap(row -> ages.entrySet().stream()
                        .map(age -> people(
                                age.getValue(), table.cells().at(row, age.getKey()), row, List.of(age.getKey()))))
                .toList();
        problems.read(file(), "people in a column for each of " + Wording.count(ages.size(), "age"));
        table.describe(rows, problems);
        return found;
    }

    private List<People> down() {
        int labels = ColumnName.at(keys, "age").stream()
                .findFirst()
                .map(table::column)
                .orElseGet(this::labelColumn);
        List<Integer> counts = counts(labels);
        List<RawTable.Row> rows = filledDown(
                withoutNotes(row -> AgeBand.of(row.cell(labels)).isEmpty()
                        && counts.stream().noneMatch(c -> NumberParser.looksNumeric(row.cell(c)))
                        && (counts.stream().allMatch(c -> row.cell(c).isEmpty())
                                || row.cell(labels).isEmpty()
                                || row.cell(0).matches("(?s).*[:*].*|.{30,}"))),
                labels);
        List<People> found = RowFilter.of(table, rows, keys.section("where"), problems).stream()
                .map(row -> people(row.cell(labels), table.cells().at(row, labels), row, counts))
                .toList();
        problems.read(
                file(),
                "people in " + counts.stream().map(this::name).collect(Collectors.joining(" + ")) + ", by "
                        + name(labels));
        table.describe(rows, problems);
        return found;
    }

    private People people(String label, Location labelAt, RawTable.Row row, List<Integer> columns) {
        double sum = 0;
        for (int column : columns) {
            double people = table.number(row, column).orElse(Double.NaN);
            if (people < 0) {
                throw new InputException(
                        table.cells().at(row, column),
                        "the number of people here is negative",
                        "Give a number from 0 up.");
            }
            if (Double.isNaN(people)) {
                return new People(label, labelAt, row, column, people);
            }
            sum += people;
        }
        return new People(label, labelAt, row, columns.get(0), sum);
    }

    private int labelColumn() {
        return IntStream.concat(
                        headed(AGE_HEADER),
                        IntStream.range(0, table.columns().size())
                                .filter(c -> table.body().stream()
                                                .limit(5)
                                                .filter(row -> isBand(row.cell(c)))
                                                .count()
                                        > 1))
                .findFirst()
                .orElse(table.columns().get(0).isEmpty() && table.columns().size() > 2 ? 1 : 0);
    }

    private static boolean isBand(String cell) {
        return !NumberParser.looksNumeric(cell) && AgeBand.of(cell).isPresent();
    }

    /** Gives an age that stands only on the first of its rows to the others. A last row that would make its run the longest may be a total, and is left. */
    private static List<RawTable.Row> filledDown(List<RawTable.Row> rows, int labels) {
        int[] named = IntStream.range(0, rows.size())
                .filter(r -> !rows.get(r).cell(labels).isEmpty())
                .toArray();
        int longest = IntStream.range(1, named.length)
                .map(n -> named[n] - named[n - 1])
                .max()
                .orElse(1);
        List<RawTable.Row> filled = new ArrayList<>(rows);
        for (int first : named) {
            for (int r = first + 1;
                    r < Math.min(rows.size(), first + longest)
                            && rows.get(r).cell(labels).isEmpty();
                    r++) {
                filled.set(r, rows.get(r).with(labels, rows.get(first).cell(labels)));
            }
        }
        return filled;
    }

    /** The header is the row before the first number or band of ages, if it has a cell above that. There may be none. */
    private static DataTable find(RawTable cells, List<String> named, @Nullable Character decimalMark) {
        if (!named.isEmpty()) {
            return DataTable.in(cells, named, decimalMark);
        }
        List<RawTable.Row> rows = cells.rows();
        Predicate<RawTable.Row> hasValues = row -> row.cells().stream().skip(1).anyMatch(NumberParser::looksNumeric)
                || (row.width() > 1
                        ? row.cells().stream().anyMatch(PopulationRows::isBand) || isGap(row)
                        : isBand(row.cell(0)));
        int first = IntStream.range(0, rows.size())
                .filter(r -> hasValues.test(rows.get(r))
                        && rows.get(r).cells().stream()
                                .noneMatch(cell -> AGE_HEADER.matcher(cell).matches())
                        && !isHeadedByYear(rows, r)
                        && (r + 1 == rows.size()
                                || hasValues.test(rows.get(r + 1))
                                || rows.get(r + 1).cells().stream().anyMatch(NumberParser::looksNumeric)
                                || (rows.get(r + 1).width() == 1
                                        && r + 2 < rows.size()
                                        && hasValues.test(rows.get(r + 2)))))
                .findFirst()
                .orElse(rows.size() - 1);
        int header = IntStream.range(Math.max(0, first - 2), first)
                .filter(r -> rows.get(r).width() > 1
                        && rows.get(r).cells().stream()
                                .anyMatch(cell -> AGE_HEADER.matcher(cell).matches())
                        && !rows.get(first - 1).cell(0).isEmpty())
                .max()
                .orElse(first - 1);
        return first > 0
                        && rows.get(header).width()
                                >= Math.max(2, rows.get(first).width())
                ? DataTable.under(cells, header, decimalMark)
                : DataTable.from(cells, first, decimalMark);
    }

    /** Returns whether a row has a label, and beside it only marks of a missing value. */
    private static boolean isGap(RawTable.Row row) {
        return !NumberParser.isMissing(row.cell(0))
                && row.cells().stream().skip(1).allMatch(NumberParser::isMissing);
    }

    /** Returns whether a row is a header such as "Region, 2020", and not a group of 2,020 people under another header. */
    private static boolean isHeadedByYear(List<RawTable.Row> rows, int r) {
        RawTable.Row row = rows.get(r);
        return (r == 0 || rows.get(r - 1).width() < row.width())
                && AgeBand.of(row.cell(0)).isEmpty()
                && !isGap(row)
                && row.cells().stream()
                        .filter(NumberParser::looksNumeric)
                        .allMatch(cell -> YEAR.matcher(cell).matches());
    }

    private List<Integer> counts(int labels) {
        List<Integer> named = Problems.each(ColumnName.at(keys, "column"), table::column);
        if (Set.copyOf(named).size() < named.size()) {
            throw new InputException(keys.at("column"), "a column is counted twice", "Name each once.");
        }
        if (!named.isEmpty()) {
            return named;
        }
        List<Integer> numeric = IntStream.range(0, table.columns().size())
                .filter(c -> c != labels
                        && !table.columns().get(c).isEmpty()
                        && table.body().stream().limit(5).anyMatch(row -> NumberParser.looksNumeric(row.cell(c))))
                .boxed()
                .toList();
        List<Integer> likely = numeric.size() == 1
                ? numeric
                : headed(COUNT_HEADER)
                        .filter(c -> numeric.isEmpty() || numeric.contains(c))
                        .boxed()
                        .toList();
        if (likely.size() != 1) {
            throw new InputException(
                    keys.at("file"),
                    file() + " has " + (numeric.isEmpty() ? "no column" : "several columns")
                            + " of numbers that could be its people",
                    "Name one with \"column\", or list several to be summed. " + Suggestion.among("", table.columns()));
        }
        return likely;
    }

    private List<RawTable.Row> withoutNotes(Predicate<RawTable.Row> isNote) {
        List<RawTable.Row> body = table.body();
        int end = body.size();
        while (end > 0 && isNote.test(body.get(end - 1))) {
            end--;
        }
        return body.subList(0, end);
    }

    private IntStream headed(Pattern name) {
        return IntStream.range(0, table.columns().size())
                .filter(c -> name.matcher(table.columns().get(c)).matches());
    }

    private String name(int column) {
        return table.header().line() == 0
                ? "column " + (column + 1)
                : Wording.quote(table.columns().get(column));
    }

    private String file() {
        return table.cells().source().name();
    }
}
