package cordon.engine.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.CacheFolder;
import cordon.engine.io.Sha256;
import cordon.engine.io.text.SizeLimit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Copies of plugins' jars, and what their trials showed. Each file is checked against its name before it is used, so any of
 * them may be deleted or damaged. If the folder cannot be written, a temporary one serves.
 */
public record PluginCache(Path folder) {
    private static final Duration KEPT = Duration.ofDays(60);

    /** Returns the cache under a user's home for Cordon. */
    public static PluginCache in(Path home) {
        return new PluginCache(home.resolve("cache").resolve("plugins"));
    }

    /** Returns a jar to load in place of a file. Windows would not let a loaded jar be replaced, and Java keeps an open one by its name. */
    public Path jarFor(Path file) {
        if (GroovyPlugin.isOne(file)) {
            return jarFor(GroovyPlugin.read(file));
        }
        try {
            SizeLimit.PLUGIN.check(file);
            return keep(Files.readAllBytes(file));
        } catch (IOException e) {
            throw new InputException(Location.of(file), "cannot read this jar: " + Wording.reason(e), "").causedBy(e);
        }
    }

    /** Returns a Groovy model's jar, which is compiled only if its text has changed. */
    public Path jarFor(GroovyPlugin plugin) {
        String key = String.join(
                " ",
                "packed",
                plugin.id(),
                plugin.version(),
                String.valueOf(Path.of(plugin.source().name()).getFileName()),
                plugin.source().text());
        Optional<Path> known =
                recall(key).map(hash -> folder.resolve(hash + ".jar")).filter(PluginCache::isWhole);
        if (known.isPresent()) {
            return known.get();
        }
        byte[] jar = plugin.jar();
        remember(key, Sha256.of(jar));
        return keep(jar);
    }

    /** Returns a jar with this content. */
    public Path keep(byte[] jar) {
        Path copy = folder.resolve(Sha256.of(jar) + ".jar");
        try {
            if (!isWhole(copy)) {
                new CacheFolder(folder).write(copy, jar);
                prune();
            } else if (isOlderThan(copy, KEPT.dividedBy(2))) {
                copy.toFile().setLastModified(System.currentTimeMillis());
            }
            return copy;
        } catch (IOException unwritable) {
            return temporary(jar);
        }
    }

    /** Returns what this version of Cordon has remembered under a key. */
    Optional<String> recall(String key) {
        return new CacheFolder(folder).recall(versioned(key)).map(note -> new String(note, UTF_8));
    }

    void remember(String key, String text) {
        new CacheFolder(folder).remember(versioned(key), text.getBytes(UTF_8));
    }

    void forget(String key) {
        new CacheFolder(folder).forget(versioned(key));
    }

    private static String versioned(String key) {
        return Installation.version() + "\n" + key;
    }

    private static boolean isWhole(Path jar) {
        try {
            return jar.endsWith(Sha256.of(jar) + ".jar");
        } catch (IOException missing) {
            return false;
        }
    }

    /** A note is small, and stays, so that a plugin that is in use is never tried again. */
    private void prune() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            files.filter(file -> !file.toString().endsWith(".note") && isOlderThan(file, KEPT))
                    .forEach(file -> file.toFile().delete());
        }
    }

    private static boolean isOlderThan(Path file, Duration age) {
        return file.toFile().lastModified() < System.currentTimeMillis() - age.toMillis();
    }

    private static Path temporary(byte[] jar) {
        try {
            Path copy = Files.createTempFile("cordon-plugin", ".jar");
            copy.toFile().deleteOnExit();
            return Files.write(copy, jar);
        } catch (IOException e) {
            throw new InputException(
                            Location.of("CORDON_HOME"),
                            "there is no room for a copy of a plugin: " + Wording.reason(e),
                            "Set CORDON_HOME to a folder that you can write to.")
                    .causedBy(e);
        }
    }
}
