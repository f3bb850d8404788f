package cordon.engine.io.table;

import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Wording;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A table with a column for each date, week or month, and a row for each place. */
public final class WideTable {
    private final DataTable table;
    private final @Nullable DateTimeFormatter format;

    private WideTable(DataTable table, @Nullable DateTimeFormatter format) {
        this.table = table;
        this.format = format;
    }

    /** Finds the header: the first row with several dates, unless the row after it has dates as well. */
    public static Optional<WideTable> in(
            RawTable cells, @Nullable DateTimeFormatter format, @Nullable Character decimalMark) {
        List<RawTable.Row> rows = cells.rows();
        IntPredicate dated = r -> dates(rows.get(r), format).getCount() > 1;
        return IntStream.range(0, Math.min(100, rows.size() - 1))
                .filter(r -> dated.test(r)
                        && !dated.test(r + 1)
                        && (r == 0
                                || !dated.test(r - 1)
                                || rows.get(r - 1).width() < rows.get(r).width()))
                .boxed()
                .max(Comparator.<Integer>comparingInt(r -> rows.get(r).width())
                        .thenComparing(Comparator.reverseOrder()))
                .map(header -> new WideTable(DataTable.under(cells, header, decimalMark), format));
    }

    public DataTable table() {
        return table;
    }

    /** Returns the rows above any notes, which have nothing under the dates. */
    public List<RawTable.Row> rows() {
        int first = columns()[0];
        List<RawTable.Row> body = table.body();
        int end = body.size();
        while (end > 1
                && body.get(end - 1).cells().stream().skip(first).noneMatch(NumberParser::looksNumeric)
                && !isEmptyPlace(body.get(end - 1))) {
            end--;
        }
        return body.subList(0, end);
    }

    /** A place may have had no case at all. Unlike a note, it has a short label and a cell for each date. */
    private boolean isEmptyPlace(RawTable.Row row) {
        return row.cells().size() == table.header().cells().size()
                && row.cell(0).length() < 40
                && !row.cell(0).contains(":");
    }

    /** Returns what gives the time of each dated cell. */
    public RowTimes times(TimeKeys keys, Problems problems) {
        RawTable cells = table.cells();
        List<DateParser.Place> places = IntStream.of(columns())
                .mapToObj(c -> new DateParser.Place(table.header(), c))
                .toList();
        String sample = places.get(0).text();
        Optional<PeriodSyntax> syntax = PeriodSyntax.of(sample)
                .filter(any -> format == null && (keys.weeks().isPresent() || !DateSyntax.isoWeekShape(sample)));
        problems.read(cells.source().name(), "a column for each of " + Wording.count(places.size(), "date"));
        if (syntax.isEmpty()) {
            DateParser style = new DateParser(cells, places, format, problems);
            return new EachCell(
                    places,
                    style::read,
                    DateSyntax.isoWeekShape(sample) ? RowTimes.Implied.WEEK_OR_ITS_END : RowTimes.Implied.NOTHING);
        }
        String above = cells.rows().stream()
                .takeWhile(row -> row.line() < table.header().line())
                .reduce((earlier, later) -> later)
                .map(row -> row.cell(places.get(0).column()))
                .orElse("");
        PeriodParser parser = PeriodParser.of(cells, above, sample, keys, problems);
        return new EachCell(places, place -> parser.read(place.row(), place.column(), syntax.get()), parser.unit);
    }

    private record EachCell(
            List<DateParser.Place> places, Function<DateParser.Place, LocalDate> date, RowTimes.Implied implied)
            implements RowTimes {
        @Override
        public List<RowTime> of(List<RawTable.Row> rows) {
            List<LocalDate> dates = places.stream().map(date).toList();
            return rows.stream()
                    .flatMap(row -> IntStream.range(0, places.size())
                            .mapToObj(p -> new RowTime(row, places.get(p).column(), dates.get(p), 0)))
                    .toList();
        }
    }

    /** Returns the columns from the first date to the last, and any other that begins like one, so that a damaged one is an error. */
    private int[] columns() {
        RawTable.Row header = table.header();
        IntSummaryStatistics dated = dates(header, format);
        return IntStream.range(0, header.width())
                .filter(c -> (c >= dated.getMin()
                                && c <= dated.getMax()
                                && !header.cell(c).isEmpty())
                        || header.cell(c).matches("\\W*\\d+[-/.]\\w+[-/.]\\d.*"))
                .toArray();
    }

    /** Returns the places of a row's dates. Excel's numbers count only if they go up by a day or a week throughout. */
    private static IntSummaryStatistics dates(RawTable.Row row, @Nullable DateTimeFormatter format) {
        int[] numbers = IntStream.range(0, row.width())
                .filter(c -> row.cell(c).matches("[34]\\d{4}"))
                .toArray();
        boolean serial = numbers.length > 1
                && row.cells().stream().filter(NumberParser::looksNumeric).count() == numbers.length
                && IntStream.of(1, 7)
                        .anyMatch(step -> IntStream.range(1, numbers.length)
                                .allMatch(n -> Integer.parseInt(row.cell(numbers[n]))
                                                - Integer.parseInt(row.cell(numbers[n - 1]))
                                        == step));
        return (serial
                        ? IntStream.of(numbers)
                        : IntStream.range(0, row.width())
                                .filter(c -> DateParser.looksLikeDate(row.cell(c), format)
                                        || PeriodSyntax.hasShape(row.cell(c))))
                .summaryStatistics();
    }
}
