package cordon.engine.io.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Wording;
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

/** Files that are saved together, or not at all, and that never overwrite another. */
public final class NewFiles {
    private final Map<String, Path> copies = new LinkedHashMap<>();
    private final Map<String, byte[]> contents = new LinkedHashMap<>();

    /** Adds a copy of a file. One with the same content may be there already. */
    public void copy(String name, Path original) {
        copies.put(name, original);
    }

    public void text(String name, String text) {
        bytes(name, text.getBytes(UTF_8));
    }

    public void bytes(String name, byte[] content) {
        contents.put(name, content);
    }

    /** Saves them in a folder, and calls them {@code what} if that fails. */
    public void save(Path folder, String what) {
        List<Path> written = new ArrayList<>();
        try {
            Map<Path, Path> needed = new LinkedHashMap<>();
            for (Map.Entry<String, Path> companion : copies.entrySet()) {
                Path copy = folder.resolve(companion.getKey());
                if (!Files.isRegularFile(copy) || Files.mismatch(copy, companion.getValue()) >= 0) {
                    needed.put(vacant(copy), companion.getValue());
                }
            }
            contents.keySet().forEach(name -> vacant(folder.resolve(name)));
            for (Map.Entry<Path, Path> copy : needed.entrySet()) {
                try (OutputStream out = create(copy.getKey(), written)) {
                    Files.copy(copy.getValue(), out);
                }
            }
            for (Map.Entry<String, byte[]> content : contents.entrySet()) {
                try (OutputStream out = create(folder.resolve(content.getKey()), written)) {
                    out.write(content.getValue());
                }
            }
        } catch (IOException e) {
            written.forEach(file -> file.toFile().delete());
            throw new InputException(
                            Location.of(folder.toString()),
                            "cannot write " + what + " here: " + Wording.reason(e),
                            "Choose another folder with --out.")
                    .causedBy(e);
        }
    }

    private static OutputStream create(Path file, List<Path> written) throws IOException {
        Path folder = requireNonNull(file.toAbsolutePath().getParent());
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        OutputStream out = Files.newOutputStream(file, StandardOpenOption.CREATE_NEW);
        written.add(file);
        return out;
    }

    private static Path vacant(Path file) {
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            throw new InputException(
                    Location.of(file),
                    "this file already exists, and is not overwritten",
                    "Choose another folder with --out.");
        }
        return file;
    }
}
