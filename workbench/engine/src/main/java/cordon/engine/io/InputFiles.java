package cordon.engine.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.SourceText;
import cordon.engine.common.problem.Suggestion;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.table.RawTable;
import cordon.engine.io.table.TableFile;
import cordon.engine.io.table.Workbook;
import cordon.engine.io.text.SizeLimit;
import cordon.engine.io.text.TextDecoding;
import cordon.engine.io.yaml.Scalar;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** The files behind one scenario. Each is read once, however many variants use it, and its hash is kept. */
public final class InputFiles {
    private final Path scenario;
    private final List<Path> dataFolders;
    private final FileLocator storage;
    private final Map<Path, SourceText> texts = new LinkedHashMap<>();
    private final Map<Path, String> supplied = new HashMap<>();
    private final Map<String, String> knownHashes = new HashMap<>();
    private final Map<List<Object>, TableFile> tables = new HashMap<>();
    private final Map<Path, SourceText> documents = new HashMap<>();
    private final Map<String, String> hashes = new LinkedHashMap<>();
    private final Map<Location, Path> references = new ConcurrentHashMap<>();

    /** Paths are taken relative to the scenario's file. Data is also looked for in the data folders. */
    public InputFiles(Path scenario, List<Path> dataFolders) {
        this(scenario, dataFolders, FileLocator.AS_NAMED);
    }

    /** Reads each file from where a storage has it, and still calls it by its name. */
    public InputFiles(Path scenario, List<Path> dataFolders, FileLocator storage) {
        this.storage = storage;
        this.scenario = scenario;
        this.dataFolders = List.copyOf(dataFolders);
    }

    /** Takes a text in place of a file, which then need not exist. */
    public void supply(Path file, String text) {
        supplied.put(file.toAbsolutePath().normalize(), text);
    }

    /** Returns the texts that stand in for files. */
    public Map<Path, String> supplied() {
        return Map.copyOf(supplied);
    }

    /** Takes the tables that others have read, without looking at their files again. */
    public void reuse(InputFiles others) {
        // A script may be reading a table on another thread.
        synchronized (others) {
            tables.putAll(others.tables);
            documents.putAll(others.documents);
            knownHashes.putAll(others.knownHashes);
            knownHashes.putAll(others.hashes);
        }
    }

    /** Takes the texts that others have read or were given, so that a file which has changed since is not seen. */
    public void reuseTexts(InputFiles others) {
        texts.putAll(others.texts);
        supplied.putAll(others.supplied);
    }

    /** Notes that a file is used which an earlier reading has read. */
    public void used(Path file) {
        Optional.ofNullable(knownHashes.get(Wording.path(file)))
                .ifPresent(hash -> hashes.putIfAbsent(Wording.path(file), hash));
    }

    /** Notes the hash of a table that may be read later. */
    public void hash(Path file, Location at) {
        used(file);
        if (!hashes.containsKey(Wording.path(file))) {
            bytes(file, at, SizeLimit.TABLE);
        }
    }

    /** Returns where a name in the scenario points, whether or not a file is there. */
    public Path beside(String name, Location at) {
        return beside(scenario, name, at);
    }

    /** Returns where a name in some file points. */
    public Path beside(Path naming, String name, Location at) {
        try {
            references.putIfAbsent(at, naming.resolveSibling(name));
            return naming.resolveSibling(name);
        } catch (InvalidPathException e) {
            throw new InputException(at, Wording.quote(name) + " cannot be a file's name", e.getReason() + ".");
        }
    }

    /** Looks for data beside the scenario, then in each data folder by its whole path and by its last name. */
    public Optional<Path> findData(String name, Location at) {
        return findData(scenario, name, at);
    }

    /** Looks for data beside the file that names it, and then in the data folders. */
    public Optional<Path> findData(Path naming, String name, Location at) {
        Path named = beside(naming, name, at);
        Path last = named.getFileName();
        Stream<Path> elsewhere = last == null
                ? Stream.empty()
                : dataFolders.stream().flatMap(folder -> Stream.of(folder.resolve(name), folder.resolve(last)));
        Optional<Path> found = Stream.concat(Stream.of(named), elsewhere)
                .filter(file -> storage.find(file).filter(Files::isRegularFile).isPresent())
                .findFirst();
        found.ifPresent(file -> references.put(at, file));
        return found;
    }

    /** Returns each file that has been named, by where it was. */
    public synchronized Map<Location, Path> references() {
        return references.entrySet().stream()
                .collect(Collectors.toUnmodifiableMap(
                        Map.Entry::getKey, reference -> storage.origin(reference.getValue())));
    }

    public FileLocator storage() {
        return storage;
    }

    /** Returns the names, among those of {@link #hashes}, that are of files and not of texts in their place. */
    public synchronized List<String> names() {
        return hashes.keySet().stream()
                .filter(name ->
                        !supplied.containsKey(Path.of(name).toAbsolutePath().normalize()))
                .toList();
    }

    public List<Path> dataFolders() {
        return dataFolders;
    }

    public boolean hasDataFolders() {
        return !dataFolders.isEmpty();
    }

    /** Returns where to save a download: where its name points, or if nothing can be written there, in a data folder. */
    public Path downloadTarget(String name, Location at) {
        Path named = beside(name, at);
        return Files.isWritable(nearestFolder(named)) || dataFolders.isEmpty() || named.getFileName() == null
                ? named
                : dataFolders.get(0).resolve(named.getFileName());
    }

    /** Returns the data file that a name in the scenario stands for. */
    public Path data(String name, Location at) {
        return findData(name, at)
                .orElseThrow(() -> missing(
                        beside(name, at),
                        at,
                        "Paths are relative to the scenario's file; --data DIR adds a place to look."));
    }

    /** Reads a text file. A failure is reported at the place that names it. */
    public SourceText text(Path file, Location at) {
        if (texts.containsKey(file.toAbsolutePath())) {
            used(file);
        }
        return texts.computeIfAbsent(file.toAbsolutePath(), key -> {
            String text = supplied.get(key.normalize());
            if (text == null) {
                return TextDecoding.decode(Wording.path(file), bytes(file, at, SizeLimit.TEXT), SizeLimit.TEXT);
            }
            hashes.put(Wording.path(file), Sha256.of(text.getBytes(UTF_8)));
            return new SourceText(Wording.path(file), text);
        });
    }

    /** Returns the texts that have been read, other than tables and graphs. */
    public Collection<SourceText> texts() {
        return List.copyOf(texts.values());
    }

    /** Reads a delimited file or a workbook. */
    public TableFile table(Path file, Location at) {
        return table(file, at, null);
    }

    /** Reads a table whose text is in an encoding, unless that is null. */
    public TableFile table(Path file, Location at, @Nullable Charset encoding) {
        used(file);
        return tables.computeIfAbsent(List.of(file.toAbsolutePath(), Optional.ofNullable(encoding)), key -> {
            byte[] bytes = bytes(file, at, SizeLimit.TABLE);
            return TextDecoding.isZip(bytes)
                    ? new Workbook(Wording.path(file), bytes)
                    : TableFile.of(
                            RawTable.split(TextDecoding.decode(Wording.path(file), bytes, SizeLimit.TABLE, encoding)));
        });
    }

    /** Reads a data file that is text but no table, such as a map. */
    public SourceText document(Path file, Location at) {
        used(file);
        return documents.computeIfAbsent(
                file.toAbsolutePath(),
                key -> TextDecoding.decode(Wording.path(file), bytes(file, at, SizeLimit.TABLE), SizeLimit.TABLE));
    }

    /** Reads a file that may be too large to hold, or a workbook's sheet as lines with tabs. */
    public <T> T stream(Path file, Location at, Optional<Scalar> sheet, Problems problems, LineReader<T> reader) {
        Path stored = stored(file, at);
        try {
            SizeLimit.GRAPH.check(stored);
            try (InputStream in = Files.newInputStream(stored)) {
                if (TextDecoding.isZip(in.readNBytes(4)) || sheet.isPresent()) {
                    SourceText rows = table(file, at)
                            .sheet(
                                    sheet,
                                    cells -> cells.rows().stream()
                                                    .filter(row -> row.width() > 1)
                                                    .count()
                                            > 1,
                                    at)
                            .source();
                    problems.read(Wording.path(file), rows.storage());
                    return reader.read(new BufferedReader(new StringReader(rows.text())));
                }
            }
            hashes.put(Wording.path(file), Sha256.of(stored));
            try (InputStream in = Files.newInputStream(stored)) {
                TextDecoding.Opened opened = TextDecoding.open(in);
                T value = reader.read(new BufferedReader(opened.text(), 1 << 16));
                problems.read(Wording.path(file), opened.storage());
                return value;
            }
        } catch (IOException e) {
            throw unreadable(file, at, e);
        }
    }

    /** Makes something of a file's lines. */
    public interface LineReader<T> {
        T read(BufferedReader lines) throws IOException;
    }

    /** Returns the SHA-256 of each file that has been read, by its name in messages. */
    public synchronized Map<String, String> hashes() {
        return Collections.unmodifiableMap(new LinkedHashMap<>(hashes));
    }

    /** Returns the closest of the folders above a file that exists. */
    static Path nearestFolder(Path file) {
        Path folder = file.toAbsolutePath().resolveSibling("");
        while (folder.getParent() != null && !Files.isDirectory(folder)) {
            folder = folder.getParent();
        }
        return folder;
    }

    private Path stored(Path file, Location at) {
        return storage.find(file)
                .orElseThrow(() -> new InputException(at, Wording.path(file) + " is not among the frozen inputs", ""));
    }

    private byte[] bytes(Path file, Location at, SizeLimit limit) {
        Path stored = stored(file, at);
        if (Files.isDirectory(stored)) {
            throw new InputException(
                    at, Wording.quote(file.toString()) + " is a folder, not a file", "Name a file in it.");
        }
        try (InputStream in = Files.newInputStream(stored)) {
            limit.check(stored);
            byte[] bytes = limit.readAll(Wording.path(file), in);
            hashes.put(Wording.path(file), Sha256.of(bytes));
            return bytes;
        } catch (NoSuchFileException e) {
            throw missing(
                    file,
                    at,
                    file.equals(scenario) ? "Check the path." : "Paths are relative to the file that names them.");
        } catch (IOException e) {
            throw unreadable(file, at, e);
        }
    }

    private static InputException unreadable(Path file, Location at, IOException cause) {
        if (cause instanceof ZipException || cause instanceof EOFException) {
            return TextDecoding.damaged(Wording.path(file), cause);
        }
        return new InputException(at, "cannot read " + Wording.path(file) + ": " + Wording.reason(cause), "")
                .causedBy(cause);
    }

    private static InputException missing(Path file, Location at, String advice) {
        String[] neighbours = file.toAbsolutePath().resolveSibling(".").toFile().list();
        String near = Suggestion.nearest(
                        String.valueOf(file.getFileName()), neighbours == null ? List.of() : List.of(neighbours))
                .map(name -> "Did you mean " + Wording.quote(name) + "? ")
                .orElse("");
        return new InputException(Problem.error(at, "there is no file " + Wording.path(file), near + advice)
                .because(Problem.Cause.MISSING_FILE));
    }
}
