package cordon.engine.io.table;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Limits;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.yaml.Scalar;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import javax.xml.stream.XMLStreamException;

/** Reads the rows of one sheet, as ECMA-376 part 1, section 18.3, lays them out. */
final class SheetReader {
    /**
     * What a workbook says of all its sheets.
     *
     * @param dateStyles the styles that show a number as a date
     * @param recalculates whether it asks for every formula to be calculated when it is opened
     */
    record Shared(List<String> strings, BitSet dateStyles, boolean from1904, boolean recalculates) {}

    private record Formula(List<String> cells, int column, String text) {}

    private final String file;
    private final Shared shared;
    private final List<RawTable.Row> rows = new ArrayList<>();
    private final List<Formula> zeros = new ArrayList<>();
    private boolean anyResult;
    private long cellCount;

    private SheetReader(String file, Shared shared) {
        this.file = file;
        this.shared = shared;
    }

    /** Returns the rows that hold something. A formula that was never calculated is spelt with an equals sign. */
    static List<RawTable.Row> read(String file, WorkbookPart sheet, Shared shared) throws XMLStreamException {
        SheetReader reader = new SheetReader(file, shared);
        for (int line = 0; sheet.next(); ) {
            if (sheet.name().equals("row")) {
                line = sheet.get("r").isEmpty() ? line + 1 : Integer.parseInt(sheet.get("r"));
                reader.row(sheet, line);
            }
        }
        if (shared.recalculates && !reader.anyResult) {
            reader.zeros.forEach(zero -> zero.cells.set(zero.column, "=" + zero.text));
        }
        return reader.rows;
    }

    private void row(WorkbookPart sheet, int line) throws XMLStreamException {
        List<String> cells = new ArrayList<>();
        BitSet typed = new BitSet();
        for (int column = -1; sheet.nextWithin("row"); ) {
            if (sheet.name().equals("c")) {
                column = sheet.get("r").isEmpty() ? column + 1 : column(sheet.get("r"));
                cell(sheet, column, cells, typed);
            }
        }
        cellCount += cells.size();
        if (cellCount > Limits.WORKBOOK_CELLS || line > 1 << 20) {
            throw new InputException(
                    Location.of(file),
                    "a sheet can have at most " + Wording.count(Limits.WORKBOOK_CELLS, "cell") + ", in 1,048,576 rows",
                    "Cut it down to what you need.");
        }
        if (!cells.isEmpty()) {
            rows.add(new RawTable.Row(line, Collections.unmodifiableList(cells), typed));
        }
    }

    private static int column(String reference) {
        int number = 0;
        for (int i = 0; i < Math.min(3, reference.length()) && Character.isLetter(reference.charAt(i)); i++) {
            number = 26 * number + Character.digit(reference.charAt(i), 36) - 9;
        }
        return number - 1;
    }

    private void cell(WorkbookPart sheet, int column, List<String> cells, BitSet typed) throws XMLStreamException {
        String type = sheet.get("t");
        boolean date = !sheet.get("s").isEmpty() && shared.dateStyles.get(Integer.parseInt(sheet.get("s")));
        String formula = null;
        String value = null;
        while (sheet.nextWithin("c")) {
            switch (sheet.name()) {
                case "f" -> formula = sheet.text();
                case "v" -> value = sheet.text();
                case "is" -> value = sheet.runs();
                default -> {}
            }
        }
        boolean number = type.isEmpty() || type.equals("n");
        boolean absent = value == null || (value.isBlank() && !type.equals("str") && !type.equals("inlineStr"));
        String text = absent ? formula == null ? "" : "=" + formula : text(type, requireNonNull(value), date);
        if (!text.isEmpty()) {
            cells.addAll(Collections.nCopies(column - cells.size(), ""));
            cells.add(text);
            typed.set(column, !absent && (number || type.equals("d")));
        }
        if (formula != null && !absent) {
            if (number && Double.parseDouble(requireNonNull(value)) == 0) {
                zeros.add(new Formula(cells, column, formula));
            } else {
                anyResult |= !text.isEmpty();
            }
        }
    }

    private String text(String type, String value, boolean date) {
        return switch (type) {
            case "", "n" -> number(value.strip(), date);
            case "s" -> RawTable.trim(shared.strings.get(Integer.parseInt(value.strip())));
            case "b" -> Boolean.toString(value.strip().equals("1"));
            case "d" -> value.strip().replaceFirst("T.*", "");
            default -> RawTable.trim(value);
        };
    }

    private String number(String stored, boolean date) {
        double value = Double.parseDouble(stored);
        return date && value >= 61 && value < 2_958_466
                ? DateParser.EXCEL_DAY_ZERO
                        .plusDays((shared.from1904 ? RawTable.DAYS_TO_1904 : 0) + (long) Math.floor(value + 1e-7))
                        .toString()
                : Double.isFinite(value) ? Scalar.of(value, Location.of("")).text() : stored;
    }
}
