package cordon.engine.scenario.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes small workbooks. In a row, a cell is a text if it has quotation marks, a date if it begins with d, and else a number. */
final class Xlsx {
    private static final String MAIN = " xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
    private static final String RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private Xlsx() {}

    /** Takes each sheet's name and then its rows, which have ~ between them and | between their cells. */
    static Map<String, String> parts(String... namesAndRows) {
        Map<String, String> parts = new TreeMap<>();
        StringBuilder sheets = new StringBuilder();
        StringBuilder links = new StringBuilder();
        for (int s = 1; 2 * s <= namesAndRows.length; s++) {
            sheets.append("<sheet name='" + namesAndRows[2 * s - 2] + "' sheetId='" + s + "' r:id='r" + s + "'/>");
            links.append("<Relationship Id='r" + s + "' Type='" + RELATIONS + "/worksheet' Target='worksheets/sheet" + s
                    + ".xml'/>");
            parts.put(
                    "xl/worksheets/sheet" + s + ".xml",
                    "<worksheet" + MAIN + "><sheetData>" + rows(namesAndRows[2 * s - 1]) + "</sheetData></worksheet>");
        }
        String type = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
        parts.put(
                "[Content_Types].xml",
                "<Types><Override PartName='/xl/workbook.xml' ContentType='" + type
                        + "sheet.main+xml'/><Override PartName='/xl/styles.xml' ContentType='" + type
                        + "styles+xml'/></Types>");
        parts.put(
                "xl/workbook.xml",
                "<workbook" + MAIN + " xmlns:r='" + RELATIONS + "'><workbookPr/><sheets>" + sheets
                        + "</sheets></workbook>");
        parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
        parts.put(
                "xl/styles.xml",
                "<styleSheet" + MAIN + "><cellXfs><xf numFmtId='0'/><xf numFmtId='14'/></cellXfs></styleSheet>");
        return parts;
    }

    static byte[] of(String... namesAndRows) throws IOException {
        return zip(parts(namesAndRows));
    }

    static byte[] zip(Map<String, String> parts) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    private static String rows(String text) {
        StringBuilder xml = new StringBuilder();
        String[] rows = text.split("~", -1);
        for (int r = 1; r <= rows.length; r++) {
            xml.append("<row r='" + r + "'>");
            String[] cells = rows[r - 1].split("\\|", -1);
            for (int c = 0; c < cells.length; c++) {
                String cell = cells[c];
                xml.append("<c r='" + (char) ('A' + c) + r + "'")
                        .append(
                                cell.isEmpty()
                                        ? ">"
                                        : cell.startsWith("'")
                                                ? " t='inlineStr'><is><t>" + cell.replace("'", "") + "</t></is>"
                                                : cell.startsWith("=")
                                                        ? "><f>" + cell.substring(1) + "</f>"
                                                        : cell.startsWith("d")
                                                                ? " s='1'><v>" + cell.substring(1) + "</v>"
                                                                : "><v>" + cell + "</v>")
                        .append("</c>");
            }
            xml.append("</row>");
        }
        return xml.toString();
    }
}
