package cordon.engine.scenario.read;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Suggestion;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.table.AgeBand;
import cordon.engine.io.table.DataTable;
import cordon.engine.io.table.NumberParser;
import cordon.engine.io.table.RawTable;
import cordon.engine.io.table.TotalRowCheck;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Scalar;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The people in a table, by age or by the name of a group. */
final class PopulationTable {
    private static final Pattern AGE_HEADER = Pattern.compile(
            "(?i)ages?([ _.-]?(group|grp|band|class|range|name|in years))?|group([ _]name)?|edad.*|alter.*|et[a\u00e0]|\u00e2ge");
    private static final Pattern COUNT_HEADER = Pattern.compile(
            "(?i)pop(ulation)?([ _]?(total|size|count))?|value|total|count|people|persons|size|n|both sexes");
    private static final Pattern YEAR = Pattern.compile("(19|20)\\d\\d");
    private static final int OLD = 84;

    private final DataTable table;
    private final String file;
    private final Problems problems;
    private final int labels;
    private final Map<String, Entry> entries = new LinkedHashMap<>();

    private List<Map.Entry<AgeBand, Entry>> byAge = List.of();

    private record Entry(RawTable.Row row, double people) {}

    /** Reads the table as the keys beside {@code file} say. */
    PopulationTable(RawTable cells, Mapping keys, @Nullable Character decimalMark, Problems problems) {
        this.problems = problems;
        this.file = cells.source().name();
        this.table = find(cells, named(keys), decimalMark);
        this.labels = keys.scalarAt("age")
                .map(name -> table.column(name.text(), name.location()))
                .orElseGet(() -> headed(AGE_HEADER)
                        .findFirst()
                        .orElse(
                                table.columns().get(0).isEmpty()
                                                && table.columns().size() > 2
                                        ? 1
                                        : 0));
        List<Integer> counts = counts(keys);
        List<RawTable.Row> rows = withoutNotes(counts);
        boolean sum = keys.scalarAt("sum").map(flag -> flag.flag("sum")).orElse(false);
        List<Entry> totals = new ArrayList<>();
        Map<String, List<TotalRowCheck.Part>> added = new LinkedHashMap<>();
        for (RawTable.Row row : table.where(rows, keys.section("where"), problems)) {
            Entry entry = new Entry(
                    row,
                    counts.stream().mapToDouble(column -> people(row, column)).sum());
            String label = row.cell(labels);
            if (TotalRowCheck.isLabel(label)) {
                totals.add(entry);
                continue;
            }
            added.computeIfAbsent(label, key -> new ArrayList<>()).add(new TotalRowCheck.Part(row, entry.people));
            entries.merge(label, entry, (earlier, later) -> {
                if (!sum) {
                    throw new InputException(
                            cells.at(row, labels),
                            Wording.quote(label) + " already has a row, on line " + earlier.row.line(),
                            "Pick rows with \"where\", or add them up with sum: true.");
                }
                return new Entry(earlier.row, earlier.people + later.people);
            });
        }
        if (entries.isEmpty()) {
            throw new InputException(
                    keys.at("file"),
                    file + " has no rows with people",
                    "Give a row for each age, with the age and the number of people.");
        }
        checkTotals(totals);
        TotalRowCheck.review(cells, added.values(), problems);
        problems.read(
                file,
                "people in " + counts.stream().map(this::name).collect(Collectors.joining(" + ")) + ", by "
                        + name(labels));
        table.describe(rows, problems);
    }

    /** Returns the columns that some keys name. */
    static List<String> named(Mapping keys) {
        return Stream.concat(
                        Stream.of("age", "column")
                                .flatMap(key -> keys.itemsAt(key).stream())
                                .map(name -> name.scalar("a column").text()),
                        keys.section("where").entries().stream().map(Mapping.Entry::name))
                .toList();
    }

    /** Returns each row's label, as a scenario would name a group, with its people. */
    Map<Scalar, Double> byLabel() {
        Map<Scalar, Double> people = new LinkedHashMap<>();
        entries.forEach((label, entry) -> people.put(new Scalar(label, true, at(entry)), entry.people));
        return people;
    }

    /** Returns the people of some ages. The table's rows must cover just those, and each age once. */
    double in(AgeBand band, Location askedAt) {
        double people = 0;
        int next = band.from();
        for (Map.Entry<AgeBand, Entry> row : byAge()) {
            AgeBand ages = row.getKey();
            if (band.overlaps(ages) && !band.holds(ages)) {
                throw new InputException(
                        askedAt,
                        "the ages " + band + " cut through the row " + ages + ", at " + at(row.getValue()),
                        "Choose ranges that begin and end where the table's rows do.");
            }
            if (band.holds(ages) && ages.from() == next) {
                people += row.getValue().people;
                next = ages.to() + 1;
            } else if (band.holds(ages)) {
                throw missing(next, band, askedAt);
            }
        }
        if (next == band.from() || (next <= band.to() && band.to() != AgeBand.OPEN)) {
            throw missing(next, band, askedAt);
        }
        if (band.to() == AgeBand.OPEN && next <= OLD) {
            problems.warn(
                    askedAt,
                    file + " ends at the age " + (next - 1) + ", so " + band + " has no one older",
                    "If its last row has all who are older, write that row's age with a +.");
        }
        return people;
    }

    /** Warns of the people whom none of some bands holds. */
    void warnOfTheRest(List<AgeBand> bands, Location at) {
        double rest = byAge().stream()
                .filter(row -> bands.stream().noneMatch(band -> band.holds(row.getKey())))
                .mapToDouble(row -> row.getValue().people)
                .sum();
        if (rest > 0) {
            problems.warn(
                    at,
                    Wording.figure(rest) + " people in " + file + " are in none of these groups, and are left out",
                    "");
        }
    }

    private List<Map.Entry<AgeBand, Entry>> byAge() {
        if (byAge.isEmpty()) {
            List<Map.Entry<AgeBand, Entry>> rows = entries.entrySet().stream()
                    .map(row -> Map.entry(
                            AgeBand.of(row.getKey())
                                    .orElseThrow(
                                            () -> new InputException(
                                                    at(row.getValue()),
                                                    Wording.quote(row.getKey()) + " is not an age",
                                                    "Write ages as 7, 0-4 or 85+, or name their column with \"age\". A spreadsheet may have turned a range such as 5-9 into a date.")),
                            row.getValue()))
                    .sorted(Comparator.comparingInt(row -> row.getKey().from()))
                    .toList();
            for (int r = 1; r < rows.size(); r++) {
                if (rows.get(r).getKey().overlaps(rows.get(r - 1).getKey())) {
                    throw new InputException(
                            at(rows.get(r).getValue()),
                            "the ages " + rows.get(r).getKey() + " overlap the row "
                                    + rows.get(r - 1).getKey() + ", on line "
                                    + rows.get(r - 1).getValue().row.line(),
                            "Keep one row for each age.");
                }
            }
            byAge = rows;
        }
        return byAge;
    }

    private InputException missing(int age, AgeBand band, Location at) {
        return new InputException(
                at,
                file + " has no row for the age " + age + ", which is in " + band,
                "Add it, with 0 if no one has that age.");
    }

    /** The header is the row before the first number, if it has a cell above that number. There may be none. */
    private static DataTable find(RawTable cells, List<String> named, @Nullable Character decimalMark) {
        List<RawTable.Row> rows = cells.rows();
        int first = IntStream.range(0, rows.size())
                .filter(r -> rows.get(r).cells().stream().skip(1).anyMatch(NumberParser::looksNumeric)
                        && rows.get(r).cells().stream()
                                .noneMatch(cell -> AGE_HEADER.matcher(cell).matches())
                        && !isHeadedByYear(rows, r)
                        && (r + 1 == rows.size()
                                || rows.get(r + 1).cells().stream().anyMatch(NumberParser::looksNumeric)))
                .findFirst()
                .orElse(rows.size() - 1);
        if (!named.isEmpty()) {
            return DataTable.in(cells, named, decimalMark);
        }
        int length = rows.get(first).cells().size();
        return first > 0
                        && rows.get(first - 1).width()
                                >= Math.max(2, rows.get(first).width())
                ? DataTable.under(cells, first - 1, decimalMark)
                : new DataTable(
                        cells,
                        new RawTable.Row(
                                0,
                                IntStream.rangeClosed(1, length)
                                        .mapToObj(Integer::toString)
                                        .toList()),
                        rows.subList(first, rows.size()),
                        decimalMark);
    }

    /** Returns whether a row is a header such as "Region, 2020", and not a group of 2,020 people under another header. */
    private static boolean isHeadedByYear(List<RawTable.Row> rows, int r) {
        RawTable.Row row = rows.get(r);
        return (r == 0 || rows.get(r - 1).width() < row.width())
                && AgeBand.of(row.cell(0)).isEmpty()
                && row.cells().stream()
                        .filter(NumberParser::looksNumeric)
                        .allMatch(cell -> YEAR.matcher(cell).matches());
    }

    private List<Integer> counts(Mapping keys) {
        if (!keys.itemsAt("column").isEmpty()) {
            List<Integer> named = Problems.each(
                    keys.itemsAt("column"),
                    name -> table.column(name.scalar("a column").text(), name.location()));
            if (Set.copyOf(named).size() < named.size()) {
                throw new InputException(keys.at("column"), "a column is counted twice", "Name each once.");
            }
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
                : headed(COUNT_HEADER).filter(numeric::contains).boxed().toList();
        if (likely.size() != 1) {
            throw new InputException(
                    keys.at("file"),
                    file + " has " + (numeric.isEmpty() ? "no column" : "several columns")
                            + " of numbers that could be its people",
                    "Name one with \"column\", or list several to be summed. " + Suggestion.among("", table.columns()));
        }
        return likely;
    }

    private List<RawTable.Row> withoutNotes(List<Integer> counts) {
        List<RawTable.Row> body = table.body();
        Predicate<RawTable.Row> isNote = row -> AgeBand.of(row.cell(labels)).isEmpty()
                && counts.stream().noneMatch(c -> NumberParser.looksNumeric(row.cell(c)));
        int end = body.size();
        while (end > 0 && isNote.test(body.get(end - 1))) {
            end--;
        }
        return body.subList(0, end);
    }

    private double people(RawTable.Row row, int column) {
        double people = table.number(row, column).orElse(Double.NaN);
        if (!(people >= 0)) {
            throw new InputException(
                    table.cells().at(row, column),
                    "the number of people here is " + (people < 0 ? "negative" : "missing"),
                    "Give a number from 0 up.");
        }
        return people;
    }

    private void checkTotals(List<Entry> totals) {
        double stated = totals.stream().mapToDouble(Entry::people).sum();
        double sum = entries.values().stream().mapToDouble(Entry::people).sum();
        if (!totals.isEmpty() && Math.abs(stated - sum) > 1e-3 * sum) {
            problems.warn(
                    at(totals.get(0)),
                    "this total is " + Wording.figure(stated) + ", but the other rows, which are used, add up to "
                            + Wording.figure(sum),
                    "");
        } else if (!totals.isEmpty()) {
            problems.read(file, "the total on line " + totals.get(0).row.line() + " agrees");
        }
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

    private Location at(Entry entry) {
        return table.cells().at(entry.row, labels);
    }
}
