package cordon.engine.scenario.write;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.SourceText;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.InputFiles;
import cordon.engine.io.table.DataTable;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.plugin.InstalledImporter;
import cordon.engine.plugin.PluginContext;
import cordon.engine.plugin.PluginFailure;
import cordon.engine.plugin.PluginRegistry;
import cordon.engine.scenario.read.ScenarioFile;
import cordon.sdk.Importer;
import cordon.sdk.Range;
import cordon.sdk.Table;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Hands another program's input to the importer that knows it. */
public final class ScenarioImport implements Importer.Input {
    private static final int MOST_FILES = 10_000;

    private final Path named;
    private final Map<String, Path> files = new TreeMap<>();
    private final InputFiles reader;
    private final Map<String, Path> kept = new LinkedHashMap<>();
    private final Map<String, LegacySettingsFile> settings = new LinkedHashMap<>();
    private final List<Problem> notes = new ArrayList<>();

    private ScenarioImport(Path named) {
        this.named = named;
        this.reader = new InputFiles(named, List.of());
        if (!Files.isDirectory(named)) {
            files.put(String.valueOf(named.getFileName()), named);
            return;
        }
        try (Stream<Path> found = Files.walk(named, 2, java.nio.file.FileVisitOption.FOLLOW_LINKS)) {
            found.filter(Files::isRegularFile)
                    .limit(MOST_FILES)
                    .forEach(file ->
                            files.put(named.relativize(file).toString().replace(File.separatorChar, '/'), file));
        } catch (IOException | UncheckedIOException e) {
            throw new InputException(at(), "cannot list this folder: " + e.getMessage(), "").causedBy(e);
        }
    }

    /** Returns the scenario for a file or a folder, after checking that it is valid. */
    public static NewScenario of(Path named, PluginRegistry registry) {
        ScenarioImport input = new ScenarioImport(named);
        List<String> faults = new ArrayList<>();
        InstalledImporter importer = registry.importers().stream()
                .filter(candidate -> input.isKnownTo(candidate, faults))
                .findFirst()
                .orElseThrow(() -> new InputException(Problem.error(
                                input.at(),
                                "this is not an input that Cordon can import",
                                "It knows:"
                                        + registry.importers().stream()
                                                .map(known -> "\n  " + known.title())
                                                .collect(Collectors.joining())
                                        + faults.stream()
                                                .map(fault -> "\nBut " + fault)
                                                .collect(Collectors.joining()))
                        .because(faults.isEmpty() ? Problem.Cause.UNKNOWN_FORMAT : Problem.Cause.OTHER)));
        faults.forEach(input::note);
        String scenario = ask(importer, plugin -> requireNonNull(plugin.convert(input)));
        input.settings.values().forEach(file -> input.notes.addAll(file.neverAskedFor()));
        String header = Stream.concat(
                        Stream.of("Imported from "
                                + named.toAbsolutePath().normalize().getFileName() + "."),
                        input.notes.stream().map(note -> "Note: " + note.message() + "."))
                .map(line -> "# " + Wording.printable(line).replaceAll("\\R", " ") + "\n")
                .collect(Collectors.joining());
        input.check(header + scenario, registry);
        return new NewScenario(header + scenario, input.kept, input.notes);
    }

    @Override
    public List<String> files() {
        return List.copyOf(files.keySet());
    }

    @Override
    public List<String> lines(String file) {
        return source(file).text().lines().toList();
    }

    @Override
    public Table table(String file) {
        return DataTable.in(
                reader.table(path(file), at()).sheet(Optional.empty(), cells -> true, at()), List.of(), null);
    }

    @Override
    public Importer.Settings settings(String file) {
        return settings.computeIfAbsent(file, key -> new LegacySettingsFile(source(file)));
    }

    @Override
    public double number(String file, int line, String word, String what, Range range) {
        return new Scalar(word, false, source(file).at(line)).number(what, range);
    }

    @Override
    public String keep(String file) {
        String name = String.valueOf(path(file).getFileName());
        if (name.equalsIgnoreCase(NewScenario.FILE)
                || !kept.computeIfAbsent(name, key -> path(file)).equals(path(file))) {
            throw new InputException(
                    at(), "two files of the new scenario would be named " + Wording.quote(name), "Rename one of them.");
        }
        return name.matches("\\p{L}[\\w.-]*") ? name : "'" + name.replace("'", "''") + "'";
    }

    @Override
    public void note(String message) {
        notes.add(Problem.note(at(), message));
    }

    @Override
    public RuntimeException error(String file, int line, String message, String advice) {
        return new InputException(source(file).at(line), message, advice);
    }

    /** Reads the scenario against the original files, so that a fault in one of them is reported at its own line. */
    private void check(String text, PluginRegistry registry) {
        List<Path> folders = kept.values().stream()
                .map(file -> file.resolveSibling(""))
                .map(folder -> folder.toString().isEmpty() ? Path.of(".") : folder)
                .toList();
        Path notWritten = named.resolve("imported").resolve(NewScenario.FILE);
        try {
            ScenarioFile.parse(text, notWritten, registry, List.of(), folders);
        } catch (InputException e) {
            throw new InputException(e.problems().stream()
                            .map(problem -> problem.location().file().equals(Wording.path(notWritten))
                                    ? Problem.error(
                                            at(),
                                            problem.message(),
                                            "What the input lacks takes the model's default. " + problem.advice())
                                    : problem)
                            .toList())
                    .causedBy(e);
        }
    }

    private boolean isKnownTo(InstalledImporter importer, List<String> faults) {
        try {
            return ask(importer, plugin -> plugin.recognises(this));
        } catch (PluginFailure e) {
            faults.add(String.valueOf(e.getMessage()));
            return false;
        }
    }

    private static <T> T ask(InstalledImporter importer, Function<Importer, T> call) {
        try {
            return PluginContext.of(importer.importer(), () -> call.apply(importer.importer()));
        } catch (InputException e) {
            throw e;
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            throw new PluginFailure(importer, e);
        }
    }

    private Location at() {
        return Location.of(named);
    }

    private Path path(String file) {
        return requireNonNull(files.get(file), () -> "the input has no file " + file);
    }

    private SourceText source(String file) {
        return reader.text(path(file), at());
    }
}
