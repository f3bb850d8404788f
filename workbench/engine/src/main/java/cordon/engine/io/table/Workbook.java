package cordon.engine.io.table;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Suggestion;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.text.SizeLimit;
import cordon.engine.io.yaml.Scalar;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** An .xlsx file. Each sheet is read when it is first wanted. */
public final class Workbook implements TableFile {
    // What a format shows as it stands: quoted text, an escaped character, a colour or a locale.
    private static final Pattern LITERAL = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[[^]]*]");

    private final String name;
    private final byte[] bytes;
    private final List<String> sheets = new ArrayList<>();
    private final List<String> visible = new ArrayList<>();
    private final Map<String, Optional<RawTable>> read = new HashMap<>();

    private final Map<String, String> partsOfSheets = new HashMap<>();
    private final SheetReader.Shared shared;

    public Workbook(String name, byte[] bytes) {
        this.name = name;
        this.bytes = bytes;
        this.shared = open(this::readBook);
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
                key -> open(archive -> {
                    try (WorkbookPart part = part(archive, requireNonNull(partsOfSheets.get(sheet)))) {
                        return Optional.of(SheetReader.read(name, part, shared))
                                .filter(rows -> !rows.isEmpty())
                                .map(rows -> RawTable.ofSheet(
                                        sheets.size() == 1 ? name : name + "[" + sheet + "]",
                                        sheet,
                                        rows,
                                        shared.from1904()));
                    }
                }));
    }

    private SheetReader.Shared readBook(ZipFile archive) throws IOException, XMLStreamException {
        String book = checkArchive(archive);
        Map<String, String> targets = new HashMap<>();
        try (WorkbookPart relations = part(archive, book.replaceFirst("[^/]+$", "_rels/$0.rels"))) {
            while (relations.next()) {
                String target = relations.get("Target").startsWith("/")
                        ? relations.get("Target")
                        : "xl/" + relations.get("Target").replaceFirst("^\\./", "");
                targets.put(relations.get("Id"), target);
                targets.put(relations.get("Type").replaceFirst(".*/", "/"), target);
            }
        }
        boolean from1904 = false;
        boolean recalculates = false;
        try (WorkbookPart part = part(archive, book)) {
            while (part.next()) {
                from1904 |= part.name().equals("workbookPr") && part.is("date1904");
                recalculates |= part.name().equals("calcPr") && part.is("fullCalcOnLoad");
                if (part.name().equals("sheet")) {
                    sheets.add(part.get("name"));
                    partsOfSheets.put(part.get("name"), targets.getOrDefault(part.get("id"), ""));
                    visible.addAll(part.get("state").matches("|visible") ? List.of(part.get("name")) : List.of());
                }
            }
        }
        return new SheetReader.Shared(
                strings(archive, targets.getOrDefault("/sharedStrings", "xl/sharedStrings.xml")),
                dateStyles(archive, targets.getOrDefault("/styles", "xl/styles.xml")),
                from1904,
                recalculates);
    }

    private static List<String> strings(ZipFile archive, String path) throws IOException, XMLStreamException {
        List<String> strings = new ArrayList<>();
        if (entry(archive, path).isPresent()) {
            try (WorkbookPart part = part(archive, path)) {
                while (part.next()) {
                    if (part.name().equals("si")) {
                        strings.add(part.runs());
                    }
                }
            }
        }
        return strings;
    }

    private static BitSet dateStyles(ZipFile archive, String path) throws IOException, XMLStreamException {
        BitSet dates = new BitSet();
        Map<String, String> formats = new HashMap<>();
        if (entry(archive, path).isPresent()) {
            try (WorkbookPart part = part(archive, path)) {
                while (part.next()) {
                    if (part.name().equals("numFmt")) {
                        formats.putIfAbsent(part.get("numFmtId"), part.get("formatCode"));
                    } else if (part.name().equals("cellXfs")) {
                        for (int style = 0; part.nextWithin("cellXfs"); ) {
                            if (part.name().equals("xf")) {
                                dates.set(style++, isDate(part.get("numFmtId"), formats));
                            }
                        }
                    }
                }
            }
        }
        return dates;
    }

    /** The built-in formats are those of ECMA-376, part 1, section 18.8.30. */
    private static boolean isDate(String id, Map<String, String> formats) {
        return id.matches("1[4-7]|22|2[7-9]|3[01]")
                || LITERAL.matcher(formats.getOrDefault(id, ""))
                        .replaceAll("")
                        .chars()
                        .anyMatch(c -> "dDyY".indexOf(c) >= 0);
    }

    private static Optional<ZipArchiveEntry> entry(ZipFile archive, String path) {
        return Collections.list(archive.getEntries()).stream()
                .filter(entry -> entry.getName().replaceFirst("^/", "").equalsIgnoreCase(path.replaceFirst("^/", "")))
                .findFirst();
    }

    private static WorkbookPart part(ZipFile archive, String path) throws IOException, XMLStreamException {
        return new WorkbookPart(
                archive.getInputStream(entry(archive, path).orElseThrow(() -> new IOException("there is no " + path))));
    }

    /** Measures what the archive really holds, since the sizes that it states may be false. Returns the path of the workbook's own part. */
    private String checkArchive(ZipFile archive) throws IOException {
        List<ZipArchiveEntry> entries = Collections.list(archive.getEntries());
        String book = entries.stream()
                .map(ZipArchiveEntry::getName)
                .filter(path -> path.matches("/?xl/workbook[^/]*\\.xml"))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        Location.of(name),
                        "this is an archive, or a workbook that is not .xlsx",
                        "Unpack it, or save it as .xlsx or CSV."));
        long size = 0;
        for (ZipArchiveEntry entry : entries) {
            try (InputStream in = archive.getInputStream(entry)) {
                size = SizeLimit.TABLE.measure(in, size);
            }
            SizeLimit.TABLE.require(size, name, " once unpacked");
        }
        return book;
    }

    private interface Use<T> {
        T of(ZipFile archive) throws IOException, XMLStreamException;
    }

    private <T> T open(Use<T> use) {
        try (ZipFile archive = ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes))
                .get()) {
            return use.of(archive);
        } catch (InputException e) {
            throw e;
        } catch (IOException | XMLStreamException | RuntimeException e) {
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
