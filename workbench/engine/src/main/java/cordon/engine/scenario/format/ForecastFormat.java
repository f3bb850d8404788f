package cordon.engine.scenario.format;

import cordon.engine.common.problem.Limits;

/** The keys of {@code forecast}. */
public final class ForecastFormat {
    /** What {@code days} says for a run that ends with its forecast. */
    public static final String UNTIL_HORIZON = "forecast";

    public static final int USUAL_HORIZON = 28;
    public static final Key.Whole HORIZON =
            new Key.Whole("horizon", "The days that are forecast past the last observation", 1, Limits.HORIZON);

    public static final SectionFormat EACH = TableFormat.FILE.and(
            new Key.Other("url", "Where --download fetches the file from", ValueSchema.TEXT),
            new Key.Other("name", "The column that names each row", ValueSchema.TEXT),
            TableFormat.WHERE,
            new Key.Other("set", "By address, the column that gives its value", ValueSchema.TEXT.byName()));
    public static final SectionFormat HUB = SectionFormat.of(
            new Key.Other("model", "The model's id at the hub, as team-model", ValueSchema.TEXT),
            new Key.Other("target", "The hub's name for what is forecast", ValueSchema.TEXT));
    public static final SectionFormat FORECAST = SectionFormat.of(
            HORIZON,
            new Key.Other(
                    "each", "A table with a separate fit and forecast for each row", EACH.shape("file", "name", "set")),
            new Key.Other("hub", "Also write a file for a forecast hub", HUB.shape("model", "target")));

    private ForecastFormat() {}
}
