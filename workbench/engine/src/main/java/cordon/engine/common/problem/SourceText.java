package cordon.engine.common.problem;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A text that the user gave, under the name that messages call it by. */
public final class SourceText {
    private final String name;
    private final String text;
    private Line latest = new Line(0, "");

    private record Line(int number, String text) {}

    private final String storage;
    private final int[] lineStarts;
    // Where each line was written, if this is several files joined.
    private final List<Origin> origins;

    /** A line of a file. */
    public record Origin(SourceText file, int line) {}

    public SourceText(String name, String text) {
        this(name, text, "text");
    }

    /** {@code storage} says how the text was kept, such as "UTF-16, gzipped". */
    public SourceText(String name, String text, String storage) {
        this(name, text, storage, List.of());
    }

    /** Returns lines from several files as one text, whose locations are still those of the files. */
    public static SourceText joined(String name, List<String> lines, List<Origin> origins) {
        return new SourceText(name, String.join("\n", lines) + "\n", "text", List.copyOf(origins));
    }

    private SourceText(String name, String text, String storage, List<Origin> origins) {
        this.origins = origins;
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
        if (line >= 1 && line <= origins.size()) {
            Origin origin = origins.get(line - 1);
            return origin.file.at(origin.line, column, width);
        }
        return new Location(name, line, column, width, line(line));
    }

    /** Returns the stretch between two offsets into the text, which lie on one line. */
    public Location atOffsets(int start, int end) {
        int found = Arrays.binarySearch(lineStarts, start);
        int line = found >= 0 ? found + 1 : -found - 1;
        return at(line, text.codePointCount(lineStarts[line - 1], start), text.codePointCount(start, end));
    }

    /** Returns the files that were joined into this, other than its own. */
    public List<SourceText> included() {
        return origins.stream()
                .map(Origin::file)
                .filter(file -> !file.name.equals(name))
                .distinct()
                .toList();
    }

    /** Returns what a message about one line calls another, such as "line 3" or "line 3 of common.groovy". */
    public String lineSeenFrom(int other, int line) {
        return "line " + at(line).line() + (at(line).file().equals(at(other).file()) ? "" : " of " + at(line).file());
    }
}
