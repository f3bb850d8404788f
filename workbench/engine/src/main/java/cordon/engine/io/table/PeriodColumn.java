package cordon.engine.io.table;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Wording;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The column, or the two, that say which week or month each row is. */
final class PeriodColumn {
    private static final Pattern WEEK_HEADER = Pattern.compile(
            "(?i)(?!.*(weekly|weekday|day.?of.?week|per.week|wochentag)).*(week|woche|semaine|semana|settimana|mmwr(?!.?year)|epi.?wk).*|kw|wk");
    private static final Pattern MONTH_HEADER = Pattern.compile("(?i)(.*[_ ])?(month|monat|mois|mes|mese|maand)");
    private static final Pattern YEAR_HEADER =
            Pattern.compile("(?i).*(year|jahr|jaar|ann[e\u00e9]e|anno|a\u00f1o).*|yr|ano");

    final int column;
    private final DataTable table;
    private final OptionalInt yearColumn;
    private final TimeKeys keys;

    private PeriodColumn(DataTable table, int column, OptionalInt yearColumn, TimeKeys keys) {
        this.table = table;
        this.column = column;
        this.yearColumn = yearColumn;
        this.keys = keys;
    }

    static boolean speaksOfWeeks(String header) {
        return WEEK_HEADER.matcher(header).matches();
    }

    static PeriodColumn ofPair(DataTable table, int year, int part, TimeKeys keys) {
        return new PeriodColumn(table, part, OptionalInt.of(year), keys);
    }

    /** Returns a column as one of weeks or months, if it is one. */
    static Optional<PeriodColumn> at(DataTable table, int column, TimeKeys keys, boolean named) {
        String header = table.header().cell(column);
        String sample = sample(table, column);
        boolean weeks = speaksOfWeeks(header)
                || (named && (keys.year().isPresent() || keys.weeks().isPresent()));
        boolean months = MONTH_HEADER.matcher(header).matches();
        if (PeriodSyntax.hasShape(sample)
                || ((weeks || months) && PeriodSyntax.of(sample).isPresent())) {
            return Optional.of(new PeriodColumn(table, column, OptionalInt.empty(), keys));
        }
        OptionalInt year =
                (weeks || months) && keys.year().isEmpty() ? yearColumn(table, header, keys) : OptionalInt.empty();
        boolean numbered =
                weeks ? sample.matches("\\d{1,4}([.,]0)?") : year.isPresent() && PeriodSyntax.number(sample) > 0;
        return Optional.of(new PeriodColumn(table, column, year, keys)).filter(found -> numbered);
    }

    /** Returns the one column of weeks, or else of months, among those that hold no values. */
    static Optional<PeriodColumn> find(DataTable table, Collection<Integer> others, TimeKeys keys) {
        List<PeriodColumn> found = IntStream.range(0, table.columns().size())
                .filter(c -> !others.contains(c))
                .boxed()
                .flatMap(c -> at(table, c, keys, false).stream())
                .toList();
        List<PeriodColumn> weeks =
                found.stream().filter(PeriodColumn::isOfWeeks).toList();
        List<PeriodColumn> whole =
                weeks.stream().filter(PeriodColumn::holdsItsYear).toList();
        List<PeriodColumn> best = !whole.isEmpty() ? whole : weeks.isEmpty() ? found : weeks;
        if (best.size() > 1) {
            throw new InputException(
                    keys.file(),
                    table.cells().source().name() + " has several columns of weeks or months: "
                            + best.stream().map(PeriodColumn::header).collect(Collectors.joining(", ")),
                    "Name one with \"date\", beside \"file\", or two as in date: [YEAR, WEEK].");
        }
        return best.stream().findFirst();
    }

    /** Returns whether these are the numbers of days after all: they have no year, and are a whole number of weeks apart. */
    boolean countsDays() {
        int[] numbers = table.body().stream()
                .map(row -> row.cell(column))
                .filter(cell -> cell.matches("-?\\d{1,7}"))
                .mapToInt(Integer::parseInt)
                .distinct()
                .toArray();
        return yearColumn.isEmpty()
                && keys.year().isEmpty()
                && !holdsItsYear()
                && numbers.length > 1
                && Arrays.stream(numbers).allMatch(number -> (number - numbers[0]) % 7 == 0);
    }

    /** {@code all} are the table's rows, in whose order the years go by if it has none. */
    RowTimes times(List<RawTable.Row> all, Problems problems) {
        RawTable cells = table.cells();
        String sample = sample(table, column);
        problems.read(
                cells.source().name(),
                "time in the column " + Wording.quote(header())
                        + (yearColumn.isEmpty()
                                ? ""
                                : ", with the year in "
                                        + Wording.quote(table.header().cell(yearColumn.getAsInt()))));
        if (holdsItsYear()) {
            PeriodParser parser = PeriodParser.of(cells, header(), sample, keys, problems);
            PeriodSyntax syntax = PeriodSyntax.of(sample).orElseThrow();
            Map<String, LocalDate> known = new HashMap<>();
            return new EachRow(
                    row -> new RowTime(
                            row,
                            column,
                            known.computeIfAbsent(row.cell(column), cell -> parser.read(row, column, syntax)),
                            0),
                    parser.unit);
        }
        if (yearColumn.isEmpty() && keys.year().isEmpty()) {
            refuseNewYear(all);
            problems.read(cells.source().name(), "week w ends on day 7w");
            return new EachRow(row -> new RowTime(row, column, null, 7 * week(row)), RowTimes.Implied.WEEK);
        }
        PeriodParser parser = isOfWeeks()
                ? PeriodParser.ofWeeks(
                        cells,
                        header() + " "
                                + (yearColumn.isEmpty() ? "" : table.header().cell(yearColumn.getAsInt())),
                        sample,
                        keys,
                        problems)
                : PeriodParser.ofMonths(cells, problems);
        Map<Integer, Integer> years = yearColumn.isEmpty() ? countYears(all) : Map.of();
        return new EachRow(
                row -> new RowTime(
                        row,
                        column,
                        parser.end(
                                new PeriodSyntax.Period(
                                        yearColumn.isEmpty() ? requireNonNull(years.get(row.line())) : year(row),
                                        isOfWeeks() ? week(row) : PeriodSyntax.number(row.cell(column))),
                                row,
                                column),
                        0),
                parser.unit);
    }

    private boolean holdsItsYear() {
        return yearColumn.isEmpty() && PeriodSyntax.of(sample(table, column)).isPresent();
    }

    private boolean isOfWeeks() {
        String sample = sample(table, column);
        return holdsItsYear()
                ? PeriodSyntax.LETTERED_WEEK.read(sample).isPresent() || speaksOfWeeks(header())
                : !MONTH_HEADER.matcher(header()).matches() && sample.matches("\\d.*");
    }

    private String header() {
        return table.header().cell(column);
    }

    private int week(RawTable.Row row) {
        return whole(row, column, "\\d{1,5}", "the number of a week");
    }

    private int year(RawTable.Row row) {
        return whole(row, yearColumn.orElseThrow(), "\\d{4}", "a year");
    }

    private int whole(RawTable.Row row, int place, String digits, String what) {
        String cell = NumberParser.withoutExponent(row.cell(place));
        if (!cell.matches(digits + "([.,]0)?")) {
            throw new InputException(
                    table.cells().at(row, place), Wording.quote(cell) + " is not " + what, "Correct the cell.");
        }
        return Integer.parseInt(cell.replaceFirst("[.,].*", ""));
    }

    private void refuseNewYear(List<RawTable.Row> all) {
        for (int r = 1; r < all.size() && week(all.get(0)) > 1; r++) {
            if (week(all.get(r)) == 1 && week(all.get(r - 1)) >= 52) {
                throw new InputException(
                        table.cells().at(all.get(r), column),
                        "the weeks begin again here, but the table has no year",
                        "Give the year of its first row beside \"file\", as in year: 2020.");
            }
        }
    }

    /** Returns the year of each row, by its line. The rows of another place may begin again with the first week. */
    private Map<Integer, Integer> countYears(List<RawTable.Row> all) {
        Map<Integer, Integer> years = new HashMap<>();
        Map<List<String>, Integer> lastOfPlace = new HashMap<>();
        IntStream.range(0, all.size()).forEach(r -> lastOfPlace.put(words(all.get(r)), r));
        int year = keys.year().orElseThrow();
        for (int r = 0; r < all.size(); r++) {
            int week = week(all.get(r));
            int before = week(all.get(Math.max(0, r - 1)));
            boolean otherPlace = r > 1
                    && week == week(all.get(0))
                    && week != before
                    && Objects.equals(lastOfPlace.get(words(all.get(r - 1))), r - 1)
                    && words(all.get(r - 1)).equals(words(all.get(r - 2)));
            year = otherPlace
                    ? keys.year().orElseThrow()
                    : before - week > 26 || (week == 1 && before > 2)
                            ? year + 1
                            : before == 1 && week >= 52 ? year - 1 : year;
            years.put(all.get(r).line(), year);
        }
        return years;
    }

    private static List<String> words(RawTable.Row row) {
        return row.cells().stream()
                .filter(cell -> !NumberParser.looksNumeric(cell) && !NumberParser.isMissing(cell))
                .toList();
    }

    /** Of several columns of years, the one whose name is the week's but for that word is meant, as ISO_YEAR is for ISO_WEEK. */
    private static OptionalInt yearColumn(DataTable table, String header, TimeKeys keys) {
        List<Integer> found = IntStream.range(0, table.columns().size())
                .filter(c -> YEAR_HEADER.matcher(table.columns().get(c)).matches()
                        && sample(table, c).matches("[12]\\d{3}([.,]0)?"))
                .boxed()
                .toList();
        List<Integer> best = found.size() < 2
                ? found
                : found.stream()
                        .filter(c ->
                                table.columns().get(c).equalsIgnoreCase(header.replaceAll("(?i)week|month", "year")))
                        .toList();
        if (best.size() != Math.min(1, found.size())) {
            throw new InputException(
                    keys.file(),
                    table.cells().source().name() + " has several columns of years",
                    "Name the two columns that go together, as in date: [YEAR, WEEK].");
        }
        return best.stream().mapToInt(Integer::intValue).findFirst();
    }

    /** Returns the first cell that could be a time. A slip in the first row is then reported as that. */
    private static String sample(DataTable table, int column) {
        List<String> first = table.body().stream()
                .limit(1000)
                .map(row -> NumberParser.withoutExponent(row.cell(column)))
                .filter(cell -> !NumberParser.isMissing(cell))
                .limit(2)
                .toList();
        return first.stream()
                .filter(cell -> cell.matches("\\d+([.,]0)?")
                        || PeriodSyntax.of(cell).isPresent()
                        || PeriodSyntax.number(cell) > 0)
                .findFirst()
                .orElse("");
    }
}
