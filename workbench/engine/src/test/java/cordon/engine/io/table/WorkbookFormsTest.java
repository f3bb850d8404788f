package cordon.engine.io.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import cordon.engine.TestScenario;
import cordon.engine.observation.ObservedValues;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkbookFormsTest {
    /** Returns a scenario that observes a workbook without styles, whose second row has these cells. */
    private static TestScenario observing(String book, String cells) throws IOException {
        Map<String, String> parts = Map.of(
                "xl/workbook.xml",
                "<x:workbook xmlns:x='http://purl.oclc.org/ooxml/spreadsheetml/main' xmlns:r='r'>" + book
                        + "<x:sheets><x:sheet name='A' r:id='s'/></x:sheets></x:workbook>",
                "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id='s' Type='/worksheet' Target='/xl/one.xml'/></Relationships>",
                "xl/sharedStrings.xml",
                "<sst><si><r><t>da</t></r><r><t>te</t></r><rPh><t>x</t></rPh></si></sst>",
                "xl/one.xml",
                "<worksheet><row><c t='s'><v>0</v></c><c t='inlineStr'><is><t>n</t></is></c></row><row>" + cells
                        + "</row><row><c t='d'><v>2021-03-09T00:00:00</v></c><c><v>2</v></c></row></worksheet>");
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write((cells.contains("42798")
                                ? part.getValue().replace(" t='d'><v>2021-03-09T00:00:00", "><v>42802")
                                : part.getValue())
                        .getBytes(UTF_8));
            }
        }
        return new TestScenario(TestScenario.SIR)
                .set("start=2021-03-01", "observations=[{series: I, file: t.xlsx, column: n}]")
                .file("t.xlsx", bytes.toByteArray());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "\"\" | <c t='d'><v>2021-03-05</v></c><c><f t='shared' si='0'>B!A1</f><v>7</v></c> | 4 | 7",
                "<x:workbookPr date1904='1'/> | <c><v>42798</v></c><c><v>7</v></c> | 4 | 7",
                "\"\" | <c t='d'><v>2021-03-05</v></c><c><f>1-1</f><v>0</v></c> | 4 | 0",
                "\"\" | <c t='d'><v>2021-03-05</v></c><c t='str'><f>T(1)</f><v></v></c> | 8 | 2"
            })
    void theFirstValueIsWhatASpreadsheetShows(String book, String cells, int day, double value) throws IOException {
        ObservedValues data =
                observing(book, cells).scenario().observations().get(0).data();
        assertThat(data.day(0)).isEqualTo(day);
        assertThat(data.value(0)).isEqualTo(value);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {"\"\" | <f>3+4</f>", "\"\" | <f>3+4</f><v/>", "<x:calcPr fullCalcOnLoad='1'/> | <f>3+4</f><v>0</v>"
            })
    void aFormulaThatWasNeverCalculatedIsRefused(String book, String cell) throws IOException {
        assertThat(observing(book, "<c t='d'><v>2021-03-05</v></c><c>" + cell + "</c>")
                        .error())
                .contains("t.xlsx:2", "formula");
    }
}
