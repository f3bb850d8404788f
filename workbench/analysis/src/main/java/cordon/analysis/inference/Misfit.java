package cordon.analysis.inference;

import cordon.engine.common.problem.Wording;
import cordon.engine.model.Groups;
import cordon.engine.observation.Observation;
import cordon.engine.scenario.Scenario;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import org.hipparchus.special.Beta;
import org.hipparchus.special.Erf;

/**
 * One way in which a model does not fit its data.
 *
 * @param series where it shows most
 * @param chance how often the right model would give data that look as wrong, or a bound on that
 */
record Misfit(Kind kind, Residuals series, int firstDay, int lastDay, double chance) {
    /** Each kind of check has a share of the false alarms. Together they have under one in twenty. */
    enum Kind {
        ABOVE(0.02),
        BELOW(0.02),
        WEEKS_ABOVE(0.01),
        WEEKS_BELOW(0.01),
        SWINGS(0.005),
        TOO_NARROW(0.01),
        TOO_WIDE(0.001),
        SURVEY(0.001);

        final double allowed;

        Kind(double allowed) {
            this.allowed = allowed;
        }
    }

    private static final double LEAST_COVERED = 0.9;
    private static final double MOST_COVERED = 0.99;
    private static final double MOST_CORRELATED = 0.5;
    private static final double MOST_UNEXPLAINED = 0.25;
    private static final int FEWEST_FOR_SWINGS = 10;

    /** Returns each check's findings in each series, however likely they are. */
    static List<Misfit> candidates(List<Residuals> all) {
        List<Misfit> found = new ArrayList<>();
        for (Residuals series : all) {
            for (int width : new int[] {1, 7}) {
                Residuals.Stretch stretch = series.longestStretch(width);
                // A stretch of L begins at each place of each series with a chance of 2^-L, and twice that at the
                // first.
                double chance = all.stream()
                                .mapToInt(any -> any.blocks(width))
                                .filter(blocks -> blocks >= stretch.length())
                                .map(blocks -> blocks - stretch.length() + 2)
                                .sum()
                        / Math.pow(2, stretch.length());
                found.add(new Misfit(
                        width == 1
                                ? stretch.above() ? Kind.ABOVE : Kind.BELOW
                                : stretch.above() ? Kind.WEEKS_ABOVE : Kind.WEEKS_BELOW,
                        series,
                        stretch.firstDay(),
                        stretch.lastDay(),
                        chance));
            }
            found.add(swings(series, all.size()));
            found.add(coverage(Kind.TOO_NARROW, series, List.of(series), 2 * all.size()));
            if (series.observed().data().survey().isPresent()) {
                found.add(new Misfit(
                        Kind.SURVEY,
                        series,
                        series.days()[0],
                        series.days()[0],
                        all.stream()
                                        .filter(any ->
                                                any.observed().data().survey().isPresent())
                                        .count()
                                * Erf.erfc(Math.abs(series.scores()[0]) / Math.sqrt(2))));
            }
        }
        Comparator<Residuals> bySurplus =
                Comparator.comparingDouble(series -> series.outside().length - 0.05 * series.size());
        found.add(coverage(Kind.TOO_NARROW, Collections.max(all, bySurplus), all, 2));
        found.add(coverage(Kind.TOO_WIDE, Collections.min(all, bySurplus), all, 1));
        return found;
    }

    /** Finds a curve of the wrong shape, which wide noise hides and which crosses the data too often for a long stretch. */
    private static Misfit swings(Residuals series, int tries) {
        double correlation = series.serialCorrelation();
        double n = series.size();
        // A beta distribution with the mean and variance of von Neumann's ratio.
        double shape = ((n * n - 1) / (n - 2) - 1) / 2;
        double chance =
                n >= FEWEST_FOR_SWINGS && correlation > MOST_CORRELATED && series.unexplained() > MOST_UNEXPLAINED
                        ? Beta.regularizedBeta((1 - correlation) / 2, shape, shape)
                        : 1;
        Residuals.Stretch stretch = series.longestStretch(1);
        return new Misfit(Kind.SWINGS, series, stretch.firstDay(), stretch.lastDay(), tries * chance);
    }

    /** {@code tries} is what the chance is multiplied by, since several such checks share one allowance. A share that is near its claim passes, however many points there are. */
    private static Misfit coverage(Kind kind, Residuals named, List<Residuals> pooled, int tries) {
        int points = pooled.stream().mapToInt(Residuals::size).sum();
        int outside =
                pooled.stream().mapToInt(series -> series.outside().length).sum();
        double covered = 1 - (double) outside / points;
        double chance = kind == Kind.TOO_WIDE
                ? covered > MOST_COVERED ? Beta.regularizedBeta(0.95, points - outside, outside + 1) : 1
                : covered < LEAST_COVERED ? Beta.regularizedBeta(0.05, outside, points - outside + 1) : 1;
        int[] days = kind == Kind.TOO_WIDE || named.outside().length == 0 ? named.days() : named.outside();
        return new Misfit(kind, named, days[0], days[days.length - 1], tries * chance);
    }

    boolean isBeyondChance() {
        return chance < kind.allowed;
    }

    boolean isOneSided() {
        return kind != Kind.TOO_NARROW && kind != Kind.TOO_WIDE;
    }

    /** Returns how far beyond its allowance this is. The smaller, the worse. */
    double rank() {
        return chance / kind.allowed;
    }

    String describe(Scenario scenario) {
        Observation observed = series.observed();
        IntFunction<String> day =
                on -> scenario.calendar().date(on).map(LocalDate::toString).orElse("day " + on);
        String name = observed.series().name()
                + (observed.part() == Groups.ALL
                        ? ""
                        : " in " + scenario.strata().title(observed.part()));
        String dates = " from " + day.apply(firstDay) + " to " + day.apply(lastDay);
        String covered = Wording.percent(1 - (double) series.outside().length / series.size()) + " of the values of "
                + name + dates;
        return switch (kind) {
            case ABOVE, WEEKS_ABOVE -> name + " lies above the model" + dates;
            case BELOW, WEEKS_BELOW -> name + " lies below the model" + dates;
            case SWINGS -> name + " has another shape than the model's curve, and lies to one side of it" + dates;
            case TOO_NARROW -> "the 95% intervals hold only " + covered;
            case TOO_WIDE -> "the 95% intervals are too wide, and hold " + covered;
            case SURVEY -> "the survey of " + name + " on " + day.apply(firstDay) + " is far from the model";
        };
    }
}
