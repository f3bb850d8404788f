package cordon.engine.io.output;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Wording;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A folder of results that appears whole or not at all.
 *
 * <p>Files are written in {@code DIR.partial/new}. To commit, an earlier result moves to {@code DIR.partial/old} and the
 * new one takes its place. A folder counts as an earlier result only if its {@code run.json} lists all that is in it.
 */
public final class ResultFolder implements Closeable {
    public static final String RECORD = "run.json";
    public static final String FILES = "result_files";
    private static final String LOCK = "cordon.lock";
    private static final String CHECKPOINT = "checkpoint";
    private static final String CLUSTER = "slurm";
    private static final Set<String> WORK = Set.of(LOCK, "new", "old", CLUSTER, CHECKPOINT, CHECKPOINT + ".new");

    private final Location shown;
    private final Path target;
    private final Path partial;
    private final FileChannel lock;

    private ResultFolder(Location shown, Path target, Path partial, FileChannel lock) {
        this.shown = shown;
        this.target = target;
        this.partial = partial;
        this.lock = lock;
    }

    /**
     * Claims a folder before any work is done, or refuses one that holds anything but an earlier result.
     *
     * @param inputs the files that the work reads, which must not be among those that it replaces
     */
    public static ResultFolder open(Path folder, Collection<String> inputs) {
        Location shown = Location.of(folder);
        try {
            Path target = Files.exists(folder)
                    ? folder.toRealPath()
                    : folder.toAbsolutePath().normalize();
            refuseForeign(target, shown);
            for (String input : inputs) {
                if (Files.exists(Path.of(input)) && Path.of(input).toRealPath().startsWith(target)) {
                    throw new InputException(
                            shown,
                            "the scenario reads " + input + ", which new results here would replace",
                            "Choose another folder with --out.");
                }
            }
            Path partial = target.resolveSibling(target.getFileName() + ".partial");
            if (Files.exists(partial, LinkOption.NOFOLLOW_LINKS)
                    && !(Files.isDirectory(partial, LinkOption.NOFOLLOW_LINKS) && isWorkFolder(names(partial)))) {
                throw new InputException(
                        shown,
                        partial + " is in the way, and is not Cordon's",
                        "Move it, or choose another folder with --out.");
            }
            FileChannel lock = lock(partial);
            if (lock == null) {
                throw new InputException(
                        shown,
                        "another run is writing to this folder",
                        "Wait for it, or choose another folder with --out.");
            }
            ResultFolder results = new ResultFolder(shown, target, partial, lock);
            results.clearUp();
            Files.createDirectory(partial.resolve("new"));
            return results;
        } catch (IOException e) {
            throw new InputException(
                            shown,
                            "cannot write results here: " + Wording.reason(e),
                            "Choose another folder with --out.")
                    .causedBy(e);
        }
    }

    /** Returns where to write the file that will have this name. */
    public Path file(String name) {
        return partial.resolve("new").resolve(name);
    }

    /** Returns where the folder will be. */
    public Path target() {
        return target;
    }

    /** Returns a file that outlasts unfinished work, and is deleted when the folder is committed. */
    public Path checkpoint() {
        return partial.resolve(CHECKPOINT);
    }

    /** Returns a folder for a cluster's jobs. It outlasts unfinished work, until its owner deletes it. */
    public Path cluster() {
        return partial.resolve(CLUSTER);
    }

    /** Returns where {@link #cluster()} would be, without claiming anything. */
    public static Path cluster(Path folder) {
        Path target = folder.toAbsolutePath().normalize();
        return target.resolveSibling(target.getFileName() + ".partial").resolve(CLUSTER);
    }

    /** Returns the names of the files that have been written so far. */
    public List<String> written() throws IOException {
        return names(partial.resolve("new"));
    }

    /** Writes {@code run.json}, with the list of files added, and puts the folder in place. */
    public void commit(Map<String, Object> record) throws IOException {
        Map<String, Object> complete = new LinkedHashMap<>(record);
        complete.put(
                FILES,
                Stream.concat(names(partial.resolve("new")).stream(), Stream.of(RECORD))
                        .sorted()
                        .toList());
        JsonFile.write(file(RECORD), complete);
        // The user may have put something there while the run went on.
        refuseForeign(target, shown);
        if (Files.exists(target)
                && (Files.isSameFile(target, Path.of(""))
                        || !Files.getFileStore(target).equals(Files.getFileStore(partial)))) {
            replaceContents();
        } else {
            if (Files.exists(target)) {
                Files.move(target, partial.resolve("old"), StandardCopyOption.ATOMIC_MOVE);
            }
            Files.move(partial.resolve("new"), target, StandardCopyOption.ATOMIC_MOVE);
        }
        Files.deleteIfExists(checkpoint());
    }

    @Override
    public void close() throws IOException {
        try (lock) {
            clearUp();
            Files.deleteIfExists(partial.resolve(CHECKPOINT + ".new"));
            if (!Files.exists(checkpoint()) && !Files.exists(cluster())) {
                Files.deleteIfExists(partial.resolve(LOCK));
            }
        }
        try {
            Files.deleteIfExists(partial);
        } catch (DirectoryNotEmptyException claimed) {
            // It holds a checkpoint, or the next run has already begun in it, and will remove it in its turn.
        }
    }

    /** The current folder or a mount point cannot be swapped. Its record goes first and comes last, as the mark of a whole. */
    private void replaceContents() throws IOException {
        Files.deleteIfExists(target.resolve(RECORD));
        for (String name : names(target)) {
            Files.delete(target.resolve(name));
        }
        for (String name : names(partial.resolve("new")).stream()
                .sorted(Comparator.comparing(RECORD::equals))
                .toList()) {
            Files.move(file(name), target.resolve(name));
        }
    }

    /** Drops unfinished work, and puts an earlier result back if a commit broke off between its two moves. */
    private void clearUp() throws IOException {
        if (Files.exists(partial.resolve("old")) && !Files.exists(target)) {
            Files.move(partial.resolve("old"), target, StandardCopyOption.ATOMIC_MOVE);
        }
        for (Path folder : List.of(partial.resolve("old"), partial.resolve("new"))) {
            if (Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
                for (String name : names(folder)) {
                    Files.delete(folder.resolve(name));
                }
                Files.delete(folder);
            }
        }
    }

    private static boolean isWorkFolder(List<String> names) {
        return names.isEmpty() || (names.contains(LOCK) && WORK.containsAll(names));
    }

    /** Returns the lock on a folder of work, or null if another run has it. */
    private static @Nullable FileChannel lock(Path partial) throws IOException {
        Path file = partial.resolve(LOCK);
        for (int tries = 0; tries < 20; tries++) {
            try {
                Files.createDirectories(partial);
                if (!Files.exists(file)) {
                    Files.createFile(file);
                }
                Object before =
                        Files.readAttributes(file, BasicFileAttributes.class).fileKey();
                FileChannel lock = FileChannel.open(file, StandardOpenOption.WRITE);
                if (!acquire(lock)) {
                    lock.close();
                    return null;
                }
                // A run that ends deletes its lock, and to hold a deleted file would keep no one out.
                if (Files.exists(file)
                        && Objects.equals(
                                before,
                                Files.readAttributes(file, BasicFileAttributes.class)
                                        .fileKey())) {
                    return lock;
                }
                lock.close();
            } catch (NoSuchFileException | FileAlreadyExistsException changedMeanwhile) {
                if (tries == 19) {
                    throw changedMeanwhile;
                }
            }
        }
        return null;
    }

    private static boolean acquire(FileChannel lock) throws IOException {
        try {
            return lock.tryLock() != null;
        } catch (OverlappingFileLockException heldInThisProcess) {
            return false;
        }
    }

    private static void refuseForeign(Path target, Location shown) throws IOException {
        if (!Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
            return;
        }
        if (!Files.isDirectory(target)) {
            throw new InputException(shown, "this is a file, not a folder for results", "Choose another with --out.");
        }
        List<String> own =
                Files.isRegularFile(target.resolve(RECORD)) ? JsonFile.texts(target.resolve(RECORD), FILES) : List.of();
        for (String name : names(target)) {
            if (!own.contains(name) || !Files.isRegularFile(target.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
                throw new InputException(
                        shown,
                        "this folder holds " + Wording.quote(name)
                                + ", which is not a result of Cordon's, so it is left untouched",
                        "Move that away, or choose a new or empty folder with --out.");
            }
        }
    }

    private static List<String> names(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.map(entry -> String.valueOf(entry.getFileName()))
                    .sorted()
                    .toList();
        }
    }
}
