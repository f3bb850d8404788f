package cordon.app.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import cordon.sdk.Description;
import cordon.sdk.Graph;
import cordon.sdk.Layout;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes a graph with each node's state, as Gephi and NetworkX read it. A node's id is its label. */
final class GraphMlWriter {
    private GraphMlWriter() {}

    static void write(Layout.Network network, Description model, Path file) throws IOException {
        Graph graph = network.graph();
        try (Writer out = Files.newBufferedWriter(file, UTF_8)) {
            out.write("""
                    <?xml version="1.0" encoding="UTF-8"?>
                    <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
                    <key id="state" for="node" attr.name="state" attr.type="string"/>
                    <graph edgedefault="undirected">
                    """);
            String[] ids = new String[graph.nodes()];
            for (int node = 0; node < ids.length; node++) {
                ids[node] = escaped(graph.label(node));
                int state = network.compartment(node);
                out.write("<node id=\"" + ids[node] + "\"><data key=\"state\">"
                        + (state == Layout.EMPTY
                                ? ""
                                : model.compartments().get(state).name()) + "</data></node>\n");
            }
            for (int node = 0; node < ids.length; node++) {
                for (int place = graph.offset(node); place < graph.offset(node + 1); place++) {
                    if (graph.neighbour(place) > node) {
                        out.write("<edge source=\"" + ids[node] + "\" target=\"" + ids[graph.neighbour(place)]
                                + "\"/>\n");
                    }
                }
            }
            out.write("</graph>\n</graphml>\n");
        }
    }

    // XML 1.0 cannot hold control characters at all, so they become the symbols that stand for them.
    private static String escaped(String label) {
        String text = label.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
        for (int i = 0; i < text.length(); i++) {
            text = text.charAt(i) < ' ' ? text.replace(text.charAt(i), (char) (0x2400 + text.charAt(i))) : text;
        }
        return text;
    }
}
