package cordon.engine.scenario.read;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.table.AgeBand;
import cordon.engine.io.table.AgeTiling;
import cordon.engine.io.table.RawTable;
import cordon.engine.io.table.TotalRowCheck;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Scalar;
import cordon.sdk.Range;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The people in a table, by age or by the name of a group. */
final class PopulationTable {
    private static final Pattern UNKNOWN = Pattern.compile(
            "(?i)(age )?(unknown|unk|not (stated|known|specified|reported)|unspecified|unbekannt|inconnu|desconocid[oa]|no consta)( age)?");
    private static final Pattern OPEN_ENDED = Pattern.compile("(?i)open[- ]?ended.*|y_open");
    private static final int OLD = 84;

    private final String file;
    private final Map<String, Entry> entries = new LinkedHashMap<>();

    private record Entry(Location at, double people) {}

    /** Reads the table as the keys beside {@code file} say. */
    PopulationTable(RawTable cells, Mapping keys, @Nullable Character decimalMark, Problems problems) {
        this.file = cells.source().name();
        boolean sum = keys.scalarAt("sum").map(flag -> flag.flag("sum")).orElse(false);
        BigDecimal times = BigDecimal.valueOf(keys.scalarAt("times")
                .map(factor -> factor.number("times", new Range(0, 1e15)))
                .orElse(1.0));
        List<Entry> totals = new ArrayList<>();
        List<Entry> unknown = new ArrayList<>();
        Map<String, List<TotalRowCheck.Part>> added = new LinkedHashMap<>();
        List<PopulationRows.People> rows = PopulationRows.of(cells, keys, decimalMark, problems);
        int openFrom = 1
                + rows.stream()
                        .filter(row -> row.people() >= 0 && !isTotal(row.label()))
                        .flatMap(row -> AgeBand.of(row.label()).stream())
                        .mapToInt(band -> band.to() == AgeBand.OPEN ? -1 : band.to())
                        .max()
                        .orElse(-1);
        boolean openEnded =
                rows.stream().anyMatch(row -> OPEN_ENDED.matcher(row.label()).matches());
        boolean byAge = rows.stream().anyMatch(row -> AgeBand.of(row.label()).isPresent());
        for (PopulationRows.People row : rows) {
            String label = OPEN_ENDED.matcher(row.label()).matches() ? openFrom + "+" : row.label();
            boolean noAge = byAge && UNKNOWN.matcher(label).matches();
            if (Double.isNaN(row.people())) {
                // Eurostat lists every age, and leaves those within the open-ended class empty.
                if (noAge
                        || (openEnded
                                && AgeBand.of(row.label())
                                        .filter(band -> band.from() >= openFrom)
                                        .isPresent())) {
                    continue;
                }
                throw new InputException(
                        cells.at(row.row(), row.column()),
                        "the number of people here is missing",
                        "Give a number from 0 up.");
            }
            Entry entry = new Entry(
                    row.labelAt(),
                    Double.isFinite(row.people())
                            ? BigDecimal.valueOf(row.people()).multiply(times).doubleValue()
                            : row.people());
            if (isTotal(label) || noAge) {
                (noAge ? unknown : totals).add(entry);
                continue;
            }
            added.computeIfAbsent(label, key -> new ArrayList<>()).add(new TotalRowCheck.Part(row.row(), entry.people));
            entries.merge(label, entry, (earlier, later) -> {
                if (!sum) {
                    throw new InputException(
                            later.at,
                            Wording.quote(label) + " already has a row, on line " + earlier.at.line(),
                            "Pick rows with \"where\", or add them up with sum: true.");
                }
                return new Entry(earlier.at, earlier.people + later.people);
            });
        }
        if (entries.isEmpty()) {
            throw new InputException(
                    keys.at("file"),
                    file + " has no rows with people",
                    "Give a row for each age, with the age and the number of people.");
        }
        keepFinest(problems);
        checkTotals(totals, sum(unknown), problems);
        if (sum(unknown) > 0) {
            problems.add(Problem.note(
                    unknown.get(0).at,
                    Wording.figure(sum(unknown)) + " people are of unknown age, and are in no group"));
        }
        TotalRowCheck.review(cells, added.values(), problems);
    }

    /** Returns whether a label is not an age, and yet belongs among the ages. */
    static boolean isSpecial(String label) {
        return isTotal(label)
                || UNKNOWN.matcher(label).matches()
                || OPEN_ENDED.matcher(label).matches();
    }

    private static boolean isTotal(String label) {
        return TotalRowCheck.isLabel(label) || label.equals("999");
    }

    private static double sum(Collection<Entry> some) {
        return some.stream().mapToDouble(Entry::people).sum();
    }

    /** Drops the bands that finer ones fill, and the finer ones that leave a gap in a wider band. */
    private void keepFinest(Problems problems) {
        Map<String, AgeBand> bands = new HashMap<>();
        entries.keySet().forEach(label -> AgeBand.of(label).ifPresent(band -> bands.put(label, band)));
        List<AgeBand> kept = AgeTiling.finest(Set.copyOf(bands.values()));
        List<String> dropped = entries.keySet().stream()
                .filter(label -> bands.containsKey(label) && !kept.contains(bands.get(label)))
                .toList();
        for (String label : dropped) {
            AgeBand wide = requireNonNull(bands.get(label));
            Entry whole = requireNonNull(entries.get(label));
            double parts = sum(entries.entrySet().stream()
                    .filter(part -> bands.containsKey(part.getKey())
                            && kept.contains(bands.get(part.getKey()))
                            && wide.overlaps(requireNonNull(bands.get(part.getKey()))))
                    .map(Map.Entry::getValue)
                    .toList());
            if (kept.stream().filter(wide::overlaps).allMatch(wide::holds)
                    && Math.abs(parts - whole.people) > 0.01 * parts) {
                problems.warn(
                        whole.at,
                        "this row has " + Wording.figure(whole.people)
                                + " people, but the finer rows, which are used, add up to " + Wording.figure(parts),
                        "Correct the table, or pick the rows with \"where\".");
            }
        }
        entries.keySet().removeAll(dropped);
        if (!dropped.isEmpty()) {
            problems.read(file, "without " + Wording.list(dropped) + ", whose ages other rows have");
        }
    }

    /** Returns each row's label, as a scenario would name a group, with its people. */
    Map<Scalar, Double> byLabel() {
        Map<Scalar, Double> people = new LinkedHashMap<>();
        entries.forEach((label, entry) -> people.put(new Scalar(label, true, entry.at), entry.people));
        return people;
    }

    /** Returns the people of some ages. The table's rows must cover just those, and each age once. */
    double in(AgeBand band, Location askedAt, Problems problems) {
        double people = 0;
        int next = band.from();
        for (Map.Entry<AgeBand, Entry> row : byAge()) {
            AgeBand ages = row.getKey();
            if (band.overlaps(ages) && !band.holds(ages)) {
                throw new InputException(
                        askedAt,
                        "the ages " + band + " cut through the row " + ages + ", at " + row.getValue().at,
                        "Choose ranges that begin and end where the table's rows do.");
            }
            if (band.holds(ages) && ages.from() == next) {
                people += row.getValue().people;
                next = ages.to() + 1;
            } else if (band.holds(ages)) {
                throw missing(next, band, askedAt);
            }
        }
        if (next == band.from() || (next <= band.to() && band.to() != AgeBand.OPEN)) {
            throw missing(next, band, askedAt);
        }
        if (band.to() == AgeBand.OPEN && next <= OLD) {
            problems.warn(
                    askedAt,
                    file + " ends at the age " + (next - 1) + ", so " + band + " has no one older",
                    "If its last row has all who are older, write that row's age with a +.");
        }
        return people;
    }

    /** Warns of the people whom none of some bands holds. */
    void warnOfTheRest(List<AgeBand> bands, Location at, Problems problems) {
        double rest = byAge().stream()
                .filter(row -> bands.stream().noneMatch(band -> band.holds(row.getKey())))
                .mapToDouble(row -> row.getValue().people)
                .sum();
        if (rest > 0) {
            problems.warn(
                    at,
                    Wording.figure(rest) + " people in " + file + " are in none of these groups, and are left out",
                    "");
        }
    }

    private List<Map.Entry<AgeBand, Entry>> byAge() {

        List<Map.Entry<AgeBand, Entry>> rows = entries.entrySet().stream()
                .map(row -> Map.entry(
                        AgeBand.of(row.getKey())
                                .orElseThrow(
                                        () -> new InputException(
                                                row.getValue().at,
                                                Wording.quote(row.getKey()) + " is not an age",
                                                "Write ages as 7, 0-4 or 85+, or name their column with \"age\". A spreadsheet may have turned a range such as 5-9 into a date.")),
                        row.getValue()))
                .sorted(Comparator.comparingInt(row -> row.getKey().from()))
                .toList();
        for (int r = 1; r < rows.size(); r++) {
            if (rows.get(r).getKey().overlaps(rows.get(r - 1).getKey())) {
                throw new InputException(
                        rows.get(r).getValue().at,
                        "the ages " + rows.get(r).getKey() + " overlap the row "
                                + rows.get(r - 1).getKey() + ", on line "
                                + rows.get(r - 1).getValue().at.line(),
                        "Keep one row for each age.");
            }
        }
        return rows;
    }

    private InputException missing(int age, AgeBand band, Location at) {
        return new InputException(
                at,
                file + " has no row for the age " + age + ", which is in " + band,
                "Add it, with 0 if no one has that age.");
    }

    private void checkTotals(List<Entry> totals, double unknown, Problems problems) {
        double stated = sum(totals);
        double sum = sum(entries.values());
        if (!totals.isEmpty() && Math.min(Math.abs(stated - sum), Math.abs(stated - sum - unknown)) > 1e-3 * sum) {
            problems.warn(
                    totals.get(0).at,
                    "this total is " + Wording.figure(stated) + ", but the other rows, which are used, add up to "
                            + Wording.figure(sum),
                    "");
        } else if (!totals.isEmpty()) {
            problems.read(file, "the total on line " + totals.get(0).at.line() + " agrees");
        }
    }
}
