package cordon.engine.io.yaml;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Limits;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.SourceText;
import cordon.engine.common.problem.Wording;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.ReaderException;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;
import org.yaml.snakeyaml.scanner.ScannerImpl;

/** Turns YAML text into nodes. It composes SnakeYAML's tree and never lets it construct an object. */
public final class YamlReader {
    private static final Set<String> PROSE = Set.of("name", "description");

    static {
        // JSON and YAML 1.2 have this escape, and SnakeYAML, which reads YAML 1.1, has no option for it.
        ScannerImpl.ESCAPE_REPLACEMENTS.put('/', "/");
    }

    // An edit in the window reads one text several times. A single value is too short to be worth its place.
    private static final int SHORTEST_KEPT = 200;
    private static final int LONGEST_KEPT = 200_000;
    private static volatile Composed latest = new Composed("", null);

    private record Composed(String text, org.yaml.snakeyaml.nodes.@Nullable Node root) {}

    private final SourceText source;
    private final @Nullable Location flag;
    private final Problems problems;
    private final IdentityHashMap<org.yaml.snakeyaml.nodes.Node, Long> sizes = new IdentityHashMap<>();

    private YamlReader(SourceText source, @Nullable Location flag, Problems problems) {
        this.source = source;
        this.flag = flag;
        this.problems = problems;
    }

    /** Reads a file. Faults that reading can go past, such as a repeated key, are added to {@code problems}. */
    public static Node read(SourceText source, Problems problems) {
        return new YamlReader(source, null, problems).document();
    }

    /** Reads the value of a flag. All its parts are located at the flag. */
    public static Node readFlag(String value, Location flag) {
        Problems problems = new Problems();
        Node node = new YamlReader(new SourceText(flag.file(), value), flag, problems).document();
        problems.throwIfErrors();
        return node;
    }

    /** Returns SnakeYAML's own tree, which is null for a text without a value, and must not be changed. */
    static org.yaml.snakeyaml.nodes.@Nullable Node compose(String text) {
        Composed known = latest;
        if (known.text.equals(text)) {
            return known.root;
        }
        var root = parse(text);
        if (text.length() >= SHORTEST_KEPT && text.length() <= LONGEST_KEPT) {
            latest = new Composed(text, root);
        }
        return root;
    }

    private static org.yaml.snakeyaml.nodes.@Nullable Node parse(String text) {
        LoaderOptions options = new LoaderOptions();
        options.setCodePointLimit(Limits.TEXT_MEGABYTES << 20);
        options.setNestingDepthLimit(Limits.YAML_DEPTH);
        options.setMaxAliasesForCollections(Limits.YAML_ALIASES);
        Composer documents = new Composer(new ParserImpl(new StreamReader(text), options), new Resolver(), options);
        org.yaml.snakeyaml.nodes.Node root = null;
        while (documents.checkNode()) {
            var document = documents.getNode();
            // Some programs end a file with ---, which begins a document that has nothing in it.
            if (document instanceof ScalarNode blank
                    && blank.isPlain()
                    && blank.getValue().isEmpty()) {
                continue;
            }
            if (root != null) {
                throw new SecondDocument(document.getStartMark());
            }
            root = document;
        }
        return root;
    }

    private static final class SecondDocument extends MarkedYAMLException {
        private static final long serialVersionUID = 1L;

        SecondDocument(Mark start) {
            super(null, null, "a second document begins here, after ---", start);
        }
    }

    private Node document() {
        try {
            var root = compose(source.text());
            if (root == null) {
                return new Scalar("", false, at(1, 0, 0));
            }
            size(root, 0);
            return convert(root, 0);
        } catch (MarkedYAMLException e) {
            throw syntaxError(e);
        } catch (ReaderException e) {
            int line = (int) source.text()
                            .codePoints()
                            .takeWhile(c -> c != e.getCodePoint())
                            .filter(c -> c == '\n')
                            .count()
                    + 1;
            throw new InputException(
                            at(line, 0, 0),
                            String.format(
                                    Locale.ROOT, "this line holds the control character U+%04X", e.getCodePoint()),
                            "Remove it.")
                    .causedBy(e);
        } catch (YAMLException e) {
            throw new InputException(
                            at(1, 0, 0),
                            "this YAML is past a limit: " + e.getMessage(),
                            "It may have " + Limits.YAML_DEPTH + " levels and " + Limits.YAML_ALIASES
                                    + " aliases. Move large tables into files of their own.")
                    .causedBy(e);
        }
    }

    private InputException syntaxError(MarkedYAMLException e) {
        Mark mark = e.getProblemMark();
        String context = String.valueOf(e.getContext());
        // What was left open is noticed only further on, so point at where it began.
        boolean unclosed = context.matches(".*(flow|quoted scalar|simple key).*") && e.getContextMark() != null;
        if (unclosed && (context.contains("scanning") || e.getContextMark().getLine() < mark.getLine())) {
            mark = e.getContextMark();
        }
        Location at = at(mark.getLine() + 1, mark.getColumn(), 1);
        if (at.text().matches(" *\t.*") || String.valueOf(e.getProblem()).contains("(TAB)")) {
            return new InputException(
                            at,
                            at.text().matches(" *\t.*")
                                    ? "YAML cannot be indented with a tab"
                                    : "YAML cannot have a tab here",
                            "Use spaces.")
                    .causedBy(e);
        }
        // YAML often stumbles a line after the character that misled it.
        Optional<Problem> mistake = TypingMistakes.inLine(at)
                .or(() -> TypingMistakes.inLine(at(at.line() - 1, 0, 0))
                        .filter(before -> !before.location().text().matches("\\s*(#|name: |description: ).*")));
        if (mistake.isPresent()) {
            return new InputException(List.of(mistake.get())).causedBy(e);
        }
        String advice = e instanceof SecondDocument
                ? "Remove the ---, or save each scenario in a file of its own."
                : context.contains("simple key")
                        ? "Write key: value, with a space after the colon."
                        : unclosed
                                ? "Close each bracket and quotation mark, and put commas between items."
                                : "Check the indentation, and put quotation marks around text that holds \": \" or begins with a sign.";
        return new InputException(at, "this is not valid YAML: " + e.getProblem(), advice).causedBy(e);
    }

    /** Counts the values that a node has once its aliases are written out, without writing them out. */
    private long size(org.yaml.snakeyaml.nodes.Node node, int depth) {
        if (node instanceof ScalarNode) {
            return 1;
        }
        Long size = sizes.get(node);
        if (size == null) {
            requireWithin(depth <= Limits.YAML_DEPTH, node);
            size = 1
                    + YamlEditor.children(node)
                            .mapToLong(child -> size(child, depth + 1))
                            .sum();
            requireWithin(size <= Limits.YAML_VALUES, node);
            sizes.put(node, size);
        }
        return size;
    }

    private void requireWithin(boolean within, org.yaml.snakeyaml.nodes.Node node) {
        if (!within) {
            throw new InputException(
                    locate(node),
                    "this YAML is past a limit once its aliases are written out",
                    "It may have " + Limits.YAML_DEPTH + " levels and " + Wording.count(Limits.YAML_VALUES, "value")
                            + ". Check for an alias that refers to itself.");
        }
    }

    private Node convert(org.yaml.snakeyaml.nodes.Node node, int depth) {
        Location at = locate(node);
        requireWithin(depth <= Limits.YAML_DEPTH, node);
        if (!node.getTag().startsWith(Tag.PREFIX)) {
            problems.error(
                    at,
                    "a scenario cannot use the tag " + node.getTag().getValue(),
                    "Remove it, or put the text in quotation marks.");
        }
        if (node instanceof SequenceNode sequence) {
            List<Node> items = sequence.getValue().stream()
                    .map(item -> convert(item, depth + 1))
                    .toList();
            TypingMistakes.inList(items).ifPresent(problems::add);
            return new Sequence(items, at);
        }
        if (node instanceof MappingNode mapping) {
            return mapping(mapping, depth, at);
        }
        ScalarNode scalar = (ScalarNode) node;
        Optional<Problem> mistake =
                scalar.isPlain() ? TypingMistakes.inScalar(scalar.getValue(), at) : Optional.empty();
        if (mistake.isPresent()) {
            throw new InputException(List.of(mistake.get()));
        }
        return new Scalar(scalar.getValue(), !scalar.isPlain(), at);
    }

    private Mapping mapping(MappingNode mapping, int depth, Location at) {
        Map<String, Mapping.Entry> entries = new LinkedHashMap<>();
        List<Mapping.Entry> merged = new ArrayList<>();
        Mapping.Entry previous = null;
        for (NodeTuple tuple : mapping.getValue()) {
            Scalar key = convert(tuple.getKeyNode(), depth + 1).scalar("a key");
            Mapping.Entry entry = new Mapping.Entry(
                    key,
                    depth == 0 && PROSE.contains(key.text()) && tuple.getValueNode() instanceof ScalarNode prose
                            ? new Scalar(prose.getValue(), !prose.isPlain(), locate(prose))
                            : convert(tuple.getValueNode(), depth + 1));
            boolean bare = mapping.getFlowStyle() == DumperOptions.FlowStyle.FLOW
                    && entry.value() instanceof Scalar value
                    && value.isEmpty();
            if (tuple.getKeyNode().getTag().equals(Tag.MERGE)) {
                entry.value()
                        .items()
                        .forEach(item -> merged.addAll(item.mapping("<<").entries()));
            } else if (bare && entry.name().contains(":")) {
                problems.error(
                        entry.key().location(),
                        Wording.quote(entry.name()) + " is read as one word",
                        "Put a space after the colon.");
            } else if (bare && previous != null && previous.value() instanceof Scalar before && !before.quoted()) {
                throw splitAtComma(before, entry.key());
            } else if (entries.putIfAbsent(entry.name(), entry) != null) {
                int first = requireNonNull(entries.get(entry.name()))
                        .key()
                        .location()
                        .line();
                problems.error(
                        entry.key().location(),
                        "the key " + Wording.quote(entry.name()) + " is repeated"
                                + (first > 0 ? "; it is also on line " + first : ""),
                        "Keep one of them.");
            }
            previous = entry;
        }
        merged.forEach(entry -> entries.putIfAbsent(entry.name(), entry));
        return new Mapping(List.copyOf(entries.values()), at);
    }

    private static InputException splitAtComma(Scalar before, Scalar after) {
        String joined = before.text() + "," + after.text();
        if (before.isNumber() && after.isNumber()) {
            return new InputException(
                    before.location().part(0, joined.length()),
                    "inside {...}, the comma splits " + joined + " in two",
                    Scalar.numberAdvice(joined));
        }
        return new InputException(
                after.location(),
                Wording.quote(after.text()) + " has no value; inside {...}, a comma ends the value before it",
                "If the comma belongs to that value, quote it: put the whole value in quotation marks.");
    }

    private Location locate(org.yaml.snakeyaml.nodes.Node node) {
        Mark start = node.getStartMark();
        Mark end = node.getEndMark();
        int width = end != null && end.getLine() == start.getLine() ? end.getColumn() - start.getColumn() : 0;
        return at(start.getLine() + 1, start.getColumn(), width);
    }

    private Location at(int line, int column, int width) {
        return flag != null ? flag : source.at(Math.min(line, Math.max(1, source.lineCount())), column, width);
    }
}
