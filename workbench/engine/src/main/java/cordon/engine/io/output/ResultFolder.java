package cordon.engine.io.output;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Wording;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A folder of results that appears whole or not at all.
 *
 * <p>Files are written in {@code DIR.partial/new}. To commit, an earlier result moves to {@code DIR.partial/old} and the
 * new one takes its place. A folder counts as an earlier result only if its {@code run.json} lists all that is in it.
 * Finished results that cannot be put in place move to {@code DIR.kept}.
 */
public final class ResultFolder implements Closeable {
    public static final String RECORD = "run.json";
    public static final String FILES = "result_files";
    // What file managers and spreadsheets leave in a folder that has been looked at.
    private static final Pattern LITTER = Pattern.compile(
            "(?i)\\.DS_Store|\\._.+|Thumbs\\.db|desktop\\.ini|\\.directory|~\\$.+|\\.~lock\\..+#|\\.nfs\\p{XDigit}+");
    private static final String CHECKPOINT = "checkpoint";
    private static final String CLUSTER = "slurm";
    private static final Set<String> WORK =
            Set.of(FolderLock.LOCK, FolderLock.OWNER, "new", "old", CLUSTER, CHECKPOINT, CHECKPOINT + ".new");

    private final Location shown;
    private final Path target;
    private final Path partial;
    private final Closeable lock;
    private boolean mustStay;

    private ResultFolder(Location shown, Path target, Path partial, Closeable lock) {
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
            Closeable lock = FolderLock.acquire(partial);
            if (lock == null) {
                throw new InputException(
                        shown,
                        "another run is writing to this folder",
                        "Wait for it, or choose another folder with --out.");
            }
            ResultFolder results = new ResultFolder(shown, target, partial, lock);
            try {
                results.clearUp();
                Files.createDirectory(partial.resolve("new"));
            } catch (IOException e) {
                lock.close();
                throw e;
            }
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

    /** Writes {@code run.json}, with the list of files added, and puts the folder in place, or else keeps it. */
    public void commit(Map<String, Object> record) throws IOException {
        Map<String, Object> complete = new LinkedHashMap<>(record);
        complete.put(
                FILES,
                Stream.concat(names(partial.resolve("new")).stream(), Stream.of(RECORD))
                        .sorted()
                        .toList());
        try {
            JsonFile.write(file(RECORD), complete);
            putInPlace();
        } catch (IOException e) {
            throw kept(Wording.reason(e), "Close any program that has one of its files open. ")
                    .causedBy(e);
        } catch (InputException e) {
            throw kept(e.problems().get(0).message(), "").causedBy(e);
        }
        Files.deleteIfExists(checkpoint());
    }

    private InputException kept(String reason, String advice) {
        Path place;
        try {
            place = rescue();
        } catch (IOException immovable) {
            place = partial.resolve("new");
            mustStay = true;
        }
        return new InputException(
                shown,
                "the finished results cannot be put here, and are kept in " + Wording.path(place) + ": " + reason,
                advice + "Use them where they are, or move them yourself. There is no need to run again.");
    }

    /** Moves finished work to a name of its own, beside the place that it was meant for. */
    private Path rescue() throws IOException {
        Path place = target.resolveSibling(target.getFileName() + ".kept");
        for (int number = 2; Files.exists(place, LinkOption.NOFOLLOW_LINKS); number++) {
            place = target.resolveSibling(target.getFileName() + ".kept-" + number);
        }
        return Files.move(partial.resolve("new"), place);
    }

    private void putInPlace() throws IOException {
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
    }

    @Override
    public void close() throws IOException {
        try (lock) {
            if (!clearUpIfPossible()) {
                return;
            }
            Files.deleteIfExists(partial.resolve(CHECKPOINT + ".new"));
            if (!Files.exists(checkpoint()) && !Files.exists(cluster())) {
                deleteLitter(partial);
                Files.deleteIfExists(partial.resolve(FolderLock.LOCK));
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
        // Copied, so that the new results are still whole if this breaks off.
        for (String name : names(partial.resolve("new")).stream()
                .sorted(Comparator.comparing(RECORD::equals))
                .toList()) {
            Files.copy(file(name), target.resolve(name));
        }
        Files.delete(file(RECORD));
    }

    /** What cannot be cleared away now is no fault of the work, and is left to the next run. */
    private boolean clearUpIfPossible() {
        try {
            clearUp();
            return !mustStay;
        } catch (IOException inUse) {
            return false;
        }
    }

    /** Drops unfinished work, keeps finished work, and puts an earlier result back if a commit broke off. */
    private void clearUp() throws IOException {
        if (Files.exists(partial.resolve("old")) && !Files.exists(target)) {
            Files.move(partial.resolve("old"), target, StandardCopyOption.ATOMIC_MOVE);
        }
        if (mustStay) {
            return;
        }
        if (Files.exists(file(RECORD))) {
            rescue();
        }
        for (Path folder : List.of(partial.resolve("old"), partial.resolve("new"))) {
            if (Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
                for (String name : names(folder)) {
                    Files.delete(folder.resolve(name));
                }
                deleteLitter(folder);
                Files.delete(folder);
            }
        }
    }

    private static void deleteLitter(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            for (Path litter : entries.filter(ResultFolder::isLitter).toList()) {
                Files.deleteIfExists(litter);
            }
        }
    }

    private static boolean isLitter(Path file) {
        return LITTER.matcher(String.valueOf(file.getFileName())).matches() && !Files.isDirectory(file);
    }

    private static boolean isWorkFolder(List<String> names) {
        return names.isEmpty() || (names.contains(FolderLock.LOCK) && WORK.containsAll(names));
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
            return entries.filter(entry -> !isLitter(entry))
                    .map(entry -> String.valueOf(entry.getFileName()))
                    .sorted()
                    .toList();
        }
    }
}
