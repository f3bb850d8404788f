package cordon.engine.io.output;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.Objects;
import java.util.Timer;
import java.util.TimerTask;
import org.jspecify.annotations.Nullable;

/**
 * Keeps other runs out of a folder of work. It is the system's lock on a file. A file system that has no locks, as
 * Lustre may not, gets a file that names its owner and is touched for as long as the owner lives.
 */
final class FolderLock {
    static final String LOCK = "cordon.lock";
    static final String OWNER = "cordon.owner";

    private static final Duration BEAT = Duration.ofSeconds(10);
    private static final Duration ABANDONED = Duration.ofMinutes(2);

    /** The system's call, which says whether the lock was free. */
    interface Locking {
        boolean tryLock(FileChannel file) throws IOException;
    }

    private FolderLock() {}

    /** Returns what releases the folder again, or null if another run has it. */
    static @Nullable Closeable acquire(Path folder) throws IOException {
        return acquire(folder, file -> file.tryLock() != null);
    }

    static @Nullable Closeable acquire(Path folder, Locking system) throws IOException {
        Path file = folder.resolve(LOCK);
        for (int tries = 0; tries < 20; tries++) {
            try {
                Files.createDirectories(folder);
                if (!Files.exists(file)) {
                    Files.createFile(file);
                }
                Object before = identity(file);
                FileChannel lock = FileChannel.open(file, StandardOpenOption.WRITE);
                boolean free;
                try {
                    free = system.tryLock(lock);
                } catch (OverlappingFileLockException heldInThisProcess) {
                    free = false;
                } catch (IOException noLocksHere) {
                    lock.close();
                    return own(folder.resolve(OWNER));
                }
                // A run that ends deletes its lock, and to hold a deleted file would keep no one out.
                if (free && Files.exists(file) && Objects.equals(before, identity(file))) {
                    Files.deleteIfExists(folder.resolve(OWNER));
                    return lock;
                }
                lock.close();
                if (!free) {
                    return null;
                }
            } catch (NoSuchFileException | FileAlreadyExistsException changedMeanwhile) {
                if (tries == 19) {
                    throw changedMeanwhile;
                }
            }
        }
        return null;
    }

    private static @Nullable Object identity(Path file) throws IOException {
        return Files.readAttributes(file, BasicFileAttributes.class).fileKey();
    }

    private static @Nullable Closeable own(Path file) throws IOException {
        if (Files.exists(file)) {
            if (isAlive(file)) {
                return null;
            }
            Files.delete(file);
        }
        Files.writeString(file, host() + " " + ProcessHandle.current().pid(), StandardOpenOption.CREATE_NEW);
        Timer beats = new Timer("folder owner", true);
        beats.schedule(
                new TimerTask() {
                    @Override
                    public void run() {
                        file.toFile().setLastModified(System.currentTimeMillis());
                    }
                },
                BEAT.toMillis(),
                BEAT.toMillis());
        return () -> {
            beats.cancel();
            Files.deleteIfExists(file);
        };
    }

    private static boolean isAlive(Path file) throws IOException {
        String[] owner = Files.readString(file).strip().split(" ", -1);
        boolean hasEnded = owner.length == 2
                && owner[0].equals(host())
                && owner[1].matches("\\d{1,18}")
                && ProcessHandle.of(Long.parseLong(owner[1])).isEmpty();
        return !hasEnded
                && System.currentTimeMillis() - Files.getLastModifiedTime(file).toMillis() < ABANDONED.toMillis();
    }

    private static String host() {
        try {
            return InetAddress.getLocalHost().getHostName();
        } catch (UnknownHostException unlisted) {
            // The message begins with the machine's name, which could not be looked up.
            return String.valueOf(unlisted.getMessage()).replaceFirst("(?s)[: ].*", "");
        }
    }
}
