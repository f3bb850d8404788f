package cordon.engine.scenario;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Limits;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.yaml.Scalar;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The days of a run, and their dates.
 *
 * @param start the date of day 0, if the scenario has dates
 * @param runUp how many days are simulated before day 0
 * @param asOf the last day whose data are known, or {@link #ALWAYS}
 */
public record Calendar(@Nullable LocalDate start, int lastDay, int runUp, int asOf) {
    /** Stands for the day by which all data are known. */
    public static final int ALWAYS = Integer.MAX_VALUE;

    public Calendar(@Nullable LocalDate start, int lastDay, int runUp) {
        this(start, lastDay, runUp, ALWAYS);
    }

    /** Returns a day as a scenario writes it: as its date, if it has one. */
    public String spell(int day) {
        return date(day).map(LocalDate::toString).orElse(Integer.toString(day));
    }

    /** Returns this with another last day. */
    public Calendar until(int day) {
        return new Calendar(start, day, runUp, asOf);
    }

    /** Returns the first day that is simulated. */
    public int firstDay() {
        return -runUp;
    }

    public Optional<LocalDate> date(int day) {
        return Optional.ofNullable(start).map(date -> date.plusDays(day));
    }

    /** Reads a day, or a date. */
    public int day(Scalar written, String what) {
        if (written.isDate()) {
            return day(written.date(what), written.location());
        }
        if (!written.isNumber()) {
            throw new InputException(
                    written.location(),
                    what + " must be a day or a date, not " + Wording.quote(written.text()),
                    "Write a whole number, or a date such as 2020-03-14.");
        }
        return (int) written.whole(what, -10L * Limits.DAYS, 10L * Limits.DAYS);
    }

    public int day(LocalDate date, Location at) {
        if (start == null) {
            throw new InputException(
                    at,
                    "the date " + date + " cannot be placed, because the scenario has no \"start\"",
                    "Add the date of day 0 to the scenario, such as start: " + date + ", or count in days.");
        }
        return (int) ChronoUnit.DAYS.between(start, date);
    }

    /** Returns a day as a message calls it. */
    public String describe(int day) {
        return "day " + day + date(day).map(date -> " (" + date + ")").orElse("");
    }
}
