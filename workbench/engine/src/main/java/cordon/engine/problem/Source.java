package cordon.engine.problem;

import java.util.List;

/** A text that the user gave, under the name that messages call it by. */
public final class Source {
    private final String name;
    private final String text;
    private final List<String> lines;

    public Source(String name, String text) {
        this.name = name;
        this.text = text;
        this.lines = text.lines().toList();
    }

    public String name() {
        return name;
    }

    public String text() {
        return text;
    }

    public int lineCount() {
        return lines.size();
    }

    /** Returns a line, counted from 1, or an empty text if there is no such line. */
    public String line(int number) {
        return number >= 1 && number <= lines.size() ? lines.get(number - 1) : "";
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
