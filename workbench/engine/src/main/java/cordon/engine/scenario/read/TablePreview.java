package cordon.engine.scenario.read;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Problems;
import cordon.engine.io.table.DataTable;
import cordon.engine.io.table.NumberParser;
import cordon.engine.io.table.RawTable;
import cordon.engine.io.table.RowTime;
import cordon.engine.io.table.WideTable;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.model.Groups;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a table holds, as the scenario's readers find it, for someone who has yet to say how it is to be used. */
public final class TablePreview {
    private static final int MOST_LABELS = 5000;
    private static final int ROWS_JUDGED = 500;

    private final RawTable cells;
    private final DataTable table;
    private final boolean wide;

    /** The first and the last of a table's times. They are dates if {@code start} is there, and count from it. */
    public record Span(Optional<LocalDate> start, int first, int last) {}

    /** {@code keys} name the file, as they would in {@code scenario}. */
    public TablePreview(ScenarioFile scenario, Mapping keys) {
        TableReference reference = TableReference.in(keys, "a table");
        cells = scenario.again().cells(reference, RawTable::hasNumbers);
        Optional<WideTable> across = Optional.ofNullable(new Problems()
                .attempt(
                        () -> WideTable.in(cells, null, reference.decimalMark()).orElse(null)));
        wide = across.isPresent();
        table = across.map(WideTable::table)
                .orElseGet(() ->
                        DataTable.in(cells, List.of(), reference.decimalMark()).orHeadless(reference.decimalMark()));
    }

    /** Returns the people of each group that the keys of a population give. */
    public static Map<String, Double> people(ScenarioFile scenario, Mapping keys) {
        ReadContext reading = scenario.again();
        PopulationReader population = new PopulationReader(
                new Mapping(
                        List.of(new Mapping.Entry(new Scalar("population", false, keys.location()), keys)),
                        keys.location()),
                reading,
                null);
        reading.problems.throwIfErrors();
        double[] sizes = population.sizes(false);
        Map<String, Double> people = new LinkedHashMap<>();
        IntStream.range(0, sizes.length)
                .forEach(g -> people.put(population.groups().name(g), sizes[g]));
        return people;
    }

    public List<String> columns() {
        return table.columns();
    }

    /** Returns whether the table has no header, so that its columns go by their numbers. */
    public boolean isHeadless() {
        return table.header().line() == 0;
    }

    /** Returns whether it has a column for each date. */
    public boolean isWide() {
        return wide;
    }

    public List<RawTable.Row> rows() {
        return table.body();
    }

    /** Returns whether most of a column's filled cells are numbers. */
    public boolean holdsNumbers(int column) {
        int step = Math.max(1, rows().size() / ROWS_JUDGED);
        List<String> filled = IntStream.iterate(0, row -> row < rows().size(), row -> row + step)
                .mapToObj(row -> rows().get(row).cell(column))
                .filter(cell -> !NumberParser.isMissing(cell))
                .toList();
        return 2 * filled.stream().filter(NumberParser::looksNumeric).count() > filled.size();
    }

    /** Returns the different texts in a column, in the table's order. */
    public List<String> labels(int column) {
        return rows().stream()
                .map(row -> row.cell(column))
                .distinct()
                .limit(MOST_LABELS)
                .toList();
    }

    /** Returns the times of the rows that an observation's keys pick. */
    public Span span(Mapping observation, Groups groups) {
        Problems problems = new Problems();
        List<RowTime> moments = new ObservationTable(
                        cells, observation, ObservationColumns.of(observation, groups, "an observation"), problems)
                .moments();
        problems.throwIfErrors();
        if (moments.isEmpty()) {
            throw new InputException(observation.location(), "the table has no row to use", "");
        }
        Optional<LocalDate> start = moments.stream()
                .flatMap(moment -> Stream.ofNullable(moment.date()))
                .min(Comparator.naturalOrder());
        IntSummaryStatistics days = moments.stream()
                .mapToInt(moment -> moment.date() == null
                        ? moment.day()
                        : (int) ChronoUnit.DAYS.between(start.orElseThrow(), moment.date()))
                .summaryStatistics();
        return new Span(start, days.getMin(), days.getMax());
    }
}
