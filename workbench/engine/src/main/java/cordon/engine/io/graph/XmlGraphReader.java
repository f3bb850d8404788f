package cordon.engine.io.graph;

import cordon.engine.common.problem.InputException;
import cordon.engine.io.text.SafeXml;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.MissingResourceException;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Reads GraphML and GEXF, which both list nodes with an id and edges with a source and a target. */
final class XmlGraphReader {
    private final GraphBuilder network;
    private final Map<String, String> attributeNames = new HashMap<>();
    private String format = "";
    private String prefix = "";
    private boolean directed;
    private boolean inEdge;
    private boolean ofEdges;
    private int openGraphs;
    private int graphs;
    private final Deque<String> openNodes = new ArrayDeque<>();
    private @Nullable StringBuilder label;

    XmlGraphReader(GraphBuilder network) {
        this.network = network;
    }

    /** Returns the name of the format. */
    String read(BufferedReader text) throws IOException {
        for (text.mark(1); Character.isWhitespace(text.read()); ) {
            text.mark(1);
        }
        text.reset();
        try {
            XMLStreamReader xml = SafeXml.factory().createXMLStreamReader(text);
            while (xml.hasNext()) {
                int event = xml.next();
                if (event == XMLStreamConstants.START_ELEMENT) {
                    begin(xml, name(xml), xml.getLocation().getLineNumber());
                } else if (event == XMLStreamConstants.CHARACTERS && label != null) {
                    label.append(xml.getText());
                } else if (event == XMLStreamConstants.END_ELEMENT) {
                    end(name(xml));
                    inEdge &= !name(xml).equals("edge");
                    openGraphs -= name(xml).equals("graph") ? 1 : 0;
                }
            }
            return format;
        } catch (XMLStreamException e) {
            if (e.getNestedException() instanceof IOException unread) {
                throw unread;
            }
            throw invalid(e, e.getLocation() == null ? 1 : e.getLocation().getLineNumber());
        } catch (MissingResourceException e) {
            // The JDK's parser has no text for some faults in a DOCTYPE, and throws this in their place.
            throw invalid(e, 1);
        }
    }

    private InputException invalid(Exception cause, int line) {
        return new InputException(
                        network.at(line),
                        "this is not valid XML: "
                                + String.valueOf(cause.getMessage()).replaceFirst("(?s).*Message: ", ""),
                        "Export the graph again. Entities that a DOCTYPE declares are never read.")
                .causedBy(cause);
    }

    /** Without a DTD there are no entities, so nothing outside the file is read and nothing in it can swell. */
    private void begin(XMLStreamReader xml, String element, int line) {
        if (format.isEmpty()) {
            if (!element.equals("graphml") && !element.equals("gexf")) {
                throw new InputException(
                        network.at(line), "this XML is neither GraphML nor GEXF: it begins with <" + element + ">", "");
            }
            format = element.equals("gexf") ? "GEXF" : "GraphML";
        }
        UnaryOperator<String> value = attribute -> Objects.toString(xml.getAttributeValue(null, attribute), "");
        switch (element) {
            case "graph" -> graph(value, line);
            case "node" -> {
                network.declare(xml.getAttributeValue(null, "id"), line);
                network.alias(value.apply("id"), value.apply("label"));
                if (!openNodes.isEmpty() || !value.apply("pid").isEmpty()) {
                    network.warnOfNesting(line);
                }
                openNodes.push(value.apply("id"));
            }
            case "parent" -> network.warnOfNesting(line);
            case "edge" -> {
                inEdge = true;
                network.joinDeclared(
                        xml.getAttributeValue(null, "source"), xml.getAttributeValue(null, "target"), line);
                String own = value.apply("directed") + value.apply("type");
                if (own.isEmpty() ? directed : own.matches("true|1|directed")) {
                    network.dropDirection(line);
                }
                Stream.of("weight", "start", "end", "timestamp")
                        .filter(name -> !value.apply(name).isEmpty())
                        .forEach(name -> network.dropAttribute(name, line));
            }
            case "hyperedge" ->
                throw new InputException(
                        network.at(line), "Cordon cannot use a hyperedge", "Export the graph with pairs of nodes.");
            case "key" -> attributeNames.put(value.apply("id"), value.apply("attr.name"));
            case "attributes" -> ofEdges = value.apply("class").equals("edge");
            case "attribute" -> attributeNames.put(ofEdges ? value.apply("id") : "", value.apply("title"));
            case "data", "attvalue", "spell" -> {
                String key = element.equals("spell") ? "spells" : value.apply("key") + value.apply("for");
                String name = attributeNames.getOrDefault(key, key);
                if (inEdge && !name.isEmpty()) {
                    network.dropAttribute(name, line);
                } else if (element.equals("data") && !openNodes.isEmpty() && name.matches("(?i)label|name")) {
                    label = new StringBuilder();
                }
            }
            default -> {}
        }
    }

    private void end(String element) {
        if (element.equals("node")) {
            openNodes.pop();
        } else if (element.equals("data") && label != null) {
            network.alias(openNodes.peek(), label.toString().strip());
            label = null;
        }
    }

    private void graph(UnaryOperator<String> value, int line) {
        if (openGraphs++ > 0) {
            network.warnOfNesting(line);
        } else if (graphs++ > 0) {
            throw new InputException(
                    network.at(line), "this file holds a second graph", "Save each in a file of its own.");
        } else {
            directed = (value.apply("edgedefault") + value.apply("defaultedgetype")).equals("directed");
        }
    }

    /** Elements with a prefix are a drawing program's own, unless the whole file uses that prefix. */
    private String name(XMLStreamReader xml) {
        String name = xml.getLocalName();
        if (format.isEmpty()) {
            prefix = name.substring(0, name.indexOf(':') + 1);
        }
        return name.startsWith(prefix) ? name.substring(prefix.length()) : "";
    }
}
