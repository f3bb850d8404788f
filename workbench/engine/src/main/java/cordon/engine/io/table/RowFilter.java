package cordon.engine.io.table;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Suggestion;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Node;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.io.yaml.YamlEditor;
import java.text.Normalizer;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Picks a table's rows as {@code where} says. */
public final class RowFilter {
    // A mark between two digits, or before one, is a part of a number.
    private static final Pattern PUNCTUATION = Pattern.compile("[\\p{P}\\s](?!\\d)|(?<=\\p{L})[\\p{P}\\s]+");

    private final DataTable table;
    private final List<RawTable.Row> among;
    private final Problems problems;
    private List<RawTable.Row> picked;

    private RowFilter(DataTable table, List<RawTable.Row> among, Problems problems) {
        this.table = table;
        this.among = among;
        this.problems = problems;
        this.picked = among;
    }

    /** Returns those of some rows that have, in each column named, a value that is listed, or none that is listed under {@code not}. */
    public static List<RawTable.Row> of(
            DataTable table, List<RawTable.Row> among, Mapping conditions, Problems problems) {
        RowFilter filter = new RowFilter(table, among, problems);
        conditions.entries().forEach(filter::apply);
        if (!conditions.entries().isEmpty()) {
            problems.read(
                    table.cells().source().name(),
                    Wording.count(filter.picked.size(), "row") + " where " + conditions.inline());
        }
        return filter.picked;
    }

    private void apply(Mapping.Entry condition) {
        int column = table.column(condition.name(), condition.key().location());
        List<String> present =
                picked.stream().map(row -> row.cell(column)).distinct().toList();
        boolean but = condition.value() instanceof Mapping;
        Node values = condition.value();
        if (values instanceof Mapping keys) {
            keys.allowOnly(List.of("not"), "a condition");
            values = keys.entry("not")
                    .map(Mapping.Entry::value)
                    .orElseThrow(() -> new InputException(
                            keys.location(), "this condition is empty", "Give a value, or {not: VALUE}."));
        }
        List<String> known =
                but ? among.stream().map(row -> row.cell(column)).distinct().toList() : present;
        Set<String> listed = new LinkedHashSet<>();
        for (Node item : values instanceof Scalar ? List.of(values) : values.items()) {
            String value = item instanceof Scalar scalar
                    ? scalar.text()
                    : item.scalar("a value under \"where\"").text();
            List<String> alike = known.stream()
                    .filter(cell -> RawTable.sameName(cell, value))
                    .toList();
            if (alike.isEmpty()) {
                throw new InputException(
                        item.location(),
                        "no row of " + table.cells().source().name() + " has " + Wording.quote(value) + " under "
                                + condition.name()
                                + (!but && picked.size() < among.size() ? " and meets the conditions before this" : ""),
                        (known.equals(List.of("")) ? "That column is empty." : Suggestion.among(value, known))
                                + table.cells().doubtOfEncoding());
            }
            listed.addAll(alike);
        }
        if (!but) {
            warnOfMergedCells(column, listed);
            warnOfNearLabels(condition, present, listed);
        }
        picked = picked.stream()
                .filter(row -> listed.contains(row.cell(column)) != but)
                .toList();
    }

    private void warnOfNearLabels(Mapping.Entry condition, List<String> present, Set<String> wanted) {
        Set<String> bare = wanted.stream()
                .map(RowFilter::bare)
                .filter(label -> !label.isEmpty())
                .collect(Collectors.toSet());
        List<String> near = present.stream()
                .filter(label -> !wanted.contains(label) && bare.contains(bare(label)))
                .toList();
        if (!near.isEmpty()) {
            problems.warn(
                    condition.value().location(),
                    "this leaves out the rows that have " + Wording.quote(near.get(0)) + " under " + condition.name()
                            + ", which differs only in punctuation or width",
                    "If they are meant too, write where: "
                            + YamlEditor.spell(Map.of(
                                    condition.name(),
                                    Stream.concat(wanted.stream(), near.stream())
                                            .toList()))
                            + ". If not, list what to leave out, under not.");
        }
    }

    private static String bare(String label) {
        return PUNCTUATION
                .matcher(Normalizer.normalize(label, Normalizer.Form.NFKC))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
    }

    /** A label that stands once above empty cells is likely meant for those too, as that of a merged cell is. */
    private void warnOfMergedCells(int column, Set<String> wanted) {
        if (among.isEmpty() || among.get(0).cell(column).isEmpty() || wanted.contains("")) {
            return;
        }
        IntStream.range(1, among.size())
                .filter(r -> among.get(r).cell(column).isEmpty()
                        && wanted.contains(among.get(r - 1).cell(column)))
                .filter(r -> r == 1
                        || !among.get(r - 2)
                                .cell(column)
                                .equals(among.get(r - 1).cell(column)))
                .findFirst()
                .ifPresent(r -> problems.warn(
                        table.cells().source().at(among.get(r).line()),
                        "this row has nothing under "
                                + Wording.quote(table.header().cell(column)) + ", so \"where\" leaves it out",
                        "If " + Wording.quote(among.get(r - 1).cell(column))
                                + " above it is meant for it too, as in a merged cell, write that in each row."));
    }
}
