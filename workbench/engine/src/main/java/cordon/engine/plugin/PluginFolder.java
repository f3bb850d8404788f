package cordon.engine.plugin;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Wording;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The plugins that the user has installed. A plugin is a program, and runs with the user's rights. */
public record PluginFolder(Path folder) {
    private static final String REMOVED = ".removed";

    /** Returns the folder under a user's home for Cordon. */
    public static PluginFolder in(Path home) {
        return new PluginFolder(home.resolve("plugins"));
    }

    public PluginCache cache() {
        return PluginCache.in(folder.resolveSibling(""));
    }

    /** Installs a jar or a Groovy model, in place of the same or an older version. */
    public PluginJar install(Path file, PluginRegistry inUse) throws IOException {
        // The copy is what is tried, so that the original may change or be locked meanwhile.
        PluginManifest plugin = PluginManifest.read(cache().jarFor(file), Location.of(file));
        inUse.jars().stream()
                .filter(other -> other.id().equals(plugin.id()) && holds(other))
                .forEach(other -> requireNoOlder(other, plugin));
        return install(List.of(plugin), inUse).get(0);
    }

    /**
     * Installs some plugins, all or none, in place of any other versions. They must load beside those in use.
     *
     * @return the plugins in their new places
     */
    public List<PluginJar> install(List<PluginManifest> plugins, PluginRegistry inUse) throws IOException {
        Map<String, PluginManifest> byId =
                plugins.stream().collect(Collectors.toMap(PluginManifest::id, plugin -> plugin));
        List<PluginJar> earlier = inUse.jars().stream()
                .filter(other -> byId.containsKey(other.id()))
                .toList();
        earlier.forEach(other -> requireReplaceable(other, requireNonNull(byId.get(other.id()))));
        Files.createDirectories(folder);
        PluginRegistry trial = tried(plugins, inUse);
        List<PluginJar> installed = new ArrayList<>();
        Map<Path, Path> unfinished = new LinkedHashMap<>();
        try {
            for (PluginManifest plugin : plugins) {
                PluginJar tried = trial.jar(plugin.jar());
                // Java keeps an open jar by its name, so each content gets a name of its own.
                Path target =
                        folder.resolve(plugin.id().replaceAll("[^\\w-]", "_").replaceFirst("^(.{0,60}).*", "$1") + "-"
                                + tried.sha256().substring(0, 12) + ".jar");
                installed.add(new PluginJar(
                        target,
                        tried.loaded(),
                        tried.id(),
                        tried.version(),
                        tried.models(),
                        tried.dependencies(),
                        List.of()));
                if (!Files.exists(target) || Files.mismatch(target, plugin.jar()) >= 0) {
                    Path copy = folder.resolve(UUID.randomUUID() + ".new");
                    unfinished.put(copy, target);
                    Files.write(
                            copy,
                            Files.readAllBytes(plugin.jar()),
                            StandardOpenOption.CREATE_NEW,
                            StandardOpenOption.SYNC);
                }
            }
            // All are on the disk before any takes its place, so a full disk changes nothing.
            for (Map.Entry<Path, Path> copy : unfinished.entrySet()) {
                Files.move(copy.getKey(), copy.getValue(), StandardCopyOption.ATOMIC_MOVE);
            }
        } finally {
            unfinished.keySet().forEach(copy -> copy.toFile().delete());
        }
        for (PluginJar jar : installed) {
            Files.deleteIfExists(mark(jar.file()));
        }
        // Should this break off, both are there, and the later one is loaded.
        for (PluginJar other : earlier) {
            if (installed.stream().noneMatch(jar -> jar.file().equals(other.file()))) {
                remove(other);
            }
        }
        return installed;
    }

    /** Returns what changes whenever a plugin in some places is added, replaced or removed. */
    public static String stamp(List<Path> places) {
        return places.stream()
                .map(Path::toFile)
                .flatMap(place -> Optional.ofNullable(
                                place.listFiles((folder, name) -> name.matches("(?i).*\\.(jar|removed)")))
                        .map(Stream::of)
                        .orElse(Stream.of(place).filter(File::isFile)))
                .map(file -> file + " " + file.length() + " " + file.lastModified())
                .sorted()
                .collect(Collectors.joining("\n"));
    }

    /** Returns the folders or jars that the user has named, after checking that they exist. */
    public static List<Path> existing(List<Path> places) {
        return Problems.each(places, place -> {
            if (!Files.exists(place)) {
                throw new InputException(
                        Location.of("--plugins " + place),
                        "there is no such folder or file",
                        "Name a plugin's jar, the folder that holds it, or a model's Groovy file.");
            }
            return place;
        });
    }

    /** Returns whether a jar is one of these, and so can be removed. */
    public boolean holds(PluginJar jar) {
        return folder.equals(jar.file().getParent());
    }

    public void remove(PluginJar jar) throws IOException {
        try {
            if (holds(jar)) {
                Files.deleteIfExists(jar.file());
            }
        } catch (FileSystemException locked) {
            // Windows cannot delete a jar that is loaded. A marked one is passed over, and deleted once it can be.
            Files.write(mark(jar.file()), new byte[0]);
        }
    }

    /** Returns the jars in the order of their names, of which there are none if the folder does not exist. */
    public List<Path> jars() throws IOException {
        if (Files.notExists(folder)) {
            return List.of();
        }
        List<Path> jars = new ArrayList<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.filter(
                            file -> String.valueOf(file.getFileName()).matches("(?i)[^.].*\\.jar"))
                    .sorted()
                    .toList()) {
                if (!Files.exists(mark(file))) {
                    jars.add(file);
                } else if (file.toFile().delete()) {
                    Files.deleteIfExists(mark(file));
                }
            }
        }
        return jars;
    }

    private PluginRegistry tried(List<PluginManifest> plugins, PluginRegistry inUse) {
        try {
            PluginRegistry trial = inUse.trying(plugins, this::holds, cache());
            requireOthersToLoad(inUse, trial, plugins);
            return trial;
        } catch (InputException e) {
            throw new InputException(e.problems().stream()
                            .map(fault -> Problem.error(
                                    fault.location(),
                                    fault.message(),
                                    (fault.advice() + " Nothing was installed.").strip()))
                            .toList())
                    .causedBy(e);
        }
    }

    /** Another plugin may need a range of versions that the new one is not in. */
    private static void requireOthersToLoad(PluginRegistry inUse, PluginRegistry trial, List<PluginManifest> plugins) {
        for (PluginJar other : trial.jars()) {
            if (!other.faults().isEmpty() && inUse.jar(other.file()).faults().isEmpty()) {
                PluginManifest cause = plugins.stream()
                        .filter(plugin -> other.dependencies().contains(plugin.id()))
                        .findFirst()
                        .orElse(plugins.get(0));
                throw new InputException(
                        cause.origin(),
                        "with version " + cause.descriptor().getVersion() + " of " + cause.id() + ", the plugin "
                                + Wording.quote(other.id()) + " would no longer load: "
                                + other.faults().get(0).message(),
                        "Update " + other.id() + ", or remove it first: cordon plugins remove " + other.id() + ".");
            }
        }
    }

    private void requireReplaceable(PluginJar other, PluginManifest plugin) {
        if (!holds(other)) {
            throw new InputException(
                    plugin.origin(),
                    "the plugin id " + Wording.quote(plugin.id()) + " is a duplicate: " + Wording.path(other.file())
                            + " has it, and cannot be replaced",
                    "Give this one another Plugin-Id. Nothing was installed.");
        }
    }

    private static void requireNoOlder(PluginJar other, PluginManifest plugin) {
        if (!other.version().isEmpty() && PluginVersions.parse(other.version()).compareTo(plugin.version()) > 0) {
            throw new InputException(
                    plugin.origin(),
                    "this is version " + plugin.descriptor().getVersion() + " of " + plugin.id() + ", and the newer "
                            + other.version() + " is installed",
                    "To go back, remove that first: cordon plugins remove " + plugin.id());
        }
    }

    private static Path mark(Path jar) {
        return jar.resolveSibling(jar.getFileName() + REMOVED);
    }
}
