package cordon.engine.io.table;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Suggestion;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Node;
import cordon.engine.io.yaml.Scalar;
import cordon.sdk.Table;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rows under a header, found by column name. */
public final class DataTable implements Table {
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
        for (int r = 0; r < Math.min(all.size(), header + 1000); r++) {
            RawTable.Row row = all.get(r);
            long named = row.width() < least
                    ? 0
                    : wanted.stream()
                            .filter(name -> !matches(row, name).isEmpty())
                            .count();
            // A title such as "Cases, by day" names a column too, and then the header follows it at once.
            if (named > best
                    || (named == best
                            && named > 0
                            && r == header + 1
                            && row.cells().stream()
                                    .noneMatch(cell -> NumberParser.looksNumeric(cell) || DateSyntax.hasShape(cell)))) {
                best = named;
                header = r;
            }
        }
        return under(cells, header, decimalMark);
    }

    /** Returns the table whose header is a certain row. */
    public static DataTable under(RawTable cells, int header, @Nullable Character decimalMark) {
        List<RawTable.Row> all = cells.rows();
        List<RawTable.Row> body = all.subList(header + 1, all.size());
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
                        : all.get(header),
                body,
                decimalMark);
    }

    /** Returns the place of the one column with this name. A fault is reported where the name was asked for. */
    public int column(String name, Location askedAt) {
        List<Integer> found = matches(header, name);
        if (found.isEmpty()) {
            throw new InputException(
                    askedAt,
                    cells.source().name() + " has no column " + Wording.quote(name),
                    Suggestion.among(name, columns()));
        }
        if (found.size() > 1) {
            throw new InputException(
                    cells.at(header, found.get(1)),
                    "a second column is named " + Wording.quote(name),
                    "Rename one of them.");
        }
        return found.get(0);
    }

    /** Returns those of some rows that have, in each column named, the value given or one of those listed. */
    public List<RawTable.Row> where(List<RawTable.Row> among, Mapping conditions, Problems problems) {
        List<RawTable.Row> picked = among;
        for (Mapping.Entry condition : conditions.entries()) {
            int column = column(condition.name(), condition.key().location());
            List<String> present =
                    picked.stream().map(row -> row.cell(column)).distinct().toList();
            Set<String> wanted = new HashSet<>();
            for (Node item : condition.value() instanceof Scalar
                    ? List.of(condition.value())
                    : condition.value().items()) {
                String value = item instanceof Scalar scalar
                        ? scalar.text()
                        : item.scalar("a value under \"where\"").text();
                List<String> alike = present.stream()
                        .filter(cell -> RawTable.sameName(cell, value))
                        .toList();
                if (alike.isEmpty()) {
                    throw new InputException(
                            item.location(),
                            "no row of " + cells.source().name() + " has " + Wording.quote(value) + " under "
                                    + condition.name()
                                    + (picked.size() < among.size() ? " and meets the conditions before this" : ""),
                            Suggestion.among(value, present));
                }
                wanted.addAll(alike);
            }
            warnOfMergedCells(among, column, wanted, problems);
            picked = picked.stream()
                    .filter(row -> wanted.contains(row.cell(column)))
                    .toList();
        }
        if (!conditions.entries().isEmpty()) {
            problems.read(cells.source().name(), Wording.count(picked.size(), "row") + " where " + conditions.inline());
        }
        return picked;
    }

    /** Notes where the table lies in its file, and the decimal mark if one has been needed. */
    public void describe(List<RawTable.Row> used, Problems problems) {
        String file = cells.source().name();
        problems.read(file, header.line() == 0 ? "no header" : "header on line " + header.line());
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

    /** A label that stands once above empty cells is likely meant for those too, as that of a merged cell is. */
    private void warnOfMergedCells(List<RawTable.Row> among, int column, Set<String> wanted, Problems problems) {
        if (among.isEmpty() || among.get(0).cell(column).isEmpty() || wanted.contains("")) {
            return;
        }
        IntStream.range(1, among.size())
                .filter(r -> among.get(r).cell(column).isEmpty()
                        && wanted.contains(among.get(r - 1).cell(column)))
                .filter(r -> r == 1
                        || !among.get(r - 2)
                                .cell(column)
                                .equals(among.get(r - 1).cell(column)))
                .findFirst()
                .ifPresent(r -> problems.warn(
                        cells.source().at(among.get(r).line()),
                        "this row has nothing under " + Wording.quote(header.cell(column))
                                + ", so \"where\" leaves it out",
                        "If " + Wording.quote(among.get(r - 1).cell(column))
                                + " above it is meant for it too, as in a merged cell, write that in each row."));
    }

    private static List<Integer> matches(RawTable.Row row, String name) {
        return IntStream.range(0, row.cells().size())
                .filter(c -> RawTable.sameName(row.cell(c), name))
                .boxed()
                .toList();
    }
}
