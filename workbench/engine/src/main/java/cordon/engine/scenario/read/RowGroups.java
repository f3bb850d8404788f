package cordon.engine.scenario.read;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.table.AgeBand;
import cordon.engine.io.table.NumberParser;
import cordon.engine.io.table.RawTable;
import cordon.engine.io.yaml.YamlEditor;
import cordon.engine.model.Groups;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Gives each row of a table its group, from the column that {@code by} names: by its name, or by an age or a band within the group's ages. */
final class RowGroups {
    private static final int NONE = -1;
    private static final int OLDEST = 130;
    private static final Pattern INFANT = Pattern.compile("(?i)(\\d{1,3}) ?(months?|mo|weeks?|days?)");

    private final RawTable cells;
    private final int column;
    private final Groups groups;
    private final Map<String, Integer> known = new HashMap<>();

    RowGroups(RawTable cells, int column, Groups groups) {
        this.cells = cells;
        this.column = column;
        this.groups = groups;
    }

    /** Returns each group's rows, and warns of those that are in none. */
    Map<Integer, List<RawTable.Row>> split(List<RawTable.Row> rows, String header, Problems problems) {
        Map<Integer, List<RawTable.Row>> split = new TreeMap<>();
        IntStream.range(NONE, groups.count()).forEach(group -> split.put(group, new ArrayList<>()));
        rows.forEach(row -> requireNonNull(split.get(known.computeIfAbsent(row.cell(column), label -> find(row))))
                .add(row));
        List<RawTable.Row> others = requireNonNull(split.remove(NONE));
        if (!others.isEmpty()) {
            List<String> labels = others.stream()
                    .map(row -> row.cell(column))
                    .distinct()
                    .limit(12)
                    .toList();
            problems.warn(
                    cells.at(others.get(0), column),
                    Wording.count(others.size(), "row") + " of no group " + (others.size() == 1 ? "is" : "are")
                            + " left out, the first with " + Wording.quote(labels.get(0)) + " under "
                            + Wording.quote(header),
                    "The groups are " + Wording.list(groups.names()) + ". If those rows are not meant, write where: "
                            + YamlEditor.spell(Map.of(header, Map.of("not", labels))) + ".");
        }
        return split;
    }

    private int find(RawTable.Row row) {
        String label = row.cell(column);
        List<String> names = groups.names();
        OptionalInt named = IntStream.range(0, names.size())
                .filter(g -> RawTable.sameName(names.get(g), label))
                .findFirst();
        Optional<AgeBand> ages = ages(NumberParser.withoutExponent(label)).filter(band -> band.from() <= OLDEST);
        if (named.isPresent() || ages.isEmpty()) {
            return named.orElse(NONE);
        }
        int[] touched = IntStream.range(0, names.size())
                .filter(g ->
                        AgeBand.of(names.get(g)).filter(ages.get()::overlaps).isPresent())
                .toArray();
        if (touched.length > 1) {
            throw new InputException(
                    cells.at(row, column),
                    "the ages " + Wording.quote(label) + " lie across the groups " + names.get(touched[0]) + " and "
                            + names.get(touched[1]),
                    "Choose groups that begin and end where the table's bands do, or leave these rows out with \"where\".");
        }
        return touched.length == 1
                        && AgeBand.of(names.get(touched[0])).orElseThrow().holds(ages.get())
                ? touched[0]
                : NONE;
    }

    /** A case's own age may have a fraction, or be in months. */
    private static Optional<AgeBand> ages(String label) {
        Matcher infant = INFANT.matcher(label);
        return AgeBand.of(
                !infant.matches()
                        ? label.replaceFirst("^(\\d{1,3})[.,]\\d+$", "$1")
                        : Integer.toString(Integer.parseInt(infant.group(1))
                                / switch (Character.toLowerCase(infant.group(2).charAt(0))) {
                                    case 'm' -> 12;
                                    case 'w' -> 52;
                                    default -> 365;
                                }));
    }
}
