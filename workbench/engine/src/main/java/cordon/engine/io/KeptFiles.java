package cordon.engine.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** Bounds a folder of files that can be made again. */
public final class KeptFiles {
    private KeptFiles() {}

    public static void deleteAllButNewest(Path folder, int count) throws IOException {
        try (Stream<Path> all = Files.list(folder)) {
            for (Path old : all.sorted(
                            Comparator.comparingLong(file -> -file.toFile().lastModified()))
                    .skip(count)
                    .toList()) {
                Files.deleteIfExists(old);
            }
        }
    }
}
