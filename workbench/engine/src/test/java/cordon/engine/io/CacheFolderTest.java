package cordon.engine.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class CacheFolderTest {
    @Property(tries = 40, seed = "1")
    void whatIsCutOrChangedAnywhereIsNotRecalled(@ForAll @IntRange(max = 69) int place, @ForAll boolean cut)
            throws IOException {
        CacheFolder cache = new CacheFolder(Files.createTempDirectory(Path.of("target"), "cache"));
        byte[] content = {1, 2, 3, 4, 5, 6};
        cache.remember("key", content);
        assertThat(cache.recall("key").orElseThrow()).isEqualTo(content);
        Path file = cache.folder().toFile().listFiles()[0].toPath();
        byte[] stored = Files.readAllBytes(file);
        stored[place] ^= 1;
        Files.write(file, cut ? Arrays.copyOf(stored, place) : stored);
        assertThat(cache.recall("key")).isEmpty();
    }
}
