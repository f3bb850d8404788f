package cordon.engine.io.graph;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Suggestion;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.table.NumberParser;
import cordon.engine.io.table.RawTable;
import cordon.engine.io.table.TotalRowCheck;
import cordon.engine.io.yaml.Scalar;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a table with an edge in each row, line by line. Its form is decided from its first lines. */
final class EdgeListReader {
    private static final int SAMPLE = 200;
    private static final Pattern HEADER_WORD =
            Pattern.compile("(?i)(source|target|from|to|src|dst|ego|alter|node|vertex|person|user|id|[ijuv])"
                    + "([ _.-]?(node|vertex|id|name|label|[ab12]))*");

    private final GraphBuilder network;
    private final ContentLines lines;
    private final List<Scalar> columns;
    private final Problems problems;
    private final List<String> labels;
    private final LineSplitter splitter;
    private int wordLabels;
    private String firstWord = "";
    private @Nullable Location firstWordAt;

    EdgeListReader(GraphBuilder network, ContentLines lines, List<Scalar> columns, Problems problems)
            throws IOException {
        this.network = network;
        this.lines = lines;
        this.columns = columns;
        this.problems = problems;
        this.labels = network.labels();
        this.splitter = LineSplitter.of(lines.ahead(SAMPLE));
    }

    /** Returns how the file was read. */
    String read() throws IOException {
        skipTitles();
        lines.next();
        Location firstAt = lines.here();
        List<String> first = withRowNumbers(splitter.cells(lines.line()));
        // R and pandas put their row numbers first, under an empty header.
        int skipped = first.size() > 2 && first.get(0).isEmpty() ? 1 : 0;
        int a = columns.isEmpty() ? skipped : column(columns.get(0), first);
        int b = columns.isEmpty() ? skipped + 1 : column(columns.get(1), first);
        if (a == b) {
            throw new InputException(
                    columns.get(1).location(), "both ends of an edge are in one column", "Pick two columns.");
        }
        check(first, a, b, first.size(), firstAt);
        if (lines.line().endsWith("}") && !lines.line().endsWith("{}")) {
            network.dropAttribute("those in braces", firstAt.line());
        }
        if (columns.isEmpty() && first.size() > skipped + 2) {
            problems.warn(
                    firstAt,
                    "this file has " + first.size() + " columns; columns " + (a + 1) + " and " + (b + 1)
                            + " were taken as the nodes, and the others, with any weights, directions or times, are not used",
                    "To pick others, or to confirm these, write columns: [" + (a + 1) + ", " + (b + 1)
                            + "] under options.");
        }
        // What may be notes under the table is held back, until an edge after it shows that it is not.
        List<Location> held = new ArrayList<>();
        while (lines.next()) {
            List<String> cells = splitter.cells(lines.line());
            if (held.size() < SAMPLE && mayBeNote(cells, a, b, first)) {
                held.add(lines.here());
                continue;
            }
            held.forEach(line -> add(splitter.cells(line.text()), a, b, first, line));
            held.clear();
            add(cells, a, b, first, lines.here());
        }
        if (!held.isEmpty()) {
            problems.add(Problem.note(held.get(0), "from this line on, the file was taken as notes"));
        }
        lines.commentLikeARow()
                .ifPresent(at -> problems.warn(
                        at,
                        "this line begins with #, and was taken as a comment",
                        "If that is a part of a label, put the label in quotation marks."));
        reviewLabels();
        // These are the names that pandas gives to columns without any.
        boolean unnamed = first.get(a).equals("0")
                && first.get(b).equals("1")
                && !labels.isEmpty()
                && (skipped == 1 || wordLabels == labels.size());
        if (unnamed) {
            problems.add(Problem.note(firstAt, "this line was taken as the header"));
        } else if (columns.stream().allMatch(Scalar::isNumber) && !isHeader(first.get(a), first.get(b), firstAt)) {
            network.join(node(first.get(a), firstAt), node(first.get(b), firstAt));
        }
        if (labels.isEmpty()) {
            throw new InputException(
                    firstAt, "this file has a header, and no edges", "Give a pair of nodes on each line.");
        }
        return "an edge list, split by " + splitter.words() + ", with the nodes in columns " + (a + 1) + " and "
                + (b + 1);
    }

    /** R's write.table numbers the rows, and gives that column no header. */
    private List<String> withRowNumbers(List<String> header) throws IOException {
        boolean numbered = lines.line().startsWith("\"")
                && lines.ahead(1).stream()
                        .limit(1)
                        .anyMatch(next -> next.text().startsWith("\"1\"")
                                && splitter.cells(next.text()).size() == header.size() + 1);
        return numbered ? Stream.concat(Stream.of(""), header.stream()).toList() : header;
    }

    private void add(List<String> cells, int a, int b, List<String> first, Location at) {
        check(cells, a, b, first.size(), at);
        // The first line counts once, whether it is an edge or the header of two files that were joined.
        if (!cells.get(a).equals(first.get(a)) || !cells.get(b).equals(first.get(b))) {
            network.join(node(cells.get(a), at), node(cells.get(b), at));
        }
    }

    /** A note begins with no number and names no node, and it has not the table's shape or stands among numbers. */
    private boolean mayBeNote(List<String> cells, int a, int b, List<String> first) {
        if (cells.isEmpty()
                || labels.isEmpty()
                || cells.get(0).isEmpty()
                || Character.isDigit(cells.get(0).charAt(0))) {
            return false;
        }
        boolean namesANode = IntStream.of(a, b)
                .anyMatch(c -> c < cells.size() && (cells.get(c).equals(first.get(c)) || network.has(cells.get(c))));
        if (!namesANode && (cells.get(0).contains(": ") || TotalRowCheck.isLabel(cells.get(0)))) {
            return true;
        }
        return !namesANode
                && (cells.size() != first.size() || wordLabels == 0)
                && (cells.size() != first.size() || !NumberParser.looksNumeric(cells.get(a)));
    }

    /** Passes over the lines above the header, or above the first edge. */
    private void skipTitles() throws IOException {
        List<List<String>> sample = lines.ahead(SAMPLE).stream()
                .map(line -> splitter.cells(line.text()))
                .toList();
        int titles = 0;
        while (titles < sample.size() - 1 && isTitle(sample.get(titles), sample.subList(titles + 1, sample.size()))) {
            titles++;
        }
        for (int title = 0; title < titles; title++) {
            lines.next();
            problems.add(Problem.note(lines.here(), "this line was taken as a title"));
        }
    }

    private boolean isTitle(List<String> cells, List<List<String>> after) {
        if (isSurelyHeader(cells) || cells.stream().limit(2).allMatch(NumberParser::looksNumeric)) {
            return false;
        }
        if (cells.stream()
                .limit(2)
                .anyMatch(cell -> !cell.isEmpty()
                        && after.stream()
                                .skip(1)
                                .anyMatch(row -> row.stream().limit(2).anyMatch(cell::equals)))) {
            return false;
        }
        int usual = Collections.max(
                        after.stream()
                                .collect(Collectors.groupingBy(List::size, TreeMap::new, Collectors.counting()))
                                .entrySet(),
                        Map.Entry.comparingByValue())
                .getKey();
        Predicate<List<String>> numeric =
                row -> row.size() > 1 && row.stream().limit(2).allMatch(NumberParser::looksNumeric);
        return cells.size() != usual
                || isSurelyHeader(after.get(0))
                || (!numeric.test(after.get(0))
                        && 2 * after.stream().filter(numeric).count() > after.size());
    }

    private boolean isSurelyHeader(List<String> cells) {
        return columns.stream().allMatch(Scalar::isNumber)
                ? cells.size() > 1
                        && cells.stream()
                                .filter(cell -> !cell.isEmpty())
                                .limit(2)
                                .allMatch(cell -> HEADER_WORD.matcher(cell).matches())
                : columns.stream()
                        .allMatch(column -> column.isNumber()
                                || cells.stream().anyMatch(cell -> RawTable.sameName(cell, column.text())));
    }

    /** A word among numbers is more likely a broken line than a node. */
    private void reviewLabels() {
        if (firstWordAt == null || 2 * wordLabels > labels.size()) {
            return;
        }
        String message = "most nodes are numbers, but this line has " + Wording.quote(firstWord);
        if (NumberParser.isMissing(firstWord) || firstWord.matches(".*\\d.*[\\s,;#].*")) {
            throw new InputException(
                    firstWordAt, message, "Give two nodes on each line, with one delimiter throughout.");
        }
        problems.warn(firstWordAt, message + ", which was taken as a node", "");
    }

    /** Only the rest of the file can tell a header from an edge between nodes with names. */
    private boolean isHeader(String a, String b, Location at) {
        if (network.has(a) || network.has(b) || NumberParser.looksNumeric(a) || NumberParser.looksNumeric(b)) {
            return false;
        }
        boolean alike = labels.stream()
                .anyMatch(label ->
                        !NumberParser.looksNumeric(label) && stem(label).equals(stem(a)));
        boolean words =
                HEADER_WORD.matcher(a).matches() && HEADER_WORD.matcher(b).matches() && !alike;
        if (words || (!labels.isEmpty() && labels.stream().allMatch(NumberParser::looksNumeric))) {
            problems.add(Problem.note(at, "this line was taken as the header"));
            return true;
        }
        if (!alike && !labels.isEmpty()) {
            problems.warn(
                    at,
                    Wording.quote(a) + " and " + Wording.quote(b)
                            + " occur only on this line, which was taken as an edge",
                    "If it is a header, name its two columns with \"columns\" under options.");
        }
        return false;
    }

    private static String stem(String label) {
        return label.replaceAll("\\d", "");
    }

    private int node(String label, Location at) {
        int known = labels.size();
        int node = network.node(label);
        if (node == known && !NumberParser.looksNumeric(label)) {
            if (NumberParser.isMissing(label) && wordLabels > 0) {
                problems.warn(
                        at,
                        Wording.quote(label) + " looks like a missing value, and was taken as a node",
                        "Remove the edges that lack a node.");
            }
            if (wordLabels++ == 0) {
                firstWord = label;
                firstWordAt = at;
            }
        }
        return node;
    }

    private static void check(List<String> cells, int a, int b, int usual, Location at) {
        if (cells.size() <= Math.max(a, b)
                || cells.get(a).isEmpty()
                || cells.get(b).isEmpty()) {
            throw new InputException(
                    at,
                    "this line lacks a node in column "
                            + (cells.size() <= a || cells.get(a).isEmpty() ? a + 1 : b + 1),
                    "An edge has two nodes. Begin a title or a note with #.");
        }
        if (usual == 2 && cells.size() > 2) {
            throw new InputException(
                    at,
                    "this line has " + cells.size() + " columns, and the first has 2",
                    "Give one edge on each line, and quote a label that holds the delimiter.");
        }
    }

    private static int column(Scalar column, List<String> first) {
        if (column.isNumber()) {
            return (int) column.whole("a column of this file", 1, first.size()) - 1;
        }
        return IntStream.range(0, first.size())
                .filter(c -> RawTable.sameName(first.get(c), column.text()))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        column.location(),
                        "the graph's file has no column " + Wording.quote(column.text()),
                        Suggestion.among(column.text(), first)));
    }
}
