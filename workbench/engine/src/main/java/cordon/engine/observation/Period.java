package cordon.engine.observation;

import cordon.engine.common.problem.Wording;

/**
 * What each value of a series covers.
 *
 * @param days how many, where that is fixed, and otherwise 0
 */
public record Period(Kind kind, int days) {
    public static final Period DAY = of(1);
    public static final Period MONTH = new Period(Kind.MONTH, 0);
    public static final Period REPORT = new Period(Kind.REPORT, 0);

    /** How its length is decided. */
    public enum Kind {
        FIXED,
        MONTH,
        REPORT
    }

    public static Period of(int days) {
        return new Period(Kind.FIXED, days);
    }

    /** Returns what follows "per" in a chart's title. */
    public String unit() {
        return kind == Kind.MONTH
                ? "month"
                : kind == Kind.REPORT ? "report" : days == 1 ? "day" : days == 7 ? "week" : days + " days";
    }

    /** Returns some counts in words, such as "52 weekly counts, each for the 7 days ending on its date". */
    public String describe(int values) {
        return switch (kind) {
            case MONTH -> Wording.count(values, "monthly count") + ", each for its calendar month";
            case REPORT -> Wording.count(values, "count") + ", each for the days since the one before";
            case FIXED ->
                days == 1
                        ? Wording.count(values, "daily count") + ", each for the day of its date"
                        : Wording.count(values, days == 7 ? "weekly count" : "count") + ", each for the " + days
                                + " days ending on its date";
        };
    }
}
