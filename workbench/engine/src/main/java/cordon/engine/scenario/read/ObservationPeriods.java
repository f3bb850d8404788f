package cordon.engine.scenario.read;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.model.Series;
import cordon.engine.scenario.Calendar;
import cordon.engine.scenario.format.ObservationFormat;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** What an observation's values count: which days, over how long, and whether they are running totals. */
final class ObservationPeriods {
    private final Mapping entry;
    private final Series series;
    private final Calendar calendar;
    private final Problems problems;
    private final boolean cumulative;
    private final int span;
    private final int from;
    private final int until;

    ObservationPeriods(Mapping entry, Series series, Calendar calendar, Problems problems) {
        this.entry = entry;
        this.series = series;
        this.calendar = calendar;
        this.problems = problems;
        this.cumulative = entry.scalarAt("cumulative")
                .map(flag -> flag.flag("cumulative"))
                .orElse(false);
        this.span = ObservationFormat.PER.in(entry).filter("week"::equals).isPresent() ? 7 : 1;
        this.from = Math.max(
                0, entry.scalarAt("from").map(day -> calendar.day(day, "from")).orElse(0));
        this.until = Math.min(
                calendar.lastDay() + 1,
                entry.scalarAt("until").map(day -> calendar.day(day, "until")).orElse(Integer.MAX_VALUE));
        if ((cumulative || span > 1)
                && (series.kind() == Series.Kind.COUNT || series.kind() == Series.Kind.CUMULATIVE)) {
            String key = cumulative ? "cumulative" : "per";
            throw new InputException(
                    entry.at(key),
                    (cumulative ? "\"cumulative\" turns running totals into" : "\"per\" is for")
                            + " counts over a time, and " + series.name() + " is the state on a day",
                    "Remove it, or observe new_" + series.name().replaceFirst("^cum_", "") + ".");
        }
    }

    /** Returns the days that each value covers. */
    int span() {
        return span;
    }

    /** Returns whether a row that is absent leaves a sum short, and does not just mean that nothing happened. */
    boolean isOfTotals() {
        return cumulative || series.kind() != Series.Kind.NEW;
    }

    /** Returns whether a day's value is needed, if only to take a difference from. */
    boolean needs(int day) {
        return day >= (cumulative ? from - span : from) && day < until;
    }

    /** Returns the values to compare with the model, given those of the days that are needed. */
    NavigableMap<Integer, Double> of(NavigableMap<Integer, Double> read, String what) {
        NavigableMap<Integer, Double> values = new TreeMap<>(cumulative ? differences(read, what) : read);
        values.keySet().removeIf(day -> day < from || day >= until);
        Location at = entry.at("series");
        if (!values.headMap(span - 1).isEmpty()) {
            problems.warn(
                    at,
                    "the week of " + what + " that ends on " + calendar.describe(values.firstKey())
                            + " begins before day 0, and is left out",
                    "");
            values.headMap(span - 1).clear();
        }
        List<Integer> days = List.copyOf(values.keySet());
        int closest = IntStream.range(1, days.size())
                .map(d -> days.get(d) - days.get(d - 1))
                .min()
                .orElse(span);
        if (closest < span) {
            problems.warn(
                    at,
                    "the weeks of " + what + " overlap, so the likelihood counts some days more than once",
                    "Keep one value for each week, or remove \"per\" if these are daily counts.");
        }
        if (series.kind() == Series.Kind.NEW && span == 1 && closest == 7 && days.size() > 2) {
            problems.warn(
                    at,
                    "the values of " + what + " are a week apart, and each is taken as one day's count",
                    "If each counts a week, add per: week.");
        }
        if (series.kind() == Series.Kind.NEW && !cumulative && keepsRising(List.copyOf(values.values()))) {
            problems.warn(
                    at,
                    "the values of " + what + " only ever rise, as running totals do, and are taken as new counts",
                    "If they are totals, add cumulative: true.");
        }
        return values;
    }

    private NavigableMap<Integer, Double> differences(NavigableMap<Integer, Double> totals, String what) {
        NavigableMap<Integer, Double> differences = new TreeMap<>();
        List<Integer> alone = new ArrayList<>();
        totals.tailMap(from).forEach((day, total) -> {
            Double before = totals.get(day - span);
            if (before != null) {
                differences.put(
                        day,
                        BigDecimal.valueOf(total)
                                .subtract(BigDecimal.valueOf(before))
                                .doubleValue());
            } else if (total != 0) {
                alone.add(day);
            }
        });
        if (!alone.isEmpty()) {
            problems.warn(
                    entry.at("cumulative"),
                    what + " has " + Wording.count(alone.size(), "total") + " with none on the "
                            + (span == 1 ? "day" : "week") + " before, the first on " + calendar.describe(alone.get(0)),
                    "Those give no count, and are left out."
                            + (span == 1 && differences.isEmpty() ? " If the totals are weekly, add per: week." : ""));
        }
        return differences;
    }

    /** Real totals are now and then corrected downwards, so one step in twenty may fall. */
    private static boolean keepsRising(List<Double> values) {
        long rises = IntStream.range(1, values.size())
                .filter(v -> values.get(v) > values.get(v - 1))
                .count();
        long falls = IntStream.range(1, values.size())
                .filter(v -> values.get(v) < values.get(v - 1))
                .count();
        return rises >= 4 && 20 * falls <= rises;
    }
}
