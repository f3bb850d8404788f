package cordon.engine.scenario.format;

import static cordon.engine.scenario.format.ValueSchema.TEXT;

import java.util.List;

/** The keys that say how a table is read. */
public final class TableFormat {
    public static final Key.Choice DECIMAL = new Key.Choice("decimal", "The table's decimal mark", List.of(".", ","));

    static final Key SHEET = key("sheet", "A workbook's sheet, by name or by number", TEXT);
    static final Key WHERE = key(
            "where",
            "By column, the value or values that pick the rows",
            TEXT.oneOrMore().byName());

    public static final SectionFormat FILE =
            SectionFormat.of(key("file", "The file that holds the table", TEXT), SHEET, DECIMAL);
    public static final SectionFormat POPULATION = FILE.and(
            key(
                    "groups",
                    "The ages of each group, such as [0-19, 20-64, 65+]; by default each row is a group",
                    TEXT.oneOrMore()),
            key("age", "The column of the ages, or of the groups' names", TEXT),
            key("column", "The column of the people, or several to be summed", TEXT.oneOrMore()),
            WHERE,
            key("sum", "Whether to add up the rows that share an age", ValueSchema.FLAG));

    /** The keys of a table that has a row for each date. */
    static final SectionFormat DATED = FILE.and(
            key("column", "The column for everyone, or several to be summed", TEXT.oneOrMore()),
            key(
                    "columns",
                    "The columns of each group",
                    TEXT.oneOrMore().or(TEXT.oneOrMore().byName())),
            key("date", "The column that says when each row is", TEXT),
            key("date_format", "A java.time pattern, such as d/M/yyyy", TEXT),
            WHERE,
            key("sum", "Whether to add up the rows that share a date", ValueSchema.FLAG));

    public static final SectionFormat SCHEDULE = DATED.and(
            key("times", "What the table's values are multiplied by", ValueSchema.NUMBER),
            key("interpolate", "Whether the days between two dates lie on a straight line", ValueSchema.FLAG));

    static final ValueSchema NAME = TEXT.or(FILE.shape("file"));

    private TableFormat() {}

    private static Key key(String name, String help, ValueSchema shape) {
        return new Key.Other(name, help, shape);
    }
}
