package cordon.engine.scenario.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cordon.engine.TestScenario;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.InputFiles;
import cordon.engine.io.graph.GraphReader;
import cordon.engine.observation.Observation;
import cordon.engine.results.VariantResult;
import cordon.sdk.Graph;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Day 12 is 13 March 2020, which Excel counts as 43903. */
class TablesTest {
    private static TestScenario observing(String keys) {
        return new TestScenario(TestScenario.TWO_GROUPS
                + "start: 2020-03-01\nobservations:\n  - {series: new_I, file: t, " + keys + "}\n");
    }

    private static TestScenario observing(String keys, String rows) {
        return observing(keys).file("t", rows.replace('~', '\n'));
    }

    private static String values(TestScenario study) {
        Observation observed = study.scenario().observations().get(0);
        return IntStream.range(0, observed.data().size())
                .mapToObj(p -> observed.data().day(p) + "="
                        + Wording.number(observed.data().value(p)))
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            column: n, where: {place: ' a '}         # place,day,n~A,1,4~B,1,9~A,2,5                          # 1=4 2=5   #
            column: n, where: {p: [A, B]}, sum: true # p,day,n~A,1,4~B,1,9~C,1,50                             # 1=13      #
            column: n, where: {p: A, q: ''}          # p,q,day,n~A,x,1,4~A,,1,9                               # 1=9       #
            column: n, where: {p: A}                 # p,date,n~A,02/03/2020,4~B,13/03/2020,9                 # 1=4       #
            column: n, sum: true                     # p,day,n~A,1,4~B,1,~A,2,NA~B,2,NA~A,3,1~B,3,1           # 1=4 3=2   # cells that are there
            column: n, sum: true                     # p,day,n~A,1,4~Total,1,4                                # 1=8       # looks like a total
            column: n, sum: true                     # p,day,n~A,1,4~B,1,1~A,2,4~All ages,2,4                 # 1=5 2=8   # looks like a total
            sum: true                                # c,2020-03-13,2020-03-14~X,1,2~Y,3,5~,4,7               # 12=8 13=14 # looks like a total
            column: n, sum: true                     # sex,p,day,n~All,A,1,4~All,B,1,5                        # 1=9       #
            column: n, where: {p: A}                 # p,day,n~A,1,5~,2,6~B,1,7                               # 1=5       # merged cell
            column: n                                # day;n;share~1;4.000;24.2                               # 1=4       # could mark thousands
            column: n                                # "day" "n"~"1" 3 4~"2" 5 6                              # 3=4 5=6   #
            group: all                               # c,X2020.03.13,X2020.03.14~X,1,2                        # 12=1 13=2 #
            column: n                                # date,n~13-03-20,1~14-03-20,2                           # 12=1 13=2 #
            column: n, cumulative: true, from: 2     # day,n~3,15~1,4~2,10                                    # 2=6 3=5   #
            column: n, cumulative: true              # day,n~-1,1~0,1~1,4~3,10~4,9                            # 0=0 1=3 4=-1 # none on the day before
            column: n, cumulative: true, sum: true   # p,day,n~A,1,4~B,1,1~A,2,9                              # 2=4       # lacks the others
            where: {c: X}, cumulative: true, from: 12 # Deaths~c,lat,3/12/20,3/13/20,3/14/20~X,1.5,1,3,7~Y,2,0,0,0~Source: us # 12=2 13=4 #
            sum: true                                # c;2020-03-13;2020-03-14~X;1;2~Y;10;20                  # 12=11 13=22 #
            sum: true                                # c,43903,43904~X,43903,50000                            # 12=43903 13=50000 #
            column: n, per: week                     # week,n~2020-W09,1~2020-W10,5~2020-W11,7                # 7=5 14=7  # begins before day 0
            column: n, per: week, cumulative: true, from: 8 # day,n~7,5~14,12                                 # 14=7      #
            column: n, per: week                     # day,n~7,5~8,6                                          # 7=5 8=6   # overlap
            column: n                                # day,n~7,5~14,3~21,1                                    # 7=5 14=3 21=1 # per: week
            column: n                                # day,n~1,1~2,2~3,2~4,5~5,8~6,9                          # 1=1 2=2 3=2 4=5 5=8 6=9 # cumulative: true
            column: n                                # n, by day~day,n~1,4                                    # 1=4       #
            column: n                                #  day    n~  1    4~ 10   12                            # 1=4 10=12 #
            column: n                                # day|n~1|4~2|None                                       # 1=4       #
            column: n                                # Datum;n~13. M\u00e4rz 2020;4~14. Mrz. 2020;5           # 12=4 13=5 #
            column: n                                # date;n~Friday, March 13th, 2020;4~14mar2020;5          # 12=4 13=5 #
            column: n                                # fecha;n~viernes, 13 de marzo de 2020;4                 # 12=4      #
            column: n, date_format: d/M/yyyy         # date;n~2/3/2020 23:59;4                                # 1=4       #
            column: n                                # date,n~2020-03-13T23:30:00-05:00,4                     # 12=4      #
            """)
    void aTableGivesTheseValuesByDay(String keys, String rows, String values, String warning) {
        TestScenario study = observing(keys, rows);
        assertThat(values(study)).isEqualTo(values);
        assertThat(study.warnings()).matches(text -> warning == null ? text.isEmpty() : text.contains(warning));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            column: n                     # p,day,n~A,1,4~B,1,9                        # t:3             # where: {p: A}
            column: n, where: {p: Spian}  # p,day,n~Spain,1,4                          # scenario.yaml:9 # Did you mean "Spain"
            column: n                     # date,n~43954,4~13/03/2020,5~14/03/2020,6   # t:2             # not written like the other dates
            column: n                     # date,n~13/03/2020,5~3/14/2020,6            # t:3             # not written like the other dates
            column: n                     # day,n,note~1,4,"a~2,5,b~3,6,"c"~4,1,d      # t:2             # takes in the rows after it
            column: n                     # day m n~1 2 3~2 4                          # t:3             # 2 cells
            column: n                     # <!DOCTYPE html>~<html>                     # t:1             # web page
            column: n, sheet: a           # day,n~1,4                                  # scenario.yaml:9 # not a workbook
            where: {c: X}                 # c,3/1/20,3/2/20~X,1,2                      # t:1             # date_format
            where: {c: X}                 # c,3/13/20,3/41/20,3/15/20~X,1,2,3          # t:1             # not a date
            column: n                     # day,n,note~1,950,~2,1,234,~3,900,late      # t:3             # 4 cells
            column: n                     # date,n~20-03-13,1~20-03-14,2               # t:2             # year first or last
            group: all                    # c,2020-03-02,2020-03-03,2020-03-04*~N,5,6,7 # t:1            # not a date
            use: true                     # day,n~1,4                                  # scenario.yaml:9 # needs either
            """)
    void doubtIsRefusedWithItsRemedy(String keys, String rows, String where, String says) {
        assertThat(observing(keys, rows).error()).contains(where, says);
    }

    @Test
    void aStateIsNeitherDifferencedNorSummedOverAWeek() {
        assertThat(new TestScenario(TestScenario.SIR)
                        .set("observations={series: cum_R, values: {1: 1}, cumulative: true}")
                        .error())
                .contains("observe new_R");
        assertThat(new TestScenario(TestScenario.SIR)
                        .set("observations={series: I, values: {7: 1}, per: week}")
                        .error())
                .contains("state on a day");
    }

    @Test
    void aWeeksCountIsComparedWithTheSevenDaysThatEndOnItsDate() {
        // With t arrivals a day, the entries of (d - 7, d] are 7 d - 24.5.
        VariantResult outcome = TestScenario.ofFlows("X", "X: 0", "to: X, total: t")
                .set("observations={series: new_X, per: week, values: {10: 40}}")
                .run()
                .baseline();
        assertThat(outcome.mean()
                        .expected(
                                outcome.scenario().observations().get(0),
                                outcome.scenario().numbers())[0])
                .isCloseTo(45.5, within(1e-6));
    }

    @Test
    void aWorkbooksOwnNumbersAndDatesNeedNoStyle() throws IOException {
        byte[] book = Xlsx.of(
                "Notes",
                "'Read me'",
                "Data",
                "'Cases'~~'when'|'n'|'rate'~d43903.75|1.234|'2,5'~d43904|'1.010'|~'Source: us'");
        assertThat(values(observing("column: n, noise: normal, sd: 1").file("t", book)))
                .isEqualTo("12=1.234 13=1010");
    }

    @Test
    void aFormatDoesNotExcuseDatesThatASpreadsheetMayHaveSwapped() throws IOException {
        // 4 March, typed day first, has become 3 April.
        assertThat(observing("column: n, date_format: d/M/yyyy")
                        .file("t", Xlsx.of("S", "'date'|'n'~d43924|1~'13/03/2020'|2"))
                        .error())
                .contains("t:2", "swapped");
    }

    @Test
    void aWorkbookMayCountFrom1904() throws IOException {
        Map<String, String> parts = Xlsx.parts("S", "'date'|'n'~d42441|4");
        parts.computeIfPresent(
                "xl/workbook.xml", (name, xml) -> xml.replace("<workbookPr/>", "<workbookPr date1904='1'/>"));
        assertThat(values(observing("column: n").file("t", Xlsx.zip(parts)))).isEqualTo("12=4");
    }

    @Test
    void ofSheetsThatCouldBeMeantOneMustBeNamed() throws IOException {
        byte[] book = Xlsx.of("North", "'day'|'n'~1|4", "South", "'day'|'n'~1|9~2|=B2+1");
        assertThat(observing("column: n").file("t", book).error())
                .contains("several sheets", "\"sheet\"", "North, South");
        assertThat(values(observing("column: n, sheet: north").file("t", book))).isEqualTo("1=4");
        assertThat(observing("column: n, sheet: 2").file("t", book).error())
                .contains("t[South]:3", "formula without a value");
        assertThat(observing("column: n").file("t", Arrays.copyOf(book, 300)).error())
                .contains("damaged or cut short");
    }

    @Test
    void aWorkbookCannotReadAnotherFile() throws IOException {
        TestScenario study = observing("column: n").file("secret", "777");
        Map<String, String> parts = Xlsx.parts("S", "'day'|'n'~1|&x;");
        parts.computeIfPresent(
                "xl/worksheets/sheet1.xml",
                (name, xml) -> "<!DOCTYPE worksheet [<!ENTITY x SYSTEM '"
                        + study.path("secret").toUri() + "'>]>" + xml);
        assertThat(study.file("t", Xlsx.zip(parts)).error()).contains("damaged").doesNotContain("777\n");
    }

    @Test
    void anEdgeListAndAMatrixMayBeSheets() throws IOException {
        TestScenario study = new TestScenario(TestScenario.TWO_GROUPS)
                .set("contacts={file: m.xlsx, sheet: B}")
                .file("m.xlsx", Xlsx.of("A", "1|1~1|1", "B", "|'old'|'young'~'old'|4|3~'young'|1.125|9"));
        assertThat(study.scenario().contacts().total()).containsExactly(9, 1.125, 3, 4);
        Path file = study.file("g.xlsx", Xlsx.of("S", "'Who met whom on the ward'~'from'|'to'~1|2~2|3"))
                .path("g.xlsx");
        Graph graph = new InputFiles(file, List.of())
                .stream(
                        file,
                        Location.of(""),
                        Optional.empty(),
                        new Problems(),
                        lines -> GraphReader.read("g", lines, List.of(), new Problems()));
        assertThat(List.of(graph.nodes(), graph.edges())).containsExactly(3, 2);
    }

    @Test
    void aLineInAnotherEncodingSpoilsNoOther() throws IOException {
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        // Long enough for a character to lie across two of the reader's blocks.
        joined.write(("p,day,n\n" + "\u00f1\u00f1\u00f1,1,1\n".repeat(30_000)).getBytes(UTF_8));
        joined.write("\u00f1\u00f1\u00f1,1,5\n".getBytes(Charset.forName("windows-1252")));
        assertThat(values(observing("column: n, sum: true, where: {p: \u00f1\u00f1\u00f1}")
                        .file("t", joined.toByteArray())))
                .isEqualTo("1=30005");
    }

    @Test
    void howAFileWasReadIsKept() {
        TestScenario study = observing("column: n")
                .file("t", "Caf\u00e9\nDatum;n\n13.03.2020;1,5\n".getBytes(Charset.forName("windows-1252")));
        assertThat(String.join("; ", study.read().readings().get(study.path("t").toString())))
                .contains("Windows-1252", "semicolons", "header on line 2", "dates day first", "decimal commas");
    }
}
