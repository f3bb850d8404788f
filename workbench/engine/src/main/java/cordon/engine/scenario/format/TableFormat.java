package cordon.engine.scenario.format;

import static cordon.engine.scenario.format.ValueSchema.TEXT;

import cordon.sdk.Range;
import java.util.List;

/** The keys that say how a table is read. */
public final class TableFormat {
    public static final Key.Choice DECIMAL = new Key.Choice("decimal", "The table's decimal mark", List.of(".", ","));

    public static final Key.Choice WEEKS = new Key.Choice(
            "weeks",
            "How weeks are numbered: iso is Monday to Sunday, and mmwr Sunday to Saturday",
            List.of("iso", "mmwr"));
    public static final Key.Whole YEAR =
            new Key.Whole("year", "The year of the first row, where a table has only the numbers of weeks", 1000, 9998);

    static final ValueSchema COLUMN = TEXT.or(SectionFormat.of(key(
                    "number", "The column's place, counted from 1", ValueSchema.whole(new Range(1, Integer.MAX_VALUE))))
            .shape("number"));

    static final Key SHEET = key("sheet", "A workbook's sheet, by name or by number", TEXT);
    private static final Key DATE_FORMAT = key("date_format", "A java.time pattern, such as d/M/yyyy", TEXT);
    static final Key WHERE = key(
            "where",
            "By column, the value or values that pick the rows",
            TEXT.oneOrMore()
                    .or(SectionFormat.of(key("not", "The value or values of the rows to leave out", TEXT.oneOrMore()))
                            .shape("not"))
                    .byName());

    public static final SectionFormat FILE = SectionFormat.of(
            key("file", "The file that holds the table", TEXT),
            SHEET,
            DECIMAL,
            key("encoding", "The code page of a file that is not Unicode, such as windows-1251", TEXT));
    public static final SectionFormat POPULATION = FILE.and(
            key(
                    "groups",
                    "The ages of each group, such as [0-19, 20-64, 65+]; by default each row is a group",
                    TEXT.oneOrMore()),
            key("age", "The column of the ages, or of the groups' names", COLUMN),
            key("column", "The column of the people, or several to be summed", COLUMN.oneOrMore()),
            key("times", "What the numbers are multiplied by, such as 1000", ValueSchema.AMOUNT),
            WHERE,
            key("sum", "Whether to add up the rows that share an age", ValueSchema.FLAG));

    /** The keys of a table that has a row for each date. */
    static final SectionFormat DATED = FILE.and(
            key("column", "The column for everyone, or several to be summed", COLUMN.oneOrMore()),
            key(
                    "columns",
                    "The columns of each group",
                    COLUMN.oneOrMore().or(COLUMN.oneOrMore().byName())),
            key("by", "The column that gives each row's group, by name or by age", COLUMN),
            key(
                    "date",
                    "The column that says when each row is, or those of the year and the week or month",
                    COLUMN.oneOrMore()),
            WEEKS,
            YEAR,
            DATE_FORMAT,
            WHERE,
            key("sum", "Whether to add up the rows that share a date", ValueSchema.FLAG));

    public static final SectionFormat SCHEDULE = DATED.and(
            key("times", "What the table's values are multiplied by", ValueSchema.NUMBER),
            key("interpolate", "Whether the days between two dates lie on a straight line", ValueSchema.FLAG));

    /** The options of a script's {@code table}. */
    public static final SectionFormat SCRIPTED = FILE.and(DATE_FORMAT, WHERE);

    static final ValueSchema NAME = TEXT.or(FILE.shape("file"));

    private TableFormat() {}

    private static Key key(String name, String help, ValueSchema shape) {
        return new Key.Other(name, help, shape);
    }
}
