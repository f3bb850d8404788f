package cordon.engine.io.table;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Suggestion;
import cordon.engine.common.problem.Wording;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a square matrix from a file, with or without labels. */
public final class MatrixReader {
    private MatrixReader() {}

    /**
     * Returns the entries row by row. A labelled matrix is put in the order of {@code labels}.
     *
     * @param namedAt the scenario's mention of the file, where a matrix of the wrong size is reported
     */
    public static double[] read(
            RawTable cells, List<String> labels, Location namedAt, @Nullable Character decimalMark, Problems problems) {
        int size = labels.size();
        List<RawTable.Row> table = withoutMargin(withoutTitlesAndNotes(cells.rows(), labels));
        Optional<MatrixColumns> picked = MatrixColumns.in(table, labels);
        List<RawTable.Row> rows = picked.map(MatrixColumns::rows).orElseGet(() -> withoutNumbering(table, labels));
        boolean headed = !rows.isEmpty()
                && (!rows.get(0).cells().stream().skip(1).allMatch(MatrixReader::isValue)
                        || !isValue(rows.get(0).last())
                        || (rows.size() == size + 1 && namesAll(rows.get(0), labels)));
        List<RawTable.Row> body = headed ? rows.subList(1, rows.size()) : rows;
        boolean labelled = !body.isEmpty()
                && (!isValue(body.get(0).cell(0))
                        || (body.get(0).width() == size + 1 && namesAll(firstCells(body), labels)));
        int skip = labelled ? 1 : 0;
        if (body.size() != size || body.stream().noneMatch(row -> row.width() == size + skip)) {
            String shape = body.isEmpty()
                    ? "no numbers"
                    : Wording.count(body.size(), "row") + " of " + (body.get(0).width() - skip);
            throw new InputException(
                    namedAt,
                    "the contacts in " + cells.source().name() + " have " + shape + ", but "
                            + Wording.count(size, "group") + " or bands are given",
                    "Give a row and a column for each group, and remove any header or first column that does not hold their names. If the matrix has finer ages than the groups, list those in contact_bands.");
        }
        int[] byRowLabel = labelled ? order(labels, i -> body.get(i).cell(0), i -> cells.at(body.get(i), 0)) : null;
        int[] byHeader = headed ? headerOrder(cells, rows.get(0), labels) : null;
        // One set of labels orders both sides: the diagonal of a square matrix pairs each group with itself.
        int[] rowOrder = byRowLabel != null
                ? byRowLabel
                : byHeader != null ? byHeader : IntStream.range(0, size).toArray();
        int[] columnOrder = byHeader != null ? byHeader : rowOrder;
        NumberParser numbers = decimalMark == null
                ? NumberParser.ofSmallNumbers(cells, body)
                : NumberParser.ofCounts(cells, body, decimalMark);
        double[] entries = new double[size * size];
        for (int r = 0; r < size; r++) {
            RawTable.Row row = body.get(r);
            if (row.width() > size + skip) {
                throw new InputException(
                        cells.at(row, size + skip),
                        "this row of contacts has more than " + Wording.count(size, "number"),
                        "Give one for each group.");
            }
            for (int c = 0; c < size; c++) {
                double entry = numbers.read(row, c + skip).orElse(Double.NaN);
                if (Double.isNaN(entry) || entry < 0) {
                    throw new InputException(
                            cells.at(row, c + skip),
                            "the contacts in column "
                                    + (1
                                            + (picked.isPresent()
                                                    ? picked.get().sources().get(c + skip)
                                                    : c + skip)) + " are " + (entry < 0 ? "negative" : "missing"),
                            "Give a number from 0 up.");
                }
                entries[rowOrder[r] * size + columnOrder[c]] = entry;
            }
        }
        problems.read(
                cells.source().name(),
                size + " by " + size + " on lines " + body.get(0).line() + " to "
                        + body.get(size - 1).line()
                        + (headed || labelled ? ", ordered by its labels" : ", in the order of the groups"));
        picked.map(MatrixColumns::passedOver)
                .filter(others -> !others.isEmpty())
                .ifPresent(others -> problems.read(cells.source().name(), "without " + Wording.list(others)));
        numbers.describe(problems);
        return entries;
    }

    private static List<RawTable.Row> withoutMargin(List<RawTable.Row> rows) {
        List<RawTable.Row> rest = rows;
        while (!rest.isEmpty() && rest.stream().allMatch(row -> row.cell(0).isEmpty())) {
            rest = rest.stream().map(RawTable.Row::rest).toList();
        }
        return rest;
    }

    /** Drops the header and the first column that R and pandas add to a matrix without names: V1, V2 or 0, 1 and so on. */
    private static List<RawTable.Row> withoutNumbering(List<RawTable.Row> rows, List<String> labels) {
        int size = labels.size();
        List<RawTable.Row> body =
                rows.size() == size + 1 && isNumbering(rows.get(0), labels) ? rows.subList(1, rows.size()) : rows;
        int from = body.size() - size;
        if (from < 0
                || body.get(from).width() != size + 1
                || !isNumbering(firstCells(body.subList(from, body.size())), labels)) {
            return body;
        }
        return body.stream().map(row -> row.width() > size ? row.rest() : row).toList();
    }

    private static boolean isNumbering(RawTable.Row row, List<String> labels) {
        int skip = row.width() - labels.size();
        return (skip == 0 || (skip == 1 && row.cell(0).isEmpty()))
                && !namesAll(row, labels)
                && IntStream.of(0, 1)
                        .anyMatch(first -> IntStream.range(0, labels.size())
                                .allMatch(i -> row.cell(skip + i).matches("[VX]?" + (first + i))));
    }

    /** Labels of ages match however they are spelt. */
    private static boolean sameLabel(String a, String b) {
        return RawTable.sameName(a, b)
                || (!b.isEmpty()
                        && a.chars().anyMatch(Character::isDigit)
                        && AgeBand.of(a)
                                .filter(band -> band.from() != band.to() || a.startsWith("X") || b.startsWith("X"))
                                .filter(band ->
                                        AgeBand.of(b).filter(band::equals).isPresent())
                                .isPresent());
    }

    /** Returns the place of a label among some, or -1. */
    static int place(String label, List<String> labels, int likely) {
        return likely < labels.size() && labels.get(likely).equals(label)
                ? likely
                : IntStream.range(0, labels.size())
                        .filter(g -> labels.get(g).equals(label))
                        .findFirst()
                        .orElseGet(() -> IntStream.range(0, labels.size())
                                .filter(g -> sameLabel(labels.get(g), label))
                                .findFirst()
                                .orElse(-1));
    }

    private static List<RawTable.Row> withoutTitlesAndNotes(List<RawTable.Row> rows, List<String> labels) {
        // A title such as "Spain, 2020" has a number too, but is too short, or has words after its first cell.
        Predicate<RawTable.Row> numeric = row -> {
            long numbers =
                    row.cells().stream().filter(NumberParser::looksNumeric).count();
            return numbers > 0
                    && (numbers == row.width()
                            || numbers >= Math.min(2, labels.size())
                            || !row.cell(0).contains(" "))
                    && (numbers > 1 || !row.last().matches("(19|20)\\d\\d"));
        };
        int from = 0;
        int until = rows.size();
        while (from < until && !numeric.test(rows.get(from))) {
            from++;
        }
        while (until > from && !numeric.test(rows.get(until - 1))) {
            until--;
        }
        boolean header = from > 0
                && (namesAll(rows.get(from - 1), labels) || rows.get(from - 1).width() >= Math.max(2, labels.size()));
        return rows.subList(header ? from - 1 : from, until);
    }

    private static boolean isValue(String cell) {
        return NumberParser.looksNumeric(cell) || NumberParser.isMissing(cell);
    }

    private static RawTable.Row firstCells(List<RawTable.Row> rows) {
        return new RawTable.Row(0, rows.stream().map(row -> row.cell(0)).toList());
    }

    static boolean namesAll(RawTable.Row row, List<String> labels) {
        return labels.stream().allMatch(label -> place(label, row.cells(), 0) >= 0);
    }

    private static int[] headerOrder(RawTable cells, RawTable.Row header, List<String> labels) {
        int skip = Math.max(0, header.width() - labels.size());
        return order(labels, i -> header.cell(i + skip), i -> cells.at(header, i + skip));
    }

    private static int[] order(List<String> labels, IntFunction<String> written, IntFunction<Location> at) {
        int[] order = new int[labels.size()];
        BitSet seen = new BitSet();
        for (int i = 0; i < order.length; i++) {
            String label = written.apply(i);
            order[i] = place(label, labels, i);
            if (order[i] < 0) {
                throw new InputException(
                        at.apply(i),
                        Wording.quote(label) + " is neither a number of contacts nor a group of the population",
                        Suggestion.among(label, labels)
                                + " Labels must be the groups' names; without labels, the order is that of the population.");
            }
            if (seen.get(order[i])) {
                throw new InputException(
                        at.apply(i),
                        "the contacts name the group " + Wording.quote(label) + " twice",
                        "Give each group one row and one column.");
            }
            seen.set(order[i]);
        }
        return order;
    }
}
