package cordon.analysis.cluster;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.io.FileLocator;
import cordon.engine.io.output.JsonFile;
import cordon.engine.io.output.ResultFolder;
import cordon.engine.plugin.PluginJar;
import cordon.engine.plugin.PluginRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Where a Slurm job keeps its frozen inputs and plugins, its scripts, its logs and its shards, until they are merged. */
public record JobFolder(Path folder) {
    private static final String RECORD = "job.json";
    private static final String JOBS = "jobs.txt";
    private static final String PLUGINS = "plugins";
    private static final String IN_DOUBT = "in-doubt";

    /** Returns the work that was frozen here, if any was. */
    public Optional<JobManifest> manifest() throws IOException {
        return JobManifest.read(folder.resolve(RECORD));
    }

    public FileLocator inputs() throws IOException {
        return manifest()
                .orElseThrow(() ->
                        new InputException(Location.of("--frozen " + folder), "no job's inputs are frozen here", ""))
                .frozenIn(folder);
    }

    /** Loads the plugins that were frozen here, and no others. */
    public PluginRegistry registry() {
        return PluginRegistry.load(List.of(folder.resolve(PLUGINS)));
    }

    /** Copies the frozen inputs and plugins to a result, and notes in its record which work it is of. */
    public void keepIn(ResultFolder result, Map<String, Object> record) throws IOException {
        JobManifest manifest = manifest().orElseThrow();
        manifest.freeze(inputs(), result::file);
        for (PluginJar jar : registry().jars()) {
            Files.copy(
                    jar.file(),
                    result.file(JobManifest.frozenName("plugin-" + jar.file().getFileName())));
        }
        manifest.addTo(record);
    }

    /** Removes all that can be removed. A log that is still open on a network's disk may stay. */
    public void delete() throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            files.sorted(Comparator.reverseOrder())
                    .forEach(file -> file.toFile().delete());
        }
    }

    /** Freezes some work. Its record comes last, as the mark of a whole. */
    void freeze(JobManifest manifest, PluginRegistry registry) throws IOException {
        if (Files.exists(folder)) {
            delete();
        }
        Files.createDirectories(folder.resolve(PLUGINS));
        Files.createDirectories(folder.resolve(JobScripts.SHARDS));
        manifest.freeze(FileLocator.AS_NAMED, folder::resolve);
        int place = 0;
        for (PluginJar jar : registry.jars()) {
            if (jar.isInUse()) {
                // The number keeps the order, which settles a model's id that two plugins share.
                Files.write(
                        folder.resolve(PLUGINS)
                                .resolve(String.format(
                                        Locale.ROOT,
                                        "%03d-%s.jar",
                                        ++place,
                                        jar.id().replaceAll("[^\\w-]", "_"))),
                        Files.readAllBytes(jar.loaded()));
            }
        }
        Map<String, Object> record = new LinkedHashMap<>();
        manifest.addTo(record);
        JsonFile.write(folder.resolve(RECORD + ".new"), record);
        Files.move(folder.resolve(RECORD + ".new"), folder.resolve(RECORD), StandardCopyOption.ATOMIC_MOVE);
    }

    /** Returns the numbers of the shards that have no whole result. */
    List<Integer> unfinished(int shards) throws IOException {
        List<Integer> unfinished = new ArrayList<>();
        for (int number = 1; number <= shards; number++) {
            Optional<ShardFolder> shard =
                    ShardFolder.read(folder.resolve(JobScripts.SHARDS).resolve(Integer.toString(number)));
            if (shard.isEmpty() || shard.get().damaged().isPresent()) {
                unfinished.add(number);
            }
        }
        return unfinished;
    }

    /** Returns the ids of the jobs that have been submitted from here. */
    List<String> jobs() throws IOException {
        return Files.exists(folder.resolve(JOBS))
                ? Files.readAllLines(folder.resolve(JOBS)).stream()
                        .filter(id -> id.matches("\\d+"))
                        .distinct()
                        .toList()
                : List.of();
    }

    void note(String job) throws IOException {
        Files.writeString(folder.resolve(JOBS), job + "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }

    /** Marks whether Slurm may have a job from here whose id is not known. */
    void setInDoubt(boolean inDoubt) throws IOException {
        if (inDoubt) {
            Files.writeString(folder.resolve(IN_DOUBT), "");
        } else {
            Files.deleteIfExists(folder.resolve(IN_DOUBT));
        }
    }

    boolean isInDoubt() {
        return Files.exists(folder.resolve(IN_DOUBT));
    }
}
