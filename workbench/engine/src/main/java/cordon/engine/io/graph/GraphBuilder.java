package cordon.engine.io.graph;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Limits;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Wording;
import cordon.sdk.Graph;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The nodes and edges that a reader has found so far, and what it has had to drop. */
final class GraphBuilder {
    private static final Pattern ENDING = Pattern.compile("\\.0?$");

    private final String file;
    private final Problems problems;
    private final EdgeCollector edges = new EdgeCollector();
    private final Map<String, Integer> places = new HashMap<>();
    private final List<String> labels = new ArrayList<>();
    private final Map<String, Integer> undeclared = new LinkedHashMap<>();
    private final Set<String> attributes = new LinkedHashSet<>();
    private final Map<String, String> aliases = new HashMap<>();
    private boolean nested;
    private int numbered = -1;
    private int firstDirected;
    private int firstAttribute;

    GraphBuilder(String file, Problems problems) {
        this.file = file;
        this.problems = problems;
    }

    Location at(int line) {
        return new Location(file, Math.max(1, line), 0, 0, "");
    }

    void warn(int line, String message, String advice) {
        problems.warn(at(line), message, advice);
    }

    /** Returns the labels so far, by their places. */
    List<String> labels() {
        return labels;
    }

    boolean has(String label) {
        return places.containsKey(label);
    }

    /** Returns a node's place, after adding it if it is new. */
    int node(String label) {
        Integer known = places.putIfAbsent(label, labels.size());
        if (known != null) {
            return known;
        }
        if (labels.size() == Limits.NODES) {
            throw new InputException(
                    Location.of(file), "a graph can have at most " + Wording.count(Limits.NODES, "node"), "");
        }
        labels.add(label);
        return labels.size() - 1;
    }

    /** Has so many nodes, each called by its place, and no others. */
    void numberFromZero(int nodes) {
        numbered = nodes;
    }

    void join(int a, int b) {
        if (edges.isFull()) {
            throw new InputException(
                    Location.of(file), "a graph can have at most " + Wording.count(Limits.EDGES, "edge"), "");
        }
        edges.add(a, b);
    }

    /** Adds a node in a format that lists them. */
    void declare(@Nullable String id, int line) {
        if (id == null) {
            throw new InputException(at(line), "this node has no id", "Give each node one.");
        }
        if (undeclared.remove(id) == null && has(id)) {
            throw new InputException(
                    at(line), "a second node has the id " + Wording.quote(id), "Give each node an id of its own.");
        }
        node(id);
    }

    /** Notes what a node is called beside its id. */
    void alias(@Nullable String id, @Nullable String label) {
        if (id != null && label != null && !label.isEmpty() && !label.equals(id)) {
            aliases.putIfAbsent(id, label);
        }
    }

    /** Notes a node that holds others, such as a class with its pupils. */
    void warnOfNesting(int line) {
        if (!nested) {
            warn(
                    line,
                    "here nodes lie within a node; they and that node are all taken as people",
                    "If it is a group and not a person, export the graph without its groups.");
        }
        nested = true;
    }

    /** Adds an edge in a format that lists its nodes, before or after it. */
    void joinDeclared(@Nullable String source, @Nullable String target, int line) {
        if (source == null || target == null) {
            throw new InputException(
                    at(line), "this edge has no " + (source == null ? "source" : "target"), "An edge has two nodes.");
        }
        join(mentioned(source, line), mentioned(target, line));
    }

    void dropDirection(int line) {
        firstDirected = firstDirected == 0 ? line : firstDirected;
    }

    /** Notes that edges have a weight, a time or the like. */
    void dropAttribute(String name, int line) {
        firstAttribute = attributes.isEmpty() ? line : firstAttribute;
        if (attributes.size() < 10) {
            attributes.add(name);
        }
    }

    /** Returns the graph.  */
    Graph graph(String format) {
        undeclared.entrySet().stream().findFirst().ifPresent(node -> {
            throw new InputException(
                    at(node.getValue()),
                    "this edge leads to " + Wording.quote(node.getKey()) + ", and no node has that id",
                    "Add the node, or correct the edge.");
        });
        if (numbered < 0 && labels.isEmpty()) {
            throw new InputException(Location.of(file), "this file has no nodes", "");
        }
        if (firstDirected > 0) {
            warn(
                    firstDirected,
                    "the edges are directed, and their directions are dropped",
                    "Each is taken as a contact both ways.");
        }
        if (!attributes.isEmpty()) {
            warn(
                    firstAttribute,
                    "the edges' weights and other data are dropped: " + String.join(", ", attributes),
                    "Every edge counts alike, and on every day.");
        }
        if (edges.selfLoops() > 0) {
            problems.add(Problem.note(
                    Location.of(file),
                    "dropped " + Wording.count(edges.selfLoops(), "self-loop") + ", and kept their nodes"));
        }
        warnOfLookalikes();
        Graph graph = numbered >= 0 ? edges.graph(numbered, null) : sorted();
        problems.read(file, format);
        problems.read(file, Wording.count(graph.nodes(), "node") + " and " + Wording.count(graph.edges(), "edge"));
        return graph;
    }

    private void warnOfLookalikes() {
        Map<String, String> seen = new HashMap<>();
        for (String label : labels) {
            if (label.chars().allMatch(c -> c >= '0' && c <= '9')) {
                continue;
            }
            String plain = ENDING.matcher(
                            Normalizer.normalize(label, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT))
                    .replaceFirst("");
            String other = !plain.equals(label) && has(plain) ? plain : seen.putIfAbsent(plain, label);
            if (other != null) {
                problems.warn(
                        Location.of(file),
                        Wording.quote(other) + " and " + Wording.quote(label)
                                + " look alike, and are taken as two nodes",
                        "If they are one person, spell them alike.");
                return;
            }
        }
    }

    private Graph sorted() {
        CompactGraph graph = edges.sortedBy(labels);
        return aliases.isEmpty()
                ? graph
                : graph.withAliases(IntStream.range(0, graph.nodes())
                        .mapToObj(graph::label)
                        .map(id -> aliases.getOrDefault(id, id))
                        .toList());
    }

    private int mentioned(String id, int line) {
        if (!has(id)) {
            undeclared.put(id, line);
        }
        return node(id);
    }
}
