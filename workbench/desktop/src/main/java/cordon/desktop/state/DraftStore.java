package cordon.desktop.state;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;

/** Copies of unsaved text, a file for each scenario, that outlast a crash. */
final class DraftStore {
    private static final String TEXT = "text.";

    /** A scenario's unsaved texts, by file. */
    record Copy(Path file, Path scenario, boolean untitled, Map<Path, String> texts, List<Path> dataFolders) {}

    private final Path folder;

    DraftStore(Path folder) {
        this.folder = folder;
    }

    Path newFile() {
        return folder.resolve(UUID.randomUUID() + ".properties");
    }

    Path keep(Copy draft) throws IOException {
        Properties values = new Properties();
        values.setProperty("format", "1");
        values.setProperty("owner", owner(ProcessHandle.current()));
        values.setProperty("scenario", draft.scenario().toString());
        values.setProperty("untitled", Boolean.toString(draft.untitled()));
        values.setProperty(
                "data", draft.dataFolders().stream().map(Path::toString).collect(Collectors.joining("\n")));
        draft.texts().forEach((path, text) -> values.setProperty(TEXT + path, text));
        return AtomicFile.write(draft.file(), out -> values.store(out, "Unsaved text"));
    }

    /** Returns the drafts of programs that are no longer running. */
    List<Copy> abandoned() throws IOException {
        Set<String> running =
                ProcessHandle.allProcesses().map(DraftStore::owner).collect(Collectors.toSet());
        List<Copy> drafts = new ArrayList<>();
        for (File file : Objects.requireNonNullElse(
                folder.toFile().listFiles((parent, name) -> name.endsWith(".properties")), new File[0])) {
            Properties values = new Properties();
            try (InputStream in = Files.newInputStream(file.toPath())) {
                values.load(in);
            }
            if (values.containsKey("scenario") && !running.contains(values.getProperty("owner"))) {
                drafts.add(new Copy(
                        file.toPath(),
                        Path.of(values.getProperty("scenario")),
                        Boolean.parseBoolean(values.getProperty("untitled")),
                        values.stringPropertyNames().stream()
                                .filter(key -> key.startsWith(TEXT))
                                .collect(Collectors.toMap(
                                        key -> Path.of(key.substring(TEXT.length())), values::getProperty)),
                        values.getProperty("data", "").lines().map(Path::of).toList()));
            }
        }
        return drafts;
    }

    // The number of a process is used again, but not with the same start.
    private static String owner(ProcessHandle process) {
        return process.pid() + " "
                + process.info().startInstant().map(Instant::getEpochSecond).orElse(0L);
    }
}
