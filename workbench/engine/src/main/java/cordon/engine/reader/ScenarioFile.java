package cordon.engine.reader;

import cordon.engine.catalog.PluginRegistry;
import cordon.engine.data.Download;
import cordon.engine.data.FileLocator;
import cordon.engine.data.InputFiles;
import cordon.engine.problem.InputException;
import cordon.engine.problem.Location;
import cordon.engine.problem.Problem;
import cordon.engine.problem.Problems;
import cordon.engine.problem.SourceText;
import cordon.engine.problem.Suggestion;
import cordon.engine.problem.Wording;
import cordon.engine.scenario.Address;
import cordon.engine.scenario.Scenario;
import cordon.engine.yaml.Mapping;
import cordon.engine.yaml.Node;
import cordon.engine.yaml.YamlReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A scenario file, read and checked. Reading compiles no script and downloads nothing. */
public final class ScenarioFile {
    private final ReadContext reading;
    private final SourceText source;
    private final Mapping root;
    private final List<ValueChange> flags;
    private final List<ValueChange> changes;
    private final Map<String, List<ValueChange>> ownChanges = new HashMap<>();
    private final List<Scenario> variants;
    private final List<Problem> warnings;

    private ScenarioFile(ReadContext reading, SourceText source, Mapping root, List<ValueChange> flags) {
        this.reading = reading;
        this.source = source;
        this.root = root;
        this.flags = List.copyOf(flags);
        this.changes = flags.stream()
                .filter(change -> !change.address().section().equals("variants"))
                .toList();
        this.variants = readVariants();
        reading.problems.throwIfErrors();
        checkInputs(root, variants, reading.problems);
        reading.problems.throwIfErrors();
        this.warnings = reading.problems.warnings();
        reading.finish();
    }

    /** Reads a file as it stands. */
    public static ScenarioFile read(Path path, PluginRegistry catalog) {
        return read(path, catalog, List.of(), List.of());
    }

    /**
     * Reads a file, or throws an {@link InputException} with all its errors.
     *
     * @param changes applied in order, before each variant's own
     * @param dataFolders more places to look for data
     */
    public static ScenarioFile read(
            Path path, PluginRegistry catalog, List<ValueChange> changes, List<Path> dataFolders) {
        return read(path, catalog, changes, dataFolders, FileLocator.AS_NAMED);
    }

    /** Reads a file, and those that it names, from where a storage has them. */
    public static ScenarioFile read(
            Path path, PluginRegistry catalog, List<ValueChange> changes, List<Path> dataFolders, FileLocator storage) {
        return read(new ReadContext(path, catalog, new InputFiles(path, dataFolders, storage)), changes);
    }

    /** Reads a text as if it were the content of a file, which need not exist. */
    public static ScenarioFile parse(
            String text, Path path, PluginRegistry catalog, List<ValueChange> changes, List<Path> dataFolders) {
        return parse(Map.of(path, text), path, catalog, changes, dataFolders, null);
    }

    /**
     * Reads a scenario with some texts in place of their files, as an editor has them.
     *
     * @param earlier a reading whose tables and graphs are still good, and are not read again
     */
    public static ScenarioFile parse(
            Map<Path, String> texts,
            Path path,
            PluginRegistry catalog,
            List<ValueChange> changes,
            List<Path> dataFolders,
            @Nullable ScenarioFile earlier) {
        ReadContext reading = new ReadContext(path, catalog, new InputFiles(path, dataFolders));
        if (earlier != null) {
            earlier.lendTo(reading);
        }
        texts.forEach(reading.files::supply);
        return read(reading, changes);
    }

    private synchronized void lendTo(ReadContext later) {
        later.after(reading).files.reuse(reading.files);
    }

    private static ScenarioFile read(ReadContext reading, List<ValueChange> changes) {
        Path path = reading.file;
        SourceText source = reading.files.text(path, Location.of(InputFiles.shown(path)));
        Problems problems = reading.problems;
        reading.catalog.warnings().forEach(problems::add);
        if (!(YamlReader.read(source, problems) instanceof Mapping root)) {
            throw new InputException(
                    source.at(1),
                    "this is not a scenario",
                    "A scenario is YAML with keys such as model, days and population.");
        }
        for (ValueChange change : changes) {
            root = change.address().section().equals("variants") ? change.applyTo(root) : root;
        }
        return new ScenarioFile(reading, source, root, changes);
    }

    public Path path() {
        return reading.file;
    }

    public SourceText source() {
        return source;
    }

    /** Returns the baseline, and then the others as written. */
    public List<Scenario> variants() {
        return variants;
    }

    public List<Problem> warnings() {
        return warnings;
    }

    /** Returns, by file, how it was read: its encoding, its delimiter, its header, its dates and so on. */
    public Map<String, List<String>> readings() {
        Problems all = new Problems();
        reading.files.texts().forEach(text -> all.read(text.name(), text.storage()));
        all.addAll(reading.problems);
        return all.readings();
    }

    /** Returns the data files that are missing and have a {@code url}. */
    public List<Download> downloads() {
        return List.copyOf(reading.downloads.values());
    }

    /** Returns the SHA-256 of every file that has been read, or of the text in its place, by name. */
    public synchronized Map<String, String> hashes() {
        return reading.files.hashes();
    }

    /** Returns the files that the scenario names, by where it names each. */
    public synchronized Map<Location, Path> references() {
        return reading.files.references();
    }

    /** Returns the changes that the file was read with. */
    public List<ValueChange> flags() {
        return flags;
    }

    /** Returns the changes that make a variant: those that the file was read with, and then its own. */
    public List<ValueChange> changes(Scenario variant) {
        return Stream.concat(changes.stream(), ownChanges.getOrDefault(variant.variant(), List.of()).stream())
                .toList();
    }

    /** Reads another text in this file's place, with other changes. */
    public ScenarioFile withText(String text, List<ValueChange> others) {
        InputFiles files = new InputFiles(path(), reading.files.dataFolders(), reading.files.storage());
        files.supply(path(), text);
        return read(new ReadContext(path(), reading.catalog, files), others);
    }

    /** Returns the names of the files that have been read. */
    public synchronized List<String> inputs() {
        return reading.files.names();
    }

    public PluginRegistry catalog() {
        return reading.catalog;
    }

    /** Reads a variant again with more changes, and without its observations. */
    public synchronized Scenario with(Scenario variant, List<ValueChange> more) {
        ReadContext again = new ReadContext(reading.file, reading.catalog, reading.files).after(reading);
        List<ValueChange> all =
                Stream.concat(changes(variant).stream(), more.stream()).toList();
        Optional<Scenario> scenario = new ScenarioReader(again, root, all).read(variant.variant(), false);
        again.problems.throwIfErrors();
        return scenario.orElseThrow();
    }

    public Scenario baseline() {
        return variants.get(0);
    }

    /** Returns the scripts of all variants, each once. */
    public List<SourceText> scripts() {
        return variants.stream()
                .flatMap(variant -> variant.scripts().stream())
                .distinct()
                .toList();
    }

    /** Returns a file's name without its extension. */
    public static String stem(Path path) {
        return String.valueOf(path.getFileName()).replaceFirst("(?<=[^.])\\.[^.]*$", "");
    }

    private List<Scenario> readVariants() {
        List<Scenario> read = new ArrayList<>();
        new ScenarioReader(reading, root, changes).read(Scenario.BASELINE, true).ifPresent(read::add);
        for (Mapping.Entry variant :
                reading.problems.attempt(() -> root.section("variants").entries(), List.<Mapping.Entry>of())) {
            reading.problems.check(() -> {
                String name = variant.key().name("a variant");
                if (name.equals(Scenario.BASELINE)) {
                    throw new InputException(
                            variant.key().location(),
                            "\"baseline\" is the name of the unchanged scenario",
                            "Choose another name.");
                }
                Set<List<String>> seen = new HashSet<>();
                List<ValueChange> own = Problems.each(
                        variant.value().mapping("the variant " + name).entries(), entry -> {
                            Address address =
                                    Address.parse(entry.name(), entry.key().location());
                            if (address.isOfWholeFile()) {
                                throw new InputException(
                                        address.location(),
                                        "a variant cannot change " + address.section(),
                                        "That belongs to the whole file.");
                            }
                            if (!seen.add(address.segments())) {
                                throw new InputException(
                                        address.location(),
                                        "this variant changes " + address.text() + " twice",
                                        "Keep one of them.");
                            }
                            return new ValueChange(address, entry.value());
                        });
                ownChanges.put(name, own);
                new ScenarioReader(
                                reading,
                                root,
                                Stream.concat(changes.stream(), own.stream()).toList())
                        .read(name, false)
                        .ifPresent(read::add);
            });
        }
        return List.copyOf(read);
    }

    /** An input that no script mentions has no effect. If only a change brings it in, it is a misspelt address. */
    private static void checkInputs(Mapping root, List<Scenario> variants, Problems problems) {
        List<String> scripts = variants.stream()
                .flatMap(variant -> variant.scripts().stream())
                .distinct()
                .map(SourceText::text)
                .toList();
        List<String> declared = root.get("inputs").filter(Mapping.class::isInstance).stream()
                .flatMap(node -> ((Mapping) node).entries().stream())
                .map(Mapping.Entry::name)
                .toList();
        String observations =
                variants.get(0).written().get("observations").map(Node::inline).orElse("");
        for (Scenario variant : variants) {
            for (Mapping.Entry input : variant.written().section("inputs").entries()) {
                Pattern mention =
                        Pattern.compile("(?:\\.\\s*|['\"])" + Pattern.quote(input.name()) + "(?![\\p{L}\\p{N}_])");
                if (observations.contains("inputs." + input.name())
                        || scripts.stream()
                                .anyMatch(script -> mention.matcher(script).find())) {
                    continue;
                }
                if (declared.contains(input.name())) {
                    problems.warn(
                            root.section("inputs").at(input.name()),
                            "no script or noise mentions the input " + Wording.quote(input.name()),
                            "");
                } else {
                    problems.error(
                            input.key().location(),
                            "the scenario has no input " + Wording.quote(input.name()) + ", and no script mentions one",
                            Suggestion.among(input.name(), declared));
                }
            }
        }
    }
}
