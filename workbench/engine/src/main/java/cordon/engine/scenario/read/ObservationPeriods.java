package cordon.engine.scenario.read;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Limits;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.table.RowTimes;
import cordon.engine.io.table.WeekSystem;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.model.Series;
import cordon.engine.observation.Period;
import cordon.engine.scenario.Calendar;
import cordon.engine.scenario.format.ObservationFormat;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** What an observation's values count: which days, over how long, and whether they are running totals. */
final class ObservationPeriods implements ObservationTable.Request {
    /** Counts by the last day that each covers, and how many days that is. */
    record Counts(NavigableMap<Integer, Double> byDay, Map<Integer, Integer> spans) {}

    final Period period;

    private final Mapping entry;
    private final Series series;
    private final Calendar calendar;
    private final Problems problems;
    private final boolean cumulative;
    private final boolean lineList;
    private final boolean absentIsZero;
    private final boolean onLastDays;
    private final int shift;
    private final int from;
    private final int until;
    private final OptionalInt completeUntil;

    /** {@code implied} is what the table's own spelling of its times says. */
    ObservationPeriods(Mapping entry, Series series, Calendar calendar, RowTimes.Implied implied, Problems problems) {
        this.entry = entry;
        this.series = series;
        this.calendar = calendar;
        this.problems = problems;
        this.cumulative = entry.scalarAt("cumulative")
                .map(flag -> flag.flag("cumulative"))
                .orElse(false);
        this.lineList = ObservationFormat.COUNT.in(entry).isPresent();
        this.absentIsZero =
                ObservationFormat.ABSENT.in(entry).map("zero"::equals).orElse(lineList);
        this.period = entry.scalarAt("per")
                .map(ObservationPeriods::period)
                .orElse(
                        series.kind() != Series.Kind.NEW
                                ? Period.DAY
                                : switch (implied) {
                                    case WEEK -> Period.of(7);
                                    case MONTH -> Period.MONTH;
                                    case NOTHING, WEEK_OR_ITS_END -> Period.DAY;
                                });
        this.onLastDays = implied == RowTimes.Implied.WEEK || implied == RowTimes.Implied.MONTH;
        this.shift = ObservationFormat.DATED.in(entry).filter("start"::equals).isPresent()
                        && implied != RowTimes.Implied.MONTH
                        && !lineList
                ? Math.max(0, period.days() - (implied == RowTimes.Implied.NOTHING ? 1 : 7))
                : 0;
        this.completeUntil = entry.scalarAt("last_date").stream()
                .mapToInt(day -> Math.min(calendar.day(day, "last_date"), calendar.asOf()))
                .findFirst();
        this.from = Math.max(
                0, entry.scalarAt("from").map(day -> calendar.day(day, "from")).orElse(0));
        this.until = Math.min(
                calendar.lastDay() + 1,
                entry.scalarAt("until").map(day -> calendar.day(day, "until")).orElse(Integer.MAX_VALUE));
        refuseContradictions();
    }

    private static Period period(Scalar per) {
        return per.isNumber()
                ? Period.of((int) per.whole("per", 1, Limits.DAYS))
                : switch (per.choice("per", ObservationFormat.PERIODS)) {
                    case "week" -> Period.of(7);
                    case "month" -> Period.MONTH;
                    case "report" -> Period.REPORT;
                    default -> Period.DAY;
                };
    }

    private void refuseContradictions() {
        String key = cumulative ? "cumulative" : !period.equals(Period.DAY) ? "per" : lineList ? "count" : "absent";
        if ((cumulative || !period.equals(Period.DAY) || absentIsZero || lineList)
                && (series.kind() == Series.Kind.COUNT || series.kind() == Series.Kind.CUMULATIVE)) {
            throw new InputException(
                    entry.at(key),
                    (cumulative ? "\"cumulative\" turns running totals into" : Wording.quote(key) + " is for")
                            + " counts over a time, and " + series.name() + " is the state on a day",
                    "Remove it, or observe new_" + series.name().replaceFirst("^cum_", "") + ".");
        }
        if ((absentIsZero || lineList) && (cumulative || period.equals(Period.REPORT))) {
            throw new InputException(
                    entry.at(lineList ? "count" : "absent"),
                    (lineList ? "count: rows" : "absent: zero") + " cannot go with "
                            + (cumulative ? "cumulative" : "per: report")
                            + ", where a day without a row is no count of 0",
                    "Keep one of them.");
        }
        if (completeUntil.isPresent() && !absentIsZero) {
            throw new InputException(
                    entry.at("last_date"),
                    "last_date says how long a day without a row counts as 0, and here such a day is unknown",
                    "Add absent: zero, or remove last_date. To leave out later values, write \"until\".");
        }
        if (period.equals(Period.MONTH) && calendar.start() == null) {
            throw new InputException(
                    entry.at(entry.has("per") ? "per" : "file"),
                    "months need dates, and the scenario has no \"start\"",
                    "Add the date of day 0, or give per a number of days.");
        }
    }

    @Override
    public int knownOn(int written) {
        return lineList ? written : lastDay(written);
    }

    @Override
    public boolean isUnfinished(int written, int known) {
        return !lineList && (period.days() > 1 || period.equals(Period.MONTH)) && known < lastDay(written);
    }

    @Override
    public boolean isOfTotals() {
        return cumulative || series.kind() != Series.Kind.NEW;
    }

    /** Returns whether the value that a table has on a day is needed, if only to take a difference from. */
    @Override
    public boolean needs(int written) {
        int day = lastDay(written);
        return day < until
                && day
                        >= (period.equals(Period.REPORT) || (cumulative && period.equals(Period.MONTH))
                                ? -1
                                : cumulative ? from - period.days() : from);
    }

    /** Returns the last day of the period that a written day stands for. */
    private int lastDay(int written) {
        if (period.equals(Period.MONTH)) {
            return day(date(written).with(TemporalAdjusters.lastDayOfMonth()));
        }
        if (!lineList || onLastDays || period.days() == 1) {
            return written + shift;
        }
        boolean weeks = calendar.start() != null
                && entry.scalarAt("per").filter(per -> !per.isNumber()).isPresent();
        return weeks
                ? day(ObservationTable.weeks(entry).orElse(WeekSystem.ISO).endOf(date(written)))
                : -Math.floorDiv(-written, period.days()) * period.days();
    }

    /** Returns one group's values to compare with the model. */
    Counts of(DatedValues table, NavigableMap<Integer, Double> read, String what) {
        boolean warned = series.kind() == Series.Kind.NEW
                && !lineList
                && new PeriodDoubts(entry, calendar, period, cumulative, what, problems)
                        .review(read, table.timeHeader());
        NavigableMap<Integer, Double> values = new TreeMap<>();
        read.forEach((written, value) -> values.merge(lastDay(written), value, (a, b) -> {
            if (!lineList) {
                throw new InputException(
                        entry.at("per"),
                        what + " has two values in the month of " + calendar.describe(written),
                        "Keep one value for each month. If these are daily counts, remove \"per\".");
            }
            return a + b;
        }));
        if (!table.days().isEmpty()) {
            complete(values, table.days());
        }
        values.values().removeIf(value -> value.isNaN());
        Map<Integer, Integer> spans = new HashMap<>();
        values.keySet()
                .forEach(day -> spans.put(
                        day,
                        switch (period.kind()) {
                            case FIXED -> period.days();
                            case MONTH -> date(day).lengthOfMonth();
                            case REPORT -> day - Objects.requireNonNullElse(values.lowerKey(day), day);
                        }));
        NavigableMap<Integer, Double> counts = cumulative ? differences(values, spans, warned, what) : values;
        counts.keySet().removeIf(day -> day < from || day >= until || requireNonNull(spans.get(day)) == 0);
        List<Integer> early = counts.keySet().stream()
                .filter(day -> day + 1 < requireNonNull(spans.get(day)))
                .toList();
        if (!early.isEmpty()) {
            problems.add(Problem.note(
                    entry.at("series"),
                    "the " + period.unit() + " of " + what + " that ends on " + calendar.describe(early.get(0))
                            + " begins before day 0, and is left out"));
        }
        counts.keySet().removeAll(early);
        review(counts, what);
        return new Counts(counts, spans);
    }

    /** Adds the zeros of the periods that have no row, and drops a line list's last period if its days are not all there. */
    private void complete(NavigableMap<Integer, Double> values, NavigableSet<Integer> days) {
        int lastKnown = Math.max(days.last(), completeUntil.orElse(Integer.MIN_VALUE));
        int last = lastDay(days.last());
        int first = lastDay(days.first());
        int start =
                period.days() == 0 || first >= from ? first : first + (from - first) / period.days() * period.days();
        for (int day = start;
                absentIsZero && day <= Math.min(Math.max(last, lastKnown), until - 1);
                day = period.days() > 0 ? day + period.days() : lastDay(day + 1)) {
            values.putIfAbsent(day, 0.0);
        }
        warnOfQuietEnd(last);
        if (lineList && last > lastKnown && values.remove(last) != null) {
            problems.add(Problem.note(
                    entry.at("per"),
                    "the " + period.unit() + " that ends on " + calendar.describe(last)
                            + " is not complete in the table, and is left out of " + series.name()));
        }
    }

    /** A table that leaves out its zeros ends with its last case, however long it was kept after that. */
    private void warnOfQuietEnd(int last) {
        if (!absentIsZero || completeUntil.isPresent() || !(entry.has("until") || calendar.asOf() != Calendar.ALWAYS)) {
            return;
        }
        int wanted = Math.min(calendar.asOf(), until - 1);
        if (wanted - last >= 7 + (period.days() == 0 ? 31 : period.days())) {
            problems.warn(
                    entry.at("series"),
                    "the rows of " + series.name() + " end on " + calendar.describe(last)
                            + ", so the days from then to " + calendar.describe(wanted)
                            + " are taken as unknown, and not as 0",
                    "Give the last date that the table covers: last_date: " + calendar.spell(wanted)
                            + " if nothing happened on them, or else last_date: " + calendar.spell(last) + ".");
        }
    }

    /** Returns the day until which the table is said to be complete, as far as that is known. */
    OptionalInt completeUntil() {
        return completeUntil;
    }

    private NavigableMap<Integer, Double> differences(
            NavigableMap<Integer, Double> totals, Map<Integer, Integer> spans, boolean warned, String what) {
        NavigableMap<Integer, Double> differences = new TreeMap<>();
        List<Integer> alone = new ArrayList<>();
        totals.tailMap(from).forEach((day, total) -> {
            Double before = totals.get(day - requireNonNull(spans.get(day)));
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
        if (!alone.isEmpty() && !warned) {
            String message = what + " has " + Wording.count(alone.size(), "total") + " with none on the "
                    + period.unit() + " before, the first on " + calendar.describe(alone.get(0));
            problems.add(
                    alone.equals(List.of(totals.firstKey())) && totals.size() > 1
                            ? Problem.note(entry.at("cumulative"), message + ", which gives no count")
                            : Problem.warning(
                                    entry.at("cumulative"),
                                    message,
                                    "Those give no count, and are left out. To count from each total to the next, write per: report."));
        }
        return differences;
    }

    private void review(NavigableMap<Integer, Double> counts, String what) {
        List<Integer> days = List.copyOf(counts.keySet());
        if (IntStream.range(1, days.size()).anyMatch(d -> days.get(d) - days.get(d - 1) < period.days())) {
            String units = period.days() == 7 ? "week" : "period";
            problems.warn(
                    entry.at("series"),
                    "the " + units + "s of " + what + " overlap, so the likelihood counts some days more than once",
                    "Keep one value for each " + units + ", or remove \"per\" if these are daily counts.");
        }
        if (series.kind() == Series.Kind.NEW
                && !entry.has("cumulative")
                && !lineList
                && keepsRising(List.copyOf(counts.values()))) {
            problems.warn(
                    entry.at("series"),
                    "the values of " + what + " only ever rise, as running totals do, and are taken as new counts",
                    "If they are totals, add cumulative: true. If not, add cumulative: false.");
        }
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

    private LocalDate date(int day) {
        return calendar.date(day).orElseThrow();
    }

    private int day(LocalDate date) {
        return calendar.day(date, entry.location());
    }
}
