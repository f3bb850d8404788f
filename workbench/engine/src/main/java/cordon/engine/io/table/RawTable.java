package cordon.engine.io.table;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.SourceText;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.text.TextDecoding;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** A delimited file or a sheet as rows of trimmed cells, without its empty rows. Titles, header and notes are all still here. */
public final class RawTable {
    private static final int SAMPLE = 200;
    // Spaces at either end of a line, or else a run of them within it.
    private static final Pattern SPACES = Pattern.compile("(?m)^ ++|(?<! ) ++$|( ++)");
    private static final Pattern DECLARED_DELIMITER = Pattern.compile("(?i)\"?sep=([^\"])\"?[,;]*");

    private static final BitSet NONE = new BitSet();
    private static final int MOST_SHARED = 100_000;

    /** The days by which Excel's numbers differ in a workbook that counts from 1904. */
    static final int DAYS_TO_1904 = 1462;

    /**
     * A row, and the line that it begins on.
     *
     * @param typed the cells that a workbook holds as numbers or dates. They are spelt in one way, whatever its style.
     */
    public record Row(int line, List<String> cells, BitSet typed) {
        public Row(int line, List<String> cells) {
            this(line, cells, NONE);
        }

        /** Returns this without its first cell. */
        Row rest() {
            return new Row(line, cells.subList(1, cells.size()), typed.get(1, Math.max(1, cells.size())));
        }

        public Row with(int column, String cell) {
            List<String> changed = new ArrayList<>(cells);
            changed.addAll(Collections.nCopies(Math.max(0, column + 1 - cells.size()), ""));
            changed.set(column, cell);
            return new Row(line, changed, typed);
        }

        /** Returns a cell, or an empty text past the row's end. */
        public String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }

        /** Returns the last cell that holds something, or an empty one. */
        String last() {
            return cell(Math.max(0, width() - 1));
        }

        /** Returns the number of cells up to the last that holds something. */
        public int width() {
            int width = cells.size();
            while (width > 0 && cells.get(width - 1).isEmpty()) {
                width--;
            }
            return width;
        }
    }

    private final SourceText source;
    private final char delimiter;
    private final List<Row> rows;

    private final boolean from1904;

    private RawTable(SourceText source, char delimiter, List<Row> rows, boolean from1904) {
        this.from1904 = from1904;
        this.source = source;
        this.delimiter = delimiter;
        this.rows = rows;
    }

    /** Returns a workbook's sheet. Its text, which messages show, has a line for each row and tabs between cells. */
    static RawTable ofSheet(String name, String sheet, List<Row> rows, boolean from1904) {
        StringBuilder text = new StringBuilder();
        int line = 1;
        for (Row row : rows) {
            text.append("\n".repeat(row.line() - line));
            text.append(row.cells().stream()
                    .map(cell -> cell.replace('\t', ' ').replace('\n', ' ').replace('\r', ' '))
                    .collect(Collectors.joining("\t")));
            line = row.line();
        }
        return new RawTable(
                new SourceText(name, text.toString(), "a workbook, sheet " + Wording.quote(sheet)),
                '\0',
                List.copyOf(rows),
                from1904);
    }

    /** Splits at tabs, semicolons, commas or bars, whichever gives the most rows of one length, or failing those at spaces. */
    public static RawTable split(SourceText source) {
        if (source.text().stripLeading().regionMatches(true, 0, "<!doctype html", 0, 14)
                || source.text().startsWith("<html")) {
            throw new InputException(
                    source.at(1),
                    "this is a web page, not a table",
                    "Download the raw file, or save the table as CSV or .xlsx.");
        }
        Matcher declared = DECLARED_DELIMITER.matcher(source.line(1));
        char delimiter = declared.matches() ? declared.group(1).charAt(0) : guessDelimiter(source);
        List<Row> rows = new ArrayList<>();
        int brokenLine = parse(source, delimiter, Integer.MAX_VALUE, rows);
        if (brokenLine > 0) {
            throw new InputException(
                    source.at(brokenLine),
                    "a quoted cell is not closed where it should be",
                    "Close the quotation marks, and double any that belong to the text.");
        }
        if (declared.matches() && !rows.isEmpty()) {
            rows.remove(0);
        }
        if (rows.isEmpty()) {
            throw new InputException(Location.of(source.name()), "this file is empty", "It should hold a table.");
        }
        RawTable cells = new RawTable(source, delimiter, List.copyOf(rows), false);
        cells.refuseSwallowedRows();
        return cells;
    }

    /** Returns how the file is stored and split. */
    public String describe() {
        return switch (delimiter) {
            case '\0' -> source.storage();
            case '\t' -> source.storage() + "; split by tabs";
            case ';' -> source.storage() + "; split by semicolons";
            case ',' -> source.storage() + "; split by commas";
            case ' ' -> source.storage() + "; split by spaces";
            default -> source.storage() + "; split by " + delimiter;
        };
    }

    /** Returns whether one row has a cell for each of some names. */
    public boolean names(Collection<String> wanted) {
        return IntStream.range(0, Math.min(SAMPLE, rows.size()))
                .mapToObj(this::asHeader)
                .anyMatch(row ->
                        wanted.stream().allMatch(name -> row.cells().stream().anyMatch(cell -> sameName(cell, name))));
    }

    /** Returns a row in which each empty cell has the text of the cell above it, unless that is a lone title. */
    Row asHeader(int place) {
        Row row = rows.get(place);
        Row above = rows.get(Math.max(0, place - 1));
        return above.width() < 2 && row.cells().stream().skip(1).noneMatch(PeriodSyntax::hasShape)
                ? row
                : new Row(
                        row.line(),
                        IntStream.range(0, Math.max(row.cells().size(), above.width()))
                                .mapToObj(c -> row.cell(c).isEmpty() ? above.cell(c) : row.cell(c))
                                .toList(),
                        row.typed());
    }

    /** Returns the days to add to a number that is read as one of Excel's dates. */
    int dateShift() {
        return from1904 ? DAYS_TO_1904 : 0;
    }

    /** Returns a sentence for an error's advice, if the text seems to be in another code page than it was read in. */
    String doubtOfEncoding() {
        return TextDecoding.firstMisread(source).isPresent() ? " " + TextDecoding.NAME_THE_ENCODING : "";
    }

    /** Returns whether some rows hold numbers, as those of a sheet of notes do not. */
    public boolean hasNumbers() {
        return rows.stream()
                        .filter(row -> row.cells().stream().skip(1).anyMatch(NumberParser::looksNumeric))
                        .limit(2)
                        .count()
                == 2;
    }

    /** A stray quotation mark makes one cell of all the rows up to the next. */
    private void refuseSwallowedRows() {
        int usual = usualLength(rows);
        for (Row row : rows) {
            for (String cell : row.cells()) {
                if (cell.indexOf('\n') >= 0
                        && usual > 1
                        && cell.lines()
                                .skip(1)
                                .anyMatch(line -> line.matches(".*\\d.*")
                                        && line.chars()
                                                        .filter(c -> c == delimiter)
                                                        .count()
                                                == usual - 1
                                        && !line.contains(delimiter + " "))) {
                    throw new InputException(
                            source.at(row.line()),
                            "a quoted cell that begins here takes in the rows after it",
                            "Close the quotation marks, and double any that belong to the text.");
                }
            }
        }
    }

    public SourceText source() {
        return source;
    }

    public List<Row> rows() {
        return rows;
    }

    char delimiter() {
        return delimiter;
    }

    /** Returns a cell's place, for a message. */
    public Location at(Row row, int column) {
        String line = source.line(row.line());
        int from = 0;
        for (int c = 0; c < column && from >= 0; c++) {
            from = line.indexOf(row.cell(c), from);
            from = from < 0 ? from : from + row.cell(c).length();
        }
        from = from < 0 ? from : line.indexOf(row.cell(column), from);
        return from < 0
                ? source.at(row.line())
                : source.at(
                        row.line(),
                        line.codePointCount(0, from),
                        row.cell(column).length());
    }

    /** Returns whether two headers or labels are the same but for case and outer spaces. */
    public static boolean sameName(String a, String b) {
        return plain(a).equalsIgnoreCase(plain(b));
    }

    /** An accent may be a character of its own, and a header in a spreadsheet may be broken over lines. */
    private static String plain(String name) {
        if (isVisibleAscii(name)) {
            return name;
        }
        return Normalizer.normalize(trim(name).replace('\n', ' '), Normalizer.Form.NFC);
    }

    /** Returns the number of cells that most of the rows have. */
    static int usualLength(List<Row> rows) {
        Map<Integer, Long> lengths =
                rows.stream().collect(Collectors.groupingBy(row -> row.cells().size(), Collectors.counting()));
        return lengths.entrySet().stream()
                .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                .map(Map.Entry::getKey)
                .orElse(0);
    }

    private static char guessDelimiter(SourceText source) {
        if (source.text()
                .lines()
                .filter(line -> !line.isBlank())
                .limit(SAMPLE)
                .allMatch(line -> line.matches("(?=.*\\d +\\d)[\\d, ]*+") && !line.contains(", "))) {
            return ' ';
        }
        char best = ',';
        long mostAlike = 0;
        // Commas come last, and so lose a tie: between semicolons they are decimal commas.
        for (char candidate : new char[] {'\t', ';', '|', ',', ' '}) {
            // Spaces also part words, and the time from a date, so they count only where little else does.
            long toBeat = candidate == ' ' ? 3 * mostAlike : mostAlike;
            if (toBeat >= SAMPLE || source.text().indexOf(candidate) < 0) {
                continue;
            }
            List<Row> sample = new ArrayList<>();
            parse(source, candidate, SAMPLE, sample);
            sample.removeIf(row -> row.cells().size() < 2);
            int usual = usualLength(sample);
            long alike =
                    sample.stream().filter(row -> row.cells().size() == usual).count();
            if (alike > toBeat) {
                best = candidate;
                mostAlike = alike;
            }
        }
        return best;
    }

    /** Adds rows until there are enough. Returns the line of a row whose quoting is broken, or 0. */
    private static int parse(SourceText source, char delimiter, int enough, List<Row> rows) {
        CSVFormat format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(true)
                .get();
        int line = 1;
        // Most cells of a long table repeat, and sharing them saves most of its memory.
        Map<String, String> shared = new HashMap<>();
        String text = delimiter == ' '
                ? SPACES.matcher(source.text()).replaceAll(run -> run.group(1) == null ? "" : " ")
                : source.text();
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (Iterator<CSVRecord> records = parser.iterator(); rows.size() < enough && records.hasNext(); ) {
                String[] cells = records.next().values();
                Arrays.setAll(cells, c -> cells[c].isEmpty() ? "" : shared.computeIfAbsent(cells[c], RawTable::trim));
                if (shared.size() > MOST_SHARED) {
                    shared.clear();
                }
                Row row = new Row(line, List.of(cells));
                if (row.width() > 0) {
                    rows.add(row);
                }
                line = (int) parser.getCurrentLineNumber() + 1;
            }
            return 0;
        } catch (IOException | UncheckedIOException brokenQuoting) {
            return line;
        }
    }

    // Unlike strip(), this also removes the no-break spaces that spreadsheets leave.
    static String trim(String cell) {
        if (isVisibleAscii(cell)) {
            return cell;
        }
        return cell.replace('\u00a0', ' ')
                .replace('\u202f', ' ')
                .replace('\u2009', ' ')
                .replace("\uFEFF", "")
                .replace("\u200b", "")
                .strip();
    }

    private static boolean isVisibleAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) <= ' ' || text.charAt(i) > '~') {
                return false;
            }
        }
        return true;
    }
}
