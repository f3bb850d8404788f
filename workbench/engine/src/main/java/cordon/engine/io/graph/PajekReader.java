package cordon.engine.io.graph;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Limits;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.table.NumberParser;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads Pajek's .net: vertices counted from 1, and then edges as pairs, as lists or as a matrix. */
final class PajekReader {
    private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|\\S+");

    private final GraphBuilder network;
    private final ContentLines lines;
    private final Map<Integer, String> labels = new HashMap<>();
    private int vertices = -1;
    private int firstMode;
    private int matrixRow;
    // Where a matrix has an entry without its mirror image, it is directed.
    private final Set<Long> unmatched = new HashSet<>();

    PajekReader(GraphBuilder network, ContentLines lines) {
        this.network = network;
        this.lines = lines;
    }

    /** Returns the name of the format. */
    String read() throws IOException {
        String section = "";
        while (lines.next()) {
            List<String> words = WORD.matcher(lines.line())
                    .results()
                    .map(word -> word.group(1) != null ? word.group(1) : word.group())
                    .toList();
            if (!lines.line().strip().startsWith("*")) {
                take(section, words);
                continue;
            }
            checkMatrix(section);
            section = words.get(0).toLowerCase(Locale.ROOT);
            if (section.matches("\\*(partition|vector|permutation|cluster|hierarchy)")) {
                network.warn(
                        lines.here().line(), "this and all after it is not a part of the graph, and is not read", "");
                break;
            }
            begin(section, words);
        }
        checkMatrix(section);
        addVertices();
        return "Pajek";
    }

    private void begin(String section, List<String> words) {
        if (section.equals("*vertices") && vertices < 0) {
            vertices = number(words, 1, Limits.NODES, "the number of vertices");
            firstMode = words.size() > 2 ? number(words, 2, vertices, "the number of vertices of the first kind") : 0;
        } else if (section.equals("*vertices") || (section.equals("*network") && vertices >= 0)) {
            throw new InputException(lines.here(), "this file holds a second graph", "Save each in a file of its own.");
        } else if (!section.equals("*network")
                && (vertices < 0 || !section.matches("\\*((edges|arcs)(list)?|matrix)"))) {
            throw new InputException(
                    lines.here(),
                    "Cordon cannot read " + Wording.quote(words.get(0)) + " here",
                    "After *Vertices come *Edges, *Arcs, *Edgeslist, *Arcslist or *Matrix.");
        }
        matrixRow = 0;
    }

    private void take(String section, List<String> words) {
        int line = lines.here().line();
        if (vertices < 0) {
            throw new InputException(lines.here(), "this line comes before *Vertices", "Begin a comment with %.");
        } else if (section.equals("*vertices")) {
            int vertex = vertex(words, 0);
            if (labels.put(vertex, words.size() > 1 ? words.get(1) : words.get(0)) != null) {
                throw new InputException(
                        lines.here(), "the vertex " + (vertex + 1) + " is listed twice", "Is the line *Edges missing?");
            }
        } else if (section.equals("*matrix")) {
            matrixRow(words, line);
        } else {
            boolean list = section.endsWith("list");
            for (int other = 1; other < (list ? words.size() : 2); other++) {
                network.join(vertex(words, 0), vertex(words, other));
            }
            if (section.startsWith("*arcs")) {
                network.dropDirection(line);
            }
            if (!list && words.size() > 2 && valueOf(words.get(2)) != 1) {
                network.dropAttribute("weight", line);
            }
        }
    }

    private void matrixRow(List<String> words, int line) {
        if (words.size() != vertices - firstMode
                || matrixRow == (firstMode > 0 ? firstMode : vertices)
                || !words.stream().allMatch(NumberParser::looksNumeric)) {
            throw new InputException(
                    lines.here(),
                    "this row does not fit a matrix of " + vertices + " vertices",
                    "Give a number for each vertex.");
        }
        for (int column = 0; column < words.size(); column++) {
            if (valueOf(words.get(column)) != 0) {
                network.join(matrixRow, firstMode + column);
                if (valueOf(words.get(column)) != 1) {
                    network.dropAttribute("weight", line);
                }
                if (firstMode == 0 && column != matrixRow && !unmatched.remove((long) column * vertices + matrixRow)) {
                    unmatched.add((long) matrixRow * vertices + column);
                }
            }
        }
        matrixRow++;
    }

    private static double valueOf(String word) {
        try {
            return Double.parseDouble(word.replace(',', '.'));
        } catch (NumberFormatException noPlainNumber) {
            return Double.NaN;
        }
    }

    private void checkMatrix(String section) {
        if (section.equals("*matrix") && matrixRow < (firstMode > 0 ? firstMode : vertices)) {
            throw new InputException(
                    lines.here(),
                    "the matrix ends after " + Wording.count(matrixRow, "row"),
                    "Give a row for each vertex.");
        }
        if (!unmatched.isEmpty()) {
            network.dropDirection(lines.here().line());
        }
    }

    /** Adds the vertices in their order, so that each has the place that the edges were given for. */
    private void addVertices() {
        IntFunction<String> label = vertex -> labels.getOrDefault(vertex, Integer.toString(vertex + 1));
        boolean distinct = labels.isEmpty()
                || IntStream.range(0, vertices).mapToObj(label).distinct().count() == vertices;
        if (!distinct) {
            network.warn(1, "some vertices share a label, so all are called by their numbers", "");
        }
        for (int vertex = 0; vertex < vertices; vertex++) {
            network.node(distinct ? label.apply(vertex) : Integer.toString(vertex + 1));
        }
    }

    private int vertex(List<String> words, int place) {
        return number(words, place, vertices, "a vertex") - 1;
    }

    private int number(List<String> words, int place, int most, String what) {
        String word = place < words.size() ? words.get(place) : "";
        if (!word.matches("0*[1-9]\\d{0,8}") || Integer.parseInt(word) > most) {
            throw new InputException(
                    lines.here(),
                    what + " must be a whole number from 1 to " + most + ", not " + Wording.quote(word),
                    "");
        }
        return Integer.parseInt(word);
    }
}
