package cordon.engine.data;

import cordon.engine.problem.InputException;
import cordon.engine.problem.Location;
import cordon.engine.problem.Suggestion;
import cordon.engine.problem.Words;
import cordon.sdk.Table;
import java.util.Collection;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The rows under a header, found by column name. */
public final class DataTable implements Table {
    private final Cells cells;
    private final Cells.Row header;
    private final List<Cells.Row> rows;
    private final NumberStyle numbers;

    private DataTable(Cells cells, Cells.Row header, List<Cells.Row> rows, @Nullable Character decimalMark) {
        this.cells = cells;
        this.header = header;
        this.rows = rows;
        this.numbers = NumberStyle.ofCounts(cells, rows, decimalMark);
    }

    /**
     * Finds the table in a file. Its header is the first row of several cells that names a wanted column, or failing
     * that the first as long as most rows. Rows above are titles.
     */
    public static DataTable in(Cells cells, Collection<String> wanted, @Nullable Character decimalMark) {
        List<Cells.Row> all = cells.rows();
        int usual = Cells.usualLength(all);
        int least = Math.min(2, usual);
        int header = first(
                        all,
                        row -> row.width() >= least
                                && wanted.stream()
                                        .anyMatch(name -> !matches(row, name).isEmpty()))
                .orElseGet(() -> first(all, row -> row.cells().size() == usual && row.width() >= least)
                        .orElse(0));
        return new DataTable(cells, all.get(header), all.subList(header + 1, all.size()), decimalMark);
    }

    /** Returns the place of the one column with this name. A fault is reported where the name was asked for. */
    public int column(String name, Location askedAt) {
        List<Integer> found = matches(header, name);
        if (found.isEmpty()) {
            throw new InputException(
                    askedAt,
                    cells.source().name() + " has no column " + Words.quote(name),
                    Suggestion.among(name, columns()));
        }
        if (found.size() > 1) {
            throw new InputException(
                    cells.at(header, found.get(1)),
                    "a second column is named " + Words.quote(name),
                    "Rename one of them.");
        }
        return found.get(0);
    }

    /** Returns the places of the columns with this name. */
    List<Integer> named(String name) {
        return matches(header, name);
    }

    Cells cells() {
        return cells;
    }

    Cells.Row header() {
        return header;
    }

    List<Cells.Row> body() {
        return rows;
    }

    /** Returns a cell's number, or nothing if the value is missing. */
    public OptionalDouble number(Cells.Row row, int column) {
        if (row.width() > header.cells().size()
                || (row.width() > header.width() && row.cell(header.width()).matches("\\d{3}"))) {
            throw new InputException(
                    cells.source().at(row.line()),
                    "this row has " + row.width() + " cells, and the header has " + header.width(),
                    "Put quotation marks around a cell that holds the delimiter, such as \"1,234\".");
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

    @Override
    public int rows() {
        return rows.size();
    }

    @Override
    public String text(int row, String column) {
        return rows.get(row).cell(column(column, cells.source().at(header.line())));
    }

    private static OptionalInt first(List<Cells.Row> rows, Predicate<Cells.Row> test) {
        return IntStream.range(0, rows.size())
                .filter(r -> test.test(rows.get(r)))
                .findFirst();
    }

    private static List<Integer> matches(Cells.Row row, String name) {
        return IntStream.range(0, row.cells().size())
                .filter(c -> Cells.sameName(row.cell(c), name))
                .boxed()
                .toList();
    }
}
