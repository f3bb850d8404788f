package cordon.engine.io.table;

import cordon.engine.common.problem.Wording;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The columns that make up a matrix, in a table that has others too, or whose labels are not in the first.
 *
 * @param rows with the labels first, and nothing but the matrix after them
 * @param sources the place in the table of each column that is kept
 * @param passedOver what a message calls the other columns
 */
record MatrixColumns(List<RawTable.Row> rows, List<Integer> sources, List<String> passedOver) {
    private static final String MARGIN = "(?i)(grand |row |column )?(totals?|sums?|all)";

    /** Returns nothing for a table that is a plain matrix, or in which no matrix can be told apart. */
    static Optional<MatrixColumns> in(List<RawTable.Row> table, List<String> labels) {
        int size = labels.size();
        boolean headed = table.size() > size && MatrixReader.namesAll(table.get(0), labels);
        List<RawTable.Row> all = table.subList(headed ? 1 : 0, table.size());
        boolean withTotals = all.size() == size + 1
                && all.get(size).cells().stream().anyMatch(cell -> cell.matches(MARGIN) && !labels.contains(cell));
        List<RawTable.Row> body = withTotals ? all.subList(0, size) : all;
        if (body.size() != size) {
            return Optional.empty();
        }
        int width = body.stream().mapToInt(RawTable.Row::width).max().orElse(0);
        RawTable.Row header = headed ? aligned(table.get(0), body, width, labels) : new RawTable.Row(0, List.of());
        List<Integer> entries = new ArrayList<>();
        List<Integer> others = new ArrayList<>();
        for (int c = 0; c < Math.max(width, header.width()); c++) {
            boolean isEntry = headed
                    ? MatrixReader.place(header.cell(c), labels, size) >= 0
                    : holdsNumbers(body, c) && !(width > size && (isNumbering(body, c) || isSum(body, c, width)));
            (isEntry ? entries : others).add(c);
        }
        // A column that names even one group is meant as the labels, and a slip in the others is then reported.
        Optional<Integer> named = Stream.concat(
                        others.stream().filter(c -> MatrixReader.namesAll(column(body, c), labels)),
                        others.stream().filter(c -> !holdsNumbers(body, c) && mayName(column(body, c), c, labels)))
                .findFirst();
        List<Integer> sources = Stream.concat(named.stream(), entries.stream()).toList();
        others.removeAll(sources);
        boolean plain = others.isEmpty() && named.orElse(0) == 0 && !withTotals;
        // A column for ages that no group has is a part of the matrix that would be lost.
        if (plain || entries.size() != size || others.stream().anyMatch(c -> isAges(header.cell(c)))) {
            return Optional.empty();
        }
        return Optional.of(new MatrixColumns(
                Stream.concat(Stream.of(header).filter(row -> headed), body.stream())
                        .map(row -> pick(row, sources))
                        .toList(),
                sources,
                others.stream()
                        .map(c -> header.cell(c).isEmpty() ? "column " + (c + 1) : Wording.quote(header.cell(c)))
                        .toList()));
    }

    /** R writes no header over its row names, so the others stand one place too far to the left. */
    private static RawTable.Row aligned(RawTable.Row header, List<RawTable.Row> body, int width, List<String> labels) {
        boolean shifted = header.cells().size() == width - 1
                && (MatrixReader.namesAll(column(body, 0), labels) || isNumbering(body, 0));
        return shifted
                ? new RawTable.Row(
                        header.line(),
                        Stream.concat(Stream.of(""), header.cells().stream()).toList())
                : header;
    }

    private static boolean mayName(RawTable.Row column, int place, List<String> labels) {
        return column.cells().stream().anyMatch(cell -> MatrixReader.place(cell, labels, labels.size()) >= 0)
                || (place == 0 && column.cells().stream().distinct().count() > 1);
    }

    private static boolean isAges(String header) {
        return header.matches("X?\\d.*") && AgeBand.of(header).isPresent();
    }

    private static boolean holdsNumbers(List<RawTable.Row> body, int c) {
        return body.stream().anyMatch(row -> NumberParser.looksNumeric(row.cell(c)));
    }

    private static boolean isNumbering(List<RawTable.Row> body, int c) {
        return c == 0
                && IntStream.of(0, 1)
                        .anyMatch(first -> IntStream.range(0, body.size())
                                .allMatch(r -> body.get(r).cell(0).equals(Integer.toString(first + r))));
    }

    /** Returns whether a column is the last that has numbers, and each is the sum of its row but for rounding. */
    private static boolean isSum(List<RawTable.Row> body, int c, int width) {
        List<Integer> numeric = IntStream.range(0, width)
                .filter(other -> holdsNumbers(body, other))
                .boxed()
                .toList();
        return numeric.size() == body.size() + 1
                && numeric.get(body.size()) == c
                && body.stream().allMatch(row -> {
                    double sum = numeric.stream()
                            .limit(body.size())
                            .mapToDouble(other -> rough(row.cell(other)))
                            .sum();
                    return Math.abs(rough(row.cell(c)) - sum) <= 0.005 * sum;
                });
    }

    private static double rough(String cell) {
        return cell.matches("\\d+([.,]\\d+)?([eE][+-]?\\d+)?")
                ? Double.parseDouble(cell.replace(',', '.'))
                : Double.NaN;
    }

    private static RawTable.Row column(List<RawTable.Row> body, int c) {
        return new RawTable.Row(0, body.stream().map(row -> row.cell(c)).toList());
    }

    private static RawTable.Row pick(RawTable.Row row, List<Integer> columns) {
        BitSet typed = new BitSet();
        IntStream.range(0, columns.size()).forEach(c -> typed.set(c, row.typed().get(columns.get(c))));
        return new RawTable.Row(row.line(), columns.stream().map(row::cell).toList(), typed);
    }
}
