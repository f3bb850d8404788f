package cordon.engine.catalog;

import cordon.engine.data.InputFiles;
import cordon.engine.data.Sha256;
import cordon.engine.problem.InputException;
import cordon.engine.problem.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collections;

/** The plugins that the user has installed. A plugin is a program, and runs with the user's rights. */
public record PluginFolder(Path folder) {
    /** Returns the folder under a user's home for Cordon. */
    public static PluginFolder in(Path home) {
        return new PluginFolder(home.resolve("plugins"));
    }

    /** Installs a jar whole or not at all, in place of any other version of it. It must load beside those in use. */
    public void install(Path jar, Catalog inUse) throws IOException {
        Files.createDirectories(folder);
        // Java keeps an open jar by its name, so each content gets a name of its own.
        byte[] bytes = Files.readAllBytes(jar);
        String hash = Sha256.of(bytes).substring(0, 12);
        PluginJar tried = Catalog.trial(Files.write(temporary(hash), bytes));
        Location at = Location.of(InputFiles.shown(jar));
        if (!tried.faults().isEmpty()) {
            throw new InputException(at, tried.faults().get(0), "Nothing was installed.");
        }
        for (PluginJar other : inUse.jars()) {
            boolean upgrade = other.id().equals(tried.id()) && holds(other);
            if (!upgrade && (other.id().equals(tried.id()) || !Collections.disjoint(other.models(), tried.models()))) {
                throw new InputException(
                        at,
                        "the plugin " + other.id() + " already has this id, or a model with one of its ids",
                        "Nothing was installed.");
            }
        }
        Path target = folder.resolve(tried.id().replaceAll("[^\\w-]", "_") + "-" + hash + ".jar");
        Path fresh = Files.write(folder.resolve(hash + ".new"), bytes);
        Files.move(fresh, target, StandardCopyOption.ATOMIC_MOVE);
        for (PluginJar other : inUse.jars()) {
            if (other.id().equals(tried.id()) && !other.file().equals(target)) {
                remove(other);
            }
        }
    }

    /** Returns whether a jar is one of these, and so can be removed. */
    public boolean holds(PluginJar jar) {
        return jar.file().startsWith(folder);
    }

    public void remove(PluginJar jar) throws IOException {
        if (holds(jar)) {
            Files.deleteIfExists(jar.file());
        }
    }

    private static Path temporary(String hash) throws IOException {
        Path file = Files.createTempFile("cordon-" + hash, ".jar");
        file.toFile().deleteOnExit();
        return file;
    }
}
