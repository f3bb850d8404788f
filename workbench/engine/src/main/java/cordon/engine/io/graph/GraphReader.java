package cordon.engine.io.graph;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Limits;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.yaml.Scalar;
import cordon.sdk.Graph;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;

/** Reads a graph in any format, which it knows by the content. No reader holds the file's text. */
public final class GraphReader {
    private static final int HEAD = 1 << 14;
    private static final Pattern COMMENT = Pattern.compile("(?m)^\\s*+[#%].*");
    private static final Pattern XML = Pattern.compile("\\s*<([?!]|(\\w+:)?(graphml|gexf|html)\\b)");
    private static final Pattern GML =
            Pattern.compile("(?i)(\\s*+\\w++\\s++(\"[^\"]*+\"|[\\d.]++)){0,20}?\\s*+graph\\s*+\\[");
    private static final Pattern PAJEK = Pattern.compile("(?i)\\s*+\\*(vertices|network)\\b");

    private GraphReader() {}

    /**
     * Reads an edge list, GraphML, GEXF, GML, Pajek or the {@code #NODES#} format.
     *
     * @param columns the two columns of an edge list, each by number or by header; empty for the first two
     */
    public static Graph read(String name, BufferedReader reader, List<Scalar> columns, Problems problems)
            throws IOException {
        String head = head(reader);
        if (head.indexOf('\0') >= 0) {
            throw new InputException(
                    Location.of(name), "this is not a text file", "Save it as UTF-8 text, or as .xlsx.");
        }
        String content = COMMENT.matcher(head).replaceAll("");
        GraphBuilder network = new GraphBuilder(name, problems);
        String format;
        if (XML.matcher(head).lookingAt()) {
            format = new XmlGraphReader(network).read(reader);
        } else if (GML.matcher(content).lookingAt()) {
            format = new GmlReader(network, reader).read();
        } else if (PAJEK.matcher(content).lookingAt()) {
            format = new PajekReader(network, new ContentLines(name, reader)).read();
        } else {
            ContentLines lines = new ContentLines(name, reader);
            if (lines.ahead(1).isEmpty()) {
                throw new InputException(
                        Location.of(name), "this file has no edges", "Give a pair of nodes on each line.");
            }
            if (!lines.hasMarker()) {
                return network.graph(new EdgeListReader(network, lines, columns, problems).read());
            }
            format = numberedNodes(network, lines);
        }
        if (!columns.isEmpty()) {
            throw new InputException(
                    columns.get(0).location(),
                    name + " is in the " + format + " format, which has no columns to pick",
                    "Remove the option.");
        }
        return network.graph(format);
    }

    private static String head(BufferedReader reader) throws IOException {
        reader.mark(HEAD + 1);
        StringBuilder head = new StringBuilder();
        for (int c = reader.read(); c >= 0 && head.length() < HEAD; c = reader.read()) {
            head.append((char) c);
        }
        reader.reset();
        return head.toString();
    }

    private static String numberedNodes(GraphBuilder network, ContentLines lines) throws IOException {
        lines.next();
        int nodes =
                below(lines.line().strip().replaceFirst("[,;]+$", ""), Limits.NODES + 1, "the number of nodes", lines);
        network.numberFromZero(nodes);
        while (lines.next()) {
            String[] pair = lines.line().strip().split("[\\s,;]+", -1);
            if (pair.length != 2) {
                throw new InputException(
                        lines.here(), "this line should have two nodes", "Give one edge on each line.");
            }
            network.join(below(pair[0], nodes, "a node", lines), below(pair[1], nodes, "a node", lines));
        }
        return "#NODES#";
    }

    private static int below(String text, int bound, String what, ContentLines lines) {
        if (!text.matches("\\d{1,9}") || Integer.parseInt(text) >= bound) {
            throw new InputException(
                    lines.here(),
                    what + " must be a whole number from 0 to " + (bound - 1) + ", not " + Wording.quote(text),
                    "After #NODES# come the number of nodes, and then pairs counted from 0.");
        }
        return Integer.parseInt(text);
    }
}
