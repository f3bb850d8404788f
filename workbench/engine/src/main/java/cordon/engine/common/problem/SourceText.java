package cordon.engine.common.problem;

import java.util.stream.IntStream;

/** A text that the user gave, under the name that messages call it by. */
public final class SourceText {
    private final String name;
    private final String text;
    private Line latest = new Line(0, "");

    private record Line(int number, String text) {}

    private final String storage;
    private final int[] lineStarts;

    public SourceText(String name, String text) {
        this(name, text, "text");
    }

    /** {@code storage} says how the text was kept, such as "UTF-16, gzipped". */
    public SourceText(String name, String text, String storage) {
        this.name = name;
        this.text = text;
        this.storage = storage;
        IntStream.Builder starts = IntStream.builder();
        for (int at = 0; at < text.length(); at++) {
            char before = at == 0 ? '\n' : text.charAt(at - 1);
            if (before == '\n' || (before == '\r' && text.charAt(at) != '\n')) {
                starts.add(at);
            }
        }
        this.lineStarts = starts.build().toArray();
    }

    public String storage() {
        return storage;
    }

    public String name() {
        return name;
    }

    public String text() {
        return text;
    }

    public int lineCount() {
        return lineStarts.length;
    }

    /** Returns a line, counted from 1, or an empty text if there is no such line. */
    public String line(int number) {
        if (number < 1 || number > lineStarts.length) {
            return "";
        }
        int from = lineStarts[number - 1];
        int until = number < lineStarts.length ? lineStarts[number] : text.length();
        while (until > from && (text.charAt(until - 1) == '\n' || text.charAt(until - 1) == '\r')) {
            until--;
        }
        // All the locations on a line share its text, or one long line would cost the square of its length.
        Line line = latest;
        if (line.number != number) {
            line = new Line(number, text.substring(from, until));
            latest = line;
        }
        return line.text;
    }

    /** Returns a whole line as a location. */
    public Location at(int line) {
        return at(line, 0, 0);
    }

    /** Returns a stretch of a line. Columns are code points, counted from 0. */
    public Location at(int line, int column, int width) {
        return new Location(name, line, column, width, line(line));
    }
}
