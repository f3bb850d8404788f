package cordon.engine.io.graph;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The lines of a file that are neither empty nor comments. */
final class ContentLines {
    private static final Pattern MARKER = Pattern.compile("(?i)#NODES#[\\s,;]*(.*)");

    private static final Pattern LIKE_A_ROW = Pattern.compile("#[^\\s#,;]+[,;\\t]\\S.*");
    private static final Pattern OPENS_A_CELL = Pattern.compile("[,;\\t]\"");
    private static final int MOST_LINES_IN_A_ROW = 20;

    private final String name;
    private final BufferedReader reader;
    private final Deque<Location> waiting = new ArrayDeque<>();
    private Location here;
    private @Nullable Location likeARow;
    private int number;
    private boolean begun;
    private boolean marked;

    ContentLines(String name, BufferedReader reader) {
        this.name = name;
        this.reader = reader;
        this.here = Location.of(name);
    }

    /** Moves to the next line, if there is one. */
    boolean next() throws IOException {
        boolean more = !waiting.isEmpty() || fetch();
        here = more ? waiting.remove() : here;
        return more;
    }

    /** Returns so many of the lines to come, or all that there are. */
    List<Location> ahead(int count) throws IOException {
        boolean more = true;
        while (more && waiting.size() < count) {
            more = fetch();
        }
        return List.copyOf(waiting);
    }

    /** Returns whether {@code #NODES#} came before the first line. */
    boolean hasMarker() {
        return marked;
    }

    /** Returns the first comment among the rows that could be a row itself. */
    Optional<Location> commentLikeARow() {
        return Optional.ofNullable(likeARow);
    }

    String line() {
        return here.text();
    }

    Location here() {
        return here;
    }

    private boolean fetch() throws IOException {
        for (String read = reader.readLine(); read != null; read = reader.readLine()) {
            number++;
            read = read.replace('\u00a0', ' ');
            String content = read.strip();
            if (!begun) {
                Matcher marker = MARKER.matcher(content);
                marked |= marker.matches();
                content = marker.matches() ? marker.group(1) : content.replaceFirst("^sep=.?$", "");
                read = marker.matches() ? content : read;
            }
            if (read.indexOf('\0') >= 0) {
                throw new InputException(
                        new Location(name, number, 0, 0, read),
                        "this line is not text",
                        "Save the file as UTF-8 text.");
            }
            if (!content.isEmpty()
                    && "#%".indexOf(content.charAt(0)) < 0
                    && !content.startsWith("//")
                    && !isEmptyRow(content)) {
                read = withItsQuotedLines(read);
                content = read.strip();
                // A tab at either end stands beside an empty cell, and removing it would shift the columns.
                waiting.add(new Location(name, number, 0, 0, read.indexOf('\t') >= 0 ? read : content));
                begun = true;
                return true;
            }
            if (begun && likeARow == null && LIKE_A_ROW.matcher(content).matches()) {
                likeARow = new Location(name, number, 0, 0, read);
            }
        }
        return false;
    }

    /** A quoted cell of a CSV file may hold line breaks. */
    private String withItsQuotedLines(String first) throws IOException {
        if (first.indexOf('"') < 0 || !OPENS_A_CELL.matcher(first).find()) {
            return first;
        }
        int begins = number;
        StringBuilder row = new StringBuilder(first);
        for (long quotes = quotes(first); quotes % 2 == 1; number++) {
            String more = number - begins < MOST_LINES_IN_A_ROW ? reader.readLine() : null;
            if (more == null) {
                throw new InputException(
                        new Location(name, begins, 0, 0, first),
                        "a quoted cell is not closed where it should be",
                        "Close the quotation marks, and double any that belong to the text.");
            }
            quotes += quotes(more);
            row.append(' ').append(more);
        }
        return row.toString();
    }

    private static long quotes(String line) {
        return line.chars().filter(c -> c == '"').count();
    }

    private static boolean isEmptyRow(String content) {
        return ",;".indexOf(content.charAt(0)) >= 0 && content.matches("[,;]+");
    }
}
