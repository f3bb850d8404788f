package cordon.desktop.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.Executor;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the window remembers between its runs. Keys that it does not know are kept. */
public final class WindowSettings {
    private static final int MOST_RECENT = 8;

    private final Properties values = new Properties();
    private final Path file;
    private final Executor writer;

    WindowSettings(Path file, Executor writer) {
        this.file = file;
        this.writer = writer;
        try (Reader in = Files.newBufferedReader(file)) {
            values.load(in);
        } catch (IOException | IllegalArgumentException nothingRemembered) {
            values.clear();
        }
    }

    public int number(String key, int otherwise) {
        String text = values.getProperty(key, "");
        return text.matches("-?\\d{1,9}") ? Integer.parseInt(text) : otherwise;
    }

    /** Keeps a number, which is written with the next change. */
    public void note(String key, int value) {
        values.setProperty(key, Integer.toString(value));
    }

    public void put(Map<String, ?> changes) {
        changes.forEach((key, value) -> values.setProperty(key, value.toString()));
        writer.execute(() -> {
            try {
                AtomicFile.write(file, out -> values.store(new OutputStreamWriter(out, UTF_8), "Cordon's window"));
            } catch (IOException readOnlyHome) {
                // The window works as well without remembering.
            }
        });
    }

    /** Returns the files that were opened last, the latest first. */
    public List<Path> recent() {
        return values.getProperty("recent", "")
                .lines()
                .map(line -> new File(line).toPath())
                .toList();
    }

    void opened(Path scenario) {
        put(Map.of(
                "recent",
                Stream.concat(Stream.of(scenario), recent().stream())
                        .distinct()
                        .limit(MOST_RECENT)
                        .map(Path::toString)
                        .collect(Collectors.joining("\n"))));
    }
}
