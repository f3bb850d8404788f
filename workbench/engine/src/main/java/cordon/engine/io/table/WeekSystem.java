package cordon.engine.io.table;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import java.util.Optional;

/** A way of numbering weeks. In each, week 1 is the first that has four days in the year. */
public enum WeekSystem {
    ISO(DayOfWeek.SUNDAY),
    MMWR(DayOfWeek.SATURDAY);

    private final DayOfWeek last;

    WeekSystem(DayOfWeek last) {
        this.last = last;
    }

    /** Returns the last day of the week that holds a date. */
    public LocalDate endOf(LocalDate date) {
        return date.with(TemporalAdjusters.nextOrSame(last));
    }

    /** Returns the last day of a week, if its year has such a week. */
    Optional<LocalDate> endOf(int year, int week) {
        return Optional.of(endOf(LocalDate.of(year, 1, 4)).plusWeeks(week - 1))
                .filter(end -> week > 0 && end.isBefore(endOf(LocalDate.of(year + 1, 1, 4))));
    }
}
