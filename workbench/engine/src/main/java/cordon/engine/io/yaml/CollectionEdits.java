package cordon.engine.io.yaml;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.problem.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.nodes.CollectionNode;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/** Adds, removes and renames the parts of mappings and lists in a text, in the style that each is written in. */
record CollectionEdits(YamlEditor editor) {
    YamlEditor remove(List<String> path) {
        List<String> above = path.subList(0, path.size() - 1);
        if (!(find(above).orElse(null) instanceof CollectionNode<?> parent)
                || find(path).isEmpty()) {
            return editor;
        }
        List<int[]> parts = parts(parent);
        int place = place(parent, path.get(path.size() - 1));
        int from = parts.get(place)[0];
        int until = parts.get(place)[1];
        if (parts.size() == 1) {
            return editor.with(above, parent instanceof MappingNode ? Map.of() : List.of());
        }
        boolean last = place == parts.size() - 1;
        int lineStart = text().lastIndexOf('\n', from - 1) + 1;
        if (isFlow(parent)) {
            // A comment may stand between a part and its comma, and then stays.
            int comma = comma(last ? parts.get(place - 1)[1] : until);
            if (last) {
                int gap = text().substring(comma + 1, from).isBlank() ? comma + 1 : from;
                return editor.splice(gap, until, "").splice(comma, comma + 1, "");
            }
            int next = parts.get(place + 1)[0];
            return editor.splice(from, text().substring(comma + 1, next).isBlank() ? next : comma + 1, "");
        }
        if (!text().substring(lineStart, from).isBlank()) {
            // The first key of an item shares its line with the dash.
            return editor.splice(from, parts.get(place + 1)[0], "");
        }
        String comments = commentLines(text().substring(from, until));
        int lineEnd = Math.min(text().length(), editor.lineEnd(until) + 1);
        return editor.splice(lineStart, lineEnd, comments.isEmpty() ? "" : comments.substring(1) + "\n");
    }

    YamlEditor rename(List<String> path, String key) {
        return find(path.subList(0, path.size() - 1)).orElse(null) instanceof MappingNode mapping
                ? Optional.ofNullable(YamlEditor.entry(mapping, path.get(path.size() - 1)))
                        .map(NodeTuple::getKeyNode)
                        .map(old -> editor.splice(editor.start(old), editor.end(old), YamlEditor.spell(key)))
                        .orElse(editor)
                : editor;
    }

    YamlEditor append(List<String> path, Object item) {
        Node node = find(path).orElse(null);
        int levels = item instanceof Map ? 1 : 0;
        if (node instanceof SequenceNode list && !list.getValue().isEmpty()) {
            List<int[]> parts = parts(list);
            int[] last = parts.get(parts.size() - 1);
            if (isFlow(list)) {
                return editor.splice(last[1], last[1], ", " + YamlEditor.spell(item));
            }
            int end = editor.lineEnd(last[1]);
            return editor.splice(end, end, lines(List.of(item), 1, column(last[0])));
        }
        List<Object> items = new ArrayList<>();
        if (node instanceof MappingNode
                || (node instanceof ScalarNode single && !single.getTag().equals(Tag.NULL))) {
            int start = editor.start(node);
            items.add(YamlReader.readFlag(
                    " ".repeat(column(start)) + text().substring(start, editor.end(node)), Location.of("")));
        }
        items.add(item);
        return editor.withLines(path, items, levels);
    }

    /** Gives the parts of a value that stands on one line a line each. */
    YamlEditor spread(List<String> path, Object value, int levels) {
        if (!(find(path.subList(0, path.size() - 1)).orElse(null) instanceof MappingNode parent)
                || isFlow(parent)
                || !isSpread(value, levels)) {
            return editor;
        }
        NodeTuple entry = requireNonNull(YamlEditor.entry(parent, path.get(path.size() - 1)));
        if (entry.getValueNode().getAnchor() != null) {
            return editor;
        }
        int end = editor.end(entry.getValueNode());
        int lineEnd = editor.lineEnd(end);
        return editor.splice(
                text().indexOf(':', editor.end(entry.getKeyNode())) + 1,
                lineEnd,
                text().substring(end, lineEnd) + lines(value, levels, column(editor.start(entry.getKeyNode())) + 2));
    }

    YamlEditor insertAfter(String neighbour, String key) {
        if (!(editor.root() instanceof MappingNode root)
                || isFlow(root)
                || find(List.of(key)).isPresent()
                || find(List.of(neighbour)).isEmpty()) {
            return editor;
        }
        NodeTuple entry = requireNonNull(YamlEditor.entry(root, neighbour));
        int end = editor.lineEnd(Math.max(editor.end(entry.getKeyNode()), editor.end(entry.getValueNode())));
        return editor.splice(
                end, end, "\n" + " ".repeat(column(editor.start(entry.getKeyNode()))) + YamlEditor.spell(key) + ": 0");
    }

    /** Returns the lines of a passage, after its first, that are comments. Each follows a line break. */
    static String commentLines(String passage) {
        return passage.lines()
                .skip(1)
                .filter(line -> line.strip().startsWith("#"))
                .map(line -> "\n" + line)
                .collect(Collectors.joining());
    }

    private static boolean isSpread(Object value, int levels) {
        return levels > 0
                && ((value instanceof Map<?, ?> map && !map.isEmpty())
                        || (value instanceof List<?> list && !list.isEmpty()));
    }

    private static String lines(Object value, int levels, int indent) {
        if (!isSpread(value, levels)) {
            return " " + YamlEditor.spell(value);
        }
        StringBuilder lines = new StringBuilder();
        String margin = "\n" + " ".repeat(indent);
        if (value instanceof Map<?, ?> map) {
            map.forEach((key, part) -> {
                boolean words = part instanceof List<?> list
                        && list.stream().noneMatch(item -> item instanceof Map || item instanceof List);
                lines.append(margin)
                        .append(YamlEditor.spell(key))
                        .append(':')
                        .append(lines(part, words ? 0 : levels - 1, indent + 2));
            });
        } else {
            ((List<?>) value)
                    .forEach(item -> lines.append(margin)
                            .append("- ")
                            .append(lines(item, levels - 1, indent + 2).stripLeading()));
        }
        return lines.toString();
    }

    private Optional<Node> find(List<String> path) {
        Optional<Node> node = Optional.of(editor.root());
        for (String key : path) {
            node = node.filter(parent -> place(parent, key) >= 0)
                    .map(parent -> parent instanceof MappingNode mapping
                            ? mapping.getValue().get(place(parent, key)).getValueNode()
                            : ((SequenceNode) parent).getValue().get(place(parent, key)));
        }
        return node;
    }

    private static int place(Node parent, String key) {
        if (parent instanceof MappingNode mapping) {
            return mapping.getValue().indexOf(YamlEditor.entry(mapping, key));
        }
        return parent instanceof SequenceNode list
                        && key.matches("\\d{1,9}")
                        && Integer.parseInt(key) <= list.getValue().size()
                ? Integer.parseInt(key) - 1
                : -1;
    }

    /** Returns where each part begins and ends. An item of a block begins at its dash. */
    private List<int[]> parts(CollectionNode<?> parent) {
        List<int[]> parts = new ArrayList<>();
        int reached = editor.start(parent);
        for (Object part : parent.getValue()) {
            Node value = part instanceof NodeTuple entry ? entry.getValueNode() : (Node) part;
            int start = editor.start(part instanceof NodeTuple entry ? entry.getKeyNode() : value);
            int end = editor.end(value);
            if (editor.start(value) < Math.max(reached, start)) {
                // An alias has the marks of its anchor.
                int alias = text().indexOf('*', Math.max(reached, start));
                start = part instanceof NodeTuple ? start : alias;
                end = alias + 1 + value.getAnchor().length();
            }
            parts.add(new int[] {
                part instanceof NodeTuple || isFlow(parent) ? start : text().lastIndexOf('-', start - 1), end
            });
            reached = end;
        }
        return parts;
    }

    /** Returns the place of the next comma that is in no comment. */
    private int comma(int from) {
        int at = from;
        while (text().charAt(at) != ',') {
            at = text().charAt(at) == '#' ? text().indexOf('\n', at) : at + 1;
        }
        return at;
    }

    private int column(int offset) {
        return offset - text().lastIndexOf('\n', offset - 1) - 1;
    }

    private static boolean isFlow(CollectionNode<?> node) {
        return node.getFlowStyle() == DumperOptions.FlowStyle.FLOW;
    }

    private String text() {
        return editor.text();
    }
}
