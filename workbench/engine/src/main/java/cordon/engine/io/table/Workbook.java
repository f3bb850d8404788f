package cordon.engine.io.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Limits;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Suggestion;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.text.SizeLimit;
import cordon.engine.io.yaml.Scalar;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** An .xlsx file. Each sheet is read when it is first wanted. */
public final class Workbook implements TableFile {
    // What a format shows as it stands: quoted text, an escaped character, a colour or a locale.
    private static final Pattern LITERAL = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[[^]]*]");

    private final String name;
    private final byte[] bytes;
    private final List<String> sheets = new ArrayList<>();
    private final List<String> visible = new ArrayList<>();
    private final Map<String, Optional<RawTable>> read = new HashMap<>();

    public Workbook(String name, Path file, byte[] bytes) {
        this.name = name;
        this.bytes = bytes;
        checkArchive(file);
        open(book -> {
            book.getSheets().forEachOrdered(sheet -> {
                sheets.add(sheet.getName());
                if (sheet.getVisibility() == SheetVisibility.VISIBLE) {
                    visible.add(sheet.getName());
                }
            });
            return sheets;
        });
    }

    @Override
    public synchronized RawTable sheet(Optional<Scalar> named, Predicate<RawTable> fits, Location askedAt) {
        if (named.isPresent()) {
            return cells(find(named.get()))
                    .orElseThrow(() ->
                            new InputException(named.get().location(), "this sheet of " + name + " is empty", ""));
        }
        List<RawTable> filled =
                visible.stream().flatMap(sheet -> cells(sheet).stream()).toList();
        List<RawTable> fitting =
                filled.size() == 1 ? filled : filled.stream().filter(fits).toList();
        if (fitting.size() != 1) {
            throw new InputException(
                    askedAt,
                    name
                            + (filled.isEmpty()
                                    ? " is empty"
                                    : fitting.isEmpty()
                                            ? " has several sheets, and none has what is asked for"
                                            : " has several sheets that could be meant"),
                    "Name one with \"sheet\", as in {file: NAME, sheet: NAME}. " + Suggestion.among("", sheets));
        }
        return fitting.get(0);
    }

    private String find(Scalar wanted) {
        return sheets.stream()
                .filter(sheet -> RawTable.sameName(sheet, wanted.text()))
                .findFirst()
                .or(() -> Optional.of(wanted)
                        .filter(number -> number.text().matches("\\d{1,3}") && !number.quoted() && !visible.isEmpty())
                        .map(number -> visible.get((int) number.whole("the number of a sheet", 1, visible.size()) - 1)))
                .orElseThrow(() -> new InputException(
                        wanted.location(),
                        name + " has no sheet " + Wording.quote(wanted.text()),
                        Suggestion.among(wanted.text(), sheets)));
    }

    private Optional<RawTable> cells(String sheet) {
        return read.computeIfAbsent(
                sheet,
                key -> open(book -> {
                    List<RawTable.Row> rows = new ArrayList<>();
                    long count = 0;
                    try (Stream<Row> stream =
                            book.findSheet(sheet).orElseThrow().openStream()) {
                        for (Iterator<Row> each = stream.iterator(); each.hasNext(); ) {
                            RawTable.Row row = row(each.next(), book.isDate1904());
                            count += row.width();
                            if (count > Limits.WORKBOOK_CELLS || row.line() > 1 << 20) {
                                throw new InputException(
                                        Location.of(name),
                                        "a sheet can have at most " + Wording.count(Limits.WORKBOOK_CELLS, "cell")
                                                + ", in 1,048,576 rows",
                                        "Cut it down to what you need.");
                            }
                            if (row.width() > 0) {
                                rows.add(row);
                            }
                        }
                    }
                    return rows.isEmpty()
                            ? Optional.<RawTable>empty()
                            : Optional.of(RawTable.ofSheet(
                                    sheets.size() == 1 ? name : name + "[" + sheet + "]", sheet, rows));
                }));
    }

    private static RawTable.Row row(Row row, boolean from1904) {
        List<String> cells = new ArrayList<>();
        BitSet typed = new BitSet();
        for (Cell cell : row) {
            String text = cell == null ? "" : text(cell, from1904);
            if (!text.isEmpty()) {
                cells.addAll(Collections.nCopies(cell.getColumnIndex() - cells.size(), ""));
                typed.set(cells.size(), cell.getValue() instanceof BigDecimal);
                cells.add(text);
            }
        }
        return new RawTable.Row(row.getRowNum(), List.copyOf(cells), typed);
    }

    private static String text(Cell cell, boolean from1904) {
        if (cell.getValue() instanceof BigDecimal number) {
            double value = number.doubleValue();
            return isDate(cell) && value >= 61 && value < 2_958_466
                    ? (from1904 ? LocalDate.of(1904, 1, 1) : DateParser.EXCEL_DAY_ZERO)
                            .plusDays((long) Math.floor(value + 1e-7))
                            .toString()
                    : Double.isFinite(value) ? Scalar.of(value, Location.of("")).text() : number.toString();
        }
        // A formula that was never worked out has no value, and must not pass for a missing one.
        if (cell.getType() == CellType.FORMULA && cell.getValue() == null) {
            return "=" + cell.getFormula();
        }
        return RawTable.trim(
                cell.getType() == CellType.ERROR ? Objects.toString(cell.getRawValue(), "#ERROR") : cell.getText());
    }

    /** The built-in formats are those of ECMA-376, part 1, section 18.8.30. */
    private static boolean isDate(Cell cell) {
        int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        String format = LITERAL.matcher(Objects.toString(cell.getDataFormatString(), ""))
                .replaceAll("");
        return (id >= 14 && id <= 17)
                || id == 22
                || (id >= 27 && id <= 31)
                || format.chars().anyMatch(c -> "dDyY".indexOf(c) >= 0);
    }

    /** Measures what the archive really holds, since the sizes that it states may be false. */
    private void checkArchive(Path file) {
        try (ZipFile archive = new ZipFile(file.toFile(), ISO_8859_1)) {
            if (archive.stream().noneMatch(entry -> entry.getName().matches("/?xl/workbook[^/]*\\.xml"))) {
                throw new InputException(
                        Location.of(name),
                        "this is an archive, or a workbook that is not .xlsx",
                        "Unpack it, or save it as .xlsx or CSV.");
            }
            long size = 0;
            for (ZipEntry entry : archive.stream().toList()) {
                try (InputStream in = archive.getInputStream(entry)) {
                    size = SizeLimit.TABLE.measure(in, size);
                }
                SizeLimit.TABLE.require(size, name, " once unpacked");
            }
        } catch (IOException | IllegalArgumentException e) {
            throw damaged(e);
        }
    }

    private interface Use<T> {
        T of(ReadableWorkbook book) throws IOException;
    }

    private <T> T open(Use<T> use) {
        try (ReadableWorkbook book =
                new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, false))) {
            return use.of(book);
        } catch (InputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw damaged(e);
        }
    }

    private InputException damaged(Exception cause) {
        return new InputException(
                        Location.of(name),
                        "this workbook is damaged or cut short",
                        "Get a new copy, or open it and save it again as .xlsx or CSV.")
                .causedBy(cause);
    }
}
