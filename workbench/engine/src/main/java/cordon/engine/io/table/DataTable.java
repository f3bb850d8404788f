package cordon.engine.io.table;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Suggestion;
import cordon.engine.common.problem.Wording;
import cordon.sdk.Table;
import java.util.Collection;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rows under a header, found by column name. */
public final class DataTable implements Table {
    private static final Pattern UNIT = Pattern.compile(
            "(?i)(?!#[\\w/]+[!?]|#{2,}$)[(\\[#].*|n|no\\.?|%|(in |per ).*|(count|number|person|people|case|death|thousand|year|day|week|anzahl|unit)s?");

    private final RawTable cells;
    private final RawTable.Row header;
    private final List<RawTable.Row> rows;
    private final NumberParser numbers;
    private final int shortest;

    public DataTable(RawTable cells, RawTable.Row header, List<RawTable.Row> rows, @Nullable Character decimalMark) {
        this.cells = cells;
        this.header = header;
        this.rows = rows;
        this.shortest = rows.stream()
                .mapToInt(row -> row.cells().size())
                .filter(size -> size >= header.cells().size())
                .min()
                .orElse(0);
        this.numbers = NumberParser.ofCounts(cells, rows, decimalMark);
    }

    /**
     * Finds the table in a file. Its header is the first row of several cells that names the most of the wanted columns,
     * or failing that the first as long as most rows. Rows above are titles.
     */
    public static DataTable in(RawTable cells, Collection<String> wanted, @Nullable Character decimalMark) {
        List<RawTable.Row> all = cells.rows();
        int usual = RawTable.usualLength(all);
        int least = Math.min(2, usual);
        int header = IntStream.range(0, all.size())
                .filter(r -> all.get(r).cells().size() >= usual && all.get(r).width() >= least)
                .findFirst()
                .orElse(0);
        long best = 0;
        for (int r = 0; r < Math.min(all.size(), header + (best == wanted.size() ? 2 : 1000)); r++) {
            RawTable.Row row = all.get(r);
            RawTable.Row filled = cells.asHeader(r);
            long named = row.width() < least
                    ? 0
                    : wanted.stream()
                            .filter(name -> !matches(filled, name).isEmpty())
                            .count();
            // A title such as "Cases, by day" names a column too, and then the header follows it at once.
            if (named > best
                    || (named == best
                            && named > 0
                            && r == header + 1
                            && row.cells().stream()
                                    .noneMatch(cell -> NumberParser.looksNumeric(cell) || DateSyntax.hasShape(cell))
                            && wanted.stream()
                                    .anyMatch(name -> !matches(row, name).isEmpty()))) {
                best = named;
                header = r;
            }
        }
        return under(cells, header, decimalMark);
    }

    /** Returns the table whose header is a certain row. */
    public static DataTable under(RawTable cells, int header, @Nullable Character decimalMark) {
        List<RawTable.Row> all = cells.rows();
        boolean units = header + 2 < all.size() && holdsUnits(all.get(header + 1), all.get(header + 2));
        List<RawTable.Row> body = all.subList(header + (units ? 2 : 1), all.size());
        List<String> names = all.get(header).cells();
        // R's write.table numbers the rows, and gives that column no header.
        boolean numbered = body.size() > 1
                && IntStream.range(0, body.size())
                        .allMatch(r -> body.get(r).cells().size() == names.size() + 1
                                && cells.source().line(body.get(r).line()).matches("\"\\d+\".*"));
        return new DataTable(
                cells,
                numbered
                        ? new RawTable.Row(
                                all.get(header).line(),
                                Stream.concat(Stream.of(""), names.stream()).toList())
                        : cells.asHeader(header),
                body,
                decimalMark);
    }

    /** Returns the table that begins on a certain row and has no header, so that its columns go by their numbers. */
    public static DataTable from(RawTable cells, int first, @Nullable Character decimalMark) {
        List<RawTable.Row> rows = cells.rows();
        return new DataTable(
                cells,
                new RawTable.Row(
                        0,
                        IntStream.rangeClosed(1, rows.get(first).cells().size())
                                .mapToObj(Integer::toString)
                                .toList()),
                rows.subList(first, rows.size()),
                decimalMark);
    }

    /** Returns this, or if what was taken for its header is a row of values, the table without a header. */
    public DataTable orHeadless(@Nullable Character decimalMark) {
        boolean values = header.cells().stream().anyMatch(DateSyntax::hasShape)
                || header.cells().stream().allMatch(NumberParser::looksNumeric)
                || (header.cells().stream().anyMatch(NumberParser::looksNumeric)
                        && header.cells().stream().anyMatch(PeriodSyntax::hasShape));
        return values && !rows.isEmpty() ? from(cells, cells.rows().size() - rows.size() - 1, decimalMark) : this;
    }

    /** Returns whether a row has words above the next one's numbers, and is not a row of the table with a slip in it. */
    private static boolean holdsUnits(RawTable.Row row, RawTable.Row next) {
        IntPredicate aboveNumber = c -> !NumberParser.isMissing(row.cell(c)) && NumberParser.looksNumeric(next.cell(c));
        return row.cells().stream()
                        .noneMatch(cell ->
                                cell.matches("[+-]?\\d.*") || DateSyntax.hasShape(cell) || PeriodSyntax.hasShape(cell))
                && IntStream.range(0, row.width()).anyMatch(aboveNumber)
                && (row.cell(0).isEmpty()
                        || next.cells().stream()
                                .anyMatch(cell -> DateSyntax.hasShape(cell) || PeriodSyntax.hasShape(cell))
                        || IntStream.range(0, row.width())
                                .filter(aboveNumber)
                                .allMatch(c -> UNIT.matcher(row.cell(c)).matches()));
    }

    /** Returns the place of the one column with this name. A fault is reported where the name was asked for. */
    public int column(String name, Location askedAt) {
        List<Integer> found = matches(header, name);
        if (found.isEmpty()) {
            throw new InputException(
                    askedAt,
                    cells.source().name() + " has no column " + Wording.quote(name),
                    Suggestion.among(name, columns()) + cells.doubtOfEncoding());
        }
        if (found.size() > 1) {
            throw new InputException(
                    cells.at(header, found.get(1)),
                    "a second column is named " + Wording.quote(name),
                    "Give the column by its number, as in {number: " + (found.get(1) + 1) + "}.");
        }
        return found.get(0);
    }

    /** Returns the place of a column that the scenario names. */
    public int column(ColumnName name) {
        int width = Math.max(header.cells().size(), shortest);
        if (name.number() > width) {
            throw new InputException(
                    name.location(),
                    cells.source().name() + " has no column number " + name.number(),
                    "It has " + Wording.count(width, "column") + ".");
        }
        return name.number() > 0 ? name.number() - 1 : column(name.header(), name.location());
    }

    /** Notes where the table lies in its file, and the decimal mark if one has been needed. */
    public void describe(List<RawTable.Row> used, Problems problems) {
        String file = cells.source().name();
        problems.read(file, header.line() == 0 ? "no header" : "header on line " + header.line());
        int first = cells.rows().size() - rows.size();
        if (header.line() > 0 && first > 0 && cells.rows().get(first - 1).line() > header.line()) {
            problems.read(file, "units on line " + cells.rows().get(first - 1).line());
        }
        if (!used.isEmpty()) {
            problems.read(
                    file,
                    Wording.count(used.size(), "row") + ", to line "
                            + used.get(used.size() - 1).line());
        }
        numbers.describe(problems);
    }

    /** Returns the places of the columns with this name. */
    List<Integer> named(String name) {
        return matches(header, name);
    }

    public RawTable cells() {
        return cells;
    }

    public RawTable.Row header() {
        return header;
    }

    public List<RawTable.Row> body() {
        return rows;
    }

    /** Returns a cell's number, or nothing if the value is missing. */
    public OptionalDouble number(RawTable.Row row, int column) {
        boolean split = cells.delimiter() == ','
                && row.cells().size() > shortest
                && row.cell(column + 1).matches("\\d{3}");
        boolean longer = row.width() > header.cells().size()
                || (row.width() > header.width() && row.cell(header.width()).matches("\\d{3}"));
        if (split
                || (cells.delimiter() != '\0' && longer)
                || (cells.delimiter() == ' ' && row.width() != header.width())) {
            throw new InputException(
                    cells.source().at(row.line()),
                    "this row has " + (longer ? row.width() : row.cells().size()) + " cells, and the header has "
                            + header.width(),
                    "Give each row a cell for each column, and put quotation marks around a cell that holds the delimiter, such as \"1,234\".");
        }
        return numbers.read(row, column);
    }

    @Override
    public synchronized OptionalDouble number(int row, String column) {
        return number(rows.get(row), column(column, cells.source().at(header.line())));
    }

    @Override
    public List<String> columns() {
        return header.cells();
    }

    /** A last row with only its first cell filled, and with words there, is a note. */
    @Override
    public int rows() {
        int end = rows.size();
        while (end > 0
                && header.width() > 1
                && rows.get(end - 1).width() == 1
                && rows.get(end - 1).cell(0).matches("(?s).*\\p{L}{2}.* .*")) {
            end--;
        }
        return end;
    }

    @Override
    public String text(int row, String column) {
        return rows.get(row).cell(column(column, cells.source().at(header.line())));
    }

    private static List<Integer> matches(RawTable.Row row, String name) {
        return IntStream.range(0, row.cells().size())
                .filter(c -> RawTable.sameName(row.cell(c), name))
                .boxed()
                .toList();
    }
}
