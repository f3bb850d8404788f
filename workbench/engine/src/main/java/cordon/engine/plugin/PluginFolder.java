package cordon.engine.plugin;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.Sha256;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;

/** The plugins that the user has installed. A plugin is a program, and runs with the user's rights. */
public record PluginFolder(Path folder) {
    private static final String REMOVED = ".removed";

    /** Returns the folder under a user's home for Cordon. */
    public static PluginFolder in(Path home) {
        return new PluginFolder(home.resolve("plugins"));
    }

    /**
     * Installs a jar whole or not at all, in place of the same or an older version. It must load beside those in use.
     *
     * @return the plugin in its new place
     */
    public PluginJar install(Path jar, PluginRegistry inUse) throws IOException {
        PluginManifest plugin = PluginManifest.read(jar);
        List<PluginJar> earlier = inUse.jars().stream()
                .filter(other -> other.id().equals(plugin.id()))
                .toList();
        earlier.forEach(other -> requireReplaceable(other, plugin));
        Files.createDirectories(folder);
        // The copy is what is tried, so that the original may change or be locked meanwhile.
        Path fresh = Files.createTempFile("cordon-plugin", ".jar");
        fresh.toFile().deleteOnExit();
        Files.copy(jar, fresh, StandardCopyOption.REPLACE_EXISTING);
        PluginJar tried = tried(fresh, jar, inUse);
        // Java keeps an open jar by its name, so each content gets a name of its own.
        byte[] bytes = Files.readAllBytes(fresh);
        Path target = folder.resolve(
                plugin.id().replaceAll("[^\\w-]", "_") + "-" + Sha256.of(bytes).substring(0, 12) + ".jar");
        if (!Files.exists(target) || Files.mismatch(target, fresh) >= 0) {
            Path unfinished = folder.resolve(UUID.randomUUID() + ".new");
            try {
                Files.write(unfinished, bytes, StandardOpenOption.CREATE_NEW, StandardOpenOption.SYNC);
                Files.move(unfinished, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(unfinished);
            }
        }
        Files.deleteIfExists(mark(target));
        // Should this break off, both are there, and the later one is loaded.
        for (PluginJar other : earlier) {
            if (!other.file().equals(target)) {
                remove(other);
            }
        }
        return new PluginJar(target, tried.id(), tried.version(), tried.models(), List.of());
    }

    /** Returns the folders or jars that the user has named, after checking that they exist. */
    public static List<Path> existing(List<Path> places) {
        return Problems.each(places, place -> {
            if (!Files.exists(place)) {
                throw new InputException(
                        Location.of("--plugins " + place),
                        "there is no such folder",
                        "Name the folder that holds the plugin's jar.");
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
    List<Path> jars() throws IOException {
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

    private PluginJar tried(Path copy, Path original, PluginRegistry inUse) {
        try {
            PluginRegistry trial = inUse.trying(copy, this::holds);
            PluginJar tried = trial.jar(copy);
            requireOthersToLoad(inUse, trial, tried);
            tried.models().forEach(id -> trial.model(id, Location.of(id)).flows(Location.of(id)));
            return tried;
        } catch (InputException e) {
            throw new InputException(e.problems().stream()
                            .map(fault -> Problem.error(
                                    Location.of(original), fault.message(), fault.advice() + " Nothing was installed."))
                            .toList())
                    .causedBy(e);
        } catch (PluginFailure e) {
            throw new InputException(Location.of(original), String.valueOf(e.getMessage()), "Nothing was installed.")
                    .causedBy(e);
        }
    }

    /** Another plugin may need a range of versions that the new one is not in. */
    private static void requireOthersToLoad(PluginRegistry inUse, PluginRegistry trial, PluginJar tried) {
        for (PluginJar other : trial.jars()) {
            if (!other.faults().isEmpty() && inUse.jar(other.file()).faults().isEmpty()) {
                throw new InputException(
                        Location.of(tried.file()),
                        "with version " + tried.version() + " of " + tried.id() + ", the plugin "
                                + Wording.quote(other.id()) + " would no longer load: "
                                + other.faults().get(0).message(),
                        "Update " + other.id() + ", or remove it first: cordon plugins remove " + other.id() + ".");
            }
        }
    }

    private void requireReplaceable(PluginJar other, PluginManifest plugin) {
        Location at = Location.of(plugin.file());
        if (!holds(other)) {
            throw new InputException(
                    at,
                    "the plugin id " + Wording.quote(plugin.id()) + " is a duplicate: " + Wording.path(other.file())
                            + " has it, and cannot be replaced",
                    "Give this one another Plugin-Id. Nothing was installed.");
        }
        if (!other.version().isEmpty() && PluginVersions.parse(other.version()).compareTo(plugin.version()) > 0) {
            throw new InputException(
                    at,
                    "this is version " + plugin.descriptor().getVersion() + " of " + plugin.id() + ", and the newer "
                            + other.version() + " is installed",
                    "To go back, remove that first: cordon plugins remove " + plugin.id());
        }
    }

    private static Path mark(Path jar) {
        return jar.resolveSibling(jar.getFileName() + REMOVED);
    }
}
