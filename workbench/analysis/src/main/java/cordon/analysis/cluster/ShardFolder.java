package cordon.analysis.cluster;

import cordon.engine.common.parallel.Shard;
import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.io.FileLocator;
import cordon.engine.io.output.JsonFile;
import cordon.engine.io.output.ResultFolder;
import cordon.engine.plugin.Installation;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.CRC32C;

/** The finished work of one shard: its rows of the tables, what it has packed, and in the first shard the inputs. */
public record ShardFolder(Path folder, int number, JobManifest manifest) {
    /** The file of what is packed for the merge. */
    public static final String PACKED = "shard.bin";

    /** Returns what a folder holds, unless it is not a finished shard. */
    public static Optional<ShardFolder> read(Path folder) throws IOException {
        Path json = folder.resolve(ResultFolder.RECORD);
        Optional<JobManifest> manifest = JobManifest.read(json);
        List<String> number = manifest.isEmpty() ? List.of() : JsonFile.texts(json, "shard");
        return number.stream()
                .filter(text -> text.matches("[1-9]\\d{0,8}"))
                .findFirst()
                .map(text -> new ShardFolder(folder, Integer.parseInt(text), manifest.orElseThrow()));
    }

    /** Refuses a folder that holds another shard of the same work, which writing this one there would throw away. */
    public static void refuseToReplace(Path folder, Shard shard, JobManifest manifest) throws IOException {
        Optional<ShardFolder> other = read(folder)
                .filter(found -> found.number != shard.number()
                        && found.manifest.difference(manifest).isEmpty());
        if (other.isPresent()) {
            throw new InputException(
                    Location.of(folder),
                    "this folder holds shard " + other.get().number + " of the same work",
                    "Give each shard a folder of its own with --out.");
        }
    }

    /** Puts a shard's folder in place. Its record has a check of each file, by which a merge knows a damaged copy. */
    public static void commit(ResultFolder folder, Shard shard, JobManifest manifest, FileLocator storage)
            throws IOException {
        if (shard.number() == 1) {
            manifest.freeze(storage, folder::file);
        }
        Map<String, Object> record = new LinkedHashMap<>();
        record.put("format", 1);
        record.put("cordon", Installation.version());
        record.put("java", Runtime.version().toString());
        record.put("shard", shard.number());
        manifest.addTo(record);
        List<String> checks = new ArrayList<>();
        for (String name : folder.written()) {
            checks.add(check(folder.file(name)));
        }
        record.put("checks", checks);
        folder.commit(record);
    }

    /** Returns the names of its files, other than its record. */
    List<String> files() throws IOException {
        return checks().stream().map(check -> check.replaceFirst("\\S* ", "")).toList();
    }

    /** Returns the first of its files that is missing or has changed. */
    Optional<String> damaged() throws IOException {
        List<String> checks = checks();
        List<String> files = files();
        for (String name : files) {
            // A name in a record must not lead out of the folder.
            if (!name.matches("\\w[\\w.-]*")
                    || !Files.isRegularFile(folder.resolve(name))
                    || !checks.contains(check(folder.resolve(name)))) {
                return Optional.of(name);
            }
        }
        return Optional.of(PACKED).filter(name -> !files.contains(name));
    }

    String java() throws IOException {
        return String.join("", JsonFile.texts(folder.resolve(ResultFolder.RECORD), "java"));
    }

    private List<String> checks() throws IOException {
        return JsonFile.texts(folder.resolve(ResultFolder.RECORD), "checks");
    }

    private static String check(Path file) throws IOException {
        CRC32C sum = new CRC32C();
        byte[] buffer = new byte[1 << 16];
        try (InputStream in = Files.newInputStream(file)) {
            for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
                sum.update(buffer, 0, read);
            }
        }
        return Files.size(file) + ":" + Long.toHexString(sum.getValue()) + " " + file.getFileName();
    }
}
