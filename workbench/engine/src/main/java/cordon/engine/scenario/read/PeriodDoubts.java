package cordon.engine.scenario.read;

import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.observation.Period;
import cordon.engine.scenario.Calendar;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Warns where the days of some counts suggest that they cover other days than they are taken to. A key that is written ends its warning. */
record PeriodDoubts(
        Mapping entry, Calendar calendar, Period period, boolean cumulative, String what, Problems problems) {
    private static final Pattern WEEK_BEGINS = Pattern.compile(
            "(?i)sdate|w/?c|.*(week|wk|period).{0,3}(start|begin|commenc).*|.*(start|begin|first.day).{0,8}(week|period).*|wochenbeginn");
    private static final int THREE_WORKING_WEEKS = 19;

    /** Returns whether it has warned of how the values are spaced. Those that are marked as missing are NaN. */
    boolean review(NavigableMap<Integer, Double> read, String timeHeader) {
        List<Integer> days = read.entrySet().stream()
                .filter(value -> !value.getValue().isNaN())
                .map(Map.Entry::getKey)
                .toList();
        Optional<String> spacing = period.equals(Period.DAY) ? spacing(days) : Optional.empty();
        if (WEEK_BEGINS.matcher(timeHeader).matches()
                && !entry.has("dated")
                && (period.days() > 1
                        || (!entry.has("per")
                                && spacing.filter(per -> !per.equals("month")).isPresent()))) {
            problems.warn(
                    entry.at("series"),
                    "the name " + Wording.quote(timeHeader)
                            + " says that periods begin on these dates, but each date is taken as the last day of its count",
                    "If it is the first, add dated: start. If not, add dated: end.");
        }
        if (spacing.isPresent()) {
            String per = spacing.get();
            return warn(
                    !entry.has("per"),
                    "the values of " + what + " are " + (per.matches("\\d+") ? per + " days" : "a " + per)
                            + " apart, and each is taken as one day's count",
                    "If each counts " + (per.matches("\\d+") ? "those days" : "a " + per) + ", add per: " + per
                            + ". If not, add per: day.");
        }
        if (entry.has("values") || days.isEmpty() || period.equals(Period.REPORT)) {
            return false;
        }
        if (period.equals(Period.DAY) && skipsTheSameWeekdays(days)) {
            return warn(
                    !entry.has("per") && !entry.has("absent"),
                    "the values of " + what
                            + " always skip the same days of the week, and each is taken as one day's count",
                    "If a value holds the days that were skipped too, add per: report."
                            + (cumulative ? "" : " If nothing happened on them, add absent: zero.")
                            + " If they are unknown, add absent: missing.");
        }
        double periods =
                1 + Math.rint((read.lastKey() - read.firstKey()) / (period.days() == 0 ? 30.44 : period.days()));
        return warn(
                !cumulative
                        && !entry.has("absent")
                        && days.size() > 3
                        && read.size() <= 0.8 * periods
                        && !read.containsValue(0.0),
                what + " has no value for " + Wording.figure(periods - read.size()) + " of its "
                        + Wording.figure(periods) + " " + (period.equals(Period.DAY) ? "days" : "periods")
                        + ", and is never 0",
                "If the table leaves out its zeros, add absent: zero. If those counts are unknown, add absent: missing.");
    }

    private boolean warn(boolean inDoubt, String message, String advice) {
        if (inDoubt) {
            problems.warn(entry.at("series"), message, advice);
        }
        return inDoubt;
    }

    /** Returns the value of {@code per} that suits days which are evenly spaced, though a few may be missing. */
    private Optional<String> spacing(List<Integer> days) {
        int[] gaps = IntStream.range(1, days.size())
                .map(d -> days.get(d) - days.get(d - 1))
                .toArray();
        int least = Arrays.stream(gaps).min().orElse(1);
        if (least == 1 || days.size() < (least == 7 ? 3 : 4)) {
            return Optional.empty();
        }
        if (Arrays.stream(gaps).allMatch(gap -> gap % least == 0)
                && 2 * Arrays.stream(gaps).filter(gap -> gap == least).count() >= gaps.length) {
            return Optional.of(least == 7 ? "week" : Integer.toString(least));
        }
        boolean monthly = calendar.start() != null
                && least >= 26
                && days.stream()
                                .map(day -> YearMonth.from(calendar.date(day).orElseThrow()))
                                .distinct()
                                .count()
                        == days.size()
                && 2 * Arrays.stream(gaps).filter(gap -> gap <= 35).count() >= gaps.length;
        return Optional.of("month").filter(per -> monthly);
    }

    private static boolean skipsTheSameWeekdays(List<Integer> days) {
        long weekdays =
                days.stream().map(day -> Math.floorMod(day, 7)).distinct().count();
        int length = days.get(days.size() - 1) - days.get(0) + 1;
        return weekdays < 7
                && length >= (weekdays < 5 ? 15 : THREE_WORKING_WEEKS)
                && days.size() >= 0.75 * length * weekdays / 7;
    }
}
