package cordon.desktop.edit;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.SourceText;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Node;
import cordon.engine.io.yaml.YamlEditor;
import cordon.engine.io.yaml.YamlReader;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.read.ScenarioFile;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A scenario's texts while one action changes them. They take effect together, as one undo, or not at all. */
public final class Draft {
    private final Path path;
    private final Map<Path, String> texts;
    private final Reader reader;
    private Optional<ScenarioFile> latest;
    private Map<Path, String> readFrom = Map.of();

    /** Reads texts as a scenario. {@code earlier} lends the tables that it has read. */
    public interface Reader {
        ScenarioFile read(Map<Path, String> texts, Optional<ScenarioFile> earlier);
    }

    public Draft(Path path, Map<Path, String> texts, Optional<ScenarioFile> earlier, Reader reader) {
        this.path = path;
        this.texts = new LinkedHashMap<>(texts);
        this.reader = reader;
        this.latest = earlier;
        if (earlier.filter(this::isOfTheseTexts).isPresent()) {
            readFrom = texts();
        }
    }

    /** Returns the error that a form shows beside the field with this label. */
    public static InputException refusal(String field, String reason) {
        return new InputException(Location.of(field), reason, "");
    }

    /** Returns keys as if they had been typed into a field. */
    public static Mapping mapping(Map<String, Object> keys, String field) {
        return YamlReader.readFlag(YamlEditor.spell(keys), Location.of(field)).mapping(field);
    }

    public static Path pathOf(SourceText source) {
        return Path.of(source.name()).toAbsolutePath().normalize();
    }

    public Map<Path, String> texts() {
        return Map.copyOf(texts);
    }

    /** Returns the texts as they stand, read. It throws their errors. */
    public ScenarioFile file() {
        if (!readFrom.equals(texts)) {
            latest = Optional.of(reader.read(texts(), latest));
            readFrom = texts();
        }
        return latest.orElseThrow();
    }

    Scenario scenario() {
        return file().baseline();
    }

    Path path() {
        return path;
    }

    /** Returns the YAML as it is written. */
    Mapping yaml() {
        return YamlReader.read(new SourceText(path.toString(), text(path)), new Problems())
                .mapping("a scenario");
    }

    void edit(UnaryOperator<YamlEditor> change) {
        write(path, change.apply(new YamlEditor(text(path))).text());
    }

    /** Sets a value in a top-level section, which gets lines of its own if it is new. */
    void put(String section, String key, Object value) {
        edit(yaml -> yaml.withBlock(section, key, value));
    }

    /** Removes a value, and then each mapping or list above it that this leaves empty, up to {@code kept} levels. */
    void prune(List<String> at, int kept) {
        edit(yaml -> yaml.removing(at));
        List<String> above = at.subList(0, at.size() - 1);
        if (above.size() > kept
                && node(above)
                        .map(Node::inline)
                        .filter(Set.of("{}", "[]")::contains)
                        .isPresent()) {
            prune(above, kept);
        }
    }

    Optional<Node> node(List<String> at) {
        return WrittenValue.all(yaml()).stream()
                .filter(value -> value.path().equals(at))
                .map(WrittenValue::node)
                .findFirst();
    }

    String text(Path file) {
        return Optional.ofNullable(texts.get(file))
                .or(() -> latest.stream()
                        .flatMap(read -> read.scripts().stream())
                        .filter(script -> pathOf(script).equals(file))
                        .map(SourceText::text)
                        .findFirst())
                .orElse("");
    }

    void write(Path file, String text) {
        texts.put(file, text);
    }

    /** Makes a script under a name that is free, and returns that name. */
    String newScript(String stem, String code) {
        Path file = IntStream.iterate(1, n -> n + 1)
                .mapToObj(n -> path.resolveSibling(stem + (n == 1 ? "" : "-" + n) + ".groovy"))
                .filter(free -> !texts.containsKey(free) && !Files.exists(free))
                .findFirst()
                .orElseThrow();
        write(file, code);
        return String.valueOf(file.getFileName());
    }

    /** Makes a script, and adds it to the baseline's. */
    void listScript(String stem, String code) {
        String name = newScript(stem, code);
        edit(yaml -> yaml().has("scripts")
                ? yaml.appending(List.of("scripts"), name)
                : yaml.withAfter("seed", "scripts", List.of(name)));
    }

    /** Returns the name by which the scenario finds a file. */
    public String nameOf(Path file) {
        Path whole = file.toAbsolutePath().normalize();
        Path folder = requireNonNull(path.getParent());
        return (whole.startsWith(folder) ? folder.relativize(whole) : whole)
                .toString()
                .replace(File.separatorChar, '/');
    }

    /** Returns the file of a script that the scenario names. */
    Path scriptNamed(String name) {
        return path.resolveSibling(name).normalize();
    }

    private boolean isOfTheseTexts(ScenarioFile file) {
        return Stream.concat(Stream.of(file.source()), file.scripts().stream())
                .allMatch(source -> source.text().equals(texts.getOrDefault(pathOf(source), source.text())));
    }
}
