package cordon.engine.plugin;

import cordon.engine.common.problem.Problem;
import cordon.engine.io.Sha256;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;

/**
 * A jar, or a Groovy file, that was found among the plugins.
 *
 * @param loaded the jar that its classes come from, which is a copy unless it is bundled
 * @param id the file's name, if the jar could not be read
 * @param dependencies the ids of the plugins that it needs
 * @param faults why it, or a part of it, is left out
 */
public record PluginJar(
        Path file,
        Path loaded,
        String id,
        String version,
        List<String> models,
        List<String> dependencies,
        List<Problem> faults) {
    /** Returns whether it comes with Cordon. */
    public boolean isBundled() {
        return file.startsWith(Installation.plugins());
    }

    /** Returns whether any of it is in use. */
    public boolean isInUse() {
        return faults.isEmpty() || !models.isEmpty();
    }

    public String sha256() {
        try {
            return loaded.equals(file) || !loaded.toString().matches(".*[0-9a-f]{64}\\.jar")
                    ? Sha256.of(loaded)
                    : String.valueOf(loaded.getFileName()).replace(".jar", "");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
