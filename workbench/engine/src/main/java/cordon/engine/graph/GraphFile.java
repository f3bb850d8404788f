package cordon.engine.graph;

import cordon.engine.problem.InputException;
import cordon.engine.problem.Limits;
import cordon.engine.problem.Location;
import cordon.engine.problem.Problem;
import cordon.engine.problem.Problems;
import cordon.engine.problem.Words;
import cordon.engine.yaml.Scalar;
import cordon.sdk.Graph;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a graph line by line, so that a file need not fit in memory as text. */
public final class GraphFile {
    private static final Pattern OTHER_FORMAT =
            Pattern.compile("(?i)<\\?xml.*|<(graphml|gexf).*|graph\\s*\\[?|creator\\s+\".*|\\*(vertices|network).*");

    private static final Pattern MARKER = Pattern.compile("(?i)#NODES#[\\s,;]*(.*)");

    private final String name;
    private final BufferedReader reader;
    private final Edges edges = new Edges();
    private String line = "";
    private int number;
    private boolean counted;

    private GraphFile(String name, BufferedReader reader) {
        this.name = name;
        this.reader = reader;
    }

    /**
     * Reads an edge list, or the {@code #NODES#} format.
     *
     * @param columns the two columns of an edge list, each by number or by header; empty for the first two
     */
    public static Graph read(String name, BufferedReader reader, List<Scalar> columns, Problems problems)
            throws IOException {
        GraphFile file = new GraphFile(name, reader);
        if (!file.next()) {
            throw new InputException(Location.of(name), "this file has no edges", "Give a pair of nodes on each line.");
        }
        if (OTHER_FORMAT.matcher(file.line).matches()) {
            throw new InputException(
                    file.here(), "this is not an edge list", "Export the graph with a pair of nodes on each line.");
        }
        if (file.counted && !columns.isEmpty()) {
            throw new InputException(
                    columns.get(0).location(),
                    name + " is in the #NODES# format, which has no columns to pick",
                    "Remove the option.");
        }
        Graph graph = file.counted ? file.numberedNodes() : new EdgeList(file, columns, problems).read();
        if (file.edges.selfLoops() > 0) {
            problems.add(Problem.note(
                    Location.of(name),
                    "dropped " + Words.count(file.edges.selfLoops(), "self-loop") + ", and kept their nodes"));
        }
        return graph;
    }

    /** Moves to the next line that is neither empty nor a comment. */
    boolean next() throws IOException {
        for (String read = reader.readLine(); read != null; read = reader.readLine()) {
            number++;
            read = read.replace('\u00a0', ' ');
            String content = read.strip();
            if (line.isEmpty()) {
                Matcher marker = MARKER.matcher(content);
                counted |= marker.matches();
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
                // A tab at either end stands beside an empty cell, and removing it would shift the columns.
                line = read.indexOf('\t') >= 0 ? read : content;
                if (edges.isFull()) {
                    throw new InputException(
                            here(), "a graph can have at most " + Words.count(Limits.EDGES, "edge"), "");
                }
                return true;
            }
        }
        return false;
    }

    private static boolean isEmptyRow(String content) {
        return ",;".indexOf(content.charAt(0)) >= 0 && content.matches("[,;]+");
    }

    String line() {
        return line;
    }

    Edges edges() {
        return edges;
    }

    Location here() {
        return new Location(name, number, 0, 0, line);
    }

    private Graph numberedNodes() throws IOException {
        int nodes = below(line.strip().replaceFirst("[,;]+$", ""), Limits.NODES + 1, "the number of nodes");
        while (next()) {
            String[] pair = line.strip().split("[\\s,;]+", -1);
            if (pair.length != 2) {
                throw new InputException(here(), "this line should have two nodes", "Give one edge on each line.");
            }
            edges.add(below(pair[0], nodes, "a node"), below(pair[1], nodes, "a node"));
        }
        return edges.graph(nodes, null);
    }

    private int below(String text, int bound, String what) {
        if (!text.matches("\\d{1,9}") || Integer.parseInt(text) >= bound) {
            throw new InputException(
                    here(),
                    what + " must be a whole number from 0 to " + (bound - 1) + ", not " + Words.quote(text),
                    "After #NODES# come the number of nodes, and then pairs counted from 0.");
        }
        return Integer.parseInt(text);
    }
}
