package cordon.engine.data;

import cordon.engine.problem.InputException;
import cordon.engine.problem.Location;
import cordon.engine.problem.Source;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** A delimited file as rows of trimmed cells, without its empty rows. Titles, header and notes are all still here. */
public final class Cells {
    private static final int SAMPLE = 60;
    private static final Pattern DECLARED_DELIMITER = Pattern.compile("(?i)\"?sep=(.)\"?");

    /** A row, and the line that it begins on. */
    public record Row(int line, List<String> cells) {
        /** Returns a cell, or an empty text past the row's end. */
        public String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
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

    private final Source source;
    private final char delimiter;
    private final List<Row> rows;

    private Cells(Source source, char delimiter, List<Row> rows) {
        this.source = source;
        this.delimiter = delimiter;
        this.rows = rows;
    }

    /** Splits at tabs, semicolons or commas, whichever gives the most rows of one length. */
    public static Cells split(Source source) {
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
        return new Cells(source, delimiter, List.copyOf(rows));
    }

    public Source source() {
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
        return trim(a).equalsIgnoreCase(trim(b));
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

    private static char guessDelimiter(Source source) {
        char best = ',';
        long mostAlike = 0;
        // Commas come last, and so lose a tie: between semicolons they are decimal commas.
        for (char candidate : new char[] {'\t', ';', ','}) {
            List<Row> sample = new ArrayList<>();
            parse(source, candidate, SAMPLE, sample);
            sample.removeIf(row -> row.cells().size() < 2);
            int usual = usualLength(sample);
            long alike =
                    sample.stream().filter(row -> row.cells().size() == usual).count();
            if (alike > mostAlike) {
                best = candidate;
                mostAlike = alike;
            }
        }
        return best;
    }

    /** Adds rows until there are enough. Returns the line of a row whose quoting is broken, or 0. */
    private static int parse(Source source, char delimiter, int enough, List<Row> rows) {
        CSVFormat format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(true)
                .get();
        int line = 1;
        try (CSVParser parser = CSVParser.parse(source.text(), format)) {
            for (Iterator<CSVRecord> records = parser.iterator(); rows.size() < enough && records.hasNext(); ) {
                String[] cells = records.next().values();
                Arrays.setAll(cells, c -> trim(cells[c]));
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
    private static String trim(String cell) {
        return cell.replace('\u00a0', ' ').replace('\u202f', ' ').strip();
    }
}
