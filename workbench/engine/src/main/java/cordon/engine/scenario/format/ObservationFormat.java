package cordon.engine.scenario.format;

import static cordon.engine.scenario.format.ValueSchema.DAY;
import static cordon.engine.scenario.format.ValueSchema.TEXT;

import cordon.engine.common.problem.Limits;
import cordon.sdk.Range;
import java.util.List;

/** The keys of an observation, in each of its three forms. */
public final class ObservationFormat {
    public static final Key.Choice NOISE =
            new Key.Choice("noise", "How the values scatter", List.of("poisson", "negative-binomial", "normal"));
    public static final List<String> PERIODS = List.of("day", "week", "month", "report");
    public static final Key.Choice DATED =
            new Key.Choice("dated", "Which day of its period a count's date is", List.of("end", "start"));
    public static final Key.Choice ABSENT = new Key.Choice(
            "absent", "What a day without a row, or an empty cell, stands for", List.of("missing", "zero"));
    public static final Key.Choice COUNT =
            new Key.Choice("count", "For a line list, in which each row is one case", List.of("rows"));
    public static final Key.Real SHARE = new Key.Real("share", "The share of the population", new Range(0, 1));
    public static final Key.Real LOW = new Key.Real("low", "The lower end of its 95% interval", new Range(0, 1));
    public static final Key.Real HIGH = new Key.Real("high", "The upper end of its 95% interval", new Range(0, 1));

    public static final SectionFormat DELAY = SectionFormat.of(
            key("mean", "In days: a number or an input", TEXT), key("sd", "In days: a number or an input", TEXT));

    private static final Key GROUP = key("group", "The group that was observed; by default all", TEXT);
    private static final Key REGION = key("region", "The region that was observed; by default all", TEXT);
    private static final SectionFormat ANY = SectionFormat.of(
            key("series", "The series of the results that was observed, such as new_H", TEXT),
            key("use", "Whether this counts in the likelihood", ValueSchema.FLAG));
    private static final SectionFormat DAILY = ANY.and(
            key("from", "The first day or date to use", DAY),
            key("until", "The first day or date to leave out", DAY),
            GROUP,
            REGION,
            key(
                    "per",
                    "What each count covers: a day, a week, a month, so many days, or the days since the last report",
                    ValueSchema.choice(PERIODS).or(ValueSchema.whole(new Range(1, Limits.DAYS)))),
            DATED,
            ABSENT,
            key("last_date", "The last day or date that the table covers, where it has no rows for its zeros", DAY),
            key("reporting", "The share that is counted: a number or an input, or one for each group", TEXT.byGroup()),
            key(
                    "delay",
                    "The days from an event to its count: a gamma distribution, or the chances of 0, 1, 2, ... days",
                    TEXT.list().or(DELAY.shape("mean", "sd"))),
            key(
                    "weekdays",
                    "The weight of each day of the week, Monday first, or fit",
                    TEXT.list().or(ValueSchema.choice(List.of("fit")))),
            key("cumulative", "Whether the values are running totals, whose differences are wanted", ValueSchema.FLAG),
            NOISE,
            key("overdispersion", "k in the variance m + k m^2: a number or an input", TEXT),
            key("sd", "The standard deviation of normal noise: a number or an input", TEXT));

    public static final SectionFormat SURVEY = SectionFormat.of(
            key("date", "When it was taken", DAY), key("day", "When it was taken", DAY), SHARE, LOW, HIGH);
    public static final SectionFormat SURVEYED = ANY.and(
            key("survey", "A share of the population, with its interval", SURVEY.shape("share", "low", "high")),
            GROUP,
            REGION);
    public static final SectionFormat TYPED = DAILY.and(key("values", "The values, by day or date", TEXT.byName()));
    public static final SectionFormat FILED = DAILY.and(TableFormat.DATED.keys().toArray(Key[]::new))
            .and(
                    COUNT,
                    key("by_region", "The column that gives each row's region", TableFormat.COLUMN),
                    key("url", "Where --download gets the file", TEXT));

    static final ValueSchema SHAPE =
            FILED.shape("series", "file").or(TYPED.shape("series", "values"), SURVEYED.shape("series", "survey"));

    private ObservationFormat() {}

    private static Key key(String name, String help, ValueSchema shape) {
        return new Key.Other(name, help, shape);
    }
}
