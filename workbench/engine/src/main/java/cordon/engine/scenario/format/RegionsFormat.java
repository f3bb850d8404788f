package cordon.engine.scenario.format;

import static cordon.engine.scenario.format.ValueSchema.AMOUNT;
import static cordon.engine.scenario.format.ValueSchema.TEXT;

import cordon.sdk.Range;

/** The keys of {@code regions}. */
public final class RegionsFormat {
    public static final double USUAL_TIME_AWAY = 0.33;
    public static final Key.Real TIME_AWAY = new Key.Real(
            "time_away", "The share of a commuter's contacts that are made away from home", new Range(0, 1));

    public static final SectionFormat PEOPLE = TableFormat.FILE.and(
            key("name", "The column of the regions' names or codes", TableFormat.COLUMN),
            key("column", "The column of the residents, or several to be summed", TableFormat.COLUMN.oneOrMore()),
            key(
                    "columns",
                    "By group, the columns of its residents",
                    TableFormat.COLUMN.oneOrMore().byName()),
            key("times", "What the numbers are multiplied by, such as 1000", AMOUNT),
            TableFormat.WHERE,
            key("sum", "Whether to add up the rows that share a name", ValueSchema.FLAG));

    public static final SectionFormat COMMUTING = TableFormat.FILE.and(
            key("from", "The column of the region where the commuters live", TableFormat.COLUMN),
            key("to", "The column of the region that they go to", TableFormat.COLUMN),
            key("column", "The column of the commuters, or several to be summed", TableFormat.COLUMN.oneOrMore()),
            TableFormat.WHERE,
            key("sum", "Whether to add up the rows that share a pair", ValueSchema.FLAG));

    public static final SectionFormat MAP = SectionFormat.of(
            key("file", "A GeoJSON or TopoJSON file", TEXT),
            key("key", "The property that holds each shape's region, or id", TEXT),
            key("label", "The property that holds the name to show for a region", TEXT));

    public static final SectionFormat REGIONS = SectionFormat.of(
            key(
                    "people",
                    "The residents of each region by name, or a table of them",
                    AMOUNT.or(AMOUNT.byName()).byName().or(PEOPLE.shape("file"))),
            key(
                    "commuting",
                    "By home and then by destination, the commuters; or a table of them",
                    AMOUNT.byName().byName().or(TEXT, COMMUTING.shape("file"))),
            TIME_AWAY,
            key(
                    "local",
                    "By region, its own parameters and initial counts",
                    ValueSchema.ANY.byName().byName()),
            key("map", "The shapes of the regions", TEXT.or(MAP.shape("file"))));

    private RegionsFormat() {}

    private static Key key(String name, String help, ValueSchema shape) {
        return new Key.Other(name, help, shape);
    }
}
