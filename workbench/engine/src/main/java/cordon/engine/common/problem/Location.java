package cordon.engine.common.problem;

import java.nio.file.Path;

/**
 * A place in a file, or in a flag of the command line.
 *
 * @param file the file's name as the user would recognise it
 * @param line counted from 1; 0 stands for the whole file
 * @param column in code points, counted from 0
 * @param width of the stretch to underline; 0 for none
 * @param text the whole line
 */
public record Location(String file, int line, int column, int width, String text) {
    private static final int SHOWN = 110;

    /** Returns a location that names a file, or a flag, and no line. */
    public static Location of(String file) {
        return new Location(file, 0, 0, 0, "");
    }

    public static Location of(Path file) {
        return of(Wording.path(file));
    }

    /** Returns the part of this stretch that begins {@code offset} code points into it. */
    public Location part(int offset, int length) {
        return new Location(file, line, column + offset, length, text);
    }

    /** Returns the same place in a file of another name. */
    public Location in(String other) {
        return new Location(other, line, column, width, text);
    }

    /** Returns the text of this stretch. */
    public String stretch() {
        int[] points = text.codePoints().skip(column).limit(width).toArray();
        return new String(points, 0, points.length);
    }

    @Override
    public String toString() {
        return line == 0 ? file : file + ":" + line;
    }

    /** Returns the source line with the stretch underlined, cut to what fits a terminal. */
    String excerpt() {
        if (line == 0 || text.isBlank()) {
            return "";
        }
        int[] points = text.codePoints().map(c -> c == '\t' ? ' ' : c).toArray();
        int from = Math.max(0, Math.min(column - SHOWN / 2, points.length - SHOWN));
        int until = Math.min(points.length, from + SHOWN);
        String lead = from > 0 ? "..." : "";
        String number = " ".repeat(Math.max(0, 4 - Integer.toString(line).length())) + line;
        String shown = number + " | " + lead + new String(points, from, until - from)
                + (until < points.length ? "..." : "") + "\n";
        if (width == 0) {
            return shown;
        }
        int carets = Math.max(1, Math.min(width, until - column));
        return shown + " ".repeat(number.length()) + " | " + " ".repeat(lead.length() + column - from)
                + "^".repeat(carets) + "\n";
    }
}
