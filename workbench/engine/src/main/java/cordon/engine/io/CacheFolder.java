package cordon.engine.io;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;

/** Work that is kept for a later start. Each file is checked against its key before it is used, so any of them may be deleted or damaged. */
public record CacheFolder(Path folder) {
    private static final int SEAL = 64;

    /** Returns what was stored under a key, if that is still whole. */
    public Optional<byte[]> recall(String key) {
        try {
            byte[] stored = Files.readAllBytes(fileOf(key));
            return Optional.of(stored)
                    .filter(all -> all.length >= SEAL)
                    .map(all -> Arrays.copyOfRange(all, SEAL, all.length))
                    .filter(content ->
                            seal(key, content).equals(new String(stored, 0, SEAL, StandardCharsets.US_ASCII)));
        } catch (IOException nothingKept) {
            return Optional.empty();
        }
    }

    public void remember(String key, byte[] content) {
        ByteArrayOutputStream sealed = new ByteArrayOutputStream();
        sealed.writeBytes(seal(key, content).getBytes(StandardCharsets.US_ASCII));
        sealed.writeBytes(content);
        try {
            write(fileOf(key), sealed.toByteArray());
        } catch (IOException unwritable) {
            // The work is then done again the next time.
        }
    }

    public void forget(String key) {
        fileOf(key).toFile().delete();
    }

    /** Writes a file in it, whole or not at all. */
    public void write(Path file, byte[] bytes) throws IOException {
        Files.createDirectories(folder);
        Path unfinished =
                folder.resolve(Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".new");
        try {
            Files.write(unfinished, bytes, StandardOpenOption.CREATE_NEW);
            Files.move(unfinished, file, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
        } finally {
            Files.deleteIfExists(unfinished);
        }
    }

    private Path fileOf(String key) {
        return folder.resolve(seal(key, new byte[0]) + ".note");
    }

    private static String seal(String key, byte[] content) {
        return Sha256.of((key + "\n" + Sha256.of(content)).getBytes(StandardCharsets.UTF_8));
    }
}
