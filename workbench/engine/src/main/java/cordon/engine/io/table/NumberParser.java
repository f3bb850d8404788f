package cordon.engine.io.table;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Wording;
import java.math.BigDecimal;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the numbers of one table. Its decimal mark is decided once, from all its cells, when a cell needs it. */
public final class NumberParser {
    private static final Set<String> MISSING =
            Set.of("", "na", "n/a", "#n/a", "nan", "null", "none", "-", "--", "\u2013", "\u2014", ".", "..", ":");
    private static final Pattern PLAIN = Pattern.compile("[+-]?\\d+([eE][+-]?\\d+)?");
    private static final Pattern WITH_POINT = style("\\.", ",");
    private static final Pattern WITH_COMMA = style(",", "\\.");

    private final RawTable table;
    private final List<RawTable.Row> rows;
    private final boolean small;
    private @Nullable Character decimalMark;
    private final boolean guessed;
    // By column: the first cell whose mark was taken for a decimal one and could be a thousands mark, unless another
    // shows it is not.
    private final Map<Integer, Location> doubtful = new TreeMap<>();
    private final BitSet confirmed = new BitSet();

    private NumberParser(RawTable table, List<RawTable.Row> rows, @Nullable Character decimalMark, boolean small) {
        this.table = table;
        this.rows = rows;
        this.decimalMark = decimalMark;
        this.small = small;
        this.guessed = decimalMark == null && !small;
    }

    /** Returns the style of a table of counts, whose decimal mark the scenario may have settled. */
    static NumberParser ofCounts(RawTable table, List<RawTable.Row> rows, @Nullable Character decimalMark) {
        return new NumberParser(table, rows, decimalMark, false);
    }

    /** Returns the style of a table whose values cannot reach a thousand, so that a lone mark is a decimal one. */
    static NumberParser ofSmallNumbers(RawTable table, List<RawTable.Row> rows) {
        return new NumberParser(table, rows, null, true);
    }

    /** Returns whether a cell is a number in some style. */
    public static boolean looksNumeric(String cell) {
        return isCount(cell)
                || WITH_POINT.matcher(cell).matches()
                || WITH_COMMA.matcher(cell).matches();
    }

    /** Returns a cell without its exponent, if it is a small number that has one, and otherwise as it is. */
    public static String withoutExponent(String cell) {
        return cell.matches("\\d+(\\.\\d+)?[eE][+-]?0*\\d")
                ? new BigDecimal(cell).stripTrailingZeros().toPlainString()
                : cell;
    }

    public static boolean isMissing(String cell) {
        return MISSING.contains(cell.toLowerCase(Locale.ROOT));
    }

    /** Returns a cell's number, or nothing if the value is missing. */
    OptionalDouble read(RawTable.Row row, int column) {
        if (isCount(row.cell(column))) {
            return OptionalDouble.of(Integer.parseInt(row.cell(column)));
        }
        String cell = row.cell(column).replace('\u2212', '-');
        if (isMissing(cell)) {
            return OptionalDouble.empty();
        }
        boolean plain = PLAIN.matcher(cell).matches() || (row.typed().get(column) && looksNumeric(cell));
        double value = Double.parseDouble(plain ? cell : normalised(cell, () -> table.at(row, column)));
        if (!plain && guessed && decimalMark != null && cell.indexOf(decimalMark) >= 0 && !confirmed.get(column)) {
            if (WITH_POINT.matcher(cell).matches() && WITH_COMMA.matcher(cell).matches()) {
                doubtful.computeIfAbsent(column, key -> table.at(row, column));
            } else {
                confirmed.set(column);
                doubtful.remove(column);
            }
        }
        if (!Double.isFinite(value)) {
            throw new InputException(table.at(row, column), Wording.quote(cell) + " is too large", "Correct the cell.");
        }
        return OptionalDouble.of(value);
    }

    /** Notes the decimal mark, if any cell has needed one. */
    void describe(Problems problems) {
        if (decimalMark != null) {
            problems.read(table.source().name(), decimalMark == ',' ? "decimal commas" : "decimal points");
        }
        doubtful.values().stream()
                .findFirst()
                .ifPresent(at -> problems.warn(
                        at,
                        "the \"" + decimalMark + "\" in " + Wording.quote(at.stretch())
                                + " is taken as the decimal mark, as other columns suggest, but in this column it could mark thousands",
                        "Say which mark is the decimal one, with decimal: \".\" or decimal: \",\" beside \"file\"."));
    }

    /** Most cells are a few digits, and need no pattern. */
    private static boolean isCount(String cell) {
        for (int i = 0; i < cell.length(); i++) {
            if (cell.charAt(i) < '0' || cell.charAt(i) > '9') {
                return false;
            }
        }
        return !cell.isEmpty() && cell.length() < 10;
    }

    private String normalised(String cell, Supplier<Location> at) {
        if (!looksNumeric(cell)) {
            throw new InputException(
                    at.get(),
                    Wording.quote(cell) + " is not a number",
                    cell.startsWith("=")
                            ? "It is a formula without a value. Open the file in a spreadsheet, and save it again."
                            : "Correct the cell, or leave it empty if the value is missing.");
        }
        String unspaced = cell.replace(" ", "").replace("'", "").replace("\u2019", "");
        if (PLAIN.matcher(unspaced).matches()) {
            return unspaced;
        }
        if (decimalMark == null) {
            decimalMark = decide(cell, at.get());
        }
        boolean comma = decimalMark == ',';
        if (!(comma ? WITH_COMMA : WITH_POINT).matcher(cell).matches()) {
            throw new InputException(
                    at.get(),
                    Wording.quote(cell) + " does not fit this table, whose decimal mark is \"" + decimalMark + "\"",
                    "Write all its numbers in one style.");
        }
        return comma ? unspaced.replace(".", "").replace(',', '.') : unspaced.replace(",", "");
    }

    private char decide(String first, Location at) {
        for (RawTable.Row row : rows) {
            for (int column = 0; column < row.cells().size(); column++) {
                String cell = row.cell(column).replace('\u2212', '-');
                if ((cell.indexOf('.') >= 0 || cell.indexOf(',') >= 0)
                        && !row.typed().get(column)
                        && !cell.endsWith(".")) {
                    boolean comma = WITH_COMMA.matcher(cell).matches();
                    if (comma != WITH_POINT.matcher(cell).matches()) {
                        return comma ? ',' : '.';
                    }
                }
            }
        }
        char mark = first.indexOf(',') >= 0 ? ',' : '.';
        if (small || (mark == '.' && table.delimiter() == ',' && hasLongPlainNumber())) {
            return mark;
        }
        throw new InputException(
                at,
                "the \"" + mark + "\" in " + Wording.quote(first) + " could mark decimals or thousands",
                "Say which mark is the decimal one, with decimal: \".\" or decimal: \",\" beside \"file\".");
    }

    // A table that writes 1234 uses no thousands marks.
    private boolean hasLongPlainNumber() {
        return rows.stream()
                .anyMatch(row -> row.cells().stream()
                        .anyMatch(cell -> cell.matches("\\d{4,}")
                                && !cell.matches("(19|20)\\d\\d")
                                && !DateParser.looksLikeDateNumber(cell)));
    }

    private static Pattern style(String decimal, String thousands) {
        String whole = "(\\d+|[1-9]\\d{0,2}(?:[" + thousands + " '\u2019]\\d{3}){1,6})";
        return Pattern.compile("[+-]?(" + whole + "(" + decimal + "\\d*)?|" + decimal + "\\d+)([eE][+-]?\\d+)?");
    }
}
