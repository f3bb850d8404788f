package cordon.engine.scenario.read;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Limits;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.SourceText;
import cordon.engine.io.Download;
import cordon.engine.io.FileLocator;
import cordon.engine.io.InputFiles;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.YamlReader;
import cordon.engine.plugin.InstalledModel;
import cordon.engine.plugin.PluginJar;
import cordon.engine.plugin.PluginRegistry;
import cordon.engine.scenario.Address;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.format.ForecastFormat;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A scenario file, read and checked. Reading compiles no script and downloads nothing. */
public final class ScenarioFile {
    private static final Pattern EXTENSION = Pattern.compile("(?<=[^.])\\.[^.]*$");

    private final ReadContext reading;
    private final SourceText source;
    private final Mapping root;
    // Changes that count as if they were written in the file. They come before all others.
    private final List<ValueChange> settled;
    // Those of them that a fit has made.
    private final List<ValueChange> varied;
    private final List<ValueChange> flags;
    private final List<ValueChange> changes;
    private final Map<String, List<ValueChange>> ownChanges = new HashMap<>();
    private final Map<String, Mapping> yamlByVariant = new LinkedHashMap<>();
    private final List<Scenario> variants;
    private final List<Place> places;
    private final List<Problem> yamlWarnings;
    private final List<Problem> warnings;

    private ScenarioFile(
            ReadContext reading,
            SourceText source,
            Mapping root,
            List<ValueChange> settled,
            List<ValueChange> varied,
            List<ValueChange> flags) {
        this.varied = varied;
        this.settled = settled;
        this.reading = reading;
        this.source = source;
        this.root = root;
        this.flags = List.copyOf(flags);
        this.changes = flags.stream()
                .filter(change -> !change.address().section().equals("variants"))
                .toList();
        this.yamlWarnings = reading.problems.warnings();
        reading.forecastEnd = reading.onTrial(this::forecastEnd);
        this.variants = readVariants();
        this.places = reading.problems.attempt(() -> new PlacesReader(reading).read(yaml()), List.of());
        reading.problems.throwIfErrors();
        InputUsage.check(root, yamlByVariant, scripts(), reading.problems);
        reading.problems.throwIfErrors();
        this.warnings = reading.problems.warnings();
        reading.finish();
    }

    /** Reads a file as it stands. */
    public static ScenarioFile read(Path path, PluginRegistry registry) {
        return read(path, registry, List.of(), List.of());
    }

    /**
     * Reads a file, or throws an {@link InputException} with all its errors.
     *
     * @param changes applied in order, before each variant's own
     * @param dataFolders more places to look for data
     */
    public static ScenarioFile read(
            Path path, PluginRegistry registry, List<ValueChange> changes, List<Path> dataFolders) {
        return read(path, registry, changes, dataFolders, FileLocator.AS_NAMED);
    }

    /** Reads a file, and those that it names, from where a storage has them. */
    public static ScenarioFile read(
            Path path,
            PluginRegistry registry,
            List<ValueChange> changes,
            List<Path> dataFolders,
            FileLocator storage) {
        return read(new ReadContext(path, registry, new InputFiles(path, dataFolders, storage)), changes);
    }

    /** Reads a text as if it were the content of a file, which need not exist. */
    public static ScenarioFile parse(
            String text, Path path, PluginRegistry registry, List<ValueChange> changes, List<Path> dataFolders) {
        return parse(Map.of(path, text), path, registry, changes, dataFolders, null);
    }

    /**
     * Reads a scenario with some texts in place of their files, as an editor has them.
     *
     * @param earlier a reading whose tables and graphs are still good, and are not read again
     */
    public static ScenarioFile parse(
            Map<Path, String> texts,
            Path path,
            PluginRegistry registry,
            List<ValueChange> changes,
            List<Path> dataFolders,
            @Nullable ScenarioFile earlier) {
        ReadContext reading = new ReadContext(path, registry, new InputFiles(path, dataFolders));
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
        SourceText source = reading.files.text(path, Location.of(path));
        Problems problems = reading.problems;
        reading.registry.warnings().forEach(problems::add);
        if (!(YamlReader.read(source, problems) instanceof Mapping root)) {
            throw new InputException(
                    source.at(1),
                    "this is not a scenario",
                    "A scenario is YAML with keys such as model, days and population.");
        }
        NeededPlugins.require(root, reading);
        return new ScenarioFile(reading, source, withVariants(root, changes), List.of(), List.of(), changes);
    }

    private static Mapping withVariants(Mapping written, List<ValueChange> changes) {
        Mapping root = written;
        for (ValueChange change : changes) {
            root = change.address().section().equals("variants") ? change.applyTo(root) : root;
        }
        return root;
    }

    /** Returns this file with more changes, as from the command line. No other file is read again. */
    public ScenarioFile withFlags(List<ValueChange> more) {
        return new ScenarioFile(
                again(),
                source,
                withVariants(root, more),
                settled,
                varied,
                Stream.concat(flags.stream(), more.stream()).toList());
    }

    /** Returns this file as if the command line's changes, and then some more, were written in it. */
    public ScenarioFile withWritten(List<ValueChange> more) {
        return new ScenarioFile(
                again(),
                source,
                root,
                Stream.of(settled, changes, more).flatMap(List::stream).toList(),
                more,
                List.of());
    }

    ReadContext again() {
        ReadContext again = new ReadContext(
                path(), reading.registry, new InputFiles(path(), reading.files.dataFolders(), reading.files.storage()));
        lendTo(again);

        again.files.reuseTexts(reading.files);
        again.files.text(path(), Location.of(source.name()));
        // Those of the YAML itself would not be found again.
        yamlWarnings.forEach(again.problems::add);
        return again;
    }

    /** Returns the baseline's YAML with the command line's changes, for the sections that have readers of their own. */
    public Mapping yaml() {
        return requireNonNull(yamlByVariant.get(Scenario.BASELINE));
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

    /** Returns the rows of {@code forecast.each}. */
    public List<Place> places() {
        return places;
    }

    /** Returns the days on which its observed values became known or were revised. Only a file without {@code as_of} has them all. */
    public NavigableSet<Integer> publications() {
        return Collections.unmodifiableNavigableSet(reading.publications);
    }

    /** Returns what the file says of an input beside its value. */
    public DescribedInput describedInput(String name) {
        return DescribedInput.of(root, name);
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

    /** Returns whether one of those changes a top-level key. */
    public boolean hasFlagFor(String section) {
        return flags.stream().anyMatch(flag -> flag.address().section().equals(section));
    }

    /** Returns the changes that make a variant: those that the file was read with, and then its own. */
    public List<ValueChange> changes(Scenario variant) {
        return Stream.concat(changes.stream(), ownChanges.getOrDefault(variant.variant(), List.of()).stream())
                .toList();
    }

    /** Reads another text in this file's place, with other changes. */
    public ScenarioFile withText(String text, List<ValueChange> others) {
        InputFiles files = new InputFiles(path(), reading.files.dataFolders(), reading.files.storage());
        // A script may be one that has not been saved.
        reading.files.supplied().forEach(files::supply);
        files.supply(path(), text);
        ReadContext again = new ReadContext(path(), reading.registry, files);
        lendTo(again);
        return read(again, others);
    }

    /** Returns the names of the files that have been read. */
    public synchronized List<String> inputs() {
        return reading.files.names();
    }

    public PluginRegistry registry() {
        return reading.registry;
    }

    /** Reads a variant again with more changes, and without its observations. */
    public synchronized Scenario with(Scenario variant, List<ValueChange> more) {
        ReadContext again = new ReadContext(reading.file, reading.registry, reading.files).after(reading);
        again.forecastEnd = reading.forecastEnd;
        List<ValueChange> all =
                Stream.of(settled, changes(variant), more).flatMap(List::stream).toList();
        Optional<Scenario> scenario;
        synchronized (reading.files) {
            scenario = new ScenarioReader(
                            again,
                            root,
                            all,
                            Stream.concat(varied.stream(), more.stream()).toList())
                    .read(variant.variant(), false);
        }
        again.problems.throwIfErrors();
        return scenario.orElseThrow();
    }

    public Scenario baseline() {
        return variants.get(0);
    }

    /** Returns the scripts of all variants and the files that they include, each once. */
    public List<SourceText> scripts() {
        return variants.stream()
                .flatMap(variant -> variant.scriptFiles().all().stream())
                .distinct()
                .toList();
    }

    /** Returns a file's name without its extension. */
    public static String stem(Path path) {
        return EXTENSION.matcher(String.valueOf(path.getFileName())).replaceFirst("");
    }

    /** Returns the day of the last observation plus the horizon, if the scenario runs until then. */
    private OptionalInt forecastEnd() {
        ScenarioReader reader = new ScenarioReader(
                reading, root, Stream.concat(settled.stream(), changes.stream()).toList(), varied);
        if (!CalendarReader.endsWithForecast(reader.yaml())) {
            return OptionalInt.empty();
        }
        reading.forecastEnd = OptionalInt.of(Limits.DAYS);
        int horizon = reading.problems.attempt(
                () -> ForecastFormat.HORIZON.in(reader.yaml().section("forecast"), ForecastFormat.USUAL_HORIZON), 0);
        // A scenario at fault is read again as it was here, which reports the fault.
        return OptionalInt.of(Math.min(
                Limits.DAYS,
                reader.read(Scenario.BASELINE, true)
                        .map(scenario -> scenario.lastObserved().orElse(0) + horizon)
                        .orElse(Limits.DAYS)));
    }

    private List<Scenario> readVariants() {
        List<Scenario> read = new ArrayList<>();
        readVariant(Scenario.BASELINE, List.of()).ifPresent(read::add);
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
                readVariant(name, own).ifPresent(read::add);
            });
        }
        return List.copyOf(read);
    }

    private Optional<Scenario> readVariant(String name, List<ValueChange> own) {
        ScenarioReader reader = new ScenarioReader(
                reading,
                root,
                Stream.of(settled, changes, own).flatMap(List::stream).toList(),
                varied);
        yamlByVariant.put(name, reader.yaml());
        return reader.read(name, name.equals(Scenario.BASELINE));
    }

    /** Returns the plugins that its models come from or that it names, and those that they depend on. */
    public List<PluginJar> plugins() {
        return registry()
                .withDependencies(Stream.concat(
                                variants.stream()
                                        .flatMap(variant -> variant.model().installed().stream())
                                        .map(InstalledModel::plugin),
                                root.section("plugins").entries().stream().map(Mapping.Entry::name))
                        .toList());
    }
}
