package cordon.engine.authoring;

import static java.nio.charset.StandardCharsets.UTF_8;

import cordon.engine.data.InputFiles;
import cordon.engine.problem.InputException;
import cordon.engine.problem.Location;
import cordon.engine.problem.Problem;
import cordon.engine.problem.Words;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A scenario that is yet to be saved.
 *
 * @param companions the files that must be copied beside it, by their names there
 * @param notes what the user should know of how it was made
 */
public record NewScenario(String text, Map<String, Path> companions, List<Problem> notes) {
    public static final String FILE = "scenario.yaml";

    public NewScenario(String text) {
        this(text, Map.of(), List.of());
    }

    /** Saves everything in a folder, or nothing if a file is in the way. Returns the scenario's file. */
    public Path save(Path folder) {
        Path scenario = folder.resolve(FILE);
        List<Path> written = new ArrayList<>();
        try {
            Map<Path, Path> copies = new LinkedHashMap<>();
            for (Map.Entry<String, Path> companion : companions.entrySet()) {
                Path copy = folder.resolve(companion.getKey());
                if (!Files.isRegularFile(copy) || Files.mismatch(copy, companion.getValue()) >= 0) {
                    copies.put(vacant(copy), companion.getValue());
                }
            }
            vacant(scenario);
            Files.createDirectories(folder);
            for (Map.Entry<Path, Path> copy : copies.entrySet()) {
                try (OutputStream out = create(copy.getKey(), written)) {
                    Files.copy(copy.getValue(), out);
                }
            }
            try (OutputStream out = create(scenario, written)) {
                out.write(text.getBytes(UTF_8));
            }
            return scenario;
        } catch (IOException e) {
            written.forEach(file -> file.toFile().delete());
            throw new InputException(
                            Location.of(folder.toString()),
                            "cannot write the scenario here: " + Words.reason(e),
                            "Choose another folder with --out.")
                    .causedBy(e);
        }
    }

    private static OutputStream create(Path file, List<Path> written) throws IOException {
        OutputStream out = Files.newOutputStream(file, StandardOpenOption.CREATE_NEW);
        written.add(file);
        return out;
    }

    private static Path vacant(Path file) {
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            throw new InputException(
                    Location.of(InputFiles.shown(file)),
                    "this file already exists, and is not overwritten",
                    "Choose another folder with --out.");
        }
        return file;
    }
}
