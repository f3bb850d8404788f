package cordon.engine.io.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/** Writes a result table. Numbers keep full precision, and a name never becomes a formula in a spreadsheet. */
public final class CsvWriter implements Closeable {
    /** Some rows. */
    public interface Rows {
        void to(CsvWriter csv) throws IOException;
    }

    private final Writer out;
    private final StringBuilder row = new StringBuilder();

    private CsvWriter(Writer out) {
        this.out = out;
    }

    public CsvWriter(Path file, List<String> header) throws IOException {
        this(new BufferedWriter(new OutputStreamWriter(Files.newOutputStream(file), UTF_8), 1 << 16));
        header.forEach(this::text);
        endRow();
    }

    /** Spells rows out now, on this thread, so that little is left to do when their turn comes. */
    public static Rows prepared(Rows rows) {
        StringWriter text = new StringWriter();
        try {
            rows.to(new CsvWriter(text));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        String written = text.toString();
        return csv -> csv.out.write(written);
    }

    /** Returns the shortest text that reads back as this number, which is the same on every JDK. */
    public static String spell(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e16
                ? Long.toString((long) value)
                : NumberOutput.toString(value, true);
    }

    public CsvWriter text(String text) {
        boolean formula =
                !text.isEmpty() && "=+-@\t\r".indexOf(text.charAt(0)) >= 0 && !text.matches("-?\\d+(\\.\\d+)?");
        String safe = formula ? "'" + text : text;
        boolean quoted = false;
        for (int i = 0; i < safe.length(); i++) {
            char c = safe.charAt(i);
            quoted |= c == ',' || c == ';' || c == '"' || c < ' ';
        }
        row.append(quoted ? '"' + safe.replace("\"", "\"\"") + '"' : safe).append(',');
        return this;
    }

    /** Adds a number, or an empty cell for one that is not finite. */
    public CsvWriter number(double value) {
        if (value == (int) value) {
            row.append((int) value);
        } else if (Double.isFinite(value)) {
            row.append(spell(value));
        }
        row.append(',');
        return this;
    }

    /** Adds a day and its date. */
    public CsvWriter day(int day, Optional<LocalDate> date) {
        row.append(day)
                .append(',')
                .append(date.map(LocalDate::toString).orElse(""))
                .append(',');
        return this;
    }

    public CsvWriter numbers(double... values) {
        for (double value : values) {
            number(value);
        }
        return this;
    }

    public void endRow() throws IOException {
        row.setCharAt(row.length() - 1, '\n');
        out.append(row);
        row.setLength(0);
    }

    @Override
    public void close() throws IOException {
        out.close();
    }
}
