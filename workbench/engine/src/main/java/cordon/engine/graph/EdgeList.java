package cordon.engine.graph;

import cordon.engine.data.Cells;
import cordon.engine.data.NumberStyle;
import cordon.engine.problem.InputException;
import cordon.engine.problem.Location;
import cordon.engine.problem.Problem;
import cordon.engine.problem.Problems;
import cordon.engine.problem.Suggestion;
import cordon.engine.problem.Words;
import cordon.engine.yaml.Scalar;
import cordon.sdk.Graph;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a file with an edge on each line. Its delimiter and its number of columns are those of its first line. */
final class EdgeList {
    private static final Pattern HEADER_WORD =
            Pattern.compile("(?i)(source|target|from|to|src|dst|ego|alter|node|vertex|person|user|id|[ijuv])"
                    + "([ _.-]?(node|vertex|id|name|label|[ab12]))*");
    private static final Pattern NUMBERS_BETWEEN_SPACES = Pattern.compile("\\d+ +\\d+ +[^,].*");

    private final GraphFile file;
    private final List<Scalar> columns;
    private final Problems problems;
    private final Map<String, Integer> nodes = new HashMap<>();
    private final List<String> labels = new ArrayList<>();
    private final char delimiter;
    private int wordLabels;
    private String firstWord = "";
    private @Nullable Location firstWordAt;

    EdgeList(GraphFile file, List<Scalar> columns, Problems problems) {
        this.file = file;
        this.columns = columns;
        this.problems = problems;
        String first = withoutRemark(file.line()).replaceAll("\"[^\"]*\"", "").strip();
        this.delimiter = first.contains("\t")
                ? '\t'
                : first.contains(";")
                        ? ';'
                        : first.contains(",")
                                        && !NUMBERS_BETWEEN_SPACES
                                                .matcher(first)
                                                .matches()
                                ? ','
                                : ' ';
    }

    Graph read() throws IOException {
        Location firstAt = file.here();
        List<String> first = cells(file.line());
        // R and pandas put their row numbers first, under an empty header.
        int skipped = first.size() > 2 && first.get(0).isEmpty() ? 1 : 0;
        int a = columns.isEmpty() ? skipped : column(columns.get(0), first);
        int b = columns.isEmpty() ? skipped + 1 : column(columns.get(1), first);
        if (a == b) {
            throw new InputException(
                    columns.get(1).location(), "both ends of an edge are in one column", "Pick two columns.");
        }
        check(first, a, b, first.size());
        if (columns.isEmpty() && first.size() > skipped + 2) {
            problems.warn(
                    firstAt,
                    "this file has " + first.size() + " columns; columns " + (a + 1) + " and " + (b + 1)
                            + " were taken as the nodes, and the others are not used",
                    "To pick others, or to confirm these, write columns: [" + (a + 1) + ", " + (b + 1)
                            + "] under options.");
        }
        while (file.next()) {
            List<String> cells = cells(file.line());
            check(cells, a, b, first.size());
            // The first line counts once, whether it is an edge or the header of two files that were joined.
            if (!cells.get(a).equals(first.get(a)) || !cells.get(b).equals(first.get(b))) {
                file.edges().add(node(cells.get(a)), node(cells.get(b)));
            }
        }
        reviewLabels();
        if (columns.stream().allMatch(Scalar::isNumber) && !isHeader(first.get(a), first.get(b), firstAt)) {
            file.edges().add(node(first.get(a)), node(first.get(b)));
        }
        if (labels.isEmpty()) {
            throw new InputException(
                    firstAt, "this file has a header, and no edges", "Give a pair of nodes on each line.");
        }
        return file.edges().graph(labels.size(), List.copyOf(labels));
    }

    /** A word among numbers is more likely a broken line than a node. */
    private void reviewLabels() {
        if (firstWordAt == null || 2 * wordLabels > labels.size()) {
            return;
        }
        String message = "most nodes are numbers, but this line has " + Words.quote(firstWord);
        if (NumberStyle.isMissing(firstWord) || firstWord.matches(".*\\d.*[\\s,;#].*")) {
            throw new InputException(
                    firstWordAt, message, "Give two nodes on each line, with one delimiter throughout.");
        }
        problems.warn(firstWordAt, message + ", which was taken as a node", "");
    }

    /** Only the rest of the file can tell a header from an edge between nodes with names. */
    private boolean isHeader(String a, String b, Location at) {
        if (nodes.containsKey(a)
                || nodes.containsKey(b)
                || NumberStyle.looksNumeric(a)
                || NumberStyle.looksNumeric(b)) {
            return false;
        }
        boolean alike = labels.stream()
                .anyMatch(
                        label -> !NumberStyle.looksNumeric(label) && stem(label).equals(stem(a)));
        boolean words =
                HEADER_WORD.matcher(a).matches() && HEADER_WORD.matcher(b).matches() && !alike;
        if (words || (!labels.isEmpty() && labels.stream().allMatch(NumberStyle::looksNumeric))) {
            problems.add(Problem.note(at, "this line was taken as the header"));
            return true;
        }
        if (!alike && !labels.isEmpty()) {
            problems.warn(
                    at,
                    Words.quote(a) + " and " + Words.quote(b) + " occur only on this line, which was taken as an edge",
                    "If it is a header, name its two columns with \"columns\" under options.");
        }
        return false;
    }

    private static String stem(String label) {
        return label.replaceAll("\\d", "");
    }

    private int node(String label) {
        Integer known = nodes.putIfAbsent(label, labels.size());
        if (known != null) {
            return known;
        }
        if (!NumberStyle.looksNumeric(label) && wordLabels++ == 0) {
            firstWord = label;
            firstWordAt = file.here();
        }
        labels.add(label);
        return labels.size() - 1;
    }

    private void check(List<String> cells, int a, int b, int usual) {
        if (cells.size() <= Math.max(a, b)
                || cells.get(a).isEmpty()
                || cells.get(b).isEmpty()) {
            throw new InputException(
                    file.here(),
                    "this line lacks a node in column "
                            + (cells.size() <= a || cells.get(a).isEmpty() ? a + 1 : b + 1),
                    "An edge has two nodes. Begin a title or a note with #.");
        }
        if (usual == 2 && cells.size() > 2) {
            throw new InputException(
                    file.here(),
                    "this line has " + cells.size() + " columns, and the first has 2",
                    "Give one edge on each line, and quote a label that holds the delimiter.");
        }
    }

    private static int column(Scalar column, List<String> first) {
        if (column.isNumber()) {
            return (int) column.whole("a column of this file", 1, first.size()) - 1;
        }
        return IntStream.range(0, first.size())
                .filter(c -> Cells.sameName(first.get(c), column.text()))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        column.location(),
                        "the graph's file has no column " + Words.quote(column.text()),
                        Suggestion.among(column.text(), first)));
    }

    private List<String> cells(String line) {
        String content = withoutRemark(line);
        // Files typed by hand mix tabs and spaces.
        boolean spaced =
                delimiter == ' ' || (delimiter == '\t' && content.strip().indexOf('\t') < 0);
        List<String> cells = new ArrayList<>(4);
        boolean quoted = false;
        int from = 0;
        for (int i = 0; i <= content.length(); i++) {
            boolean end = i == content.length();
            if (end || (!quoted && (spaced ? content.charAt(i) <= ' ' : content.charAt(i) == delimiter))) {
                if (i > from || !spaced) {
                    cells.add(unquoted(content.substring(from, i).strip()));
                }
                from = i + 1;
            } else if (content.charAt(i) == '"') {
                quoted = !quoted;
            }
        }
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }

    /** Cuts off a comment, or the attributes that NetworkX writes after an edge. */
    private static String withoutRemark(String line) {
        int cut = line.indexOf('"') >= 0
                ? -1
                : line.endsWith("}") ? line.indexOf(" {") : Math.max(line.indexOf(" # "), line.indexOf("\t# "));
        return cut < 0 ? line : line.substring(0, cut);
    }

    private static String unquoted(String cell) {
        return cell.length() > 1 && cell.startsWith("\"") && cell.endsWith("\"")
                ? cell.substring(1, cell.length() - 1).replace("\"\"", "\"").strip()
                : cell;
    }
}
