package cordon.engine.io.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderLockTest {
    private static final FolderLock.Locking NO_LOCKS = file -> {
        throw new IOException("Function not implemented");
    };

    @TempDir
    Path folder;

    @Test
    void aDiskWithoutLocksStillTakesOneRunAtATime() throws IOException {
        try (Closeable first = FolderLock.acquire(folder, NO_LOCKS)) {
            assertThat(first).isNotNull();
            assertThat(FolderLock.acquire(folder, NO_LOCKS)).isNull();
        }
        try (Closeable later = FolderLock.acquire(folder, NO_LOCKS)) {
            assertThat(later).isNotNull();
        }
    }

    @Test
    void anOwnerOnAnotherMachineCountsUntilItFallsSilent() throws IOException {
        Path owner = Files.writeString(folder.resolve(FolderLock.OWNER), "elsewhere 1");
        assertThat(FolderLock.acquire(folder, NO_LOCKS)).isNull();
        assertThat(owner.toFile().setLastModified(System.currentTimeMillis() - 130_000))
                .isTrue();
        try (Closeable taken = FolderLock.acquire(folder, NO_LOCKS)) {
            assertThat(taken).isNotNull();
        }
    }

    @Test
    void anOwnerThatWasKilledHereIsReplacedAtOnce() throws IOException {
        Path owner = folder.resolve(FolderLock.OWNER);
        String written;
        try (Closeable first = FolderLock.acquire(folder, NO_LOCKS)) {
            written = Files.readString(owner);
        }
        Files.writeString(owner, written.replaceFirst("\\d+$", "999999999"));
        try (Closeable taken = FolderLock.acquire(folder, NO_LOCKS)) {
            assertThat(taken).isNotNull();
        }
    }
}
