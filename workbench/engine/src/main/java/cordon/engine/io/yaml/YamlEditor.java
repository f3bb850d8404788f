package cordon.engine.io.yaml;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.SourceText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.nodes.CollectionNode;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/** Changes values, keys and items in the text of a YAML mapping, and leaves its comments and its layout as they are. */
public final class YamlEditor {
    private static final Pattern PLAIN =
            Pattern.compile("[\\p{L}\\p{N}_./+][\\p{L}\\p{N}_./+ -]*(?<! )|-[\\d.][\\w.+-]*");

    private final String text;

    public YamlEditor(String text) {
        this.text = text;
    }

    public String text() {
        return text;
    }

    /** Returns maps, lists, nodes, numbers and texts as YAML on one line. */
    public static String spell(Object value) {
        if (value instanceof Mapping mapping) {
            return joined(mapping.entries().stream().map(e -> spell(e.name()) + ": " + spell(e.value())), "{", "}");
        }
        if (value instanceof Map<?, ?> map) {
            return joined(map.entrySet().stream().map(e -> spell(e.getKey()) + ": " + spell(e.getValue())), "{", "}");
        }
        if (value instanceof Sequence || value instanceof List) {
            List<?> items = value instanceof Sequence sequence ? sequence.nodes() : (List<?>) value;
            return joined(items.stream().map(YamlEditor::spell), "[", "]");
        }
        String word = value instanceof Scalar scalar
                ? scalar.text()
                : value instanceof Double number
                        ? Scalar.of(number, Location.of("")).text()
                        : value.toString();
        return PLAIN.matcher(word).matches()
                ? word
                : '"' + word.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"';
    }

    /** Returns the text with a value at a path of keys, or of places in lists counted from 1. It adds what is missing. */
    public YamlEditor with(List<String> path, Object value) {
        return unshared(path.subList(0, Math.max(0, path.size() - 1))).replacing(path, value);
    }

    /** Returns the text with any alias along a path written out, so that a change below it leaves the anchor alone. */
    private YamlEditor unshared(List<String> path) {
        var node = root();
        for (int depth = 0; depth < path.size() && node instanceof MappingNode mapping; depth++) {
            NodeTuple entry = entry(mapping, path.get(depth));
            if (entry == null) {
                break;
            }
            node = entry.getValueNode();
            if (start(node) < start(entry.getKeyNode())) {
                Node shared = YamlReader.read(new SourceText("", text), new Problems());
                for (String key : path.subList(0, depth + 1)) {
                    shared = shared.mapping(key).get(key).orElse(shared);
                }
                return replacing(path.subList(0, depth + 1), shared);
            }
        }
        return this;
    }

    private YamlEditor replacing(List<String> path, Object value) {
        var node = root();
        int afterKey = 0;
        for (int depth = 0; depth < path.size(); depth++) {
            String key = path.get(depth);
            List<String> rest = path.subList(depth + 1, path.size());
            if (node instanceof SequenceNode sequence && key.matches("\\d+")) {
                node = sequence.getValue().get(Integer.parseInt(key) - 1);
                afterKey = start(node);
            } else if (node instanceof MappingNode mapping) {
                NodeTuple entry = entry(mapping, key);
                if (entry == null) {
                    return added(mapping, key, rest, value);
                }
                node = entry.getValueNode();
                afterKey = text.indexOf(':', end(entry.getKeyNode())) + 1;
            } else {
                return replaced(node, afterKey, nested(path.subList(depth, path.size()), value));
            }
        }
        return replaced(node, afterKey, spell(value));
    }

    /** Returns the text with a value in a top-level section, which gets lines of its own at the end if it is new. */
    public YamlEditor withBlock(String section, String key, Object value) {
        return root() instanceof MappingNode mapping
                        && mapping.getFlowStyle() != DumperOptions.FlowStyle.FLOW
                        && entry(mapping, section) == null
                        && text.substring(end(mapping)).lines().noneMatch(line -> line.matches("(---|\\.\\.\\.).*"))
                ? new YamlEditor(
                        text.stripTrailing() + "\n\n" + section + ":\n  " + spell(key) + ": " + spell(value) + "\n")
                : with(List.of(section, key), value);
    }

    /** Returns the text without a top-level key, whose lines become comments. */
    public YamlEditor without(String key) {
        NodeTuple entry = root() instanceof MappingNode mapping ? entry(mapping, key) : null;
        if (entry == null) {
            return this;
        }
        int from = start(entry.getKeyNode());
        int until = end(entry.getValueNode());
        return splice(from, until, "# " + text.substring(from, until).replace("\n", "\n# "));
    }

    /** Returns the text without the key or the item at a path. Comments that have lines of their own stay. */
    public YamlEditor removing(List<String> path) {
        return new CollectionEdits(unshared(path.subList(0, path.size() - 1))).remove(path);
    }

    /** Returns the text with another name for the key at a path. */
    public YamlEditor renaming(List<String> path, String key) {
        return new CollectionEdits(unshared(path.subList(0, path.size() - 1))).rename(path, key);
    }

    /** Returns the text with one more item in the list at a path. A single value there becomes a list. */
    public YamlEditor appending(List<String> path, Object item) {
        return new CollectionEdits(unshared(path)).append(path, item);
    }

    /** Returns the text with a value whose outer {@code levels} have a line for each part, where the layout allows. */
    public YamlEditor withLines(List<String> path, Object value, int levels) {
        return new CollectionEdits(with(path, value)).spread(path, value, levels);
    }

    /** Returns the text with a top-level value, which comes after {@code neighbour} if it is new. */
    public YamlEditor withAfter(String neighbour, String key, Object value) {
        return new CollectionEdits(this).insertAfter(neighbour, key).with(List.of(key), value);
    }

    /** Returns the text with other single values at some places in it. */
    public YamlEditor with(Map<Location, String> values) {
        YamlEditor changed = this;
        List<ScalarNode> scalars = new ArrayList<>();
        collect(root(), scalars);
        for (ScalarNode scalar : scalars.stream()
                .distinct()
                .sorted(Comparator.comparing(this::start).reversed())
                .toList()) {
            for (Map.Entry<Location, String> value : values.entrySet()) {
                if (value.getKey().line() == scalar.getStartMark().getLine() + 1
                        && value.getKey().column() == scalar.getStartMark().getColumn()) {
                    changed = changed.splice(start(scalar), end(scalar), anchor(scalar) + spell(value.getValue()));
                }
            }
        }
        return changed;
    }

    private YamlEditor replaced(org.yaml.snakeyaml.nodes.Node node, int afterKey, String value) {
        if (start(node) < afterKey) {
            // An alias has the marks of its anchor, which other keys share. Only the alias gives way.
            Matcher alias = Pattern.compile("\\*[^\\s,\\]}]+").matcher(text);
            return alias.find(afterKey) ? splice(alias.start(), alias.end(), value) : this;
        }
        boolean below = text.substring(afterKey, start(node)).contains("\n") || start(node) == end(node);
        if (below && !(node instanceof ScalarNode scalar && !scalar.getValue().isEmpty())) {
            String remark = text.substring(afterKey, start(node))
                    .lines()
                    .findFirst()
                    .orElse("")
                    .stripTrailing();
            int end = Math.max(afterKey, end(node));
            String comments = CollectionEdits.commentLines(text.substring(afterKey, end));
            int lineEnd = comments.isEmpty() ? end : lineEnd(end);
            return splice(afterKey, lineEnd, " " + anchor(node) + value + remark + comments);
        }
        return splice(start(node), end(node), anchor(node) + value);
    }

    private YamlEditor added(MappingNode mapping, String key, List<String> rest, Object value) {
        String entry = spell(key) + ": " + nested(rest, value);
        List<NodeTuple> entries = mapping.getValue();
        if (entries.isEmpty()) {
            return splice(end(mapping) - 1, end(mapping) - 1, entry);
        }
        NodeTuple last = entries.get(entries.size() - 1);
        int end = Math.max(end(last.getKeyNode()), end(last.getValueNode()));
        if (mapping.getFlowStyle() == DumperOptions.FlowStyle.FLOW) {
            return splice(end, end, ", " + entry);
        }
        int lineEnd = lineEnd(end);
        return splice(
                lineEnd,
                lineEnd,
                "\n" + " ".repeat(last.getKeyNode().getStartMark().getColumn()) + entry);
    }

    /** Returns where the line of the character before {@code end} ends. */
    int lineEnd(int end) {
        return text.charAt(end - 1) == '\n' ? end - 1 : (text + "\n").indexOf('\n', end);
    }

    private static String nested(List<String> path, Object value) {
        return path.isEmpty()
                ? spell(value)
                : "{" + spell(path.get(0)) + ": " + nested(path.subList(1, path.size()), value) + "}";
    }

    private static String anchor(org.yaml.snakeyaml.nodes.Node node) {
        return node.getAnchor() == null ? "" : "&" + node.getAnchor() + " ";
    }

    static @Nullable NodeTuple entry(MappingNode mapping, String key) {
        return mapping.getValue().stream()
                .filter(entry -> entry.getKeyNode() instanceof ScalarNode name
                        && name.getValue().equals(key))
                .findFirst()
                .orElse(null);
    }

    private static void collect(org.yaml.snakeyaml.nodes.Node node, List<ScalarNode> scalars) {
        if (node instanceof ScalarNode scalar) {
            scalars.add(scalar);
        }
        children(node).forEach(child -> collect(child, scalars));
    }

    static Stream<org.yaml.snakeyaml.nodes.Node> children(org.yaml.snakeyaml.nodes.Node node) {
        if (node instanceof MappingNode mapping) {
            return mapping.getValue().stream().flatMap(entry -> Stream.of(entry.getKeyNode(), entry.getValueNode()));
        }
        return node instanceof SequenceNode sequence ? sequence.getValue().stream() : Stream.empty();
    }

    org.yaml.snakeyaml.nodes.Node root() {
        return requireNonNull(YamlReader.compose(text));
    }

    // Marks count code points.
    int start(org.yaml.snakeyaml.nodes.Node node) {
        return text.offsetByCodePoints(0, node.getStartMark().getIndex());
    }

    /** A block's own mark runs on to the next key, over the comments that belong to that. */
    int end(org.yaml.snakeyaml.nodes.Node node) {
        return node instanceof CollectionNode<?> block && block.getFlowStyle() != DumperOptions.FlowStyle.FLOW
                ? children(node).mapToInt(this::end).max().orElseThrow()
                : text.offsetByCodePoints(0, node.getEndMark().getIndex());
    }

    YamlEditor splice(int from, int until, String replacement) {
        return new YamlEditor(text.substring(0, from) + replacement + text.substring(until));
    }

    private static String joined(Stream<String> items, String open, String close) {
        return items.collect(Collectors.joining(", ", open, close));
    }
}
