package cordon.engine.intervention;

import cordon.engine.common.problem.Wording;
import cordon.engine.scenario.Calendar;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Both sides of each comparison in one condition, on the days of one run on which it was tested. */
public final class ConditionTrace {
    private static final int MOST_NAMED = 3;

    private final Calendar calendar;
    private final Map<Comparison, Sides> sides = new LinkedHashMap<>();
    private int tests;
    private boolean everHeld;
    // Whether the last comparison has always given the answer. If not, the comparisons do not explain the answers.
    private boolean decisive = true;
    private @Nullable Boolean lastHeld;

    /** A comparison with its sides on each day, from the run's first. A day without a test is NaN. */
    public static final class Sides {
        private final Comparison comparison;
        private final double[] left;
        private final double[] right;

        private Sides(Comparison comparison, double[] left, double[] right) {
            this.comparison = comparison;
            this.left = left;
            this.right = right;
        }

        public Comparison comparison() {
            return comparison;
        }

        public double[] left() {
            return left.clone();
        }

        public double[] right() {
            return right.clone();
        }

        private IntStream days() {
            return IntStream.range(0, left.length).filter(day -> !Double.isNaN(left[day]) && !Double.isNaN(right[day]));
        }

        private double margin(double a, double b) {
            return comparison.needsMore() ? a - b : b - a;
        }

        private boolean isFixed(double[] side) {
            DoubleSummaryStatistics values =
                    days().mapToDouble(day -> side[day]).summaryStatistics();
            return values.getMax() - values.getMin() <= 1e-9 * Math.abs(values.getMax());
        }
    }

    ConditionTrace(Calendar calendar) {
        this.calendar = calendar;
    }

    boolean test(Condition condition, int day) {
        lastHeld = null;
        boolean holds =
                condition.holds((comparison, left, right) -> keep(comparison, day - calendar.firstDay(), left, right));
        tests++;
        everHeld |= holds;
        decisive &= lastHeld == null || lastHeld == holds;
        return holds;
    }

    /** Returns each comparison, with its threshold on the right. */
    public List<Sides> comparisons() {
        return sides.values().stream()
                .map(own -> own.isFixed(own.left) && !own.isFixed(own.right)
                        ? new Sides(own.comparison.mirrored(), /* left= */ own.right, /* right= */ own.left)
                        : own)
                .toList();
    }

    /** Says how near a condition that never held came to holding, if its comparisons tell. */
    Optional<String> nearestMiss() {
        return Optional.of(comparisons().stream()
                        .filter(own -> decisive
                                && !everHeld
                                && own.days().count() > 0
                                && own.days().noneMatch(day -> own.comparison.holds(own.left[day], own.right[day])))
                        .limit(MOST_NAMED)
                        .map(this::nearestMiss)
                        .collect(Collectors.joining("; ")))
                .filter(words -> !words.isEmpty());
    }

    private String nearestMiss(Sides own) {
        int nearest = own.days()
                .reduce((best, day) ->
                        own.margin(own.left[day], own.right[day]) > own.margin(own.left[best], own.right[best])
                                ? day
                                : best)
                .orElseThrow();
        Comparison comparison = own.comparison;
        boolean alike = Wording.figure(own.left[nearest]).equals(Wording.figure(own.right[nearest]));
        String value = alike ? Wording.number(own.left[nearest]) : Wording.figure(own.left[nearest]);
        String threshold = alike || own.right[nearest] != Math.rint(own.right[nearest])
                ? exact(own.right[nearest], alike)
                : Wording.figure(own.right[nearest]);
        String needs = ", and it needs "
                + (comparison.needsMore()
                        ? comparison.allowsEqual() ? "at least " : "more than "
                        : comparison.allowsEqual() ? "at most " : "less than ");
        String day = calendar.describe(calendar.firstDay() + nearest);
        return (own.days().count() < tests ? "while the rest of the condition held, " : "")
                + comparison.left()
                + (own.isFixed(own.right)
                        ? (comparison.needsMore() ? " was at most " : " was at least ") + value + ", on " + day + needs
                                + threshold
                        : " came nearest on " + day + ", at " + value + needs + comparison.right() + ", which was "
                                + threshold);
    }

    private static String exact(double threshold, boolean inFull) {
        return inFull ? Wording.number(threshold) : Wording.rounded(threshold);
    }

    /** Of several tests in a day, as in a loop over the groups, the one that is nearest to holding is kept. */
    private void keep(Comparison comparison, int day, double left, double right) {
        lastHeld = comparison.holds(left, right);
        Sides own = sides.computeIfAbsent(comparison, key -> new Sides(key, untested(), untested()));
        if (!(own.margin(own.left[day], own.right[day]) >= own.margin(left, right))) {
            own.left[day] = left;
            own.right[day] = right;
        }
    }

    private double[] untested() {
        double[] days = new double[calendar.lastDay() - calendar.firstDay() + 1];
        Arrays.fill(days, Double.NaN);
        return days;
    }
}
